import { spawnSync } from 'node:child_process';
import { SetupError } from './notices.js';

/** What Electron links to, by the Debian package that holds it or depends on it. */
const LIBRARIES_OF_PACKAGE = {
  'libgtk-3-0': /^lib(gtk|gdk|glib|gobject|gio|atk|atspi|cairo|pango|cups|dbus|expat|X|xcb|xkbcommon)/,
  libnss3: /^lib(nss|smime|nspr)/,
  libasound2: /^libasound\./,
  libgbm1: /^lib(gbm|drm)\./,
  libudev1: /^libudev\./,
};

/**
 * @param {string} lddOutput
 * @returns {string[]}
 */
export function packagesForLddOutput(lddOutput) {
  const libraries = Array.from(lddOutput.matchAll(/(\S+) => not found/g), (match) => match[1]);
  const packages = libraries.map((library) => {
    const entry = Object.entries(LIBRARIES_OF_PACKAGE).find(([, pattern]) => pattern.test(library));
    if (!entry) throw new SetupError(`Electron needs ${library}. Install the package that holds it, then try again.`);
    return entry[0];
  });
  return [...new Set(packages)];
}

/**
 * @param {string} executable
 * @returns {string[]} The Debian packages without which it cannot start.
 */
export function packagesForMissingLibraries(executable) {
  if (process.platform !== 'linux') return [];
  return packagesForLddOutput(spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? '');
}
