import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

const RETRY_MILLISECONDS = [20, 50, 100, 250, 500, 1000];

/** Windows refuses to rename a file, or over one, while a virus scanner or the indexer has it open. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (const wait of process.platform === 'win32' ? RETRY_MILLISECONDS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(wait);
    }
  }
  await rename(from, to);
}

/** Fills a file beside the target and renames it into place, so a failure leaves no half file and keeps any earlier one. */
export async function writeAtomically(target: string, fill: (file: FileHandle) => Promise<void>): Promise<void> {
  const temporary = path.join(path.dirname(target), `.${randomUUID()}.part`);
  const file = await open(temporary, 'wx');
  try {
    try {
      await fill(file);
      await file.sync();
    } finally {
      await file.close();
    }
    await renamePatiently(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

let lastWrite: Promise<unknown> = Promise.resolve();

/** Runs changes to the app's own files one at a time, so that an older save never lands after a newer one. */
export function inTurn<T>(change: () => Promise<T>): Promise<T> {
  const result = lastWrite.then(change);
  lastWrite = result.catch(() => {});
  return result;
}

export const writeJson = (target: string, value: unknown): Promise<void> =>
  writeAtomically(target, (file) => file.writeFile(`${JSON.stringify(value, null, 1)}\n`));
