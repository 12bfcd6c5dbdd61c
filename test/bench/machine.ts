import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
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

function processorTicks(): { busy: number; stolen: number } {
  const line = existsSync('/proc/stat') ? readFileSync('/proc/stat', 'utf8') : '';
  const [user = 0, nice = 0, system = 0, , , , , stolen = 0] = line.split(/\s+/).slice(1).map(Number);
  return { busy: user + nice + system + stolen, stolen };
}

/** On a virtual machine, other tenants can slow every figure. The answer says so in a sentence, where Linux can tell. */
export function watchStolenTime(): () => string {
  const start = processorTicks();
  return () => {
    const { busy, stolen } = processorTicks();
    const share = Math.round((100 * (stolen - start.stolen)) / (busy - start.busy));
    return share > 0 ? ` The host withheld ${share}% of the processor time asked for.` : '';
  };
}

export async function describeMachine(): Promise<string> {
  const electron = await withWindow(({ app }) => app.evaluate(() => process.versions.electron));
  const hardware = `${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  return `${hardware}, ${os.type()} ${os.machine()}, Electron ${electron}, ${lnav('-V').trim()}.`;
}
