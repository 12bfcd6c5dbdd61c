import { Header, Pax } from 'tar';
import type { Input } from '../input';
import { cutShort, ReadFault } from '../read-fault';
import type { Archive } from './container';

const BLOCK = 512;
const MAX_EXTENSION_BYTES = 1 << 20;
const FILE_TYPES = new Set(['File', 'OldFile', 'ContiguousFile', 'SparseFile', 'Unsupported']);
const EXTENSION_TYPES = new Set(['ExtendedHeader', 'OldExtendedHeader', 'NextFileHasLongPath', 'OldGnuLongPath']);

/** The header's checksum is the one mark that every kind of tar has. */
function hasTarChecksum(head: Buffer): boolean {
  if (head.length < BLOCK || !/^[ 0-7]{6}/.test(head.toString('latin1', 148, 154))) return false;
  const sum = head.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return Number.parseInt(head.toString('latin1', 148, 156), 8) === sum;
}

function parseHeader(block: Buffer, extension: Pax | undefined): Header | null {
  try {
    return hasTarChecksum(block) ? new Header(block, 0, extension) : null;
  } catch {
    return null;
  }
}

/** GNU tar's map of holes may go on in further blocks, each of which says whether another follows. */
async function skipSparseMap(input: Input, header: Buffer): Promise<void> {
  for (let continued = header[482]; continued; ) continued = (await input.take(BLOCK))[504];
}

async function* content(input: Input, size: number, isSparse: boolean): AsyncGenerator<Buffer> {
  if (isSparse) throw new ReadFault('refused', 'It is stored as a sparse file. Unpack the tar, and add the file.');
  const end = input.position + size;
  yield* input.upTo(size);
  if (input.position < end) throw input.fault ?? cutShort('tar');
}

// The library's own parser stops at the first end mark, and so would drop the second of two joined archives unsaid.
export const tar: Archive = {
  name: 'tar',
  matches: hasTarChecksum,
  async *members(input, layer) {
    let extension: Pax | undefined;
    let hasSparseMap = false;
    let isAtEndMark = false;
    let isLost = false;
    for (let block = await input.take(BLOCK); block.length > 0; block = await input.take(BLOCK)) {
      const header = parseHeader(block, extension);
      if (!header) {
        const isZero = block.every((byte) => byte === 0);
        if (!isZero && !isLost && (isAtEndMark || block.length === BLOCK)) {
          const from = `from byte ${input.position - block.length}`;
          layer.warn(
            isAtEndMark
              ? `What follows the tar data, ${from}, is not tar and was not read.`
              : `A member’s header is damaged, ${from}, so that member was not read.`,
          );
          isLost = true;
        }
        isAtEndMark ||= isZero;
        [extension, hasSparseMap] = [undefined, false];
        continue;
      }

      isAtEndMark = isLost = false;
      const { type, size = 0, path: name = '', mtime } = header;
      if (type === 'SparseFile') await skipSparseMap(input, block);
      const end = input.position + Math.ceil(size / BLOCK) * BLOCK;
      if (EXTENSION_TYPES.has(type) && size <= MAX_EXTENSION_BYTES) {
        const text = (await input.take(size)).toString();
        hasSparseMap ||= text.includes(' GNU.sparse.');
        extension = type.endsWith('Header')
          ? Pax.parse(text, extension)
          : new Pax({ ...extension, path: text.split('\0')[0] });
      } else if (type !== 'NextFileHasLongLinkpath') {
        const modified = (mtime?.getTime() || 0) / 1000;
        const isSparse = hasSparseMap || type === 'SparseFile';
        if (FILE_TYPES.has(type)) yield { name, modified, content: content(input, size, isSparse) };
        [extension, hasSparseMap] = [undefined, false];
      }
      await input.skip(end - input.position);
    }
    if (!isAtEndMark) throw input.fault ?? cutShort('tar');
  },
};
