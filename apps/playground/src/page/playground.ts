import { fsonl } from "@fsonl/convert";
import { findFormat, formatOfPath, formats, type KnownFormat } from "@fsonl/formats";
import { controlsFor } from "../controls.js";
import { byId, formatSize, showText } from "../dom.js";
import type { Job, Outcome, Result, Update, View } from "../messages.js";
import { Input } from "./input.js";
import type { State } from "./link.js";
import { notify } from "./notice.js";
import { Options } from "./options.js";
import { Output } from "./output.js";
import { Report } from "./report.js";
import { runJob } from "./runner.js";

/** Keystrokes closer together than this start only one conversion. */
const DEBOUNCE_MS = 80;

/** Keeps the output in step with the input, the formats and the options. */
export class Playground {
  readonly input = new Input(() => this.schedule());
  private readonly options = new Options(() => this.schedule());
  private readonly output = new Output();
  private readonly report = new Report(this.input, this.options);
  private readonly from = byId<HTMLSelectElement>("from");
  private readonly to = byId<HTMLSelectElement>("to");
  private readonly views = [...byId("views").querySelectorAll("input")];
  private detected: KnownFormat | undefined;
  private running = new AbortController();
  private timer: number | undefined;
  private latest: Promise<Outcome | undefined> | undefined;

  constructor(private readonly onChange: () => void) {
    for (const select of [this.from, this.to]) {
      select.append(...formats.map(({ title, name }) => new Option(title, name)));
    }
    for (const control of [this.from, this.to, ...this.views]) {
      control.onchange = () => this.schedule();
    }
  }

  get state(): State {
    const { editor, origin } = this.input;
    const { controls, settings } = this.options;
    const isShown = (key: string) => controls.some(({ flag }) => flag === key);
    return {
      text: editor.text,
      from: this.from.value || (origin.format ?? formatOfPath(origin.name ?? "")?.name ?? ""),
      to: this.to.value,
      settings: Object.fromEntries(Object.entries(settings).filter(([key]) => isShown(key))),
    };
  }

  set state({ text, from, to, settings }: State) {
    this.from.value = from;
    this.to.value = to;
    this.views[0].checked = true;
    this.options.reset(settings);
    this.input.setText(text);
  }

  /** The result for what the page holds now, once it is there. */
  async result(): Promise<Result | undefined> {
    if (this.timer !== undefined) this.start();
    return (await this.latest)?.result;
  }

  async open(file: File): Promise<void> {
    const { name } = file;
    if (formatOfPath(name)) this.from.value = "";
    await this.input.open(file, { name }).catch(() => notify(`${name} cannot be read.`));
  }

  /** Makes the output the input. Without an input, only the formats change places. */
  async swap(): Promise<void> {
    if (!this.views[0].checked) {
      this.views[0].checked = true;
      this.schedule();
    }
    const pending = this.result();
    const awaited = this.latest;
    const result = await pending;
    // The user has moved on while the output was being made.
    if (this.latest !== awaited) return;
    const from = this.from.value || this.detected?.name;
    if (!from) return notify("Choose a format under From first.");
    if (!result && this.input.source !== "") return notify("There is no output to swap in.");
    // Not every format can be detected, so the swapped input remembers its own. From stays on
    // Detect for the next input.
    const origin = { format: this.to.value };
    [this.from.value, this.to.value] = [result ? "" : origin.format, from];
    // The selection has been applied to the output already.
    const { select: _, ...settings } = this.options.settings;
    this.options.reset(settings);
    if (!result) this.schedule();
    else if (result.preview.isWhole) this.input.setText(result.preview.text, origin);
    else await this.input.open(result.blob, origin);
  }

  async format(): Promise<void> {
    this.halt();
    const outcome = await runJob(this.job("format"), this.running.signal);
    if (outcome?.result) this.input.setText(await outcome.result.blob.text(), this.input.origin);
    else if (outcome) this.finish(outcome);
  }

  cancel(): void {
    this.halt();
    this.finish();
    this.report.showCancelled();
  }

  private halt(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.latest = undefined;
    this.running.abort();
    this.running = new AbortController();
  }

  private schedule(): void {
    this.halt();
    this.onChange();
    this.showControls();
    this.output.wait();
    this.timer = window.setTimeout(() => this.start(), DEBOUNCE_MS);
  }

  private start(): void {
    this.halt();
    // Measuring a long text is too slow for every keystroke.
    showText("input-size", formatSize(this.input.size));
    const view = this.views.find(({ checked }) => checked)?.value as View;
    const job = this.job(view);
    let detected: KnownFormat | undefined;
    const onUpdate = (update: Update) => {
      if (update.type === "progress") this.output.showProgress(update.pass, update.fraction);
      else if (update.type === "preview") this.output.showStart(update.preview, job.to);
      else {
        detected = findFormat(update.from);
        this.setDetected(detected);
      }
    };
    const isEmpty = job.source === "";
    this.latest = isEmpty ? Promise.resolve(undefined) : runJob(job, this.running.signal, onUpdate);
    void this.latest.then((outcome) => {
      if (!outcome && !isEmpty) return;
      this.finish(outcome);
      this.setDetected(detected);
    });
  }

  private job(wanted: Job["wanted"]): Job {
    const { source, origin } = this.input;
    const { name = "", format = "" } = origin;
    const { settings } = this.options;
    return { source, name, from: this.from.value || format, to: this.to.value, settings, wanted };
  }

  private finish(outcome?: Outcome): void {
    this.output.show(outcome?.result);
    this.report.show(outcome);
  }

  private setDetected(format: KnownFormat | undefined): void {
    this.detected = format;
    // A schema was asked for, but neither side has turned out to be FSONL.
    if (this.showControls()) this.schedule();
  }

  /** Shows what applies to the pair of formats, and says whether that changed the view. */
  private showControls(): boolean {
    const from = findFormat(this.from.value || (this.input.origin.format ?? "")) ?? this.detected;
    const to = findFormat(this.to.value) as KnownFormat;
    const isFsonl = from?.name === fsonl.name;
    this.from.options[0].text = from && !this.from.value ? `Detect (${from.title})` : "Detect";
    this.options.show(controlsFor(from, to, this.input.file !== undefined));
    this.input.editor.setFsonl(isFsonl);
    byId("format").hidden = !isFsonl || !this.input.isWhole;
    const hasSchema = isFsonl || to.name === fsonl.name;
    byId("views").hidden = !hasSchema;
    const isViewLost = !hasSchema && !this.views[0].checked;
    if (isViewLost) this.views[0].checked = true;
    return isViewLost;
  }
}
