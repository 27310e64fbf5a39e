import type { OnRead } from "../files/event-loop.js";

/**
 * How far a conversion has come, in bytes of its input. It goes by the place in the input, since
 * the start is read several times: to tell the format, to choose a tag, and to infer.
 */
export class ConversionProgress {
  private size = 0;
  private passes = 1;
  private pass = 0;
  private done = 0;

  constructor(private readonly onProgress?: (bytesDone: number, bytes: number) => void) {}

  /** The bytes that all passes together will read. */
  get work(): number {
    return this.size * this.passes;
  }

  expect(size: number, passes: number): void {
    [this.size, this.passes] = [size, passes];
  }

  readonly onRead: OnRead = (_, position) => {
    this.reach((this.pass * this.size + position) / this.passes);
  };

  /** Output comes only from the last pass. */
  onOutput(): void {
    this.pass = this.passes - 1;
  }

  end(): void {
    this.reach(this.size);
  }

  private reach(bytes: number): void {
    this.done = Math.min(Math.max(this.done, bytes), this.size);
    if (this.size > 0) this.onProgress?.(this.done, this.size);
  }
}
