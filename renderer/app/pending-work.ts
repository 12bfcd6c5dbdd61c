import { attempt } from './notices';

let queue: Promise<unknown> = Promise.resolve();

/** Marks wait for the worker, and must still be made, and undone, in the order in which they were asked for. */
export function inTurn(change: () => void | Promise<void>): void {
  const done = queue.then(change);
  queue = done.catch(() => {});
  attempt(done);
}

/** A case is left only after this, or the last letters of a note would be lost. */
export const pendingWork = (): Promise<unknown> => queue;
