import { hasDisplay } from './setup/display.js';
import { launch, loadCommandLine } from './setup/launch.js';
import { exitWith } from './setup/notices.js';
import { prepareClone } from './setup/prepare-clone.js';
import { printTextPreview } from './setup/text-preview.js';

await exitWith(async () => {
  await prepareClone();

  // npm runs scripts in the project's folder, but the user's paths start from where they typed the command.
  if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

  const args = process.argv.slice(2);
  return hasDisplay() || loadCommandLine().isCommandLine(args) ? launch(args) : printTextPreview(args);
});
