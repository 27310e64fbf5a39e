import { history, historyKeymap, isolateHistory, standardKeymap } from "@codemirror/commands";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { byId } from "../dom.js";
import type { ErrorData } from "../messages.js";
import { highlight } from "./highlight.js";
import { offsetOf, type Position, problemMarks, setProblems } from "./marks.js";
import { argumentNames, argumentsIn } from "./parameters.js";

const READ_ONLY = [
  EditorState.readOnly.of(true),
  EditorView.contentAttributes.of({ inputmode: "none" }),
];
const FSONL = [highlight(true), argumentNames];
const OTHER = highlight(false);

/** A text editor that knows FSONL. */
export class Editor {
  /** The user has changed the text, and perhaps kept nothing of it. */
  onEdit?: (isReplaced: boolean) => void;
  private readonly view: EditorView;
  private readonly access = new Compartment();
  private readonly language = new Compartment();
  /** Names the parameter at the cursor, for those who cannot see the names. */
  private readonly caption: HTMLElement;
  private isShowing = false;

  /** `label` is its name for assistive technology. */
  constructor(id: string, label: string, prompt: string) {
    this.caption = byId(`${id}-parameter`);
    this.view = new EditorView({
      parent: byId(id),
      extensions: [
        this.access.of(READ_ONLY),
        this.language.of(OTHER),
        // Tab is left to the browser, so that it moves on to the next control.
        keymap.of([...standardKeymap, ...historyKeymap]),
        lineNumbers(),
        highlightSpecialChars(),
        placeholder(prompt),
        problemMarks,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of((update) => this.onUpdate(update)),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get lines(): number {
    return this.view.state.doc.lines;
  }

  /** Replaces the text. Undo brings back an editable text, but never a preview. */
  show(text: string, isEditable = false): void {
    if (!isEditable) this.configure(this.access, READ_ONLY);
    const [old, doc] = [this.text, this.view.state.toText(text)];
    const fresh = doc.toString();
    // Leaving the common prefix in place keeps the scroll position.
    let from = 0;
    while (from < old.length && old[from] === fresh[from]) from++;
    this.isShowing = true;
    this.view.dispatch({
      changes: { from, to: old.length, insert: doc.slice(from) },
      effects: setProblems.of([]),
      annotations: isolateHistory.of("full"),
    });
    this.isShowing = false;
    if (isEditable && this.view.state.readOnly) this.configure(this.access, history());
  }

  setFsonl(isFsonl: boolean): void {
    this.configure(this.language, isFsonl ? FSONL : OTHER);
  }

  mark(problems: readonly ErrorData[]): void {
    this.view.dispatch({ effects: setProblems.of(problems) });
  }

  goTo(place: Position): void {
    const anchor = offsetOf(this.view.state.doc, place);
    this.view.focus();
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
  }

  private configure(part: Compartment, content: Extension): void {
    if (part.get(this.view.state) === content) return;
    this.view.dispatch({ effects: part.reconfigure(content) });
  }

  private onUpdate({ state, startState, changes, docChanged, view }: ViewUpdate): void {
    const isNaming = view.hasFocus && this.language.get(state) === FSONL;
    const { head } = state.selection.main;
    const found = isNaming ? argumentsIn(state.doc, head, head) : [];
    const argument = found.find(({ start, end }) => start <= head && head <= end);
    const caption = argument ? `Parameter: ${argument.name}` : "";
    if (this.caption.textContent !== caption) this.caption.textContent = caption;
    if (!docChanged || this.isShowing) return;
    let isReplaced = false;
    changes.iterChangedRanges((from, to) => {
      isReplaced = to - from === startState.doc.length;
    });
    this.onEdit?.(isReplaced);
  }
}
