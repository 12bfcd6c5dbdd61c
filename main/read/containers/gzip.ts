import { crc32 } from 'node:zlib';
import type { Input } from '../input';
import { badChecksum } from '../read-fault';
import { type Compression, continues, startsWith, takeExactly } from './container';
import { inflate } from './inflate';

const HEADER_CRC = 2;
const EXTRA = 4;
const NAME = 8;
const COMMENT = 16;

const take = (input: Input, count: number): Promise<Buffer> => takeExactly(input, count, 'gzip');

async function skipText(input: Input): Promise<void> {
  for await (const chunk of input) {
    const end = chunk.indexOf(0);
    if (end >= 0) return input.putBack(chunk.subarray(end + 1));
  }
}

// The framing is read here because zlib's own gunzip hides the time, and drops the last output when the checksum fails.
export const gzip: Compression = {
  name: 'gzip',
  matches: (head) => startsWith(head, '1f8b08'),
  async *unpack(input, layer) {
    do {
      const header = await take(input, 10);
      const flags = header[3];
      layer.dated(header.readUInt32LE(4));
      if (flags & EXTRA) await input.skip((await take(input, 2)).readUInt16LE());
      if (flags & NAME) await skipText(input);
      if (flags & COMMENT) await skipText(input);
      if (flags & HEADER_CRC) await input.skip(2);

      let checksum = 0;
      let size = 0;
      for await (const chunk of inflate(input, 'gzip')) {
        checksum = crc32(chunk, checksum);
        size += chunk.length;
        yield chunk;
      }
      const trailer = await take(input, 8);
      if (trailer.readUInt32LE(0) !== checksum || trailer.readUInt32LE(4) !== size >>> 0) throw badChecksum('gzip');
    } while (await continues(input, gzip, layer));
  },
};
