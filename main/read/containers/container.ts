import type { Input } from '../input';

/** What a container can tell its reader besides bytes. */
export interface Layer {
  /** Set where the bytes are a file on disk, which can be read out of order. */
  path: string | null;
  warn(message: string): void;
  /** The time, in seconds, that the container records for its content. */
  dated(seconds: number): void;
}

export interface Member {
  name: string;
  /** In seconds; 0 where the archive gives none. */
  modified: number;
  /** Throws a `ReadFault` where the member is cut, damaged or refused. Must be left before the next member is asked for. */
  content: AsyncIterable<Uint8Array>;
}

interface Format {
  name: string;
  /** `head` is the first 512 bytes, or all there are. */
  matches(head: Buffer): boolean;
}

export interface Compression extends Format {
  unpack(input: Input, layer: Layer): AsyncIterable<Uint8Array>;
}

export interface Archive extends Format {
  members(input: Input, layer: Layer): AsyncIterable<Member>;
}

export const startsWith = (head: Buffer, hex: string): boolean => head.toString('hex', 0, hex.length / 2) === hex;

/**
 * How much to feed an unpacker at once. What it makes of a slice is lost if that slice is damaged, so slices start
 * small, and stop growing where a hostile one could no longer be held unpacked.
 */
export const sliceSize = (fedSoFar: number): number => Math.min(1 << 16, Math.max(128, fedSoFar >> 4));

/** Skips the zeros that tapes and some tools pad with, and tells whether another stream of this format follows. */
export async function continues(input: Input, format: Format, layer: Layer): Promise<boolean> {
  for await (const chunk of input) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start < 0) continue;
    input.putBack(chunk.subarray(start));
    if (format.matches(await input.peek(512))) return true;
    layer.warn(
      `What follows the ${format.name} data, from byte ${input.position}, is not ${format.name} and was not read.`,
    );
    break;
  }
  return false;
}
