import { crc32 } from 'node:zlib';
import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/text/quantities';
import { Input } from '../input';
import { badChecksum, cutShort, damagedData, ReadFault } from '../read-fault';
import { bzip2 } from './bzip2';
import { type Archive, type Layer, type Member, startsWith } from './container';
import { inflate } from './inflate';
import { xz } from './xz';
import { readDirectory, takeLocalHeader, type ZipEntry } from './zip-directory';
import { zstd } from './zstd';

const STORED = 0;
const ENCRYPTED = 1;
const TRAILER_MARK = Buffer.from('504b0708', 'hex');
const METHODS: Record<number, (packed: Input, layer: Layer) => AsyncIterable<Uint8Array>> = {
  [STORED]: (packed) => packed,
  8: (packed) => inflate(packed, 'zip'),
  12: bzip2.unpack,
  93: zstd.unpack,
  95: xz.unpack,
};

const passwordFault = (): ReadFault =>
  new ReadFault('refused', 'It is password-protected. Unpack the zip with its password, and add the unpacked files.');

/** Stored data of unstated length ends at a trailer that gives its length. */
async function* untilTrailer(input: Input): AsyncGenerator<Buffer> {
  for (const start = input.position; ; ) {
    const window = await input.peek(1 << 16);
    const mark = window.indexOf(TRAILER_MARK);
    if (
      window.length === 0 ||
      (mark === 0 && (window.length < 12 || window.readUInt32LE(8) === (input.position - start) >>> 0))
    )
      return;
    yield await input.take(mark < 0 ? Math.max(window.length - 3, 1) : Math.max(mark, 1));
  }
}

async function takeTrailerChecksum(input: Input): Promise<number> {
  if ((await input.peek(4)).equals(TRAILER_MARK)) await input.skip(4);
  const checksum = await input.take(4);
  if (checksum.length < 4) throw input.fault ?? cutShort('zip');
  return checksum.readUInt32LE();
}

async function* unpackEntry(input: Input, entry: ZipEntry, layer: Layer): AsyncGenerator<Uint8Array> {
  if (entry.flags & ENCRYPTED) throw passwordFault();
  const unpack = METHODS[entry.method];
  if (!unpack) {
    throw new ReadFault(
      'refused',
      `It is packed by zip method ${entry.method}, which cannot be read. Unpack the zip first.`,
    );
  }
  const end = entry.packedBytes === null ? Number.POSITIVE_INFINITY : input.position + entry.packedBytes;
  let packed = input;
  if (entry.packedBytes !== null) packed = new Input(input.upTo(entry.packedBytes));
  else if (entry.method === STORED) packed = new Input(untilTrailer(input));

  let checksum = 0;
  try {
    for await (const chunk of unpack(packed, layer)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    // With all its bytes there, a member that stops short is damaged, not cut.
    throw error instanceof ReadFault && error.kind === 'cut' && input.position >= end ? damagedData('zip') : error;
  }
  if (packed !== input) await packed.skip();
  if (entry.packedBytes !== null && input.position < end) throw input.fault ?? cutShort('zip');
  if (checksum !== (entry.checksum ?? (await takeTrailerChecksum(input)))) throw badChecksum('zip');
}

/** The directory says where members lie; their bytes come from the one pass that also hashes the zip. */
async function* listedMembers(input: Input, entries: ZipEntry[], layer: Layer): AsyncGenerator<Member> {
  async function* content(entry: ZipEntry): AsyncGenerator<Uint8Array> {
    if (entry.offset < input.position) throw new ReadFault('refused', 'Its data overlaps another member’s.');
    await input.skip(entry.offset - input.position);
    if (!(await takeLocalHeader(input))) throw damagedData('zip');
    yield* unpackEntry(input, entry, layer);
  }
  const files = entries.filter(({ isFile }) => isFile);
  if (files.some(({ name }) => name === 'xl/workbook.xml')) {
    throw new ReadFault('refused', 'It is an Excel workbook. Save the sheet as CSV, and add that.');
  }
  if (files.length > 0 && files.every(({ flags }) => flags & ENCRYPTED)) throw passwordFault();
  for (const entry of files) yield { name: entry.name, modified: entry.modified, content: content(entry) };
}

/** A download that stopped early has no directory, so members are found by their local headers. */
async function* salvagedMembers(input: Input, layer: Layer): AsyncGenerator<Member> {
  for (let window = await input.peek(1 << 16); window.length >= 30; window = await input.peek(1 << 16)) {
    const mark = window.indexOf('504b0304', 0, 'hex');
    await input.skip(mark < 0 ? window.length - 3 : mark);
    const entry = mark < 0 ? null : await takeLocalHeader(input);
    if (!entry) continue;
    const end = input.position + (entry.packedBytes ?? 0);
    if (entry.isFile) yield { name: entry.name, modified: entry.modified, content: unpackEntry(input, entry, layer) };
    await input.skip(end - input.position);
  }
  throw (
    input.fault ??
    new ReadFault('cut', 'The zip is truncated: its list of members is missing, so later ones may be too.')
  );
}

export const zip: Archive = {
  name: 'zip',
  matches: (head) => startsWith(head, '504b0304') || startsWith(head, '504b0506') || startsWith(head, '504b0708504b'),
  async *members(input, layer) {
    const source = layer.path ?? (await input.peek(LIMITS.innerZipBytes + 1));
    if (typeof source !== 'string' && source.length > LIMITS.innerZipBytes) {
      const limit = formatBytes(LIMITS.innerZipBytes);
      throw new ReadFault(
        'refused',
        `A zip inside another container may be at most ${limit}. Unpack the outer one first.`,
      );
    }
    const entries = await readDirectory(source);
    yield* entries ? listedMembers(input, entries, layer) : salvagedMembers(input, layer);
  },
};
