import type { Running } from '../../support/app';
import { MILLION, plainLog } from '../corpus';
import { type Figure, type Group, median } from '../figures';
import { timeUntilSettled } from '../stopwatch';
import { withCase } from '../window';

const TARGETS = { unit: 'ms', must: 100, aim: 16 } as const;

async function timeEntityPages({ page, show }: Running): Promise<number> {
  await show('Entities');
  const rows = page.getByRole('grid', { name: 'Entities' }).locator('[role=row]:has(.detail)');
  const times: number[] = [];
  for (const row of [1, 2, 3, 4, 5]) {
    await rows.nth(row).waitFor();
    times.push(await timeUntilSettled(page, 'click', ['main'], () => rows.nth(row).click()));
    await page.locator('article.page h1').waitFor();
  }
  return median(times);
}

async function timeMoments({ page, show }: Running): Promise<number> {
  await show('Configuration');
  await page.locator('.state-table').waitFor();
  const moment = page.getByLabel('Moment to show');
  const times: number[] = [];
  for (const day of [29, 10, 24, 14, 19]) {
    await moment.fill(`2024-03-${day} 12:00`);
    times.push(await timeUntilSettled(page, 'keydown', ['.moment-bar', '.entities'], () => moment.press('Enter')));
  }
  return median(times);
}

export const state: Group = async function* () {
  yield* await withCase(
    plainLog(MILLION),
    async (running): Promise<Figure[]> => [
      { name: '1 million: entity page', value: await timeEntityPages(running), ...TARGETS },
      { name: '1 million: state at a moment', value: await timeMoments(running), ...TARGETS },
    ],
  );
};
