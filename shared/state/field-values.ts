import { isMasked } from '../events/changes';
import { type Change, countBefore, type Entity, firstBetween, type Moment } from './entity';
import type { Model } from './model';
import type { StateBasis } from './presence';
import { mayHaveTakenName } from './unplaced-renames';

export interface KnownValue {
  value: string;
  basis: StateBasis;
  /** The event that gives the value. */
  event: number;
  /** What the next statement says instead, where the value is disputed. */
  later?: { value: string; event: number };
  isInterfaceAssumed?: boolean;
}

interface Statement {
  value: string;
  change: Change;
  /** Something since may have changed the value without saying so. */
  isClouded: boolean;
}

interface Reading {
  at: number;
  before: string | undefined;
  after: string | undefined;
}

/** What the change nearest to `from` in one direction says of a field, among those that state it at all. */
function nearestReading(model: Model, entity: Entity, field: number, from: number, step: 1 | -1): Reading | undefined {
  const read = (at: number): Reading | undefined => {
    let reading: Reading | undefined;
    const note = (_: number, before?: string, after?: string): void => {
      reading = { at, before, after };
    };
    if (at >= 0) model.reader.stated.read(entity.changes[at], note, field);
    return reading;
  };
  if (from < 0 || from >= entity.changes.length) return undefined;
  // Most changes are whole snapshots, which spares the index.
  const index = model.fieldIndexOf(entity);
  return read(from) ?? read(step === 1 ? index.nextStating(field, from) : index.lastStating(field, from));
}

const anyIn = (sorted: readonly number[] | undefined, from: number, to: number): boolean =>
  sorted !== undefined && firstBetween(sorted, from, to) !== undefined;

/** The last statement of a field before a position, within the entity's present life. */
function statementBehind(model: Model, entity: Entity, field: number, position: number): Statement | undefined {
  const split = countBefore(entity.changes, position);
  const reading = nearestReading(model, entity, field, split - 1, -1);
  if (!reading) return undefined;
  const { at, before, after } = reading;
  const change = entity.changes[at];
  const { ends, incomplete, clouds } = model.fieldIndexOf(entity);
  const value = after ?? (change.isWhole || change.unsets ? undefined : before);
  if (value === undefined || change.verb === 'removed' || anyIn(ends, at + 1, split)) return undefined;
  const isClouded =
    after === undefined ||
    anyIn(incomplete, at + 1, split) ||
    anyIn(clouds.get(model.reader.stated.names[field]), at + 1, split) ||
    anyIn(entity.site.restores, change.event, position);
  return { value, change, isClouded };
}

/** The next statement of a field's earlier value, if nothing can have changed it on the way. */
function statementAhead(model: Model, entity: Entity, field: number, position: number): Statement | undefined {
  const split = countBefore(entity.changes, position);
  const reading = nearestReading(model, entity, field, split, 1);
  if (reading?.before === undefined) return undefined;
  const change = entity.changes[reading.at];
  const { ends, incomplete, clouds } = model.fieldIndexOf(entity);
  const isCutOff =
    [ends, incomplete, clouds.get(model.reader.stated.names[field])].some((each) => anyIn(each, split, reading.at)) ||
    anyIn(entity.site.restores, position, change.event);
  return isCutOff ? undefined : { value: reading.before, change, isClouded: false };
}

function settle(last: Statement | undefined, next: Statement | undefined): KnownValue | null {
  const known = ({ value, change }: Statement, basis: StateBasis): KnownValue | null =>
    isMasked(value) ? null : { value, basis, event: change.event, isInterfaceAssumed: change.isInterfaceAssumed };
  if (!last) return next ? known(next, 'inferred') : null;
  if (!next) return known(last, last.isClouded ? 'stale' : 'logged');
  if (next.value === last.value) return known(last, 'logged');
  if (last.isClouded || isMasked(next.value)) return known(next, 'inferred');
  const disputed = known(last, 'disputed');
  return disputed && { ...disputed, later: { value: next.value, event: next.change.event } };
}

/** Undefined where the log does not give it. The entity is taken to exist at the moment. */
export function fieldAt(model: Model, entity: Entity, { position }: Moment, key: string): KnownValue | undefined {
  const field = model.reader.stated.numberOf(key);
  if (field === undefined) return undefined;
  const last = statementBehind(model, entity, field, position);
  const next = statementAhead(model, entity, field, position);
  const isNextUnsafe =
    key === 'username' &&
    entity.kind.name === 'user' &&
    next !== undefined &&
    (!last || last.isClouded) &&
    mayHaveTakenName(model, entity, next.value, { from: position, to: next.change.event });
  return settle(last, isNextUnsafe ? undefined : next) ?? undefined;
}

/** The fields that the log gives for an entity that exists at the moment. Masked secrets have no value. */
export function fieldsAt(model: Model, entity: Entity, moment: Moment, only?: string): Map<string, KnownValue> {
  const { names } = model.reader.stated;
  const keys = only === undefined ? [...model.fieldIndexOf(entity).fields].map((field) => names[field]) : [only];
  const fields = new Map<string, KnownValue>();
  for (const key of keys) {
    const known = fieldAt(model, entity, moment, key);
    if (known) fields.set(key, known);
  }
  return fields;
}
