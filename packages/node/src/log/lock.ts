import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import type { Task } from "@fsonl/engine/internal";
import { attempt, codeOf, FileError } from "../errors.js";
import { succeeds } from "../files/access.js";
import { isRunning, randomId, systemId } from "../files/temporaries.js";

const RETRY_MILLISECONDS = 2;

/** A holder touches its file as it works. This is for those whose process cannot be asked about. */
const STALE_MILLISECONDS = 15_000;
const RENEW_MILLISECONDS = 1000;

/** An empty folder is the short lock of @fsonl/core's `Writer`, or one that is just being taken. */
const STALE_EMPTY_MILLISECONDS = 5000;

const OWNER = /^(\d+)\.[a-z0-9]*@(.*)$/;

type State = "free" | "held" | "unavailable";

/**
 * Lets the processes that write one file take turns. The lock is the folder `FILE.lock`, with a file
 * named after its holder. Renaming that file takes over from a holder that died, and only one can.
 */
export class FileLock {
  /** What a holder that died had written with `leaveNote`. */
  inherited = "";
  private readonly folder = `${this.file}.lock`;
  private readonly own = `${this.folder}/${process.pid}.${randomId()}@${systemId()}`;
  private state: State = "free";
  private renewedAt = 0;

  constructor(private readonly file: string) {}

  /** Waits for the lock. False if there can be none, as in a folder that is read-only. */
  *acquire(): Task<boolean> {
    while (this.state === "free") {
      [this.state, this.renewedAt] = [this.tryAcquire(), Date.now()];
      if (this.state === "free") yield new Promise((wake) => setTimeout(wake, RETRY_MILLISECONDS));
    }
    return this.state === "held";
  }

  /** Shows that the holder is alive, and throws if another has taken it for dead. */
  renew(): void {
    if (this.state !== "held" || Date.now() - this.renewedAt < RENEW_MILLISECONDS) return;
    this.renewedAt = Date.now();
    if (succeeds(() => touch(this.own))) return;
    this.state = "free";
    const reason = "another process took over the lock while this one stood still";
    throw new FileError(reason, "run this again");
  }

  /** Leaves a text for the next holder, in case this one dies. */
  leaveNote(text: string): void {
    this.renew();
    if (this.state === "held") writeFileSync(this.own, text);
  }

  release(): void {
    if (this.state === "held") attempt(() => [unlinkSync(this.own), rmdirSync(this.folder)]);
    [this.state, this.inherited] = ["free", ""];
  }

  private tryAcquire(): State {
    try {
      mkdirSync(this.folder);
    } catch (error) {
      if (codeOf(error) === "EEXIST") return this.tryTakeOver();
      if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOSPC") throw error;
      return "unavailable";
    }
    try {
      writeFileSync(this.own, "");
    } catch (error) {
      attempt(() => rmdirSync(this.folder));
      throw error;
    }
    return "held";
  }

  private tryTakeOver(): State {
    const stats = lstatSync(this.folder, { throwIfNoEntry: false });
    if (!stats) return "free";
    // Someone else's file or folder has that name.
    if (!stats.isDirectory()) return "unavailable";
    const [name] = attempt(() => readdirSync(this.folder)) ?? [];
    if (name === undefined) {
      if (ageOf(stats) < STALE_EMPTY_MILLISECONDS) return "free";
      attempt(() => rmdirSync(this.folder));
      const now = lstatSync(this.folder, { throwIfNoEntry: false });
      return now?.mtimeMs === stats.mtimeMs ? "unavailable" : "free";
    }
    const [, pid, where] = OWNER.exec(name) ?? [];
    if (pid === undefined) return "unavailable";
    const path = `${this.folder}/${name}`;
    const holder = lstatSync(path, { throwIfNoEntry: false });
    const isDead = where === systemId() && !isRunning(Number(pid));
    if (!holder || !(isDead || ageOf(holder) > STALE_MILLISECONDS)) return "free";
    try {
      // The new holder must not look as old as the last.
      touch(path);
      renameSync(path, this.own);
    } catch (error) {
      if (codeOf(error) === "ENOENT") return "free";
      throw new FileError("a process that died has left its lock", `remove ${this.folder}`);
    }
    this.inherited = readFileSync(this.own, "utf8");
    return "held";
  }
}

function touch(path: string): void {
  utimesSync(path, new Date(), new Date());
}

function ageOf({ mtimeMs }: { mtimeMs: number }): number {
  return Math.abs(Date.now() - mtimeMs);
}
