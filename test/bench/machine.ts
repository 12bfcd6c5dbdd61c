import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { scratchFolder } from '../support/scratch';
import { withWindow } from './window';

/** A home of its own keeps lnav from the user's settings and from what it remembers of a file. */
const lnav = (...args: string[]): string =>
  execFileSync('lnav', args, {
    env: { PATH: process.env.PATH, HOME: scratchFolder() },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });

/** Seconds for lnav to index a file and show its last line. */
export function timeLnav(file: string): number {
  const start = performance.now();
  lnav('-n', '-c', ':goto 100%', file);
  return (performance.now() - start) / 1000;
}

export async function describeMachine(): Promise<string> {
  const electron = await withWindow(({ app }) => app.evaluate(() => process.versions.electron));
  const hardware = `${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  return `${hardware}, ${os.type()} ${os.machine()}, Electron ${electron}, ${lnav('-V').trim()}.`;
}
