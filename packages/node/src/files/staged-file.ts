import {
  closeSync,
  fstatSync,
  fsync,
  linkSync,
  lstatSync,
  open,
  openSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
} from "node:fs";
import { dirname } from "node:path";
import { attempt, codeOf, FileError, inFile, withFile } from "../errors.js";
import { copyAccess, type Ownership, succeeds } from "./access.js";
import { type OpenFeed, rangeFeed } from "./feeds.js";
import { within } from "./links.js";
import { temporaryName } from "./temporaries.js";
import { writeAll } from "./write-all.js";

const [PRIVATE, SHARED] = [0o600, 0o666];

/** What file systems answer that cannot sync at all. Any other error means that data was lost. */
const CANNOT_SYNC = ["EINVAL", "ENOTSUP", "ENOSYS"];

/** Windows refuses to rename a file for the moment that a virus scanner has it open. */
const RENAME_ATTEMPTS = 20;
const RETRY_MILLISECONDS = 25;

/** A file that is written beside its target, and takes the target's name only when it is complete. */
export class StagedFile {
  size = 0;
  /** A notice about the file that this one replaces. `seal` sets it. */
  notice: string | undefined;
  private isGone = false;

  private constructor(
    private readonly target: string,
    private readonly model: Ownership | undefined,
    readonly path: string,
    private fd: number | undefined,
  ) {}

  /**
   * With `model`, the file is private until it is sealed, and then has that file's permissions,
   * but never more than those of a file that it replaces.
   * `run` marks it for `removeLeftovers`.
   */
  static create(target: string, model: Ownership | undefined, run?: string): StagedFile {
    const path = within(dirname(target), temporaryName(run));
    const fd = inFile(target, () => openSync(path, "wx+", model ? PRIVATE : SHARED));
    return new StagedFile(target, model, path, fd);
  }

  /** `create` without blocking, since making a file has to wait for any sync in its folder. Undefined if it fails. */
  static createLater(
    target: string,
    model: Ownership,
    run: string,
  ): Promise<StagedFile | undefined> {
    const path = within(dirname(target), temporaryName(run));
    return new Promise((resolve) => {
      open(path, "wx+", PRIVATE, (error, fd) =>
        resolve(error ? undefined : new StagedFile(target, model, path, fd)),
      );
    });
  }

  write(bytes: Uint8Array): void {
    inFile(this.target, () => writeAll(this.fd as number, bytes));
    this.size += bytes.length;
  }

  /** What the file holds now. */
  read(): OpenFeed {
    const fd = this.fd as number;
    return rangeFeed(fd, fstatSync(fd).size);
  }

  /** Ends the writing. With `sync`, the bytes are on the disk when it resolves, and other work goes on meanwhile. */
  async seal(sync: boolean, mayReplace = true): Promise<void> {
    const fd = this.fd as number;
    inFile(this.target, () => this.takeAccess(fd, mayReplace));
    if (!sync) return;
    const error = await new Promise((resolve) => fsync(fd, resolve));
    if (error && !CANNOT_SYNC.includes(codeOf(error) ?? "")) throw withFile(this.target, error);
  }

  /** Gives the file its name. Without `replace`, a file that has appeared there meanwhile stays. */
  commit(replace: boolean): void {
    const { path, target, fd } = this;
    this.fd = undefined;
    inFile(target, () => {
      closeSync(fd as number);
      // Linking fails if the name is taken, where renaming would overwrite.
      if (!replace && succeeds(() => linkSync(path, target))) return;
      if (!replace && lstatSync(target, { throwIfNoEntry: false })) {
        const reason = "this file appeared meanwhile, and was kept";
        throw new FileError(reason, "is another migration running?");
      }
      rename(path, target);
      this.isGone = true;
    });
    this.discard();
  }

  /** Removes the file's temporary name. */
  discard(): void {
    const { fd, path } = this;
    this.fd = undefined;
    // This also follows errors, which are the ones to report.
    if (fd !== undefined) succeeds(() => closeSync(fd));
    if (!this.isGone) succeeds(() => unlinkSync(path));
    this.isGone = true;
  }

  private takeAccess(fd: number, mayReplace: boolean): void {
    const { model, target } = this;
    if (!model) return;
    const old = mayReplace ? lstatSync(target, { throwIfNoEntry: false }) : undefined;
    if (!old?.isFile()) copyAccess(fd, model);
    else copyAccess(fd, { uid: old.uid, gid: old.gid, mode: old.mode & model.mode }, target);
    if (old?.isFile() && old.nlink > 1)
      this.notice = `${target} was replaced, so its other hard links keep the old content; \`ln -f\` links them again`;
  }
}

/** Whether a file has been written to, replaced or removed since `before` was taken. */
export function hasChanged(path: string, before: Stats): boolean {
  const now = attempt(() => statSync(path));
  return now?.ino !== before.ino || now.size !== before.size || now.mtimeMs !== before.mtimeMs;
}

function rename(from: string, to: string, tries = 1): void {
  try {
    renameSync(from, to);
  } catch (error) {
    const isHeld = process.platform === "win32" && /^E(PERM|ACCES|BUSY)$/.test(codeOf(error) ?? "");
    if (!isHeld || tries === RENAME_ATTEMPTS) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    rename(from, to, tries + 1);
  }
}
