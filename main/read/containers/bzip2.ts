import Bunzip from 'seek-bzip';
import type { Input } from '../input';
import { badChecksum, cutShort, damagedData, ReadFault } from '../read-fault';
import { type Compression, continues } from './container';

/** More than any packed block. The library pulls its input synchronously, so a whole block must be at hand. */
const BLOCK_BYTES = 1 << 20;
const OUTPUT_BYTES = 1 << 20;

// The library calls `new Buffer`, about which Node would print a warning among ours.
process.noDeprecation ||= true;

/** Hands the library the bytes of one block. */
class BlockSource {
  private window: Buffer = Buffer.alloc(0);
  private at = 0;

  constructor(private readonly input: Input) {}

  async load(): Promise<void> {
    this.window = await this.input.next();
    this.at = 0;
    if (this.window.length >= BLOCK_BYTES) return;
    // Twice what is needed, so that many small blocks do not cost a copy each.
    this.returnRest();
    this.window = await this.input.take(2 * BLOCK_BYTES);
  }

  returnRest(): void {
    this.input.putBack(this.window.subarray(this.at));
  }

  readByte(): number {
    if (this.at < this.window.length) return this.window[this.at++];
    throw this.window.length < BLOCK_BYTES ? cutShort('bzip2') : damagedData('bzip2');
  }

  read(into: Uint8Array, start: number, count: number): number {
    for (let index = 0; index < count; index++) into[start + index] = this.readByte();
    return count;
  }
}

/** Gathers what the library writes, a byte at a time. */
class ByteSink {
  private readonly full: Buffer[] = [];
  private current: Buffer = Buffer.alloc(0);
  private used = 0;

  writeByte(byte: number): void {
    if (this.used === this.current.length) {
      this.full.push(this.current);
      this.current = Buffer.allocUnsafe(OUTPUT_BYTES);
      this.used = 0;
    }
    this.current[this.used++] = byte;
  }

  drain(): Buffer[] {
    const written = [...this.full.splice(0), this.current.subarray(0, this.used)];
    this.current = this.current.subarray(this.used);
    this.used = 0;
    return written;
  }
}

export const bzip2: Compression = {
  name: 'bzip2',
  matches: (head) => /^425a683[1-9](314159265359|177245385090)/.test(head.toString('hex', 0, 10)),
  async *unpack(input, layer) {
    const source = new BlockSource(input);
    const sink = new ByteSink();
    let corrupt = false;
    do {
      let decoder: Bunzip | undefined;
      for (let more = true; more; ) {
        await source.load();
        try {
          decoder ??= new Bunzip(source, sink);
          more = decoder._init_block();
          if (more) decoder._read_bunzip();
          else if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC >>> 0) corrupt = true;
        } catch (error) {
          if (error instanceof ReadFault && !corrupt) throw error;
          // After a block that only fails its checksum, the next block can still be found.
          if (!(error instanceof Error && error.message.includes('Bad block CRC'))) throw damagedData('bzip2');
          corrupt = true;
        }
        source.returnRest();
        yield* sink.drain();
      }
    } while (await continues(input, bzip2, layer));
    if (corrupt) throw badChecksum('bzip2');
  },
};
