import { findAccount, holdersAt } from './accounts';
import { type Entity, eventsBetween, firstBetween, type Stretch } from './entity';
import type { Model } from './model';
import { isActionByExistingAccount } from './presence';

/** Some unidentified user renamed itself in a stretch. It may be this one, unless it went by the name before that. */
export function mayHaveTakenName(model: Model, user: Entity, name: string, { from, to }: Stretch): boolean {
  const rename = firstBetween(user.site.unplacedRenames, from, to);
  if (rename === undefined) return false;
  const account = findAccount(user.site, name);
  const lastUse =
    account &&
    eventsBetween(account.events, { from: 0, to: rename }).findLast((event) => isActionByExistingAccount(model, event));
  if (lastUse === undefined) return true;
  const holders = holdersAt(account, lastUse);
  return holders.length !== 1 || holders[0] !== user;
}
