import type { Running } from '../support/app';
import { median } from './figures';
import { startStopwatch, timeUntilSettled } from './stopwatch';

const ROWS = '[aria-label=Events]';

/** Each query is asked once, so that no cache can answer it. Each changes the first screen of the routine corpus. */
export const QUERIES = {
  word: ['winslow', 'failure', 'petrov', 'rep_client', 'team_member'],
  field: ['event=logout', 'status=failure', 'user=ypetrov1', 'event=user_*', 'event=login status!=failure'],
  network: [
    'who_ip=10.4.0.0/16',
    'who_ip=10.3.0.0/24',
    'who_ip=10.0.0.0/14',
    'who_ip=10.4.8.0/21',
    'who_ip=10.2.0.0/15',
  ],
  time: [6, 12, 18, 24, 29].map((day) => `time>=2024-03-${String(day).padStart(2, '0')} time<2024-04-05T12:00`),
  fuzzy: ['winslwo~', 'petorv~', 'pasword~', 'vagra~', 'failrue~'],
};

/** The median of the milliseconds from the input event until the count, histogram, rows and facets are painted. */
export async function timeQueries({ page, search }: Running, queries: readonly string[]): Promise<number> {
  const times: number[] = [];
  const regions = ['[role=status]', '.facets', ROWS];
  for (const query of queries) {
    await search.fill('');
    await page.getByRole('status').filter({ hasNotText: ' of ' }).waitFor();
    await page.waitForTimeout(300);
    times.push(await timeUntilSettled(page, 'input', regions, () => search.fill(query)));
  }
  await search.fill('');
  await search.blur();
  return median(times);
}

/** Milliseconds from the End key until the last of all events is painted. */
export async function timeLastRow({ page }: Running, events: number): Promise<number> {
  const grid = page.locator(`[aria-label=Events][aria-rowcount="${events + 1}"]`);
  await grid.evaluate((element) => element.scrollTo(0, 0));
  await page.waitForTimeout(500);
  const shown = await startStopwatch(page, 'keydown', { selector: `[aria-rowindex="${events + 1}"] .what` });
  await grid.press('End');
  return shown();
}

/** Turns the wheel, and then jumps through the whole list as a drag of the scrollbar does. */
export async function scrollThrough({ page }: Running): Promise<void> {
  await page.locator(ROWS).hover();
  for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 120);
  await page.locator(ROWS).evaluate(async (scroller) => {
    for (let step = 1; step <= 60; step++) {
      scroller.scrollTop = (scroller.scrollHeight * step) / 60;
      await new Promise(requestAnimationFrame);
    }
  });
}
