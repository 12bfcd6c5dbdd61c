import { LIMITS } from '../limits';
import { concatBytes } from '../text/encodings';
import { formatBytes } from '../text/quantities';

export interface LineSink {
  line(bytes: Uint8Array, start: number, end: number, line: number): void;
  /** A line that cannot be trusted to be whole. */
  broken(bytes: Uint8Array, line: number, cause: string): void;
  /** A line in which a run of NUL bytes cut one message short, and another follows. */
  resumed(cut: Uint8Array, rest: Uint8Array, line: number): void;
}

const NEWLINE = 10;
const RETURN = 13;
const KEPT_OF_LONG_LINE = 4096;

/** Cuts a stream of chunks into lines, without copying the lines that lie within one chunk. */
export class LineSplitter {
  private carried: Uint8Array[] = [];
  private carriedBytes = 0;
  /** A run of NUL bytes has been met in the line being carried. */
  private afterNul = false;
  private cutByNul: Uint8Array | null = null;

  constructor(
    private readonly sink: LineSink,
    private readonly terminator = NEWLINE,
    private number = 0,
  ) {}

  push(chunk: Uint8Array): void {
    let start = 0;
    for (let nul = chunk.indexOf(0); nul >= 0; nul = chunk.indexOf(0, start)) {
      this.split(chunk.subarray(start, nul));
      this.afterNul = true;
      for (start = nul; chunk[start] === 0; ) start++;
    }
    this.split(start === 0 ? chunk : chunk.subarray(start));
  }

  /** With `cause`, the input stopped short, so a last line with no newline is not whole. */
  end(cause?: string): void {
    if (this.carriedBytes === 0) return;
    if (cause) this.sink.broken(concatBytes(this.carried), ++this.number, cause);
    else this.emitCarried();
  }

  private split(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    if (this.afterNul && this.carriedBytes > 0 && chunk[0] !== NEWLINE && chunk[0] !== RETURN) {
      // Writing stopped in mid-line, and what follows the NULs is another message.
      this.cutByNul ??= concatBytes(this.carried);
      this.carried = [];
      this.carriedBytes = 0;
    }
    this.afterNul = false;

    let start = 0;
    for (let end = chunk.indexOf(this.terminator); end >= 0; end = chunk.indexOf(this.terminator, start)) {
      if (this.carriedBytes > 0 || this.cutByNul || end - start > LIMITS.lineBytes) {
        this.carry(chunk.subarray(start, end));
        this.emitCarried();
      } else this.emit(chunk, start, end);
      start = end + 1;
    }
    this.carry(chunk.subarray(start));
  }

  private carry(bytes: Uint8Array): void {
    if (bytes.length > 0 && this.carriedBytes <= LIMITS.lineBytes) this.carried.push(bytes);
    this.carriedBytes += bytes.length;
  }

  private emitCarried(): void {
    const bytes = concatBytes(this.carried);
    if (this.carriedBytes > LIMITS.lineBytes) {
      const cause = `it is ${formatBytes(this.carriedBytes)} long, past the limit of ${formatBytes(LIMITS.lineBytes)}`;
      this.sink.broken(bytes.subarray(0, KEPT_OF_LONG_LINE), ++this.number, cause);
    } else if (this.cutByNul) this.sink.resumed(this.cutByNul, bytes, ++this.number);
    else this.emit(bytes, 0, bytes.length);
    this.carried = [];
    this.carriedBytes = 0;
    this.cutByNul = null;
  }

  private emit(bytes: Uint8Array, start: number, end: number): void {
    while (end > start && bytes[end - 1] === RETURN) end--;
    // Files joined with `cat` or `copy` carry a byte-order mark at the start of each.
    if (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf && end - start > 2) start += 3;
    this.sink.line(bytes, start, end, ++this.number);
  }
}
