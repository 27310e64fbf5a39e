import {
  formatPath,
  Kind,
  quote,
  SpanError,
  suggest,
  type Tape,
  Token,
} from "@fsonl/core/internal";
import { EACH, type Step } from "../model/path.js";
import { pathTo } from "../model/pointers.js";

const WHERE_PATHS_START =
  "the path starts in each document or record, and the items of a top-level array are records";

/** The values at a path, in order. Of repeated keys, the last counts. `onPass` is told of each container on the way. */
export function select(
  tape: Tape,
  root: number,
  path: readonly Step[],
  onPass: (token: number) => void,
): number[] {
  let tokens = [root];
  for (const step of path) {
    tokens = tokens.flatMap((token) => {
      onPass(token);
      return follow(tape, token, step) ?? refuse(tape, root, token, step);
    });
  }
  return tokens;
}

function follow(tape: Tape, token: number, step: Step): number | number[] | undefined {
  const kind = tape.kind(token);
  if (!(kind & Kind.Container)) return undefined;
  const children = [...tape.children(token)];
  if (kind === Kind.Array) {
    if (step === EACH) return children;
    return typeof step === "number" ? children.at(step) : undefined;
  }
  if (step === EACH) {
    return [...new Map(children.map((key) => [tape.string(key), key + Token.Size])).values()];
  }
  const key = children.findLast((each) => tape.string(each) === step);
  return key === undefined ? undefined : key + Token.Size;
}

function refuse(tape: Tape, root: number, token: number, step: Step): never {
  const here = pathTo(tape, root, token);
  const keys = tape.kind(token) === Kind.Object ? [...tape.children(token)] : [];
  const names = keys.map((key) => tape.string(key));
  const near = typeof step === "string" ? suggest(step, names) : undefined;
  const reason =
    step === EACH
      ? `there is no array or object at ${quote(formatPath(here))}`
      : `there is nothing at ${quote(formatPath([...here, step]))}`;
  throw new SpanError("convert_error", reason, tape.span(token), near ?? WHERE_PATHS_START);
}
