import { XzReadableStream } from 'xz-decompress';
import { cutShort, damagedData, ReadFault } from '../read-fault';
import { type Compression, sliceSize, startsWith } from './container';

/**
 * The library lets one stream at a time use its one WebAssembly instance, so an xz inside an xz would wait for ever.
 * Dropping the lock and the instance gives each stream its own, whose memory goes when the stream does.
 */
function isolateNextStream(): void {
  const unlocked = { acquire: async () => {}, release: () => {} };
  Object.assign(XzReadableStream, { _contextMutex: unlocked, _moduleInstance: null, _moduleInstancePromise: null });
}

export const xz: Compression = {
  name: 'xz',
  matches: (head) => startsWith(head, 'fd377a585a00'),
  async *unpack(input) {
    let exhausted = false;
    const packed = new ReadableStream<Uint8Array>(
      {
        async pull(controller) {
          const slice = await input.next(sliceSize(input.position));
          exhausted = slice.length === 0;
          if (exhausted) controller.close();
          else controller.enqueue(slice);
        },
      },
      { highWaterMark: 0 },
    );
    isolateNextStream();
    try {
      yield* new XzReadableStream(packed);
    } catch (error) {
      if (error instanceof Error && /code [346]$/.test(error.message)) {
        throw new ReadFault(
          'refused',
          'The xz data uses a filter or a dictionary size that cannot be read. Unpack it with xz.',
        );
      }
      throw exhausted ? cutShort('xz') : damagedData('xz');
    }
  },
};
