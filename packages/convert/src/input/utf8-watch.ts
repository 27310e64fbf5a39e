import { countLines } from "@fsonl/core/internal";

const LAST_ASCII = 0x7f;

/** Tells whether bytes are UTF-8 and not just ASCII, which text in a code page seldom is by chance. */
export class Utf8Watch {
  private readonly decoder = new TextDecoder("utf-8", { fatal: true });
  private isValid = true;
  private isAscii = true;
  /** The line of the first byte that is not ASCII. */
  line = 1;

  get looksLikeUtf8(): boolean {
    return this.isValid && !this.isAscii;
  }

  write(chunk: Uint8Array): void {
    if (this.isAscii) {
      let at = 0;
      while (at < chunk.length && chunk[at] <= LAST_ASCII) at++;
      this.line += countLines(chunk, 0, at);
      this.isAscii = at === chunk.length;
    }
    this.validate(chunk);
  }

  end(): void {
    this.validate();
  }

  private validate(chunk?: Uint8Array): void {
    try {
      if (this.looksLikeUtf8) this.decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      this.isValid = false;
    }
  }
}
