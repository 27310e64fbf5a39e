import { RawEntry, type Schema, SerializeError, type Value } from "@fsonl/core";
import {
  ByteWriter,
  formatEntry,
  JsonPrinter,
  Kind,
  SpanError,
  type Tape,
  Token,
} from "@fsonl/core/internal";
import { Flow, type Pipeline, Records } from "@fsonl/engine/internal";

/** What `fsonl serialize` prints after the directives: `stringify`, but with every digit kept. */
export function jsonToEntries(
  { input, context }: Pipeline,
  schema: Schema | undefined,
  { raw, allowExtra }: { raw?: boolean; allowExtra?: boolean },
): Flow<Uint8Array> {
  const lines = { shape: "list", blocks: () => input.lines(false, context.maxSize) } as const;
  const scratch = new ByteWriter();
  const blocks = Records.pass(lines, false, context, ({ tape }) => (root, out) => {
    const errorAt = (reason: string, hint?: string) =>
      new SpanError("serialize_error", reason, tape.span(root), hint);
    if (tape.specials !== 0) {
      throw errorAt(
        "FSONL has no NaN, infinity or number beyond a double",
        "`fsonl convert` carries them, with a note",
      );
    }
    const find = finder(tape, root);
    const spell = (_: unknown, path: readonly (string | number)[]) => {
      JsonPrinter.normalised.print(scratch, tape, find(path));
      return scratch.takeText();
    };
    try {
      const value = tape.value(root);
      out.text(`${formatEntry(raw ? toRawEntry(value) : value, { schema, allowExtra, spell })}\n`);
    } catch (error) {
      throw error instanceof SerializeError ? errorAt(error.reason, error.hint) : error;
    }
  });
  return Flow.map(blocks, (block) => block.bytes);
}

function toRawEntry(value: Value): RawEntry {
  const { type, positional, named } = (value ?? {}) as Record<string, Value>;
  const isObject = typeof named === "object" && named !== null && !Array.isArray(named);
  if (typeof type === "string" && Array.isArray(positional) && isObject)
    return new RawEntry(type, positional, named);
  throw new SerializeError("this is not a raw entry", {
    hint: 'one looks like {"type": "mv", "positional": ["a.log"], "named": {}}',
  });
}

/** Finds tokens by their paths, indexing each container once. */
function finder(tape: Tape, root: number): (path: readonly (string | number)[]) => number {
  const indexes = new Map<number, Map<string | number, number>>();
  const indexOf = (container: number) => {
    const known = indexes.get(container);
    if (known) return known;
    const index = new Map<string | number, number>();
    for (const child of tape.children(container)) {
      if (tape.kind(container) === Kind.Object) index.set(tape.string(child), child + Token.Size);
      else index.set(index.size, child);
    }
    indexes.set(container, index);
    return index;
  };
  return (path) => path.reduce<number>((token, step) => indexOf(token).get(step) ?? token, root);
}
