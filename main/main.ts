import path from 'node:path';
import { app } from 'electron';
import { isCommandLine, withoutRuntimeSwitches } from './cli/arguments';
import { runInElectron } from './cli/run-in-electron';
import { registerAppScheme } from './window/app-scheme';
import { lockDown } from './window/lockdown';
import { runWindow } from './window/run-window';

/** Under `electron FOLDER`, the folder and the switches before it are not ours. */
function ownArguments(): string[] {
  const args = process.argv.slice(1);
  if (!process.defaultApp) return args;
  const folder = args.findIndex(
    (arg, at) => !arg.startsWith('-') && !['-r', '--require', '--user-data-dir'].includes(args[at - 1]),
  );
  return args.slice(folder + 1);
}

function chosenDataFolder(): string {
  const spaced = process.argv.indexOf('--user-data-dir');
  return app.commandLine.getSwitchValue('user-data-dir') || (spaced < 0 ? '' : (process.argv[spaced + 1] ?? ''));
}

const args = ownArguments();
const dataFolder = chosenDataFolder();
if (dataFolder) app.setPath('userData', path.resolve(dataFolder));
registerAppScheme();
lockDown();

if (isCommandLine(args)) {
  void runInElectron(args);
} else {
  const inputs = withoutRuntimeSwitches(args).filter((arg) => arg !== '--');
  void runWindow(inputs.map((input) => path.resolve(input)));
}
