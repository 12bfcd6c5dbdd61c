import type { Timeline } from '../engine/timeline';

/** One byte for each event of the timeline: 1 where it matches. */
export type Mask = Uint8Array;

function bodiesHolding({ table }: Timeline, pairs: Uint8Array): Uint8Array {
  const { pool, ends, size } = table.dictionary.bodies;
  const [items, bounds] = [pool.items, ends.items];
  const bodies = new Uint8Array(size);
  for (let id = 1; id < size; id++) {
    let holds = 0;
    for (let at = bounds[id - 1]; at < bounds[id] && holds === 0; at++) holds = pairs[items[at]];
    bodies[id] = holds;
  }
  return bodies;
}

/** Adds the events whose id in `column` is marked in `ids`. */
export function markByColumn({ records }: Timeline, column: Uint32Array, ids: Uint8Array, mask: Mask): Mask {
  if (ids.includes(1)) for (let event = 0; event < mask.length; event++) mask[event] |= ids[column[records[event]]];
  return mask;
}

export function eventsHolding(timeline: Timeline, pairs: Uint8Array): Mask {
  const { table } = timeline;
  const { dictionary } = table;
  const mask = new Uint8Array(timeline.count);
  if (!pairs.includes(1)) return mask;
  const markedKeys = new Uint8Array(dictionary.keys.length);
  for (let pair = 1; pair < pairs.length; pair++) markedKeys[dictionary.pairKeys.items[pair]] |= pairs[pair];
  const isMarked = (key: string): boolean => markedKeys[dictionary.findKey(key) ?? -1] === 1;
  if (isMarked('who')) markByColumn(timeline, table.who, pairs, mask);
  if (isMarked('who_ip')) markByColumn(timeline, table.ip, pairs, mask);
  return markByColumn(timeline, table.body, bodiesHolding(timeline, pairs), mask);
}

/** Adds the events whose `when` passes. That field has a column of numbers, not pairs. */
export function markByWhen({ records, table }: Timeline, passes: (when: number) => boolean, mask: Mask): Mask {
  let last = 0;
  let passed = 0;
  for (let event = 0; event < mask.length; event++) {
    const when = table.when[records[event]];
    if (when === 0) continue;
    if (when !== last) passed = passes(when) ? 1 : 0;
    last = when;
    mask[event] |= passed;
  }
  return mask;
}

export function markWhere({ records }: Timeline, passes: (record: number) => boolean): Mask {
  const mask = new Uint8Array(records.length);
  for (let event = 0; event < mask.length; event++) if (passes(records[event])) mask[event] = 1;
  return mask;
}

/** Events from `from` up to, but not at, `to`, in milliseconds. Fractions within a second are in log order, not sorted. */
export function eventsBetween(timeline: Timeline, from: number, to: number): Mask {
  const mask = new Uint8Array(timeline.count);
  const at = (time: number, round: (seconds: number) => number): number =>
    Math.min(timeline.firstAtSecond(round(time / 1000)), timeline.timedCount);
  mask.fill(1, at(from, Math.ceil), at(to, Math.floor));
  for (const edge of [from, to]) {
    for (let event = at(edge, Math.floor), end = at(edge, Math.ceil); event < end; event++) {
      const time = timeline.timeAt(event) ?? Number.NaN;
      mask[event] = time >= from && time < to ? 1 : 0;
    }
  }
  return mask;
}

/** The mask four events at a time. Up to three are left over, and all of a mask that is not aligned. */
const wordsOf = ({ buffer, byteOffset, length }: Mask): Int32Array =>
  byteOffset % 4 === 0 ? new Int32Array(buffer, byteOffset, length >> 2) : new Int32Array(0);

export function combine(into: Mask, other: Mask, how: 'and' | 'or'): Mask {
  const [words, others] = [wordsOf(into), wordsOf(other)];
  const count = Math.min(words.length, others.length);
  const isAnd = how === 'and';
  for (let at = 0; at < count; at++) words[at] = isAnd ? words[at] & others[at] : words[at] | others[at];
  for (let at = count * 4; at < into.length; at++) into[at] = isAnd ? into[at] & other[at] : into[at] | other[at];
  return into;
}

export function invert(mask: Mask): Mask {
  const words = wordsOf(mask);
  for (let at = 0; at < words.length; at++) words[at] ^= 0x01010101;
  for (let at = words.length * 4; at < mask.length; at++) mask[at] ^= 1;
  return mask;
}

function countOf(mask: Mask): number {
  const words = wordsOf(mask);
  let count = 0;
  // The product adds the four bytes up in its top one.
  for (let at = 0; at < words.length; at++) count += Math.imul(words[at], 0x01010101) >> 24;
  for (let at = words.length * 4; at < mask.length; at++) count += mask[at];
  return count;
}

/** How many of some events match. Null stands for all. */
export function countAmong(mask: Mask, events: Uint32Array | null): number {
  if (!events) return countOf(mask);
  let count = 0;
  for (let at = 0; at < events.length; at++) count += mask[events[at]];
  return count;
}

export function positionsOf(mask: Mask): Uint32Array {
  const count = countOf(mask);
  const positions = new Uint32Array(count);
  // Writing every time and advancing only on a match leaves the processor no branch to mispredict.
  for (let at = 0, next = 0; next < count; at++) {
    positions[next] = at;
    next += mask[at];
  }
  return positions;
}
