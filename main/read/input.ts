import { ReadFault, systemCause } from './read-fault';

const NOTHING: Buffer = Buffer.alloc(0);
/** An inner zip is held in one piece, which must not reach the decoder in one piece. */
const LOOP_CHUNK_BYTES = 1 << 20;

/**
 * A stream of bytes that can be looked into. When its source fails it simply ends and keeps the fault, so every byte
 * before the fault still reaches the reader. Leaving a loop over it does not close it.
 */
export class Input {
  fault: ReadFault | null = null;
  /** Bytes taken so far. */
  position = 0;
  private readonly source: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  private held: Buffer[] = [];
  private ended = false;

  /** `observe` sees each byte once, as it arrives. */
  constructor(
    source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    private readonly observe?: (chunk: Buffer) => void,
  ) {
    this.source = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  /** The next bytes, at most `limit` of them; none at the end. */
  async next(limit = Number.POSITIVE_INFINITY): Promise<Buffer> {
    const chunk = this.held.shift() ?? (await this.pull());
    this.position += chunk.length;
    if (chunk.length <= limit) return chunk;
    this.putBack(chunk.subarray(limit));
    return chunk.subarray(0, limit);
  }

  putBack(bytes: Buffer): void {
    if (bytes.length > 0) this.held.unshift(bytes);
    this.position -= bytes.length;
  }

  /** `count` bytes, or fewer at the end. */
  async take(count: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for (let left = count; left > 0; ) {
      const part = await this.next(left);
      if (part.length === 0) break;
      parts.push(part);
      left -= part.length;
    }
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  }

  async peek(count: number): Promise<Buffer> {
    const bytes = await this.take(count);
    this.putBack(bytes);
    return bytes;
  }

  async skip(count = Number.POSITIVE_INFINITY): Promise<void> {
    for await (const _ of this.upTo(count));
  }

  async skipZeros(): Promise<void> {
    for await (const chunk of this) {
      let start = 0;
      while (start < chunk.length && chunk[start] === 0) start++;
      if (start < chunk.length) return this.putBack(chunk.subarray(start));
    }
  }

  async *upTo(count: number): AsyncGenerator<Buffer> {
    while (count > 0) {
      const chunk = await this.next(Math.min(count, LOOP_CHUNK_BYTES));
      if (chunk.length === 0) return;
      count -= chunk.length;
      yield chunk;
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    return this.upTo(Number.POSITIVE_INFINITY);
  }

  /** Lets the source free what it holds, when it was not read to its end. */
  async close(): Promise<void> {
    this.ended = true;
    await this.source.return?.();
  }

  private async pull(): Promise<Buffer> {
    try {
      while (!this.ended) {
        const { done, value } = await this.source.next();
        if (done) break;
        const chunk = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
        this.observe?.(chunk);
        if (chunk.length > 0) return chunk;
      }
    } catch (error) {
      this.fault = error instanceof ReadFault ? error : new ReadFault('cut', systemCause(error));
    }
    this.ended = true;
    return NOTHING;
  }
}
