import { attempt } from './notices';

/** A worker that is stuck must not keep the window from closing. */
const PATIENCE_MILLISECONDS = 10_000;

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Marks wait for the worker, and must still be made, and undone, in the order in which they were asked for. */
export function inTurn(change: () => void | Promise<void>): void {
  waiting++;
  const done = queue.then(change).finally(() => waiting--);
  queue = done.catch(() => {});
  attempt(done);
}

/** A case is left only after this, or the last letters of a note would be lost. */
export async function pendingWork(): Promise<void> {
  while (waiting > 0) await queue;
}

export function finishWorkBeforeClosing(): void {
  const listening = new AbortController();
  async function holdOpen(event: Event): Promise<void> {
    if (waiting === 0) return;
    event.preventDefault();
    listening.abort();
    await Promise.race([pendingWork(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS))]);
    window.close();
  }
  window.addEventListener('beforeunload', (event) => void holdOpen(event), { signal: listening.signal });
}
