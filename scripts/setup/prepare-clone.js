import path from 'node:path';
import { runStep } from './child-processes.js';
import { ensureDependencies } from './dependencies.js';
import { projectRoot } from './project-root.js';

/** Always builds: that takes a second, and a stale build would mislead. */
export async function prepareClone() {
  await ensureDependencies();
  await runStep(process.execPath, [path.join(projectRoot, 'scripts', 'build.js')], { cwd: projectRoot });
}
