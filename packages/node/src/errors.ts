import { FsonlError } from "@fsonl/core";
import { ArgumentError, createError } from "@fsonl/core/internal";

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

/** A file that cannot be used as asked. */
export class FileError extends FsonlError {
  constructor(reason: string, hint: string, file?: string) {
    super("file_error", reason, { hint, file });
  }
}

/** Options that make no sense together. The command exits with status 2. */
export class UsageError extends FsonlError {
  constructor(reason: string, hint: string) {
    super("usage", reason, { hint });
  }
}

/** The result of a call whose failure does not matter, or undefined if it throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Adds the name of a file to an error, unless it has one or is a bug of ours. */
export function withFile(file: string, error: unknown): unknown {
  const known = toFsonlError(error);
  if (!known || known.file !== undefined) return error;
  return createError(known.kind, known.reason, { ...known, cause: known.cause, file });
}

/** Runs a call, and adds the name of a file to its error. */
export function inFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw withFile(file, error);
  }
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  if (error instanceof FsonlError) return codeOf(error.cause);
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

const OUT_OF_MEMORY = ["ERR_STRING_TOO_LONG", "ERR_MEMORY_ALLOCATION_FAILED"];

export function toProblem(error: unknown): Problem {
  const known = toFsonlError(error);
  if (known) {
    const { file, kind, reason, line, column, path, hint, excerpt } = known;
    return { file, kind, message: reason, line, column, path, hint, excerpt };
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof ArgumentError) return { kind: "usage", message };
  const hint = "this is a fault in fsonl, not in your data; please report it";
  return { kind: "internal_error", message, hint };
}

/** Turns an error of the system or of V8 into ours. Undefined for one that was not foreseen. */
function toFsonlError(error: unknown): FsonlError | undefined {
  if (error instanceof FsonlError) return error;
  if (!(error instanceof Error)) return undefined;
  const { message, code = "", errno = 0 } = error as NodeJS.ErrnoException;
  if ("syscall" in error) {
    // Node's own message has the path, which may be a temporary one.
    const reason =
      process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ?? message;
    return new FsonlError("file_error", reason, { hint: SYSTEM_HINTS[code], cause: error });
  }
  // V8 gives its own errors no code.
  const isOutOfMemory =
    OUT_OF_MEMORY.includes(code) ||
    (error instanceof RangeError && /allocation failed|string length/i.test(message));
  if (!isOutOfMemory) return undefined;
  const details = { hint: "split it, or allow more memory", cause: error };
  return new FsonlError("limit_error", "a record needs more than the memory limit allows", details);
}
