// After `npm run build`: lets `npx electron .` start a stand-in that is already cached. It downloads nothing.
import { existsSync } from 'node:fs';
import { installedElectron, pointElectronCommandAt } from './setup/electron-package.js';
import { fallbackExecutable } from './setup/fallback-runtime.js';

if (!installedElectron() && existsSync(fallbackExecutable())) pointElectronCommandAt(fallbackExecutable());
