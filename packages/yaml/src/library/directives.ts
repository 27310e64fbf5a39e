import type { SourceText } from "@fsonl/engine/internal";
import type { Composer, CST } from "yaml";
import type { Version } from "../scalars.js";

/** What the directives above a document declare. */
export interface Declared {
  readonly version?: Version;
  /** The prefix of each `%TAG` handle. */
  readonly tags?: Readonly<Record<string, string>>;
}

const STANDARD_TAGS = { "!!": "tag:yaml.org,2002:" };

/**
 * Decides which directives apply to each document. The library cannot, since it sees one piece at
 * a time.
 */
export class Directives {
  private pending: CST.Directive[] = [];

  /** Under 1.1 directives hold until the next ones; `alwaysHold` does so whatever they declare. */
  constructor(
    private readonly source: SourceText,
    public declared: Declared,
    private readonly alwaysHold: boolean,
  ) {}

  add(token: CST.Directive): void {
    const isVersion = ({ source }: CST.Directive) => /^%YAML\s/.test(source);
    if (isVersion(token) && this.pending.some(isVersion)) {
      throw this.refuse(token, "a document has one %YAML directive at most");
    }
    this.pending.push(token);
  }

  /** Settles the directives of the document that the composer is about to be given. */
  beginDocument(composer: Composer): void {
    if (this.pending.length > 0) this.declared = declare(this.pending);
    else if (!this.alwaysHold && this.declared.version !== "1.1") this.declared = {};
    this.pending = [];
    composer.streamInfo().directives.tags = { ...STANDARD_TAGS, ...this.declared.tags };
  }

  end(): void {
    if (this.pending.length > 0) {
      throw this.refuse(
        this.pending[0],
        "a directive needs a document after it, which starts with `---`",
      );
    }
  }

  private refuse({ offset, source }: CST.Directive, reason: string) {
    const end = offset + source.length;
    return this.source.error("syntax_error", reason, offset, end, "remove this directive");
  }
}

/** The library reports the directives that are malformed. */
function declare(directives: readonly CST.Directive[]): Declared {
  let version: Version | undefined;
  const tags: Record<string, string> = {};
  for (const { source } of directives) {
    const [name, first, second] = source.split(/[ \t]+/);
    if (name === "%TAG") tags[first] = second;
    if (name === "%YAML" && (first === "1.1" || first === "1.2")) version = first;
  }
  return { version, tags };
}
