import { Byte, Utf8 } from "@fsonl/core/internal";

const REPLACEMENT = 0xfffd;

/** UTF-8 with a stray byte, or cut off in a character, has at least this many good characters for each fault. */
const GOOD_PER_FAULT = 10;

/** Tells whether bytes are UTF-8 and not just ASCII, which text in a code page seldom is by chance. */
export class Utf8Watch {
  private readonly decoder = new TextDecoder("utf-8");
  private good = 0;
  private faults = 0;
  private isAscii = true;
  /** The line of the first byte that is not ASCII. */
  line = 1;

  get looksLikeUtf8(): boolean {
    return this.good > 0 && this.good >= this.faults * GOOD_PER_FAULT;
  }

  write(chunk: Uint8Array): void {
    if (this.isAscii) {
      let at = 0;
      while (at < chunk.length && chunk[at] < Byte.High) at++;
      this.line += Utf8.countLines(chunk, 0, at);
      this.isAscii = at === chunk.length;
    }
    if (!this.isAscii) this.count(this.decoder.decode(chunk, { stream: true }));
  }

  end(): void {
    this.count(this.decoder.decode());
  }

  private count(text: string): void {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === REPLACEMENT) this.faults++;
      else if (code >= Byte.High) this.good++;
    }
  }
}
