import { accessSync, closeSync, constants, openSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { consume, type Flow, type Task, wait } from "@fsonl/engine/internal";
import { FileError, inFile, withFile } from "../errors.js";
import { packIfNamed } from "./compression.js";
import { yieldToEventLoop } from "./event-loop.js";
import { descriptorOf, followLinks, isDescriptor } from "./links.js";
import { hasChanged, StagedFile } from "./staged-file.js";
import { pipeTo, writeWhileOpen } from "./write-all.js";

/** A path to write to. It must not change after this is made. A file appears there only when it is complete. */
export class OutputFile {
  /** False for a device, a pipe or a descriptor, which is written to directly. */
  readonly isStaged: boolean;
  readonly folder: string;
  /** A notice about the file that was replaced. */
  notice: string | undefined;
  private readonly existing: Stats | undefined;
  private readonly place: string;

  constructor(private readonly path: string) {
    this.existing = inFile(path, () => statSync(path, { throwIfNoEntry: false }));
    this.place = inFile(path, () => followLinks(path));
    this.folder = dirname(this.place);
    this.isStaged = !isDescriptor(this.place) && (this.existing?.isFile() ?? true);
  }

  /** Fails as writing a file would, which saves the work before it. */
  checkAccess(): void {
    // Renaming would get round the file's own permissions.
    const paths = this.existing ? [this.path, this.folder] : [this.folder];
    for (const each of paths) inFile(this.path, () => accessSync(each, constants.W_OK));
  }

  write(chunks: Flow<Uint8Array>): Task<void> {
    const stored = packIfNamed(this.path, chunks);
    return this.isStaged ? this.replace(stored) : this.writeDirectly(stored);
  }

  private *replace(chunks: Flow<Uint8Array>): Task<void> {
    const { path, existing } = this;
    const file = StagedFile.create(this.place, existing);
    try {
      yield* consume(chunks, (chunk) => file.write(chunk));
      // The old content may be the only copy, so the new has to be on disk before it goes.
      yield* wait(file.seal(existing !== undefined));
      // This is the last chance for an abort, which leaves the target as it was.
      yield yieldToEventLoop();
      // When the target is also the input, what was appended to it meanwhile would be lost.
      if (existing && hasChanged(path, existing)) {
        const reason = "the file changed meanwhile, and was left as it is";
        throw withFile(path, new FileError(reason, "try again when nothing writes to it"));
      }
      file.commit(true);
      this.notice = file.notice;
    } finally {
      file.discard();
    }
  }

  private *writeDirectly(chunks: Flow<Uint8Array>): Task<void> {
    const { path } = this;
    const inherited = descriptorOf(path);
    const fd = inherited ?? inFile(path, () => openSync(path, "a"));
    try {
      yield* pipeTo(chunks, (chunk) => inFile(path, () => writeWhileOpen(fd, chunk)));
    } finally {
      if (inherited === undefined) closeSync(fd);
    }
  }
}
