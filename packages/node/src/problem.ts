import { FsonlError } from "@fsonl/core";

/** An error as plain data: what is printed, what `--json` gives, and what threads send. */
export interface Problem {
  readonly kind: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly path?: string;
  readonly hint?: string;
  readonly excerpt?: FsonlError["excerpt"];
}

/** Something that the command will not do. Wrong usage has the exit status 2. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly hint: string,
    readonly kind:
      | "file_error"
      | "format_error"
      | "verify_error"
      | "interrupted"
      | "usage" = "file_error",
  ) {
    super(message);
  }
}

/** An error, and the file that it is about. */
class Blamed extends Error {
  constructor(
    readonly file: string,
    cause: unknown,
  ) {
    super(file, { cause });
  }
}

export function blame(file: string, error: unknown): Error {
  return error instanceof Blamed ? error : new Blamed(file, error);
}

export function inFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw blame(file, error);
  }
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  if (error instanceof Blamed) return codeOf(error.cause);
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

const SYSTEM_HINTS: Record<string, string> = {
  ENOENT: "check the path",
  ENOTDIR: "check the path",
  EEXIST: "a file stands where a folder is needed",
  EISDIR: "name a file, not a folder",
  EACCES: "check the permissions of the file and its folder",
  EPERM: "check the permissions of the file and its folder",
  EBUSY: "a file that is mounted by itself cannot be replaced; mount its folder, or use `>`",
  EBADF: "open the descriptor first, as with `3> FILE`",
  EROFS: "write somewhere else",
  ENOSPC: "free some space, and run this again",
  EDQUOT: "free some space, and run this again",
  EFBIG: "raise the limit on file size (`ulimit -f`), or write somewhere else",
};

export function toProblem(error: unknown): Problem {
  if (error instanceof Blamed) return { file: error.file, ...toProblem(error.cause) };
  if (error instanceof Refusal) {
    return { kind: error.kind, message: error.message, hint: error.hint };
  }
  if (error instanceof FsonlError) {
    const { kind, reason, line, column, path, hint, excerpt } = error;
    return { kind, message: reason, line, column, path, hint, excerpt };
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Error && "syscall" in error) {
    // Node's wording is `CODE: description, call 'path'`, and the path may be a temporary one.
    return {
      kind: "file_error",
      message: /^\w+: ([^,]+)/.exec(message)?.[1] ?? message,
      hint: SYSTEM_HINTS[codeOf(error) ?? ""],
    };
  }
  if (/allocation failed|string length|string longer|memory limit/i.test(message)) {
    return {
      kind: "limit_error",
      message: "a record needs more than the memory limit allows",
      hint: "split it, or allow more memory",
    };
  }
  return {
    kind: "internal_error",
    message,
    hint: "this is a fault in fsonl, not in your data; please report it",
  };
}
