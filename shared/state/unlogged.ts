import { movesByItself } from '../catalog';
import { isMasked } from '../events/changes';
import { countBefore, type Entity, firstBetween } from './entity';
import type { Model } from './model';

/** A field that has one value after one event and another before the next, with nothing logged to explain it. */
export interface UnloggedChange {
  entity: Entity;
  field: string;
  from: { value: string; event: number };
  to: { value: string; event: number };
}

/** A copy of another entity's name follows that entity's renames by itself. */
const isCopiedName = (key: string, snapshot: ReadonlyMap<string, string>): boolean =>
  /:(name|username)$/.test(key) && snapshot.has(key.replace(/\w+$/, 'id'));

export function unloggedChanges(model: Model, entity: Entity): UnloggedChange[] {
  const { site, kind } = entity;
  const found: UnloggedChange[] = [];
  const known = new Map<string, UnloggedChange['from']>();
  const isExplained = (field: string, from: number, to: number): boolean =>
    firstBetween(site.restores, from, to) !== undefined ||
    (field === 'username' && firstBetween(site.unplacedRenames, from, to) !== undefined) ||
    site.doubts
      .slice(countBefore(site.doubts, from), countBefore(site.doubts, to))
      .some((doubt) => doubt.kind === null || doubt.kind === kind.name);

  for (const change of entity.changes.length > 1 ? entity.changes : []) {
    const { before, after } = model.statementsOf(change);
    const { event } = change;
    for (const [field, value] of before) {
      const from = known.get(field);
      if (!from || from.value === value || isMasked(value) || isMasked(from.value) || isCopiedName(field, before))
        continue;
      if ((kind.name === 'user' && movesByItself(field)) || isExplained(field, from.event, event)) continue;
      // Both interfaces have a time zone, and an older log does not say whose changed.
      if (!(change.isInterfaceAssumed && field === 'timezone'))
        found.push({ entity, field, from, to: { value, event } });
    }
    if (change.verb !== 'changed' || !change.isWhole) known.clear();
    for (const key of change.clouds ?? []) known.delete(key);
    for (const [field, value] of after) known.set(field, { value, event });
  }
  return found;
}
