import { FsonlError } from "@fsonl/core";
import { createError, joinHints } from "@fsonl/core/internal";

/** For each code, what happened and what can be done about it. */
const LOSSES = {
  "null-omitted": [
    "TOML has no null, so the key is left out",
    "--null-as TEXT writes a string instead",
  ],
  "null-replaced": ["TOML has no null, so the text of --null-as stands for it"],
  "datetime-as-string": ["the target has no such datetime, so it is written as a string"],
  "non-finite": [
    "JSON has no NaN or infinity, so it is replaced",
    "--non-finite string|null|keep chooses how",
  ],
  "number-as-string": ["the number is beyond TOML's range, so it is written as a string"],
  "duplicate-key": ["a key is repeated, and only its last value is kept"],
  "comments-dropped": ["comments are not carried over"],
  "tag-dropped": ["a YAML tag is dropped, and its value kept, a scalar as a string"],
  "key-as-string": ["a YAML key that is not a string becomes its text"],
  "ambiguous-scalar": [
    "YAML 1.1 reads this value differently; it is read as 1.2",
    "--yaml-version 1.1|1.2 decides",
  ],
  "loose-indentation": [
    "a line is indented less than YAML requires, and is read as going on from the one before",
    "indent it further than its key",
  ],
  "looks-like-utf8": [
    "all or nearly all of the input is valid UTF-8, so another encoding probably garbles it",
    "leave out --encoding",
  ],
  "ambiguous-header": [
    "this directive follows entries, and may belong to a joined file that had no header",
    'if so, put the line `// @fsonl {"v":1}` above it; if not, move it above them',
  ],
  "unbound-entry": [
    "an entry has no directive, so its positional arguments go under `$args`",
    "--schema FILE names them",
  ],
  "line-skipped": ["a bad line is skipped"],
} satisfies Record<string, [string, string?]>;

/** A kind of change. */
export type LossCode = keyof typeof LOSSES;

interface Place {
  /** The place of the first in the data, such as `.pump.slots[1]`. */
  readonly path?: string;
  /** The line of the first in the source. */
  readonly line?: number;
}

/** A change that a conversion made, and how often. */
export interface Loss extends Place {
  readonly code: LossCode;
  readonly count: number;
  readonly message: string;
  /** The option that avoids it, if there is one. */
  readonly hint?: string;
}

/** Collects the losses of one conversion. */
export class Report {
  /** One for each code, in the order of their first. */
  readonly losses: (Loss & { count: number })[] = [];
  /** Advice that is not about a change. */
  readonly notices = new Set<string>();
  /** Is given each line that is skipped, with its ending. */
  onSkip: ((line: number, text: Uint8Array) => void) | undefined;

  private firstSkipped: FsonlError | undefined;

  constructor(private readonly strict = false) {}

  /** Only the first of each code needs a place, so `locate` is called only then. */
  add(code: LossCode, locate: () => Place, count = 1, detail?: string): void {
    const known = this.losses.find((loss) => loss.code === code);
    if (known) {
      known.count += count;
      return;
    }
    const [summary, hint] = LOSSES[code] as [string, string?];
    const message = detail ? `${summary}: ${detail}` : summary;
    const place = locate();
    if (this.strict) {
      const advice = joinHints(hint, "without --strict this is only a warning");
      throw new FsonlError("loss_error", `${message} (${code})`, { ...place, hint: advice });
    }
    this.losses.push({ code, count, ...place, message, ...(hint && { hint }) });
  }

  /** `explain` gives the error that the line would have been. */
  skip(line: number, text: Uint8Array, reason: string, explain?: () => FsonlError): void {
    this.firstSkipped ??= explain?.();
    this.add("line-skipped", () => ({ line }), 1, reason);
    this.onSkip?.(line, text);
  }

  /** For a reading that gave no record. If lines were skipped, that is no success. */
  refuseIfAllSkipped(): void {
    const first = this.firstSkipped;
    if (!first) return;
    throw createError(first.kind, `no line is good, and in the first, ${first.reason}`, first);
  }
}
