import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { app } from 'electron';

/** Runs a command in the packaged app, or for the PDF. It needs no display, and leaves the window's profile alone. */
export async function runInElectron(args: string[]): Promise<void> {
  const profile = mkdtempSync(path.join(tmpdir(), 'jumptrace-'));
  app.setPath('userData', profile);
  app.disableHardwareAcceleration();
  if (process.platform === 'linux') app.commandLine.appendSwitch('ozone-platform', 'headless');
  // Chromium's own complaints, such as a missing system bus, would drown the command's warnings.
  app.commandLine.appendSwitch('log-level', '3');
  app.dock?.hide();
  // Closing the window that printed must not end the command before its file is written.
  app.on('window-all-closed', () => {});

  // A bundle of its own, so that the window does not load it.
  const { runCommandLine }: typeof import('./program') = require(path.join(__dirname, 'cli.cjs'));
  const code = await runCommandLine(args);
  await new Promise((resolve) => process.stderr.write('', resolve));
  try {
    rmSync(profile, { recursive: true, force: true });
  } catch {
    // Windows keeps a few of its files locked until the process ends. It holds nothing of the evidence.
  }
  app.exit(code);
}
