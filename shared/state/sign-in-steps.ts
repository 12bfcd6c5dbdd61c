import { getOrCreate } from '../collections/maps';
import { perTimeline } from '../query/case-index';
import type { Account } from './entity';

export const CONSOLE = 'rep_client';

/** Reads successful sign-ins and sign-outs. Failed attempts are left out, so that no flood of them hides a session. */
export const signInSteps = perTimeline((timeline) => {
  const { table, records } = timeline;
  const { dictionary } = table;
  const nameOf = (body: number): string | undefined => dictionary.valueOf(dictionary.bodyEvents.items[body]);
  const targetsByBody = Array.from({ length: dictionary.bodies.size }, (_, body) => {
    const isIn = nameOf(body) === 'login' && dictionary.valueIn(body, 'status') === 'success';
    if (!isIn && nameOf(body) !== 'logout') return null;
    return dictionary.valueIn(body, 'target') ?? (isIn ? 'an unstated place' : CONSOLE);
  });
  const hasSuspectFile = timeline.sources.some(({ file }) => file.suspect);
  const byAccount = new Map<Account, Map<string, number[]>>();

  const collect = ({ events }: Account): Map<string, number[]> => {
    const steps = new Map<string, number[]>();
    for (let at = 0; at < events.length; at++) {
      const record = records[events[at]];
      const target = targetsByBody[table.body[record]];
      if (target === null || (hasSuspectFile && timeline.isSuspect(record))) continue;
      getOrCreate(steps, target, (): number[] => []).push(events[at]);
    }
    return steps;
  };
  return {
    isSignIn: (event: number): boolean => nameOf(table.body[records[event]]) === 'login',
    /** By target, in order. */
    of: (account: Account): Map<string, number[]> => getOrCreate(byAccount, account, () => collect(account)),
  };
});
