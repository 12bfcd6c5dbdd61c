import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import path from 'node:path';
import { app } from 'electron';
import { headlessSwitches } from './arguments';
import { warn } from './terminal';

/** Blocks until the command is done, since this process would look for a display as soon as its script yielded. */
function runAgainWith(switches: string[]): never {
  const args = process.argv.slice(1);
  const { status, signal, error } = spawnSync(process.execPath, [...switches, ...args], { stdio: 'inherit' });
  if (error) warn(`Could not start ${process.execPath}: ${error.message}`);
  process.exit(signal ? 128 + constants.signals[signal] : (status ?? 1));
}

/** Runs a command in the packaged app, or for the PDF. It needs no display, and leaves the window's profile alone. */
export async function runInElectron(args: string[]): Promise<void> {
  const missing = headlessSwitches().filter((name) => !process.argv.includes(name));
  if (missing.length > 0) runAgainWith(missing);

  const profile = mkdtempSync(path.join(tmpdir(), 'jumptrace-'));
  app.setPath('userData', profile);
  app.disableHardwareAcceleration();
  app.dock?.hide();
  // Closing the window that printed must not end the command before its file is written.
  app.on('window-all-closed', () => {});

  // A bundle of its own, so that the window does not load it.
  const { runCommandLine }: typeof import('./program') = require(path.join(__dirname, 'cli.cjs'));
  const code = await runCommandLine(args);
  // Exiting drops whatever a pipe has not taken yet.
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write('', resolve));
  try {
    rmSync(profile, { recursive: true, force: true });
  } catch {
    // Windows keeps a few of its files locked until the process ends. It holds nothing of the evidence.
  }
  app.exit(code);
}
