import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { run } from './child-processes.js';
import { notify, SetupError } from './notices.js';

/** A wrong checksum or a full disk is not among these: falling back would only hide it. */
const NETWORK_FAILURE = /fetch failed|TypeError: terminated|HTTPError|TimeoutError|ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT/;

function packageFolder() {
  try {
    return path.dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    throw new SetupError('The npm package "electron" is missing. Install it beside Jumptrace: npm install electron@45');
  }
}

/** @param {string} file */
function readIfPresent(file) {
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

/**
 * Unlike importing the package, this never starts a download.
 * @returns {string | undefined} The executable from Electron's own download.
 */
export function installedElectron() {
  const dist = path.join(packageFolder(), 'dist');
  const name = readIfPresent(path.join(dist, '..', 'path.txt'));
  if (!name) return undefined;
  const executable = path.join(dist, name);
  return executable.startsWith(dist + path.sep) && existsSync(executable) ? executable : undefined;
}

/** @returns {Promise<string | undefined>} The executable, or nothing if the download is out of reach. */
export async function downloadElectron() {
  const installer = path.join(packageFolder(), 'install.js');
  notify('Downloading Electron...');
  const { output } = await run(process.execPath, [installer], { stdio: ['ignore', 'pipe', 'pipe'] });
  const executable = installedElectron();
  if (executable || NETWORK_FAILURE.test(output)) return executable;
  throw new SetupError(`Electron could not be installed.\n${output}`.trim());
}

/**
 * Makes `npx electron` start another runtime. Only the pointer changes: the package's dist folder, from which a
 * release could be packed, stays empty, and Electron's installer overwrites the pointer once it succeeds.
 * @param {string} executable
 */
export function pointElectronCommandAt(executable) {
  const folder = packageFolder();
  const pointer = path.join(folder, 'path.txt');
  const target = path.relative(path.join(folder, 'dist'), executable);
  try {
    if (readIfPresent(pointer) !== target) writeFileSync(pointer, target);
  } catch {
    // A global install may be read-only, and Jumptrace itself does not need the pointer.
  }
}
