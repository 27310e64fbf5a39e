import type { Loss } from "@fsonl/convert";
import { type ControlLink, type Fragment, reword, rewordHint } from "../advice.js";
import { byId, create } from "../dom.js";
import type { ErrorData, Outcome, Result } from "../messages.js";
import type { Input } from "./input.js";
import { idOf, type Options } from "./options.js";

const FROM: ControlLink = { flag: "from", label: "From", option: "from" };

const DROP_COMMENTS = "choose a format that has comments, or leave them out with --no-comments";

/** Says how a job ended: the error beside the input, or the losses and notices beside the output. */
export class Report {
  constructor(
    private readonly input: Input,
    private readonly options: Options,
  ) {}

  show({ result, problems = [] }: Partial<Outcome> = {}): void {
    this.input.editor.mark(problems.filter((problem) => this.input.shows(problem)));
    announce("problem", problems.length > 0 ? [this.describeProblems(problems)] : []);
    const verdict = result && [this.describeResult(result), ...this.describeNotices(result)];
    announce("verdict", verdict ?? []);
  }

  showCancelled(): void {
    announce("verdict", [create("p", { className: "neutral" }, "The conversion was cancelled.")]);
  }

  private describeProblems([problem, ...others]: readonly ErrorData[]): HTMLElement {
    const box = this.describe(problem.kind ?? "error", problem.reason, problem, "");
    const { excerpt } = problem;
    if (excerpt && !this.input.shows(problem)) {
      const { text, start, end } = excerpt;
      const fault = create("span", { className: "error-mark" }, text.slice(start, end));
      box.append(create("pre", {}, text.slice(0, start), fault, text.slice(end)));
    }
    if (others.length > 0) box.append(create("p", {}, "More errors are marked further down."));
    return box;
  }

  private describeResult({ view, losses }: Result): HTMLElement {
    if (view !== "data") {
      return create("p", { className: "neutral" }, "This is the schema of the FSONL entries.");
    }
    if (losses.length === 0) return create("p", { className: "exact" }, "The conversion is exact.");
    const items = losses.map((loss) => {
      const count =
        loss.count === 1 ? "once, " : `${loss.count.toLocaleString("en")} times, first `;
      const about = loss.code === "comments-dropped" ? { hint: DROP_COMMENTS, ...loss } : loss;
      return create("li", {}, this.describe(loss.code, loss.message, about, count));
    });
    return create("ul", { className: "losses", ariaLabel: "Losses", tabIndex: 0 }, ...items);
  }

  private describeNotices({ notices }: Result): HTMLElement[] {
    if (notices.length === 0) return [];
    const items = notices.map((notice) => {
      const words = reword(notice, [FROM, ...this.options.controls]).map(render);
      return create("li", { className: "finding" }, create("b", {}, "note"), " ", ...words);
    });
    return [create("ul", { className: "notices", ariaLabel: "Notices", tabIndex: 0 }, ...items)];
  }

  private describe(code: string, message: string, about: ErrorData | Loss, count: string) {
    const targets = [FROM, ...this.options.controls];
    const place = this.describePlace(about);
    const where = place.length > 0 ? [count, "at ", ...place] : [count.replace(/,.*/, "")];
    const hints = rewordHint(about.hint, targets);
    return create(
      "div",
      { className: "finding" },
      create("p", {}, create("b", {}, code), " ", ...where),
      create("p", {}, ...reword(message, targets).map(render)),
      ...hints.map((hint) => create("p", { className: "hint" }, ...hint.map(render))),
    );
  }

  private describePlace(about: Pick<ErrorData, "line" | "column" | "path">): (Node | string)[] {
    const { line, column, path } = about;
    const inData = path ? [create("code", {}, path)] : [];
    if (line === undefined) return inData;
    const words = `line ${line}${column === undefined ? "" : `, column ${column}`}`;
    const goThere = () => this.input.editor.goTo(about);
    const inText = this.input.shows(about) ? link(words, goThere) : words;
    return path ? [inText, ", ", ...inData] : [inText];
  }
}

/** Leaves a live region alone if it would say the same, so that it is not read out at each key. */
function announce(id: string, content: readonly HTMLElement[]): void {
  const shown = byId(id).children;
  const isSame = content.every((each, index) => each.isEqualNode(shown[index] ?? null));
  if (!isSame || content.length !== shown.length) byId(id).replaceChildren(...content);
}

function render(part: Fragment): Node | string {
  if (typeof part === "string") return part;
  if ("code" in part) return create("code", {}, part.code);
  return link(part.label, () => byId(idOf(part.flag)).focus());
}

function link(text: string, onclick: () => void): HTMLElement {
  return create("button", { type: "button", className: "link", onclick }, text);
}
