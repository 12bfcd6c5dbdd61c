import { isMasked } from '../events/changes';
import { type Change, countBefore, END, type Entity, firstBetween, type Moment } from './entity';
import type { Model } from './model';
import type { StateBasis } from './presence';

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

/** The last statement of each key before a position, within the entity's present life. */
function statementsBehind(model: Model, entity: Entity, position: number, only?: string): Map<string, Statement> {
  const found = new Map<string, Statement>();
  const clouded = new Set<string>();
  let isAllClouded = false;
  for (let at = countBefore(entity.changes, position) - 1; at >= 0; at--) {
    const change = entity.changes[at];
    if (change.verb === 'removed') break;
    const { before, after } = model.statementsOf(change);
    const isRestored = firstBetween(entity.site.restores, change.event, position) !== undefined;
    const note = (key: string, value: string | undefined, isDoubted: boolean): void => {
      if (value !== undefined && !found.has(key))
        found.set(key, { value, change, isClouded: isDoubted || isAllClouded || isRestored || clouded.has(key) });
    };
    for (const key of only === undefined ? after.keys() : [only]) note(key, after.get(key), false);
    if (!change.isWhole)
      for (const key of only === undefined ? before.keys() : [only]) note(key, before.get(key), true);
    if (change.verb === 'added' || (only !== undefined && found.size > 0)) break;
    isAllClouded ||= !change.isWhole;
    for (const key of change.clouds ?? []) clouded.add(key);
  }
  return found;
}

/** The next statement of each key's earlier value, as far as nothing can have changed it on the way. */
function statementsAhead(model: Model, entity: Entity, position: number, only?: string): Map<string, Statement> {
  const found = new Map<string, Statement>();
  const closed = new Set<string>();
  const wall = firstBetween(entity.site.restores, position, END) ?? END;
  for (let at = countBefore(entity.changes, position); at < entity.changes.length; at++) {
    const change = entity.changes[at];
    if (change.verb === 'added' || change.event > wall) break;
    const { before, written } = model.statementsOf(change);
    for (const key of only === undefined ? before.keys() : [only]) {
      const value = before.get(key);
      if (value !== undefined && !found.has(key) && !closed.has(key))
        found.set(key, { value, change, isClouded: false });
    }
    if (change.verb === 'removed' || !change.isWhole || (only !== undefined && found.size > 0)) break;
    for (const key of [...written, ...(change.clouds ?? [])]) closed.add(key);
  }
  return found;
}

/** Some user renamed itself on the way, and it may be this one, unless its name was already in use before that. */
function mayBeRenamed(entity: Entity, position: number, { value, change }: Statement): boolean {
  const renames = entity.site.unplacedRenames.filter((event) => event >= position && event < change.event);
  const firstUse = entity.site.accounts.get(value.toLowerCase())?.events[0] ?? END;
  return renames.length > 0 && firstUse > renames[0];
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

/** The fields that the log gives for an entity that exists at the moment. Masked secrets have no value. */
export function fieldsAt(model: Model, entity: Entity, { position }: Moment, only?: string): Map<string, KnownValue> {
  const behind = statementsBehind(model, entity, position, only);
  const ahead = statementsAhead(model, entity, position, only);
  const username = entity.kind.name === 'user' && !behind.has('username') ? ahead.get('username') : undefined;
  if (username && mayBeRenamed(entity, position, username)) ahead.delete('username');
  const fields = new Map<string, KnownValue>();
  for (const key of new Set([...behind.keys(), ...ahead.keys()])) {
    const known = settle(behind.get(key), ahead.get(key));
    if (known) fields.set(key, known);
  }
  return fields;
}

export const fieldAt = (model: Model, entity: Entity, moment: Moment, key: string): KnownValue | undefined =>
  fieldsAt(model, entity, moment, key).get(key);
