import { lstatSync, type Stats } from "node:fs";
import { type Task, wait } from "@fsonl/engine/internal";
import { haveSameText } from "@fsonl/tools/internal";
import { openFeed } from "../files/feeds.js";
import { StagedFile } from "../files/staged-file.js";
import { blame, Refusal } from "../problem.js";
import type { Settings } from "./job.js";
import { copyTimes } from "./times.js";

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
  ) {}

  add(line: number, text: Uint8Array): void {
    this.count++;
    this.size += `${line}\t`.length + text.length;
    if (this.settings.dryRun) return;
    this.pending.push(Buffer.from(`${line}\t`), Buffer.from(text));
    if (this.size - (this.file?.size ?? 0) >= BUFFER_SIZE) this.flush();
  }

  /** Puts the file in place, unless there are no rejects or the same are there already. */
  *commit(): Task<void> {
    const { force, dryRun } = this.settings;
    if (this.count === 0 || dryRun) return;
    const file = this.flush();
    yield* wait(file.seal(true));
    const exists = lstatSync(this.path, { throwIfNoEntry: false }) !== undefined;
    if (exists && (yield* haveSameBytes(file.path, this.path))) return;
    if (exists && !force) {
      throw blame(
        this.path,
        new Refusal(
          "this file holds other lines than those rejected now, and was kept",
          "pass --force to replace it",
        ),
      );
    }
    file.commit(force);
    copyTimes(this.path, this.model);
  }

  /** Forgets what was not committed. */
  discard(): void {
    this.file?.discard();
    this.file = undefined;
    this.pending = [];
    this.count = this.size = 0;
  }

  private flush(): StagedFile {
    this.file ??= StagedFile.create(this.path, this.model, this.settings.run);
    this.file.write(Buffer.concat(this.pending.splice(0)));
    return this.file;
  }
}

function* haveSameBytes(leftPath: string, rightPath: string): Task<boolean> {
  const left = openFeed(leftPath);
  try {
    const right = openFeed(rightPath);
    try {
      return yield* haveSameText(left.chunks(), right.chunks());
    } finally {
      right.close();
    }
  } finally {
    left.close();
  }
}
