import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { run } from './child-processes.js';
import { hasDisplay, NO_DISPLAY } from './display.js';
import { findElectron, sandboxFlags } from './electron.js';
import { SetupError } from './notices.js';
import { projectRoot } from './project-root.js';

/**
 * @typedef {object} CommandLine
 * @property {(args: string[]) => boolean} isCommandLine
 * @property {(args: string[]) => boolean} needsElectron
 * @property {() => string[]} headlessSwitches
 * @property {(args: string[]) => Promise<number>} runCommandLine
 */

/** @returns {CommandLine} */
export function loadCommandLine() {
  const bundle = path.join(projectRoot, 'dist', 'cli.cjs');
  if (!existsSync(bundle)) throw new SetupError(`Not built yet. Run \`npm ci && npm run build\` in ${projectRoot}.`);
  return createRequire(import.meta.url)(bundle);
}

/**
 * Runs a command, or else opens the window. Relative paths in `args` start from the current folder.
 * @param {string[]} args
 * @returns {Promise<number>} The exit code.
 */
export async function launch(args) {
  const commandLine = loadCommandLine();
  // On Windows, Electron quits when anything follows an argument that looks like a URL, unless `--` came first.
  if (commandLine.needsElectron(args)) return runInElectron(commandLine.headlessSwitches(), ['--', ...args]);
  if (commandLine.isCommandLine(args)) return commandLine.runCommandLine(args);
  if (!hasDisplay()) throw new SetupError(`${NO_DISPLAY} The commands need none: see \`jumptrace --help\`.`);
  return runInElectron([], args);
}

/**
 * @param {string[]} switches
 * @param {string[]} args
 */
async function runInElectron(switches, args) {
  // Editors built on Electron leak this variable into their terminals, and it turns Electron into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const { code } = await run(await findElectron(), [...sandboxFlags(), ...switches, projectRoot, ...args], { env });
  return code;
}
