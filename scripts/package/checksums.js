import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '../setup/notices.js';
import { TRIAL_MARK } from './mark-trial.js';

const PACKAGE_NAME = /\.(exe|zip|dmg|AppImage|deb|tar\.gz)$/;

/**
 * Lists a release's packages as `sha256sum` would. The list is what makes a release, so a trial gets none.
 * @param {string} folder
 */
export function writeChecksums(folder) {
  const everything = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const trial = everything.find((name) => path.basename(name) === TRIAL_MARK);
  if (trial) throw new SetupError(`Refusing to release a trial build: see ${path.join(folder, trial)}.`);

  const lines = readdirSync(folder)
    .filter((name) => PACKAGE_NAME.test(name))
    .sort()
    .map((name) => {
      const hash = createHash('sha256').update(readFileSync(path.join(folder, name)));
      return `${hash.digest('hex')}  ${name}\n`;
    });
  const system = { win32: 'win', darwin: 'mac' }[String(process.platform)] ?? process.platform;
  writeFileSync(path.join(folder, `SHA256SUMS-${system}.txt`), lines.join(''));
}
