import { spawn } from 'node:child_process';
import { ensurePrograms } from './debian-packages.js';
import { SetupError } from './notices.js';

export const NO_DISPLAY = 'No window can open: there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set).';

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/**
 * Starts Xvfb and sets DISPLAY, unless there is a display already.
 * @returns {Promise<() => void>} Stops what was started.
 */
export async function ensureDisplay() {
  if (hasDisplay()) return () => {};
  await ensurePrograms({ Xvfb: 'xvfb' });

  // With -displayfd, Xvfb picks a free display itself and writes the number once it accepts clients.
  // Without -noreset it restarts whenever its last client leaves, and turns the next one away meanwhile.
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset']);
  const displayNumber = await new Promise((resolve, reject) => {
    let answer = '';
    let errors = '';
    server.stdout.on('data', (text) => {
      answer += text;
      if (answer.endsWith('\n')) resolve(answer.trim());
    });
    server.stderr.on('data', (text) => {
      errors += text;
    });
    server.on('error', (error) => reject(new SetupError(`Could not start Xvfb: ${error.message}`)));
    server.on('close', () => reject(new SetupError(`Xvfb stopped before it was ready.\n${errors}`.trim())));
  });

  const stop = () => {
    process.off('exit', stop);
    if (server.kill()) delete process.env.DISPLAY;
  };
  process.on('exit', stop);
  process.env.DISPLAY = `:${displayNumber}`;
  return stop;
}
