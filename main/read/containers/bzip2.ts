import Bunzip from 'seek-bzip';
import { badChecksum, cutShort, damagedData, ReadFault } from '../read-fault';
import { type Compression, continues } from './container';

/** More than any packed block. The library pulls its input synchronously, so a whole block must be at hand. */
const WINDOW_BYTES = 2 << 20;
const OUTPUT_BYTES = 1 << 20;

// The library calls `new Buffer`, about which Node would print a warning among ours.
process.noDeprecation = true;

export const bzip2: Compression = {
  name: 'bzip2',
  matches: (head) => /^425a683[1-9](314159265359|177245385090)/.test(head.toString('hex', 0, 10)),
  async *unpack(input, layer) {
    let window: Buffer = Buffer.alloc(0);
    let at = 0;
    const output: Buffer[] = [];
    let current = Buffer.allocUnsafe(OUTPUT_BYTES);
    let used = 0;
    const flush = (): void => {
      output.push(current.subarray(0, used));
      current = Buffer.allocUnsafe(OUTPUT_BYTES);
      used = 0;
    };
    const source = {
      readByte(): number {
        if (at === window.length) throw window.length < WINDOW_BYTES ? cutShort('bzip2') : damagedData('bzip2');
        return window[at++];
      },
      read(into: Uint8Array, start: number, count: number): number {
        for (let index = 0; index < count; index++) into[start + index] = source.readByte();
        return count;
      },
    };
    const sink = {
      writeByte(byte: number): void {
        current[used++] = byte;
        if (used === OUTPUT_BYTES) flush();
      },
    };

    let corrupt = false;
    do {
      let decoder: Bunzip | undefined;
      for (let more = true; more; ) {
        window = await input.take(WINDOW_BYTES);
        at = 0;
        try {
          decoder ??= new Bunzip(source, sink);
          more = decoder._init_block();
          if (more) decoder._read_bunzip();
          else corrupt ||= decoder.reader.read(32) >>> 0 !== decoder.streamCRC >>> 0;
        } catch (error) {
          if (error instanceof ReadFault && !corrupt) throw error;
          // After a block that only fails its checksum, the next block can still be found.
          if (!(error instanceof Error && error.message.includes('Bad block CRC'))) throw damagedData('bzip2');
          corrupt = true;
        }
        input.putBack(window.subarray(at));
        flush();
        yield* output.splice(0);
      }
    } while (await continues(input, bzip2, layer));
    if (corrupt) throw badChecksum('bzip2');
  },
};
