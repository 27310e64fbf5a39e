import { ByteWriter, quote, Token, Utf8 } from "@fsonl/core/internal";
import {
  type Block,
  type Context,
  type Data,
  Flow,
  Position,
  Records,
} from "@fsonl/engine/internal";

/**
 * Compares the comments and tags of a source and its output, as their records go by. A tag has to be
 * on the same value. A comment may be anywhere, since formats have room for them in different places.
 */
export class AnnotationCheck {
  /** For each text, its count in the source minus its count in the output. Zeros are removed. */
  private readonly comments = new Map<string, number>();
  private readonly tags = new Map<string, number>();

  /** The same data, whose annotations are counted when it is read. */
  watch(data: Data, side: "source" | "output", context: Context): Data {
    const step = side === "source" ? 1 : -1;
    return { ...data, blocks: (prepass) => this.count(data, prepass, step, context) };
  }

  /** Once both are read: the first that only one of them has. */
  findDifference(includesComments: boolean): string | undefined {
    const ofTags = describe(this.tags, (tag) => `the tag ${tag}`);
    if (ofTags || !includesComments) return ofTags;
    return describe(this.comments, (text) => `the comment ${quote(text)}`);
  }

  private *count(data: Data, prepass: boolean, step: number, context: Context): Flow<Block> {
    const records = new Records(context.forPass(true), data.shape);
    const { tape, annotations } = records;
    const [at, unused] = [new Position(), new ByteWriter()];
    const addComments = (lines: readonly (string | null)[]) => {
      for (const line of lines) if (line?.trim()) add(this.comments, line.trim(), step);
    };
    const visit = (root: number) => {
      if (!annotations.isPresent) return;
      addComments(annotations.head);
      addComments(annotations.all(root));
      for (let token = root; token < tape.next(root); token += Token.Size) {
        const tag = annotations.of(token)?.tag;
        if (tag === undefined) continue;
        // Records that are equal have their values at the same positions.
        const position = (token - root) / Token.Size + 1;
        add(this.tags, `${quote(tag)} at position ${position} of record ${at.records + 1}`, step);
      }
    };
    yield* Flow.map(data.blocks(prepass), (block) => {
      if (!records.isUnannotated(block)) records.each(block, at, unused, visit);
      else at.records += block.count || Utf8.countLines(block.bytes, 0, block.bytes.length);
      return block;
    });
    addComments(annotations.foot);
  }
}

/** What is missing comes before what is added. */
function describe(counts: Map<string, number>, name: (key: string) => string): string | undefined {
  const entries = [...counts];
  const [key, surplus] = entries.find(([, count]) => count > 0) ?? entries[0] ?? [];
  return key === undefined ? undefined : `it ${surplus > 0 ? "lacks" : "adds"} ${name(key)}`;
}

function add(counts: Map<string, number>, key: string, step: number): void {
  const count = (counts.get(key) ?? 0) + step;
  if (count === 0) counts.delete(key);
  else counts.set(key, count);
}
