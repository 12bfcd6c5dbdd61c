import { closeSync, openSync, writeFileSync } from 'node:fs';

const FLUSH_AT_BYTES = 1 << 20;
const LONGEST_LINE_BYTES = 1 << 16;

/** Builds lines in one reused buffer, since joining strings would take most of a large corpus's time. */
export class FileSink {
  lines = 0;
  readonly #descriptor: number;
  readonly #buffer = Buffer.allocUnsafe(FLUSH_AT_BYTES + LONGEST_LINE_BYTES);
  #used = 0;
  #flushed = 0;

  constructor(path: string) {
    this.#descriptor = openSync(path, 'w');
  }

  get size(): number {
    return this.#flushed + this.#used;
  }

  bytes(bytes: Uint8Array): this {
    this.#buffer.set(bytes, this.#used);
    this.#used += bytes.length;
    return this;
  }

  text(text: string): this {
    this.#used += this.#buffer.write(text, this.#used);
    return this;
  }

  /** Exactly `width` digits, with leading zeros. */
  digits(value: number, width: number): this {
    for (let place = width - 1, rest = value; place >= 0; place--, rest = Math.floor(rest / 10)) {
      this.#buffer[this.#used + place] = 0x30 + (rest % 10);
    }
    this.#used += width;
    return this;
  }

  endLine(): void {
    this.#buffer[this.#used++] = 0x0a;
    this.lines++;
    if (this.#used >= FLUSH_AT_BYTES) this.#flush();
  }

  close(): void {
    try {
      this.#flush();
    } finally {
      closeSync(this.#descriptor);
    }
  }

  #flush(): void {
    writeFileSync(this.#descriptor, this.#buffer.subarray(0, this.#used));
    this.#flushed += this.#used;
    this.#used = 0;
  }
}
