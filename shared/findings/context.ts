import type { Model } from '../state/model';
import { type Arrival, findArrivals } from './arrivals';
import { type Attack, findAttacks } from './attacks';
import { Concerns } from './concerns';
import { type Deed, Deeds, type Edit } from './deeds';
import type { Work } from './finding';
import { Log } from './log';
import { findReversals, type Reversal } from './reversals';
import { administratorTest, makesAdministrator } from './rights';
import { SignIns } from './sign-ins';

/** What several rules need, worked out once. */
export interface Context {
  model: Model;
  log: Log;
  signIns: SignIns;
  deeds: Deeds;
  attacks: Attack[];
  /** By event. */
  arrivals: Map<number, Arrival>;
  /** The deeds that make an administrator. */
  promotions: Deed[];
  reversals: Reversal[];
  /** The edits that only put a setting back. */
  undoings: Set<Edit>;
  concerns: Concerns;
  isByAdministrator(event: number): boolean;
  /** The events that the rules before this one have cited. */
  cited: Set<number>;
}

export function* buildContext(model: Model): Work<Context> {
  const log = new Log(model);
  const [signIns, deeds] = [new SignIns(log), new Deeds(log)];
  for (const part of [log, signIns, deeds]) yield* part.index();
  const promotions: Deed[] = [];
  for (const deed of deeds.on(/^(user|group_policy_member)$/)) {
    if (makesAdministrator(log, deed)) promotions.push(deed);
    yield null;
  }
  const attacks = yield* findAttacks(log, signIns);
  const arrivals = yield* findArrivals(log, signIns);
  const reversals = yield* findReversals(log, deeds);
  const facts = { model, log, signIns, deeds, attacks, arrivals, promotions, reversals };
  return {
    ...facts,
    undoings: new Set(reversals.map(({ undoing }) => undoing)),
    concerns: new Concerns(facts),
    isByAdministrator: administratorTest(log, deeds),
    cited: new Set(),
  };
}
