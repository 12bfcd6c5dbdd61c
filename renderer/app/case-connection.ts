import { type Remote, wrap } from 'comlink';
import type { CaseApi } from '../case-worker/case-worker';

export type CaseClient = Remote<CaseApi>;

export interface CaseConnection {
  client: CaseClient;
  close(): void;
}

/** Starts a case worker. Ending it is what frees a case's memory. */
export function connect(onDeath: (cause: string) => void): CaseConnection {
  const worker = new Worker('case-worker.js');
  const client = wrap<CaseApi>(worker);
  worker.addEventListener('error', (event) => onDeath(event.message ?? 'it could not start'));
  return {
    client,
    close() {
      worker.terminate();
    },
  };
}
