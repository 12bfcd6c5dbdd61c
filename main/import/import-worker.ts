import { statfs } from 'node:fs/promises';
import { promisify } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { deflate } from 'node:zlib';
import { encodeBlock } from '../../shared/blocks/block-codec';
import { messageOf } from '../../shared/failure';
import { type ImportMessage, PIECES_IN_FLIGHT } from '../../shared/ipc/import-messages';
import { formatBytes } from '../../shared/text/quantities';
import { listInputs } from '../read/list-inputs';
import { readEvidence } from '../read/read-evidence';

export interface ImportJob {
  paths: string[];
  dataFolder: string;
}

const PROGRESS_MILLISECONDS = 80;
const SPARE_BYTES = 64e6;
/** A case takes about a fifth of its plain log. */
const STORED_SHARE = 0.3;

const pack = promisify(deflate);
let inFlight = 0;
let resume = (): void => {};
let sent: Promise<void> = Promise.resolve();

parentPort?.on('message', () => {
  inFlight--;
  resume();
});

const post = (message: ImportMessage): void =>
  parentPort?.postMessage(message, 'packed' in message ? [message.packed.buffer] : []);

/** Deflates on another core, and posts in the order of the calls. */
function send(bytes: Uint8Array, wrap: (packed: Uint8Array<ArrayBuffer>) => ImportMessage): void {
  inFlight++;
  const packing = pack(bytes, { level: 1, chunkSize: Math.max(1 << 14, bytes.length >> 1) });
  sent = sent.then(async () => post(wrap(new Uint8Array(await packing))));
}

/** Chromium may delete a whole database when the disk fills, so an import stops before that can happen. */
async function requireSpace(folder: string, bytes: number): Promise<void> {
  const disk = await statfs(folder).catch(() => null);
  const free = disk ? disk.bavail * disk.bsize : Number.POSITIVE_INFINITY;
  if (free >= bytes + SPARE_BYTES) return;
  throw new Error(
    `The disk is too full: the import needs about ${formatBytes(bytes + SPARE_BYTES)} in ${folder}, and ${formatBytes(free)} is free.`,
  );
}

async function run({ paths, dataFolder }: ImportJob): Promise<void> {
  const inputs = await listInputs(paths);
  const bytesTotal = inputs.reduce((sum, { bytes }) => sum + bytes, 0);
  await requireSpace(dataFolder, bytesTotal * STORED_SHARE);
  let reportedAt = 0;
  let piecesSinceCheck = 0;
  const { files } = await readEvidence(inputs, {
    block: (fileId, block) => send(encodeBlock(block), (packed) => ({ type: 'block', fileId, packed })),
    raw(fileId, { firstLine, bytes }) {
      piecesSinceCheck++;
      send(bytes, (packed) => ({ type: 'raw', fileId, firstLine, packed }));
    },
    async pause() {
      if (piecesSinceCheck >= PIECES_IN_FLIGHT) {
        piecesSinceCheck = 0;
        await requireSpace(dataFolder, 0);
      }
      while (inFlight >= PIECES_IN_FLIGHT) {
        await new Promise<void>((resolve) => {
          resume = resolve;
        });
      }
    },
    progress(bytesRead, file) {
      if (performance.now() - reportedAt < PROGRESS_MILLISECONDS && bytesRead < bytesTotal) return;
      reportedAt = performance.now();
      post({ type: 'progress', bytesRead, bytesTotal, file });
    },
  });
  await sent;
  post({ type: 'done', files });
}

run(workerData).catch((error: unknown) => post({ type: 'failed', message: messageOf(error) }));
