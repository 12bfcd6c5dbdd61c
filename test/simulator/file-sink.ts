import { closeSync, openSync, writeFileSync } from 'node:fs';

const CAPACITY = 1 << 20;
const MOST_BYTES_PER_CODE_UNIT = 3;

/** Writes lines through one reused buffer, and counts them. A line must be well under a megabyte. */
export class FileSink {
  bytes = 0;
  lines = 0;
  readonly #descriptor: number;
  readonly #buffer = Buffer.allocUnsafe(CAPACITY);
  #used = 0;

  constructor(path: string) {
    this.#descriptor = openSync(path, 'w');
  }

  writeLine(line: string | Buffer): void {
    if (this.#used + line.length * MOST_BYTES_PER_CODE_UNIT + 1 > CAPACITY) this.#flush();
    const length =
      typeof line === 'string' ? this.#buffer.write(line, this.#used) : line.copy(this.#buffer, this.#used);
    this.#buffer[this.#used + length] = 0x0a;
    this.#used += length + 1;
    this.bytes += length + 1;
    this.lines++;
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
    this.#used = 0;
  }
}
