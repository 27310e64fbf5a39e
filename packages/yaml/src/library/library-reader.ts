import { type Context, type Flow, flatMap } from "@fsonl/engine/internal";
import type { Version } from "../scalars.js";
import type { Piece, Progress } from "../splitter.js";
import { PieceParser } from "./segment-parser.js";
import { PieceReader } from "./segment-reader.js";

/** Reads any YAML, with the `yaml` library. Nothing else leads to that, so it can be loaded late. */
export class GeneralReader {
  private readonly parser: PieceParser;
  private readonly reader: PieceReader;

  constructor(context: Context, progress: Progress, byItem: boolean, maxSize: number) {
    this.parser = new PieceParser(context, byItem, maxSize);
    this.reader = new PieceReader(context, progress, byItem);
  }

  get isAnnotated(): boolean {
    return this.reader.isAnnotated;
  }

  /** Whether the last piece ended between quotes or brackets, so that the next belongs to it. */
  get isWaiting(): boolean {
    return this.parser.isWaiting;
  }

  /** The version that an earlier directive gives to the next piece. */
  get version(): Version | undefined {
    return this.parser.version;
  }

  read(piece: Piece): Flow<Uint8Array> {
    return flatMap(this.parser.parse(piece), (composed) => this.reader.read(composed));
  }
}
