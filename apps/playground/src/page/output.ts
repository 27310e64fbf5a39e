import { fsonl } from "@fsonl/convert";
import { findFormat } from "@fsonl/formats";
import { byId, create, formatSize, showText } from "../dom.js";
import { Editor } from "../editor/editor.js";
import type { Preview, Result } from "../messages.js";
import { copyText, notify } from "./notice.js";

/** A job that ends sooner shows no progress, so that the page stays still while the user types. */
const MS_BEFORE_PROGRESS = 400;

const SCHEMA_ENDINGS: Record<string, string> = { typescript: ".ts", "json-schema": ".schema.json" };

/** The output, and the progress towards it. */
export class Output {
  private readonly editor = new Editor("output", "Output", "The result appears here");
  private timer: number | undefined;

  /** A job has started. If it takes long, its progress replaces the last result. */
  wait(): void {
    clearTimeout(this.timer);
    byId("result").ariaBusy = "true";
    this.showProgress(1, 1);
    this.timer = window.setTimeout(() => this.showStart(), MS_BEFORE_PROGRESS);
  }

  showProgress(pass: number, fraction: number): void {
    byId("stage").textContent = pass === 1 ? "Converting" : `Converting, pass ${pass}`;
    const bar = byId<HTMLProgressElement>("progress");
    // Once everything is read, there is no telling how much work is left.
    if (fraction < 1) bar.value = fraction;
    else bar.removeAttribute("value");
  }

  /** Shows what there is of an output that is still being made. */
  showStart(preview?: Preview, to?: string): void {
    this.display(preview?.text ?? "", to);
    byId("work").hidden = false;
  }

  /** Shows the result of a job, or that it has none. */
  show(result?: Result): void {
    this.display(result?.preview.text ?? "", result?.view === "data" ? result.to : "", result);
    byId("work").hidden = true;
    byId("result").ariaBusy = "false";
  }

  private display(text: string, format: string | undefined, result?: Result): void {
    clearTimeout(this.timer);
    this.editor.setFsonl(format === fsonl.name);
    this.editor.show(text);
    const isCut = result?.preview.isWhole === false;
    showText("output-banner", isCut ? "This is the start. Download gives all of it." : "");
    showText("output-size", result ? formatSize(result.blob.size) : "");
    for (const id of ["copy", "download"]) byId(id).disabled = !result;
  }
}

export async function copy({ blob, preview }: Result): Promise<void> {
  const isCopied = await copyText(preview.isWhole ? preview.text : await blob.text());
  notify(isCopied ? "Copied." : "The browser does not let this page copy. Use Download instead.");
}

let lastDownload = "";

/** Saves a result under the name of its input, with the ending of what it holds. */
export function download({ blob, view, to }: Result, inputName: string): void {
  const stem = inputName.replace(/(\.[^.]*)?(\.gz)?$/i, "") || "converted";
  const ending = SCHEMA_ENDINGS[view] ?? findFormat(to)?.extensions[0];
  URL.revokeObjectURL(lastDownload);
  // With this type, no browser shows users' text as a page, or adds an ending to the name.
  lastDownload = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  create("a", { href: lastDownload, download: stem + ending }).click();
}
