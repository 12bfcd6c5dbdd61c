import type { Timeline } from '../engine/timeline';
import { type Account, insertChange, type Site } from './entity';
import { claimNames, findAccount, holdersAt } from './name-claims';
import { type BodyReader, SELF_SERVICE_KEYS } from './statements';

/** Gives an account's change to itself to the user behind the name, or marks each of several as perhaps changed. */
export function placeSelfService(
  timeline: Timeline,
  reader: BodyReader,
  { event, site }: { event: number; site: Site },
  actor: Account | undefined,
): void {
  if (actor?.isOnAppliance) return;
  const { dictionary } = timeline.table;
  const body = timeline.table.body[timeline.records[event]];
  const keys = SELF_SERVICE_KEYS.get(reader.eventOf(body) ?? '') ?? [];
  // `who` may hold the name from before a rename or from after it.
  const [oldName, newName] = ['old_username', 'new_username'].map((key) =>
    findAccount(site, dictionary.valueIn(body, key) ?? ''),
  );
  const holders =
    [oldName, actor, newName].map((each) => holdersAt(each, event)).find((found) => found.length > 0) ?? [];
  const stated = holders.length === 1 ? keys.filter((key) => dictionary.valueIn(body, `new_${key}`) !== undefined) : [];
  const isWhole = timeline.isComplete(timeline.records[event]);
  for (const entity of holders) {
    const statements = stated.length > 0 && isWhole ? { body, only: keys } : { body: 0, clouds: keys };
    insertChange(entity, { event, verb: 'changed', isWhole: true, ...statements });
    if (keys.includes('username')) claimNames(timeline, reader, entity);
  }
  if (holders.length === 0 && keys.includes('username')) site.unplacedRenames.push(event);
}
