import { type Remote, wrap } from 'comlink';
import type { CaseApi } from '../case-worker/case-worker';

export type CaseClient = Remote<CaseApi>;

export interface CaseConnection {
  client: CaseClient;
  /** A worker that has gone never answers, so whatever must end waits for its answer through this. */
  whileOpen<T>(answer: Promise<T>): Promise<T>;
  close(): void;
}

/** Loading its code is a good part of the wait for a case, so a worker is started before it is needed. */
let spare: Worker | null = null;

export function startSpareWorker(): void {
  if (spare) return;
  const worker = new Worker('case-worker.js');
  // The next case then starts one of its own, whose failure is reported.
  worker.addEventListener('error', () => {
    if (spare === worker) spare = null;
  });
  spare = worker;
}

/** Starts a case worker. Ending it is what frees a case's memory. */
export function connect(onDeath: (cause: string) => void): CaseConnection {
  const worker = spare ?? new Worker('case-worker.js');
  spare = null;
  const client = wrap<CaseApi>(worker);
  const { promise: ended, reject } = Promise.withResolvers<never>();
  ended.catch(() => {});
  let isOpen = true;
  const close = (): void => {
    isOpen = false;
    worker.terminate();
    reject(new Error('The case was closed.'));
  };
  const die = (cause: string): void => {
    if (!isOpen) return;
    close();
    onDeath(cause);
  };
  worker.addEventListener('error', (event) => die(event.message ?? 'its worker could not start'));
  const lock = crypto.randomUUID();
  void client.holdLock(lock).then(() => navigator.locks.request(lock, () => die('its worker ended')));
  return { client, close, whileOpen: (answer) => Promise.race([answer, ended]) };
}
