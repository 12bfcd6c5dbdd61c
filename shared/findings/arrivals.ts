import { getOrCreate } from '../collections/maps';
import { DAY } from './durations';
import type { Work } from './finding';
import type { Log } from './log';
import { countUpTo, type SignIns } from './sign-ins';

/** An account's first sign-in from a network, after enough sign-ins from others for that to mean something. */
export interface Arrival {
  event: number;
  earlierSignIns: number;
  /** The network is external, and no other account had been using it either. */
  isStrange: boolean;
}

const EARLIER_LOG = 5 * DAY;
const EARLIER_SIGN_INS = 3;
/** An account that keeps turning up somewhere else has no usual network. */
const SIGN_INS_PER_NETWORK = 3;

export function* findArrivals(log: Log, signIns: SignIns): Work<Map<number, Arrival>> {
  const firstUses: number[] = [];
  for (const users of signIns.successesFrom.values()) {
    for (const [first] of users.values()) firstUses.push(first);
    yield null;
  }
  const arrivals = new Map<number, Arrival>();
  const firstOfNetwork = new Map<string, number>();
  const networksOf = new Map<unknown, Set<string>>();
  for (const event of Uint32Array.from(firstUses).sort()) {
    yield null;
    const [account, network] = [log.account(event), log.network(event)];
    if (!account || !network) continue;
    const firstByAnyone = getOrCreate(firstOfNetwork, network.name, () => event);
    const known = getOrCreate(networksOf, account, () => new Set<string>());
    if (known.has(network.name)) continue;
    const earlierSignIns = countUpTo(signIns.of(account), event);
    const hasHabit = earlierSignIns >= Math.max(EARLIER_SIGN_INS, known.size * SIGN_INS_PER_NETWORK);
    known.add(network.name);
    if (!hasHabit || log.second(event) - account.site.span.from / 1000 < EARLIER_LOG) continue;
    const isStrange = !network.isInternal && log.secondsBetween(firstByAnyone, event) < DAY;
    arrivals.set(event, { event, earlierSignIns, isStrange });
  }
  return arrivals;
}
