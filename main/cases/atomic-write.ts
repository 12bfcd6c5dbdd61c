import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import path from 'node:path';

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
    await rename(temporary, target);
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
