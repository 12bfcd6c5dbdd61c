import { getOrCreate } from '../collections/maps';
import { SEGMENT_SECONDS } from '../decode/segment-assembler';
import { NO_TIME } from './time-basis';
import type { Timeline } from './timeline';

/** Up to this many records in a second are compared each with each; more are first grouped by payload. */
const FEW = 24;

/** Equal host and pid, where both lines have one. */
function headersAgree({ table }: Timeline, a: number, b: number): boolean {
  if (table.pid[a] !== table.pid[b] && table.pid[a] !== 0 && table.pid[b] !== 0) return false;
  const hostA = table.originOf(a).host;
  const hostB = table.originOf(b).host;
  return hostA === hostB || hostA === '' || hostB === '';
}

/** Folds the records of one second, which come source by source, into events. It writes over `order` from `to` on. */
function mergeSecond(timeline: Timeline, order: Uint32Array, from: number, end: number, to: number): number {
  const { table, copies, times } = timeline;
  const { who, ip, body, when } = table;
  const keyOf = (record: number): string => `${who[record]} ${ip[record]} ${body[record]}`;
  let events: number[] = [];

  for (let at = from; at < end; ) {
    const source = timeline.sourceOf(order[at]);
    const earlier = events;
    const byPayload = earlier.length > FEW ? new Map<string, number[]>() : null;
    // Last first, so that taking the next candidate of many equal ones is a pop.
    for (let index = earlier.length - 1; byPayload && index >= 0; index--) {
      getOrCreate(byPayload, keyOf(earlier[index]), (): number[] => []).push(index);
    }
    const findTwin = (record: number): number => {
      const isTwin = (other: number): boolean =>
        body[other] === body[record] &&
        who[other] === who[record] &&
        ip[other] === ip[record] &&
        when[other] === when[record] &&
        copies.every(other, (copy) => headersAgree(timeline, copy, record) && timeline.sourceOf(copy).overlaps(source));
      if (!byPayload) return earlier.findIndex(isTwin);
      const candidates = byPayload.get(keyOf(record)) ?? [];
      const found = candidates.findLastIndex((index) => isTwin(earlier[index]));
      return found < 0 ? -1 : candidates.splice(found, 1)[0];
    };

    // What only this source has goes before the next event that both have, which keeps the order of both logs.
    const inserted = new Map<number, number[]>();
    let unmatched: number[] = [];
    for (; at < end && order[at] >= source.start && order[at] < source.end; at++) {
      const record = order[at];
      const index = findTwin(record);
      if (index < 0) {
        unmatched.push(record);
        continue;
      }
      if (unmatched.length > 0) inserted.set(index, unmatched);
      unmatched = [];
      const twin = earlier[index];
      const rank = (each: number): number => (timeline.isSuspect(each) ? 8 : 0) + times.bases[each];
      const isBetter = rank(record) < rank(twin);
      copies.link(isBetter ? record : twin, isBetter ? twin : record);
      if (isBetter) earlier[index] = record;
      source.duplicates++;
      timeline.duplicates++;
    }
    if (inserted.size > 0) events = earlier.flatMap((record, index) => [...(inserted.get(index) ?? []), record]);
    for (const record of unmatched) events.push(record);
  }
  for (const record of events) order[to++] = record;
  return to;
}

/** Makes one event of equal messages in overlapping sources. `order` is sorted by second; the events are returned. */
export function mergeOverlaps(timeline: Timeline, order: Uint32Array): Uint32Array {
  const { seconds } = timeline.times;
  let to = 0;
  for (let from = 0; from < order.length; ) {
    const second = seconds[order[from]];
    let end = from + 1;
    while (end < order.length && seconds[order[end]] === second) end++;
    const mixed =
      end - from > 1 && second !== NO_TIME && timeline.sourceOf(order[from]) !== timeline.sourceOf(order[end - 1]);
    if (mixed) to = mergeSecond(timeline, order, from, end, to);
    else for (let at = from; at < end; at++) order[to++] = order[at];
    from = end;
  }
  return to < order.length ? order.slice(0, to) : order;
}

/** Whether all that an incomplete message shows is in a whole one. */
function isPartOf({ table }: Timeline, part: number, whole: number): boolean {
  const { dictionary } = table;
  if ([table.who, table.ip, table.when].some((column) => column[part] !== 0 && column[part] !== column[whole]))
    return false;
  const pairs = dictionary.bodies.get(table.body[whole]);
  const own = dictionary.bodies.get(table.body[part]);
  if (own.some((pair) => !dictionary.isCut(pair) && !pairs.includes(pair))) return false;
  const text = [...pairs, table.who[whole], table.ip[whole]].map((pair) => dictionary.field(pair).join('=')).join(';');
  // The runs of plain characters in cut text survive escaping and a cut in mid-character.
  const words = [...own].flatMap((pair) =>
    dictionary.isCut(pair)
      ? (dictionary.pairValues[pair].replace(/\\x..|#\d*|^\d{1,3}/g, ' ').match(/[\w:.@-]+/g) ?? [])
      : [],
  );
  return words.every((word) => text.includes(word) || `when=${table.when[whole]}`.includes(word));
}

/** Drops each incomplete message of which an overlapping source has the whole, and cites it as a source of that one. */
export function absorbIncomplete(timeline: Timeline): void {
  const { table, times, copies } = timeline;
  const absorbed = new Set<number>();
  for (const part of timeline.incomplete) {
    const second = times.seconds[part];
    const source = timeline.sourceOf(part);
    const edge = timeline.pieces.get(part)?.[0].segments[0].part !== 1;
    const end = second === NO_TIME ? 0 : timeline.firstAtSecond(second + SEGMENT_SECONDS + 1);
    for (let event = timeline.firstAtSecond(second - SEGMENT_SECONDS); event < end; event++) {
      const whole = timeline.records[event];
      const isSegmented = timeline.pieces.has(whole) || table.linesOf(whole).length > 1;
      if (!isSegmented || !timeline.isComplete(whole) || timeline.isSuspect(whole)) continue;
      // A file that begins in mid-message may begin a second after that message does.
      const covers = (copy: number): boolean => {
        const other = timeline.sourceOf(copy);
        return (
          other !== source &&
          headersAgree(timeline, copy, part) &&
          (other.overlaps(source) || (edge && table.pid[part] !== 0))
        );
      };
      if (!copies.every(whole, covers) || !isPartOf(timeline, part, whole)) continue;
      copies.link(whole, part);
      absorbed.add(part);
      source.duplicates++;
      timeline.duplicates++;
      break;
    }
  }
  for (const part of absorbed) timeline.incomplete.delete(part);
  if (absorbed.size > 0) timeline.records = timeline.records.filter((record) => !absorbed.has(record));
}
