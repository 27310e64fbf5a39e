import type { SourceText } from "@fsonl/engine/internal";
import type { Composer, CST } from "yaml";
import { TAG_PREFIX, type Version } from "../scalars.js";

/** What the directives above a document declare. */
export interface Declarations {
  readonly version?: Version;
  /** The prefix of each `%TAG` handle. */
  readonly tags?: Readonly<Record<string, string>>;
}

/**
 * Decides which directives apply to each document. The library cannot, since it sees one segment at
 * a time.
 */
export class Directives {
  private pending: CST.Directive[] = [];

  /** Under 1.1, directives apply until the next ones. `alwaysPersist` does that for any version. */
  constructor(
    private readonly source: SourceText,
    public declared: Declarations,
    private readonly alwaysPersist: boolean,
  ) {}

  add(token: CST.Directive): void {
    const isVersion = ({ source }: CST.Directive) => /^%YAML\s/.test(source);
    if (isVersion(token) && this.pending.some(isVersion)) {
      throw this.errorAt(token, "a document has one %YAML directive at most");
    }
    this.pending.push(token);
  }

  /** Sets the directives for the document that the composer gets next. */
  beginDocument(composer: Composer): void {
    if (this.pending.length > 0) this.declared = declare(this.pending);
    else if (!this.alwaysPersist && this.declared.version !== "1.1") this.declared = {};
    this.pending = [];
    composer.streamInfo().directives.tags = { "!!": TAG_PREFIX, ...this.declared.tags };
  }

  end(): void {
    const reason = "a directive needs a document after it, which starts with `---`";
    if (this.pending.length > 0) throw this.errorAt(this.pending[0], reason);
  }

  private errorAt({ offset, source }: CST.Directive, reason: string) {
    const end = offset + source.length;
    return this.source.error("syntax_error", reason, offset, end, "remove this directive");
  }
}

/** The library reports the directives that are malformed. */
function declare(directives: readonly CST.Directive[]): Declarations {
  let version: Version | undefined;
  const tags: Record<string, string> = {};
  for (const { source } of directives) {
    const [name, first, second] = source.split(/[ \t]+/);
    if (name === "%TAG") tags[first] = second;
    if (name === "%YAML" && (first === "1.1" || first === "1.2")) version = first;
  }
  return { version, tags };
}
