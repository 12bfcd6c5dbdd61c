import path from 'node:path';
import { parseArgs } from 'node:util';
import { NO_DISPLAY } from './display.js';
import { loadCommandLine } from './launch.js';
import { notify } from './notices.js';
import { projectRoot } from './project-root.js';

const WRONG_USAGE = 2;
const COMMAND_OPTIONS = ['year', 'tz', 'format'];

/**
 * Prints the summary and the timeline of what the window would have opened.
 * @param {string[]} windowArgs
 * @returns {Promise<number>} The exit code.
 */
export async function printTextPreview(windowArgs) {
  const { values, positionals } = parseArgs({
    args: windowArgs,
    strict: false,
    options: Object.fromEntries([...COMMAND_OPTIONS, 'user-data-dir'].map((name) => [name, { type: 'string' }])),
  });
  // The commands would reject the switches that only a window understands.
  const options = COMMAND_OPTIONS.filter((name) => name in values).map((name) => `--${name}=${values[name]}`);
  const hasInputs = positionals.length > 0;
  const args = [...options, ...(hasInputs ? positionals : [path.join(projectRoot, 'assets', 'example.log')])];
  notify(`${NO_DISPLAY} Printing the summary and timeline of ${hasInputs ? 'the inputs' : 'an example log'} instead.`);

  const { runCommandLine } = loadCommandLine();
  const summaryCode = await runCommandLine(['summary', ...args]);
  if (summaryCode === WRONG_USAGE) return summaryCode;
  return Math.max(summaryCode, await runCommandLine(['events', ...args]));
}
