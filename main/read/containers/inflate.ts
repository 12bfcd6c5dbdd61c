import { createInflateRaw } from 'node:zlib';
import type { Input } from '../input';
import { cutShort, damagedData } from '../read-fault';

/**
 * How much to feed zlib at once. What it makes of a slice is lost if that slice is damaged, so slices start small.
 * They stop growing where a hostile one, a thousand times larger unpacked, could no longer be held.
 */
const sliceSize = (fedSoFar: number): number => Math.min(1 << 15, Math.max(128, Math.floor(fedSoFar / 16)));

/** Unpacks one deflate stream and leaves `input` just after it. The next slice is unpacked while this one is read. */
export async function* inflate(input: Input, format: string): AsyncGenerator<Buffer> {
  const inflater = createInflateRaw({ chunkSize: 1 << 19 });
  const output: Buffer[] = [];
  let failed = false;
  let wake = (): void => {};
  inflater.on('data', (chunk: Buffer) => output.push(chunk));
  inflater.on('error', () => {
    failed = true;
    wake();
  });
  const closed = new Promise((resolve) => inflater.once('close', resolve));
  let fed = 0;
  try {
    while (!failed) {
      const slice = await input.next(sliceSize(fed));
      if (slice.length === 0) break;
      const ready = output.splice(0);
      fed += slice.length;
      const written = new Promise<void>((resolve) => {
        wake = resolve;
        inflater.write(slice, () => resolve());
      });
      yield* ready;
      await written;
      if (!failed && inflater.bytesWritten < fed) {
        input.putBack(slice.subarray(slice.length - (fed - inflater.bytesWritten)));
        break;
      }
    }
    const wasDamaged = failed || inflater.errored !== null;
    inflater.end();
    await closed;
    yield* output;
    if (failed) throw wasDamaged ? damagedData(format) : cutShort(format);
  } finally {
    inflater.destroy();
  }
}
