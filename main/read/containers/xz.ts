import { crc32 } from 'node:zlib';
import type { Input } from '../input';
import { cutShort, damagedData, ReadFault } from '../read-fault';
import { type Compression, continues, type Layer, startsWith } from './container';
import { XzDecoder } from './xz-decoder';

const [OK, STREAM_END, UNKNOWN_CHECK, NO_MEMORY, MEMORY_LIMIT, UNKNOWN_OPTIONS, NO_PROGRESS] = [0, 1, 2, 3, 4, 6, 8];
const HEADER_BYTES = 12;
const FOOTER_MARK = Buffer.from('YZ');
const SHA_256 = 10;

const unreadable = (what: string): ReadFault =>
  new ReadFault('refused', `The xz data uses ${what}. Unpack it with xz, and add the unpacked file.`);

/** The next bytes, ending early wherever a stream could end. A footer's mark may lie across two chunks. */
async function nextUpToFooter(input: Input, limit: number): Promise<Buffer> {
  const bytes = await input.next(limit);
  const mark = bytes.indexOf(FOOTER_MARK);
  const end = bytes[0] === FOOTER_MARK[1] ? 1 : mark < 0 ? bytes.length : mark + FOOTER_MARK.length;
  input.putBack(bytes.subarray(end));
  return bytes.subarray(0, end);
}

async function* unpackStream(input: Input, layer: Layer): AsyncGenerator<Uint8Array> {
  const header = await input.peek(HEADER_BYTES);
  const isSoundHeader = header.length === HEADER_BYTES && crc32(header.subarray(6, 8)) === header.readUInt32LE(8);
  const decoder = await XzDecoder.create();
  try {
    for (let mayBeAtEnd = false; ; ) {
      // The decoder only reports an end when it is given nothing, and takes any other bytes after one for damage.
      const isProbe: boolean = mayBeAtEnd;
      const packed: Buffer = isProbe ? Buffer.alloc(0) : await nextUpToFooter(input, decoder.capacity);
      const { status, used, output } = decoder.step(packed);
      mayBeAtEnd = used === packed.length && packed.at(-1) === FOOTER_MARK[1];
      input.putBack(packed.subarray(used));
      yield output;
      if (status === STREAM_END) return;
      if (isProbe && (status === OK || status === NO_PROGRESS)) continue;
      if (status === UNKNOWN_CHECK) layer.warn('The xz data has a kind of checksum that could not be checked.');
      else if (status === NO_MEMORY || status === MEMORY_LIMIT) throw unreadable('a dictionary past the limit');
      else if (status === UNKNOWN_OPTIONS && isSoundHeader) {
        throw unreadable(header[7] === SHA_256 ? 'a SHA-256 checksum' : 'a filter that cannot be read');
      } else if (packed.length === 0 && output.length === 0) throw cutShort('xz');
      else if (status !== OK) throw damagedData('xz');
    }
  } finally {
    decoder.free();
  }
}

export const xz: Compression = {
  name: 'xz',
  matches: (head) => startsWith(head, 'fd377a585a00'),
  async *unpack(input, layer) {
    do yield* unpackStream(input, layer);
    while (await continues(input, xz, layer));
  },
};
