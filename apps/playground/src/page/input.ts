import { byId, showText } from "../dom.js";
import { Editor } from "../editor/editor.js";
import type { Position } from "../editor/marks.js";
import type { Preview } from "../messages.js";
import { EDITABLE_SIZE, previewOf } from "../preview.js";

const TOO_LARGE = "This is the start of a file too large to edit. All of it is converted.";
const NOT_TEXT =
  "This file is compressed or not UTF-8, so it is converted without being shown. Clear it to type.";

/** Where an input came from. Edits keep it, and replacing the whole text clears it. */
export interface Origin {
  /** The name of its file, which helps to detect its format. */
  readonly name?: string;
  /** The name of its format, if the page wrote it. */
  readonly format?: string;
}

/** The input: a text in the editor, or a file of which the editor shows what it can. */
export class Input {
  origin: Origin = {};
  /** Whether the editor holds all of it. */
  isWhole = true;
  readonly editor = new Editor("input", "Input", "Type or paste here, or drop a file");
  /** Until a file is edited, its own bytes are converted, since an editor changes line endings. */
  file: Blob | undefined;
  /** Counts changes, so that a file that was slow to open does not replace newer input. */
  private version = 0;

  constructor(private readonly onChange: () => void) {
    this.editor.onEdit = (isReplaced) => this.change(undefined, isReplaced ? {} : this.origin);
  }

  get source(): string | Blob {
    return this.file ?? this.editor.text;
  }

  get size(): number {
    return new Blob([this.source]).size;
  }

  setText(text: string, origin: Origin = {}): void {
    this.show({ text, isWhole: true }, "");
    this.change(undefined, origin);
  }

  async open(file: Blob, origin: Origin): Promise<void> {
    const version = ++this.version;
    const start = await file.slice(0, EDITABLE_SIZE).arrayBuffer();
    const preview = await previewOf(file);
    if (version !== this.version) return;
    if (isText(start, preview.isWhole)) this.show(preview, preview.isWhole ? "" : TOO_LARGE);
    else this.show({ text: "", isWhole: false }, NOT_TEXT);
    // A copy stays as the editor shows it, even if the file changes on disk.
    this.change(preview.isWhole ? new Blob([start]) : file, origin);
  }

  /** Whether the editor has that line. */
  shows({ line }: Position): boolean {
    if (line === undefined) return false;
    return this.isWhole || (line <= this.editor.lines && this.editor.text !== "");
  }

  private show({ text, isWhole }: Preview, banner: string): void {
    this.isWhole = isWhole;
    this.editor.show(text, isWhole);
    showText("input-banner", banner);
  }

  private change(file: Blob | undefined, origin: Origin): void {
    this.version++;
    this.file = file;
    this.origin = origin;
    showText("input-name", origin.name ?? "");
    this.onChange();
  }
}

function isText(bytes: ArrayBuffer, isWhole: boolean): boolean {
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true });
    return !decoder.decode(bytes, { stream: !isWhole }).includes("\0");
  } catch {
    return false;
  }
}

/** Listens for a file that is chosen, dropped or pasted. */
export function onFile(take: (file: File) => void): void {
  const picker = byId<HTMLInputElement>("file");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.[0]) take(picker.files[0]);
    // Otherwise the same file could not be chosen twice in a row.
    picker.value = "";
  };

  const highlight = (isOver: boolean) => byId("source").classList.toggle("dropping", isOver);
  const receive = (event: Event, file: File | undefined) => {
    highlight(false);
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    take(file);
  };
  const onPaste = (event: ClipboardEvent) => {
    const { files, types } = event.clipboardData ?? {};
    // Some programs copy a picture along with their text.
    if (!types?.includes("text/html")) receive(event, files?.[0]);
  };
  addEventListener("dragover", (event) => {
    if (highlight(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  });
  addEventListener("dragleave", () => highlight(false));
  // Listen in the capture phase, or the editor would read the whole file itself.
  addEventListener("drop", (event) => receive(event, event.dataTransfer?.files[0]), true);
  addEventListener("paste", onPaste, true);
}
