import { bytesToBinary, concatBytes } from '../text/encodings';
import { type LineSink, LineSplitter } from './line-splitter';

const FRAME = /^([1-9]\d{1,5}) <\d{1,3}>/;

/** A capture of syslog over TLS has a length before each message, and no newline after it. */
export function isOctetFramed(head: string): boolean {
  const frame = FRAME.exec(head);
  return frame !== null && FRAME.test(head.slice(frame[1].length + 1 + Number(frame[1])));
}

/** Cuts such a capture into its messages, and numbers them as lines. Where the framing breaks, newlines take over. */
export class FrameSplitter {
  private rest: Uint8Array = new Uint8Array(0);
  private frames = 0;
  private fallback: LineSplitter | null = null;

  constructor(private readonly sink: LineSink) {}

  push(chunk: Uint8Array): void {
    const bytes = this.rest.length > 0 ? concatBytes([this.rest, chunk]) : chunk;
    let at = 0;
    while (!this.fallback && bytes.length - at >= 16) {
      const frame = FRAME.exec(bytesToBinary(bytes, at, at + 16));
      if (!frame) {
        this.fallback = new LineSplitter(this.sink, 10, this.frames);
        break;
      }
      const end = at + frame[1].length + 1 + Number(frame[1]);
      if (end > bytes.length) break;
      this.sink.line(bytes, at, bytes[end - 1] === 10 ? end - 1 : end, ++this.frames);
      at = end;
    }
    this.rest = bytes.subarray(this.fallback ? bytes.length : at);
    this.fallback?.push(bytes.subarray(at));
  }

  end(cause?: string): void {
    if (this.fallback) this.fallback.end(cause);
    else if (this.rest.some((byte) => byte > 32))
      this.sink.broken(this.rest, this.frames + 1, 'it is shorter than its octet count');
  }
}
