import {
  Byte,
  formatPath,
  Hint,
  Kind,
  quote,
  SpanError,
  type Tape,
  Token,
} from "@fsonl/core/internal";
import { EACH, type Step } from "../model/path.js";
import { pathTo } from "../model/pointers.js";

const WHERE_PATHS_START =
  "the path starts in each document or record, and the items of a top-level array are records; with a `?` at its end, those that lack it are passed over";

/**
 * The values at a path, in order. Of repeated keys, the last counts. What is missing is an error unless
 * `isOptional`. `onPass` is told of each container on the way.
 */
export function select(
  tape: Tape,
  root: number,
  path: readonly Step[],
  isOptional: boolean,
  onPass?: (token: number) => void,
): number[] {
  let tokens = [root];
  for (const step of path) {
    const next: number[] = [];
    for (const token of tokens) {
      if (follow(tape, token, step, next)) onPass?.(token);
      else if (!isOptional) refuse(tape, root, token, step);
    }
    tokens = next;
  }
  return tokens;
}

/** Adds what the step leads to, and tells whether it could be taken. */
function follow(tape: Tape, token: number, step: Step, found: number[]): boolean {
  const kind = tape.kind(token);
  if (typeof step === "string") {
    const value = kind === Kind.Object ? findMember(tape, token, step) : Token.None;
    return value !== Token.None && found.push(value) > 0;
  }
  if (!(kind & Kind.Container)) return false;
  const children = [...tape.children(token)];
  if (step !== EACH) {
    const item = kind === Kind.Array ? children.at(step) : undefined;
    return item !== undefined && found.push(item) > 0;
  }
  const members = () => new Map(children.map((key) => [tape.string(key), key + Token.Size]));
  for (const child of kind === Kind.Array ? children : members().values()) found.push(child);
  return true;
}

function findMember(tape: Tape, object: number, name: string): number {
  let value: number = Token.None;
  for (let key = object + Token.Size; key < tape.next(object); key = tape.nextKey(key)) {
    if (isNamed(tape, key, name)) value = key + Token.Size;
  }
  return value;
}

/** Compares bytes for as long as they are plain ASCII, so that most keys are never decoded. */
function isNamed(tape: Tape, key: number, name: string): boolean {
  const start = tape.start(key) + 1;
  const length = tape.end(key) - 1 - start;
  for (let index = 0; index < length; index++) {
    const byte = tape.bytes[start + index];
    if (byte === Byte.Backslash || byte >= Byte.High) return tape.string(key) === name;
    if (byte !== name.charCodeAt(index)) return false;
  }
  return length === name.length;
}

function refuse(tape: Tape, root: number, token: number, step: Step): never {
  const here = pathTo(tape, root, token);
  const keys = tape.kind(token) === Kind.Object ? [...tape.children(token)] : [];
  const names = keys.map((key) => tape.string(key));
  const near = typeof step === "string" ? Hint.suggest(step, names) : undefined;
  const reason =
    step === EACH
      ? `there is no array or object at ${quote(formatPath(here))}`
      : `there is nothing at ${quote(formatPath([...here, step]))}`;
  throw new SpanError("convert_error", reason, tape.span(token), near ?? WHERE_PATHS_START);
}
