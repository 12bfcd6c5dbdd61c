import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../setup/project-root.js';

export const TRIAL_MARK = 'TRIAL-NOT-FOR-RELEASE.txt';

/**
 * electron-builder's hook, so that a package of any runtime but the declared one is marked however it was built.
 * @param {import('electron-builder').AfterPackContext} context
 */
export function afterPack({ appOutDir, packager }) {
  const declared = JSON.parse(readFileSync(path.join(projectRoot, 'node_modules/electron/package.json'), 'utf8'));
  const { version } = packager.info.framework;
  if (version === declared.version && !packager.config.electronDist) return;
  writeFileSync(
    path.join(appOutDir, TRIAL_MARK),
    `A trial build, on a stand-in: Electron ${version}. Releases use Electron's own download of ${declared.version}.\n` +
      'Do not hand it out or use it on evidence.\n',
  );
}
