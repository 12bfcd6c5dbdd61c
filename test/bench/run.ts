import { parseArgs } from 'node:util';
import { ensurePrograms } from '../../scripts/setup/debian-packages.js';
import { ensureDisplay } from '../../scripts/setup/display.js';
import makeTemporaryFolder from '../support/scratch';
import { type Figure, type Group, tableOf, withUnit } from './figures';
import { exporting } from './groups/exports';
import { importing } from './groups/import';
import { overview } from './groups/overview';
import { searching } from './groups/search';
import { shapes } from './groups/shapes';
import { state } from './groups/state';
import { tenMillion } from './groups/ten-million';
import { describeMachine, watchStolenTime } from './machine';

const GROUPS: Record<string, Group> = {
  import: importing,
  search: searching,
  overview,
  state,
  exports: exporting,
  'ten-million': tenMillion,
  shapes,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' } },
});
const runs = Number(values.runs);
const names = positionals.length > 0 ? positionals : Object.keys(GROUPS);
if (!Number.isInteger(runs) || runs < 1 || !names.every((name) => Object.hasOwn(GROUPS, name))) {
  console.error(`Usage: npm run bench -- [--runs N] [${Object.keys(GROUPS).join('] [')}]`);
  process.exit(2);
}

await import('../../scripts/build.js');
await ensurePrograms({ lnav: 'lnav', gzip: 'gzip', zip: 'zip', pdftotext: 'poppler-utils' });
const stopDisplay = await ensureDisplay();
const removeTemporaryFolder = makeTemporaryFolder();
const machine = await describeMachine();
const stolenTime = watchStolenTime();
const figures: Figure[] = [];
try {
  for (const name of names) {
    for (let run = 1; run <= runs; run++) {
      console.error(`${name}: run ${run} of ${runs}`);
      for await (const figure of GROUPS[name]()) {
        console.error(`  ${figure.name}: ${withUnit(figure)}`);
        figures.push(figure);
      }
    }
  }
} finally {
  // What was measured before a failure is still worth having.
  console.log(`\n${machine} Medians of ${runs} ${runs === 1 ? 'run' : 'runs'}.${stolenTime()}\n\n${tableOf(figures)}`);
  removeTemporaryFolder();
  stopDisplay();
}
