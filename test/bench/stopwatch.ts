import type { Page } from '@playwright/test';

// Everything here is timed inside the page, since a round trip through Playwright takes longer than a query.

const PATIENCE_MILLISECONDS = 300_000;

/** An element, and the whole text that it must have, or else how that begins. */
export interface Sight {
  selector: string;
  text?: string;
  begins?: string;
}

/** Arms a stopwatch that runs from the next `event` until `sight` is painted. The answer gives its milliseconds. */
export async function startStopwatch(page: Page, event: string, sight: Sight): Promise<() => Promise<number>> {
  const watch = await page.evaluateHandle(
    ({ event, selector, text, begins = '', patience }) => ({
      elapsed: new Promise<number>((resolve, reject) => {
        const watchFrom = ({ timeStamp }: Event): void => {
          const changes = new MutationObserver(() => {
            const found = [...document.querySelectorAll(selector)];
            if (
              !found.some(({ textContent }) =>
                text === undefined ? textContent.startsWith(begins) : textContent === text,
              )
            )
              return;
            changes.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
          });
          changes.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
        };
        addEventListener(event, watchFrom, { once: true, capture: true });
        const giveUp = (): void => reject(new Error(`No ${text ?? selector} in: ${document.body.textContent}`));
        setTimeout(giveUp, patience);
      }),
    }),
    { event, ...sight, patience: PATIENCE_MILLISECONDS },
  );
  return () => watch.evaluate(({ elapsed }) => elapsed);
}

/**
 * Milliseconds from the `event` that `act` causes until every one of `regions` has changed and the last change to any
 * of them is painted. It suits answers that arrive in parts, such as a count, rows and facets.
 */
export async function timeUntilSettled(
  page: Page,
  event: string,
  regions: string[],
  act: () => Promise<unknown>,
): Promise<number> {
  const watch = await page.evaluateHandle(
    ({ event, regions, patience }) => ({
      elapsed: new Promise<number>((resolve, reject) => {
        const QUIET_MILLISECONDS = 300;
        const unchanged = new Set(regions);
        let start = 0;
        let quiet: ReturnType<typeof setTimeout>;
        const painted = (): void => {
          const elapsed = performance.now() - start;
          clearTimeout(quiet);
          if (unchanged.size > 0) return;
          quiet = setTimeout(() => {
            changes.disconnect();
            resolve(elapsed);
          }, QUIET_MILLISECONDS);
        };
        const changes = new MutationObserver((records) => {
          const elements = records.map(({ target }) => (target instanceof Element ? target : target.parentElement));
          const changed = regions.filter((region) => elements.some((element) => element?.closest(region)));
          for (const region of changed) unchanged.delete(region);
          if (changed.length > 0) requestAnimationFrame(() => setTimeout(painted));
        });
        const watchFrom = ({ timeStamp }: Event): void => {
          start = timeStamp;
          changes.observe(document, { subtree: true, childList: true, characterData: true });
        };
        addEventListener(event, watchFrom, { once: true, capture: true });
        setTimeout(() => reject(new Error(`No change in ${[...unchanged].join(', ')}`)), patience);
      }),
    }),
    { event, regions, patience: PATIENCE_MILLISECONDS / 10 },
  );
  await act();
  return watch.evaluate(({ elapsed }) => elapsed);
}

/** The longest time between two frames while `act` runs, in milliseconds. 17 means that none was dropped. */
export async function longestFrame(page: Page, act: () => Promise<unknown>): Promise<number> {
  const watch = await page.evaluateHandle(() => {
    const seen = { longest: 0, last: 0, request: 0 };
    const onFrame = (now: number): void => {
      if (seen.last > 0) seen.longest = Math.max(seen.longest, now - seen.last);
      seen.last = now;
      seen.request = requestAnimationFrame(onFrame);
    };
    seen.request = requestAnimationFrame(onFrame);
    return seen;
  });
  await act();
  await page.waitForTimeout(300);
  return watch.evaluate(({ longest, request }) => {
    cancelAnimationFrame(request);
    return Math.round(longest);
  });
}
