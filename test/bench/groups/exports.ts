import { rmSync } from 'node:fs';
import path from 'node:path';
import type { Running } from '../../support/app';
import { readPdf } from '../../support/pdf';
import { scratchFolder } from '../../support/scratch';
import { MILLION, plainLog } from '../corpus';
import type { Figure, Group } from '../figures';
import { startStopwatch, timeUntilSettled } from '../stopwatch';
import { watchMemory, withCase } from '../window';

const EVENTS_FOR_REPORT = 50_000;
/** Each prints its first 1,000 events, and the appendix their lines: about 100 pages together. */
const PRINTED_SEARCHES = ['event=log*', 'event=*'];

/** Seconds from the click on a button until the window says that the file is written. */
async function timeSaving({ page, answerDialogs }: Running, button: RegExp, file: string): Promise<number> {
  await answerDialogs([file]);
  const written = await startStopwatch(page, 'click', { selector: '.notice p', begins: `Wrote ${file}` });
  await page.getByRole('button', { name: button }).click();
  return (await written()) / 1000;
}

export const exporting: Group = async function* () {
  const folder = scratchFolder();
  yield* await withCase(plainLog(MILLION), async (running): Promise<Figure[]> => {
    await running.page.getByRole('button', { name: 'Export', exact: true }).click();
    const peakMemory = await watchMemory(running);
    const seconds = await timeSaving(running, /^CSV/, path.join(folder, 'events.csv'));
    return [
      { name: '1 million: to CSV', value: seconds, unit: 's', must: 15 },
      { name: '1 million: peak memory during that', value: await peakMemory(), unit: 'GB' },
    ];
  });
  yield* await withCase(plainLog(EVENTS_FOR_REPORT), async (running): Promise<Figure[]> => {
    const file = path.join(folder, 'report.pdf');
    for (const query of PRINTED_SEARCHES) {
      await timeUntilSettled(running.page, 'input', ['[role=status]'], () => running.search.fill(query));
      await running.search.blur();
      await running.page.getByRole('button', { name: 'Add this search to the report' }).click();
    }
    await running.show('Report');
    await running.page.frameLocator('iframe').locator('h2').first().waitFor();
    const seconds = await timeSaving(running, /^Save PDF/, file);
    return [
      { name: 'Report: length', value: readPdf(file).pages.length, unit: 'pages' },
      { name: 'Report: to PDF', value: seconds, unit: 's', must: 10 },
    ];
  });
  rmSync(folder, { recursive: true });
};
