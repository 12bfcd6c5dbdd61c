import { Parser, type ReadEntry } from 'tar';
import { cutShort } from '../read-fault';
import type { Archive } from './container';

const BLOCK = 512;
const FILE_TYPES = new Set(['File', 'OldFile', 'ContiguousFile']);

/** The header's checksum is the one mark that every kind of tar has. */
function hasTarChecksum(head: Buffer): boolean {
  if (head.length < BLOCK || !/^[ 0-7]{6}/.test(head.toString('latin1', 148, 154))) return false;
  const sum = head.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return Number.parseInt(head.toString('latin1', 148, 156), 8) === sum;
}

export const tar: Archive = {
  name: 'tar',
  matches: hasTarChecksum,
  async *members(input, layer) {
    // The parser pushes and the reader pulls, so what one chunk gave waits here in order.
    const queue: (ReadEntry | Buffer)[] = [];
    let damagedHeaders = 0;
    let sawEnd = false;
    const parser = new Parser({
      onReadEntry(entry) {
        queue.push(entry);
        entry.on('data', (chunk: Buffer) => queue.push(chunk));
        entry.resume();
      },
      onwarn: () => damagedHeaders++,
    });
    parser.on('nullBlock', () => {
      sawEnd = true;
    });
    parser.on('ignoredEntry', (entry: ReadEntry) =>
      layer.warn(`${entry.path} is of a kind that cannot be read (${entry.type}).`),
    );
    const peek = async (): Promise<ReadEntry | Buffer | undefined> => {
      while (queue.length === 0) {
        const chunk = await input.next();
        if (chunk.length === 0) break;
        parser.write(chunk);
      }
      return queue[0];
    };
    async function* content(size: number): AsyncGenerator<Buffer> {
      for (let left = size; left > 0; ) {
        const chunk = await peek();
        if (!Buffer.isBuffer(chunk)) throw input.fault ?? cutShort('tar');
        queue.shift();
        left -= chunk.length;
        yield chunk;
      }
    }

    for (let item = await peek(); item; item = await peek()) {
      queue.shift();
      if (Buffer.isBuffer(item) || !FILE_TYPES.has(item.type)) continue;
      yield { name: item.path, modified: (item.mtime?.getTime() ?? 0) / 1000, content: content(item.size) };
    }
    if (damagedHeaders > 0) layer.warn('A member’s header is damaged, so that member was not read.');
    if (!sawEnd) throw input.fault ?? cutShort('tar');
  },
};
