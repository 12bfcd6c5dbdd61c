import { MILLION, plainLog } from '../corpus';
import type { Figure, Group } from '../figures';
import { longestFrame } from '../stopwatch';
import { QUERIES, scrollThrough, timeQueries } from '../timeline';
import { withCase } from '../window';

export const searching: Group = async function* () {
  yield* await withCase(plainLog(MILLION), async (running) => {
    const { page, search } = running;
    const figures: Figure[] = [];
    for (const [kind, queries] of Object.entries(QUERIES)) {
      const targets = kind === 'fuzzy' ? { must: 300 } : { must: 100, aim: 16 };
      const value = await timeQueries(running, queries);
      figures.push({ name: `1 million: ${kind} query`, value, unit: 'ms', ...targets });
    }
    const acts = {
      scrolling: () => scrollThrough(running),
      typing: () => search.pressSequentially('winslow event=login who_ip=10.4.0.0/16', { delay: 80 }),
    };
    for (const [what, act] of Object.entries(acts)) {
      const value = await longestFrame(page, act);
      figures.push({ name: `1 million: longest frame while ${what}`, value, unit: 'ms', must: 50 });
    }
    return figures;
  });
};
