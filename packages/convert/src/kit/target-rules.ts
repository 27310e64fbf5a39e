import { Kind } from "@fsonl/core/internal";
import type { Context, Records } from "@fsonl/engine/internal";
import type { Node } from "./nodes.js";

type NonFinite = "string" | "null" | "keep";

/** What a format can hold. The kit replaces or refuses the rest, and reports that. */
export interface Holds {
  /** If false, a null member is left out and a null item refused, unless `nullAs` is given. */
  readonly null?: boolean;
  /** By default, all. Any other becomes a string. */
  number?(text: string): boolean;
  /** By default, none. Any other becomes a string. */
  datetime?(text: string): boolean;
  /** What NaN and the infinities become, given the option `nonFinite`. By default `keep` is refused. */
  nonFinite?(chosen: NonFinite): NonFinite;
}

/** A scalar on its way to a writer. `token` is its position on the tape, for losses and errors. */
interface TargetScalar {
  kind: Node["kind"];
  text: string;
  readonly token: number;
}

/** Replaces, omits or refuses the values that the target format cannot hold, and reports that. */
export class TargetRules {
  readonly omitsNull: boolean;

  constructor(
    private readonly records: Records,
    private readonly context: Context,
    private readonly holds: Holds = {},
  ) {
    this.omitsNull = holds.null === false && context.options.nullAs === undefined;
  }

  /** An object's members, each key once. The comments of an omitted null move to the next member. */
  members(object: number): Iterable<readonly [string, number]> {
    const { records } = this;
    const { tape, annotations } = records;
    const members = records.uniqueMembers(object);
    if (!this.omitsNull) return members;
    const kept: (readonly [string, number])[] = [];
    const omitted: number[] = [];
    for (const member of members) {
      const [, value] = member;
      if (tape.kind(value) === Kind.Null) {
        records.lose("null-omitted", value);
        if (annotations.has(value)) omitted.push(value);
        continue;
      }
      if (omitted.length > 0) annotations.inherit(value, omitted.splice(0), "apart");
      kept.push(member);
    }
    if (omitted.length > 0) annotations.inherit(object, omitted, "below");
    return kept;
  }

  /** Takes a scalar of the kind `"string"`, and gives it the kind and text that the target can hold. */
  adapt(scalar: TargetScalar, kind: Kind): TargetScalar {
    const { records, holds } = this;
    const { text, token } = scalar;
    if (kind === Kind.String) {
      if (this.context.infersDatetime(text) && holds.datetime?.(text)) scalar.kind = "datetime";
    } else if (kind === Kind.Bool) scalar.kind = "boolean";
    else if (kind === Kind.Null) {
      if (holds.null === false) scalar.text = this.replaceNull(token);
      else scalar.kind = "null";
    } else if (kind === Kind.NonFinite) this.adaptNonFinite(scalar);
    else if (kind === Kind.Datetime) {
      if (holds.datetime?.(text)) scalar.kind = "datetime";
      else records.lose("datetime-as-string", token);
    } else if (holds.number?.(text) ?? true) scalar.kind = "number";
    else records.lose("number-as-string", token);
    return scalar;
  }

  /** Returns the text, or throws if it holds half of a surrogate pair. */
  wellFormed(text: string, token: number): string {
    if (text.isWellFormed()) return text;
    const reason = `this text holds half of a surrogate pair, which ${this.title} cannot`;
    const hint = "repair the text, or convert to JSON or FSONL, which keep it";
    throw this.records.refuse(token, reason, hint);
  }

  private get title(): string | undefined {
    return this.context.report.formats.to?.title;
  }

  private replaceNull(token: number): string {
    const { nullAs } = this.context.options;
    if (nullAs === undefined) {
      const reason = `${this.title} has no null, and leaving this one out would shift the array`;
      const hint = "pass --null-as TEXT to write a string in its place";
      throw this.records.refuse(token, reason, hint);
    }
    this.records.lose("null-replaced", token);
    return this.wellFormed(nullAs, token);
  }

  private adaptNonFinite(scalar: TargetScalar): void {
    const chosen = this.context.options.nonFinite ?? "string";
    const outcome = this.holds.nonFinite?.(chosen) ?? (chosen === "keep" ? undefined : chosen);
    if (!outcome) {
      const reason = `${this.title} has no NaN or infinity to keep`;
      const hint = "pass --non-finite string, or --non-finite null";
      throw this.records.refuse(scalar.token, reason, hint);
    }
    if (outcome === "keep") scalar.kind = "number";
    else this.records.lose("non-finite", scalar.token);
    if (outcome === "null") [scalar.kind, scalar.text] = ["null", "null"];
  }
}
