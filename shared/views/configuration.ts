import { grantLevel, isSensitivePermission, labelOf } from '../catalog';
import { firstIndex } from '../collections/search';
import { cite } from '../export/event-formats';
import { sourceOf } from '../export/state-formats';
import { perTimeline } from '../query/case-index';
import { outsideLog } from '../state/coverage';
import type { Entity, Moment } from '../state/entity';
import { fieldsAt, type KnownValue } from '../state/field-values';
import { byTitle, type EntityLabel, labelAt, titleAt } from '../state/labels';
import type { Model } from '../state/model';
import { type Presence, presenceAt } from '../state/presence';
import { type Difference, kindsInOrder } from '../state/snapshot';
import { fold } from '../text/fold';
import type { Zone } from '../time/zones';
import { sortedByTitle, sortedKind } from './entity-list';
import { type EventRow, eventRow } from './event-row';

export const ADMINISTRATOR = 'permissions:admin';

/** A moment as a screen names it. Several events can share a second, so "just before" needs the event itself. */
export interface MomentChoice {
  time: number;
  beside?: { event: number; side: 'before' | 'after' };
}

export const momentOf = (model: Model, choice: MomentChoice | null): Moment =>
  choice === null
    ? model.end
    : choice.beside
      ? model.momentBeside(choice.beside.event, choice.beside.side)
      : model.momentAt(choice.time);

export interface MomentView {
  time: number;
  /** A warning, where the log does not cover the moment. */
  outside: string | null;
  /** How many of the log's changes have happened. */
  step: number;
  steps: number;
  lastChange: EventRow | null;
  nextChange: EventRow | null;
  kinds: { kind: string; count: number }[];
  /** Of the entities that exist: how many are inferred or stale, and how many have no line that gives a field. */
  inferred: number;
  stale: number;
  fieldless: number;
}

export function momentView(model: Model, moment: Moment, zone: Zone): MomentView {
  const { changeEvents, timeline } = model;
  const step = firstIndex(0, changeEvents.length, (at) => changeEvents[at] >= moment.position);
  const rowOf = (event: number | undefined): EventRow | null =>
    event === undefined ? null : eventRow(timeline, event);
  const view = { inferred: 0, stale: 0, fieldless: 0 };
  const kinds = kindsInOrder(model).map((kind) => {
    let count = 0;
    for (const entity of model.ofKind(kind)) {
      const basis = presenceAt(model, entity, moment)?.basis;
      if (basis) count++;
      if (basis === 'inferred' || basis === 'stale') view[basis]++;
      if (basis && !entity.changes.some(({ body }) => body !== 0)) view.fieldless++;
    }
    return { kind, count };
  });
  return {
    ...view,
    time: moment.time,
    outside: outsideLog(model, moment.time, zone),
    step,
    steps: changeEvents.length,
    lastChange: rowOf(changeEvents[step - 1]),
    nextChange: rowOf(changeEvents[step]),
    kinds: kinds.filter(({ count }) => count > 0),
  };
}

/** The moment at which `step` changes have happened. */
export function choiceAtStep({ changeEvents, timeline }: Model, step: number): MomentChoice {
  const event = changeEvents[Math.max(0, step - 1)] ?? 0;
  return { time: timeline.timeAt(event) ?? 0, beside: { event, side: step > 0 ? 'after' : 'before' } };
}

const fieldText = (entity: Entity, key: string, value: string): string =>
  `${key}=${value}\n${labelOf(entity.kind.name, key)}`;

/** Those of one kind, or with a text, all whose name or fields hold it. */
export function entitiesAt(model: Model, moment: Moment, kind: string, text: string): Entity[] {
  const wanted = fold(text.trim());
  const ofKind = (name: string): Entity[] =>
    sortedByTitle(
      model,
      sortedKind(model, name).filter((entity) => presenceAt(model, entity, moment)),
      moment.position,
    );
  const existing = (wanted === '' ? [kind] : kindsInOrder(model)).flatMap(ofKind);
  if (wanted === '') return existing;
  const matches = new Map<string, boolean>();
  const holds = (entity: Entity, key: string, value: string): boolean => {
    const id = `${entity.kind.name} ${key}=${value}`;
    if (!matches.has(id)) matches.set(id, fold(fieldText(entity, key, value)).includes(wanted));
    return matches.get(id) === true;
  };
  return existing.filter(
    (entity) =>
      fold(titleAt(model, entity, moment.position)).includes(wanted) ||
      [...fieldsAt(model, entity, moment)].some(([key, { value }]) => holds(entity, key, value)),
  );
}

export interface CitedValue extends KnownValue {
  source: string;
  laterSource?: string;
}

export const citedValue = (model: Model, known: KnownValue): CitedValue => ({
  ...known,
  source: cite(sourceOf(model, known.event)),
  laterSource: known.later && cite(sourceOf(model, known.later.event)),
});

export interface EntityAtMoment extends EntityLabel {
  presence: (Presence & { source: string }) | null;
  fields: [key: string, known: CitedValue][];
  /** Keys that it has at other times, or that others of its kind have, and of which the log says nothing here. */
  unknownKeys: string[];
}

const SAMPLED_FOR_KEYS = 20;

export function entityAtMoment(model: Model, entity: Entity, moment: Moment): EntityAtMoment {
  const presence = presenceAt(model, entity, moment);
  const fields = presence ? fieldsAt(model, entity, moment) : new Map<string, KnownValue>();
  const isUniform = !entity.kind.perField && entity.kind.name !== 'settings';
  const peers = isUniform
    ? model
        .ofKind(entity.kind.name)
        .filter(({ site, changes }) => site === entity.site && changes.length > 0)
        .slice(0, SAMPLED_FOR_KEYS)
    : [];
  const changes = [
    ...(isUniform ? entity.changes.slice(-SAMPLED_FOR_KEYS) : entity.changes),
    ...peers.map((peer) => peer.changes[0]),
  ];
  const keys = new Set(
    changes.flatMap((change) => [
      ...model.statementsOf(change).before.keys(),
      ...model.statementsOf(change).after.keys(),
    ]),
  );
  return {
    ...labelAt(model, entity, moment.position),
    presence: presence && { ...presence, source: cite(sourceOf(model, presence.event)) },
    fields: [...fields]
      .sort(([a], [b]) => Number(a.startsWith('permissions:')) - Number(b.startsWith('permissions:')) || byTitle(a, b))
      .map(([key, known]) => [key, citedValue(model, known)]),
    unknownKeys: [...keys].filter((key) => !fields.has(key)).sort(byTitle),
  };
}

export interface DifferenceRow extends Omit<Difference, 'entity' | 'from' | 'to'> {
  entity: EntityLabel;
  from: CitedValue | null;
  to: CitedValue | null;
  source: string;
}

export const differenceRow = (model: Model, { entity, from, to, ...rest }: Difference): DifferenceRow => ({
  ...rest,
  entity: labelAt(model, entity, rest.event + 1),
  from: from && citedValue(model, from),
  to: to && citedValue(model, to),
  source: cite(sourceOf(model, rest.event)),
});

/** The keys of this case that grant something, the most sensitive first. */
export const permissionKeys = perTimeline(({ table: { dictionary } }): string[] => {
  const granting = dictionary.keys.flatMap((logged, id) => {
    const key = logged.replace(/^(old|new)_/, '');
    return key.startsWith('permissions:') &&
      [...dictionary.pairsOf(id).keys()].some((value) => grantLevel(key, value) !== null)
      ? key
      : [];
  });
  const weight = (key: string): number => Number(key === ADMINISTRATOR) + Number(isSensitivePermission(key));
  return [...new Set([ADMINISTRATOR, ...granting])].sort(
    (a, b) => weight(b) - weight(a) || byTitle(labelOf('user', a), labelOf('user', b)),
  );
});
