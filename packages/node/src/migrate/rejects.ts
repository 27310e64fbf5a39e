import { lstatSync, rmSync, type Stats } from "node:fs";
import { Byte } from "@fsonl/core/internal";
import { Flow, Task } from "@fsonl/engine/internal";
import { FileError } from "../errors.js";
import { copyTimes } from "../files/access.js";
import { readFile } from "../files/feeds.js";
import { StagedFile } from "../files/staged-file.js";
import { byteStrings, haveSameText } from "../verify/compare.js";
import type { Settings } from "./job.js";

const BUFFER_SIZE = 2 ** 16;

/** The bad lines of one source: each has its number, a tab, and then its bytes as they were. */
export class Rejects {
  count = 0;
  size = 0;
  private file: StagedFile | undefined;
  private pending: Uint8Array[] = [];

  /** A dry run only counts. */
  constructor(
    readonly path: string,
    private readonly model: Stats,
    private readonly settings: Settings,
    private readonly readSource: () => Flow<Uint8Array>,
  ) {}

  add(line: number, text: Uint8Array): void {
    this.count++;
    // A row of a table may have several lines.
    for (let start = 0, end = 0, number = line; start < text.length; start = end) {
      end = text.indexOf(Byte.LineFeed, start) + 1 || text.length;
      const label = `${number++}\t`;
      this.size += label.length + end - start;
      if (this.settings.dryRun) continue;
      this.pending.push(Buffer.from(label), Buffer.from(text.subarray(start, end)));
      if (this.size - (this.file?.size ?? 0) >= BUFFER_SIZE) this.flush();
    }
  }

  /** Puts the file in place, unless there are no rejects or the same are there already. */
  *commit(): Task<void> {
    const { force, dryRun } = this.settings;
    if (this.count === 0 || dryRun) return;
    const file = this.flush();
    yield* Task.wait(file.seal(true));
    const exists = lstatSync(this.path, { throwIfNoEntry: false }) !== undefined;
    if (exists && (yield* haveSameText(file.read().chunks(), readFile(this.path)))) return;
    if (exists && !force && !(yield* this.isStillInSource())) {
      const reason = "this file holds other lines than those rejected now, and was kept";
      throw new FileError(reason, "pass --force to replace it", this.path);
    }
    file.commit(force || exists);
    copyTimes(this.path, this.model);
  }

  /** Removes earlier rejects that are records now, as a half-written line is once it is complete. */
  *removeIfOutdated(): Task<void> {
    if (this.count === 0 && (yield* this.isStillInSource())) rmSync(this.path);
  }

  /** Forgets what was not committed. */
  discard(): void {
    this.file?.discard();
    this.file = undefined;
    this.pending = [];
    this.count = this.size = 0;
  }

  /** Whether the source has every line of the file that is in place, so that losing it loses nothing. */
  private *isStillInSource(): Task<boolean> {
    if (!lstatSync(this.path, { throwIfNoEntry: false })?.isFile()) return false;
    const source = linesOf(this.readSource())[Symbol.iterator]();
    let position = 0;
    for (const rejected of linesOf(readFile(this.path))) {
      if (Flow.isPause(rejected)) {
        yield rejected;
        continue;
      }
      const [, number, text] = /^(\d+)\t(.*?)\r?$/s.exec(rejected) ?? [];
      let line: string | undefined;
      for (; position < Number(number); position++) {
        line = yield* Flow.pull(source);
        if (line === undefined) break;
      }
      if (!line?.includes(text)) return false;
    }
    return true;
  }

  private flush(): StagedFile {
    this.file ??= StagedFile.create(this.path, this.model, this.settings.run);
    this.file.write(Buffer.concat(this.pending.splice(0)));
    return this.file;
  }
}

function linesOf(chunks: Flow<Uint8Array>): Flow<string> {
  return Flow.flatMap(byteStrings(chunks), (text) => text.split("\n").slice(0, -1));
}
