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
  const markedKeys = new Set<string>();
  for (let pair = pairs.indexOf(1); pair >= 0; pair = pairs.indexOf(1, pair + 1))
    markedKeys.add(dictionary.keys[dictionary.pairKeys.items[pair]]);
  if (markedKeys.has('who')) markByColumn(timeline, table.who, pairs, mask);
  if (markedKeys.has('who_ip')) markByColumn(timeline, table.ip, pairs, mask);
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

export function combine(into: Mask, other: Mask, how: 'and' | 'or'): Mask {
  if (how === 'and') for (let at = 0; at < into.length; at++) into[at] &= other[at];
  else for (let at = 0; at < into.length; at++) into[at] |= other[at];
  return into;
}

export function invert(mask: Mask): Mask {
  for (let at = 0; at < mask.length; at++) mask[at] ^= 1;
  return mask;
}

export function positionsOf(mask: Mask): Uint32Array {
  let count = 0;
  for (let at = 0; at < mask.length; at++) count += mask[at];
  const positions = new Uint32Array(count + 1);
  // Writing every time and advancing only on a match leaves the processor no branch to mispredict.
  for (let at = 0, next = 0; at < mask.length; at++) {
    positions[next] = at;
    next += mask[at];
  }
  return positions.subarray(0, count);
}
