import { KINDS } from '../catalog/kinds';
import { countBefore, type Entity, type Moment } from './entity';
import { fieldsAt, type KnownValue } from './field-values';
import { byTitle } from './labels';
import type { Model } from './model';
import { type Presence, presenceAt } from './presence';

export interface EntityState {
  entity: Entity;
  presence: Presence;
  fields: Map<string, KnownValue>;
}

/** The kinds of the case in the catalog's order, with unlisted ones last. */
export function kindsInOrder(model: Model): string[] {
  const rank = (kind: string): number =>
    (KINDS.findIndex(({ name }) => name === kind) + KINDS.length + 1) % (KINDS.length + 1);
  return model.kinds.sort((a, b) => rank(a) - rank(b) || byTitle(a, b));
}

export const entitiesInOrder = (model: Model, kinds = kindsInOrder(model)): Entity[] =>
  kinds.flatMap((kind) =>
    model
      .ofKind(kind)
      .toSorted((a, b) => byTitle(a.site.name, b.site.name) || byTitle(a.id ?? `~${a.key}`, b.id ?? `~${b.key}`)),
  );

export function stateOf(model: Model, entity: Entity, moment: Moment): EntityState | null {
  const presence = presenceAt(model, entity, moment);
  return presence && { entity, presence, fields: fieldsAt(model, entity, moment) };
}

/** All that the log shows to exist at a moment. */
export function* stateAt(model: Model, moment: Moment, kinds?: string[]): Generator<EntityState> {
  for (const entity of entitiesInOrder(model, kinds)) {
    const state = stateOf(model, entity, moment);
    if (state) yield state;
  }
}

export interface Difference {
  entity: Entity;
  change: 'added' | 'removed' | 'changed';
  field: string | null;
  from: KnownValue | null;
  to: KnownValue | null;
  /** The event that shows it best. */
  event: number;
}

function differencesOf(model: Model, entity: Entity, earlier: Moment, later: Moment): Difference[] {
  const between = entity.changes.slice(
    countBefore(entity.changes, earlier.position),
    countBefore(entity.changes, later.position),
  );
  const isCreated = entity.created !== null && entity.created.time > earlier.time && entity.created.time <= later.time;
  const isRestored = entity.site.restores.some((event) => event >= earlier.position && event < later.position);
  if (between.length === 0 && !isCreated && !isRestored) return [];
  // Before its log begins nothing is known, which is not the same as nothing existing.
  const start = { ...earlier, time: Math.max(earlier.time, entity.site.span.from) };
  const [before, after] = [start, later].map((moment) => stateOf(model, entity, moment));
  const whole = { entity, field: null, from: null, to: null };
  const lastOf = (verb: string): number | undefined => between.findLast((change) => change.verb === verb)?.event;
  if (before && !after) return [{ ...whole, change: 'removed', event: lastOf('removed') ?? before.presence.event }];
  if (!after) return [];
  const born = lastOf('added') ?? (isCreated ? entity.created?.event : undefined);
  if (!before && born !== undefined) return [{ ...whole, change: 'added', event: born }];

  const written = new Map(
    between.flatMap((change) => [...model.statementsOf(change).written].map((key) => [key, change.event] as const)),
  );
  return [...after.fields].flatMap(([field, to]): Difference[] => {
    const from = before?.fields.get(field) ?? null;
    // A value that merely became known did not change.
    const differs = from ? from.value !== to.value : written.has(field);
    return differs ? [{ entity, change: 'changed', field, from, to, event: written.get(field) ?? to.event }] : [];
  });
}

/** What differs between two moments, in either order. What came and went between them does not. */
export function diff(model: Model, from: Moment, to: Moment): Difference[] {
  const isBackwards = to.position < from.position || (to.position === from.position && to.time < from.time);
  const forwards = entitiesInOrder(model).flatMap((entity) =>
    isBackwards ? differencesOf(model, entity, to, from) : differencesOf(model, entity, from, to),
  );
  const reversed = { added: 'removed', removed: 'added', changed: 'changed' } as const;
  return isBackwards
    ? forwards.map((each) => ({ ...each, change: reversed[each.change], from: each.to, to: each.from }))
    : forwards;
}
