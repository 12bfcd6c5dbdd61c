import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { runNpm } from './child-processes.js';
import { notify } from './notices.js';
import { projectRoot } from './project-root.js';

/** @param {string} file */
function modifiedAt(file) {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** @param {string} root */
export function dependenciesAreCurrent(root) {
  // npm writes this file last, so an interrupted install lacks it.
  const installedAt = modifiedAt(path.join(root, 'node_modules', '.package-lock.json'));
  if (installedAt < modifiedAt(path.join(root, 'package-lock.json'))) return false;

  // An install under NODE_ENV=production is recent, yet lacks the tools.
  const { dependencies, devDependencies } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(path.join(root, 'node_modules', name, 'package.json')));
}

export async function ensureDependencies() {
  if (dependenciesAreCurrent(projectRoot)) return;
  notify('Installing npm packages...');
  await runNpm(['ci', '--include=dev'], projectRoot);
}
