import { lstatSync, type Stats } from "node:fs";
import { type Feed, type Task, wait } from "@fsonl/engine/internal";
import { haveSameText } from "@fsonl/tools/internal";
import { FileError, withFile } from "../errors.js";
import { copyTimes } from "../files/access.js";
import { openFeed } from "../files/feeds.js";
import { StagedFile } from "../files/staged-file.js";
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
    if (exists && (yield* hasBytes(this.path, file.read()))) return;
    if (exists && !force) {
      const reason = "this file holds other lines than those rejected now, and was kept";
      throw withFile(this.path, new FileError(reason, "pass --force to replace it"));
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

function* hasBytes(path: string, expected: Feed): Task<boolean> {
  const feed = openFeed(path);
  try {
    return yield* haveSameText(expected.chunks(), feed.chunks());
  } finally {
    feed.close();
  }
}
