// The long fuzz run: `npm run fuzz -- [ROUNDS] [FIRST_SEED]`. A failure names its seed.
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import startOwnTemporaryFolder from '../support/scratch';

const HANG_SECONDS = 30;
const [rounds = 20_000, firstSeed = 1] = process.argv.slice(2).map(Number);

async function fuzz(report: (seed: number) => Promise<unknown>) {
  // The build defines this for the product, which reads it as it loads.
  Object.assign(globalThis, { APP_VERSION: 'fuzz' });
  const { fuzzOnce } = await import('./fuzz');
  for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
    await report(seed);
    await fuzzOnce(seed);
  }
  process.disconnect();
}

/** The rounds run in a process of their own, since a loop that never yields would starve a timer beside it. */
function watch() {
  const cleanUp = startOwnTemporaryFolder();
  const child = fork(fileURLToPath(import.meta.url), process.argv.slice(2));
  let seed = firstSeed;
  const watchdog = setTimeout(() => {
    console.error(`Seed ${seed} hangs.`);
    child.kill('SIGKILL');
  }, HANG_SECONDS * 1000);
  child.on('message', (started) => {
    seed = Number(started);
    watchdog.refresh();
    if (seed % 1000 === 0) console.log(`Seed ${seed}`);
  });
  child.on('exit', (code) => {
    clearTimeout(watchdog);
    cleanUp();
    if (code === 0) console.log(`${rounds} rounds found no fault.`);
    process.exitCode = code ?? 1;
  });
}

if (process.send) await fuzz((seed) => new Promise((resolve) => process.send?.(seed, resolve)));
else watch();
