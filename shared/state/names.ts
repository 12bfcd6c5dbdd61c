import { type Change, END, type Entity, firstBetween, type Stretch } from './entity';
import type { BodyReader } from './statements';

export interface NameSpan extends Stretch {
  name: string;
  /** An event that gives the name. */
  event: number;
}

const clouds = (change: Change, key: string): boolean => change.clouds?.includes(key) === true && !change.isIndirect;

/**
 * When an entity went by each value of a naming key. Where the log does not say when one name gave way to the next,
 * their spans overlap. `born` is the position before which it did not exist.
 */
export function nameSpans(entity: Entity, key: string, reader: BodyReader, born: number): NameSpan[] {
  const spans: NameSpan[] = [];
  let open: NameSpan | undefined;
  /** The earliest that a name which is seen next can have begun. */
  let since = born;
  const close = (position: number): void => {
    if (open) open.to = position;
    open = undefined;
    since = position;
  };
  const see = (name: string | null | undefined, event: number): void => {
    if (!name) return;
    if (open?.name !== name) {
      const from = Math.min(event, since);
      const restore = firstBetween(entity.site.restores, from, event);
      if (open) open.to = restore ?? event;
      open = { name, event, from: restore !== undefined && spans.length > 0 ? restore : from, to: END };
      spans.push(open);
    }
    since = event + 1;
  };

  const sightings = key === entity.kind.nameKeys[0] ? entity.sightings : [];
  let isGone = false;
  let seen = 0;
  const sightUntil = (position: number): void => {
    for (; seen < sightings.length && sightings[seen].event < position; seen++)
      if (!isGone) see(sightings[seen].name, sightings[seen].event);
  };
  for (const change of entity.changes) {
    const { event, body, verb } = change;
    sightUntil(event);
    if (change.isIndirect && verb === 'changed') continue;
    const [before, after] = body === 0 ? [] : [reader.lookUp(body, key), reader.lookUp(body, key, true)];
    if (verb === 'added') close(event);
    else see(before, event);
    if (verb === 'removed' || clouds(change, key) || (verb === 'changed' && after !== before)) close(event + 1);
    if (verb !== 'removed' && !clouds(change, key))
      see(after, verb === 'added' ? event : event + Number(after !== before));
    if (open) open.event = Math.min(open.event, event);
    isGone = verb === 'removed';
  }
  sightUntil(END);
  return spans;
}
