import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { Offer } from '../../shared/ipc/contract';

const offered = new Map<string, string[]>();

/** Call only with paths that the user dropped, chose or named. */
export function offer(paths: readonly string[]): Offer {
  const ticket = randomUUID();
  offered.set(ticket, [...paths]);
  return { ticket, names: paths.map((each) => path.basename(each) || each) };
}

/** A ticket is good for one import. */
export function redeem(ticket: string): string[] {
  const paths = offered.get(ticket);
  if (!paths) throw new Error('These files were not dropped, chosen or named by you, so they were not read.');
  offered.delete(ticket);
  return paths;
}
