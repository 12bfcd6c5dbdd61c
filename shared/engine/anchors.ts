import { Flag } from '../blocks/block';
import { IntList } from '../collections/int-list';
import { getOrCreate } from '../collections/maps';
import { ClockKind, DAY, inClosestYear } from '../time/clock';
import type { RecordTable } from './record-table';
import type { Source } from './source';

/** A line with both `when` and a header time. It gives away the year and offset of the lines around it. */
export interface Anchor {
  when: number;
  offset: number;
}

const QUARTER_HOUR = 900;
/** Well short of half a year, so that two anchors this close to a line give it the same year. */
const SAME_YEAR_REACH = 30 * DAY;
const LARGEST_OFFSET = 15 * 3600;
/** How far from an unrelated file's anchor a line may lie and still be taken for its neighbour. */
const FOREIGN_REACH = 35 * DAY;

export const wallNear = (kind: ClockKind, clock: number, near: number): number =>
  kind === ClockKind.yearless ? inClosestYear(clock, near) : clock;

/** Null where the record is no anchor. */
function offsetAt(table: RecordTable, source: Source, record: number): number | null {
  const when = table.when[record];
  const { clockKind } = table.originOf(record);
  // The header of a folded line tells when the repeats ended, not when its payload was written.
  if (when === 0 || clockKind === ClockKind.none || table.flags[record] & Flag.folded) return null;
  if (source.hasAmbiguousDate(record)) return null;
  // Rounding takes out the moments that a line spent on its way to the collector.
  const offset = Math.round((wallNear(clockKind, source.clockOf(record), when) - when) / QUARTER_HOUR) * QUARTER_HOUR;
  return Math.abs(offset) <= LARGEST_OFFSET ? offset | 0 : null;
}

export function anchorAt(table: RecordTable, source: Source, record: number): Anchor | null {
  const offset = offsetAt(table, source, record);
  return offset === null ? null : { when: table.when[record], offset };
}

/** The anchors of one host in the order of the log. */
interface Track {
  places: IntList;
  /** Signed, so read with `| 0`. */
  offsets: IntList;
  /** The first anchor after the line last asked about. */
  next: number;
}

/** Finds the anchors before and after a line, among the lines of its own source and host. */
export class OwnAnchors {
  private tracks: Map<string, Track> | null = null;
  private host: string | null = null;
  private track: Track | undefined;

  constructor(
    private readonly table: RecordTable,
    private readonly source: Source,
  ) {}

  /**
   * The nearer one, unless only the other keeps the line between them, as across a change of daylight saving. Lines
   * must be asked about in the order of the log.
   */
  nearest(at: number, host: string, kind: ClockKind, clock: number): Anchor | null {
    const track = this.trackAt(at, host);
    if (!track) return null;
    const before = this.anchor(track, track.next - 1);
    const after = this.anchor(track, track.next);
    if (!before || !after) return before ?? after;
    const byBefore = wallNear(kind, clock, before.when + before.offset) - before.offset;
    const byAfter = wallNear(kind, clock, after.when + after.offset) - after.offset;
    const fits = (seconds: number): boolean => seconds >= before.when && seconds <= after.when;
    if (fits(byBefore) !== fits(byAfter)) return fits(byBefore) ? before : after;
    return Math.abs(byBefore - before.when) <= Math.abs(byAfter - after.when) ? before : after;
  }

  /**
   * The second that `nearest` leads to, where the anchors on both sides agree and no choice is needed. Else NaN. Nearly
   * every line is so, and this allocates nothing.
   */
  agreedSecond(at: number, host: string, kind: ClockKind, clock: number): number {
    const track = this.trackAt(at, host);
    if (!track || track.next === 0 || track.next === track.places.length) return Number.NaN;
    const { places, offsets, next } = track;
    const { when } = this.table;
    const { order } = this.source;
    const offset = offsets.items[next] | 0;
    const before = when[order[places.items[next - 1]]];
    const after = when[order[places.items[next]]];
    const second = wallNear(kind, clock, before + offset) - offset;
    const isClose = Math.abs(second - before) < SAME_YEAR_REACH && Math.abs(second - after) < SAME_YEAR_REACH;
    return isClose && offset === (offsets.items[next - 1] | 0) ? second : Number.NaN;
  }

  private trackAt(at: number, host: string): Track | undefined {
    if (host !== this.host) {
      this.tracks ??= this.collect();
      this.host = host;
      this.track = this.tracks.get(host);
    }
    const { track } = this;
    while (track && track.next < track.places.length && track.places.items[track.next] <= at) track.next++;
    return track;
  }

  private anchor({ places, offsets }: Track, index: number): Anchor | null {
    if (index < 0 || index >= places.length) return null;
    return { when: this.table.when[this.source.order[places.items[index]]], offset: offsets.items[index] | 0 };
  }

  private collect(): Map<string, Track> {
    const { table, source } = this;
    const { order } = source;
    const tracks = new Map<string, Track>();
    const newTrack = (): Track => ({
      places: new IntList(4),
      offsets: new IntList(4),
      next: 0,
    });
    let track: Track | undefined;
    for (let at = 0, origin = -1; at < order.length; at++) {
      const record = order[at];
      const offset = offsetAt(table, source, record);
      if (offset === null) continue;
      if (!track || table.origin[record] !== origin) track = getOrCreate(tracks, table.originOf(record).host, newTrack);
      origin = table.origin[record];
      track.places.push(at);
      track.offsets.push(offset);
    }
    return tracks;
  }
}

type SourcedAnchor = Anchor & { source: Source };

const DAYS_ROUND = 365;
/** Near enough to the day of the year for a search that allows `DAY_SLACK`. */
const dayOfYear = (wall: number): number => Math.floor((wall / DAY) % 365.2425) % DAYS_ROUND;
const DAY_SLACK = 4;

/** Anchors of other sources, about one an hour, for a source that has none of its own. */
export class ForeignAnchors {
  /** By host, and then by day of the year. */
  private byHost: Map<string, Map<number, SourcedAnchor[]>> | null = null;

  constructor(
    private readonly table: RecordTable,
    private readonly sources: readonly Source[],
  ) {}

  nearest(source: Source, host: string, kind: ClockKind, clock: number): Anchor | null {
    this.byHost ??= this.collect();
    const byDay = this.byHost.get(host);
    if (!byDay) return null;
    const day = dayOfYear(clock);
    let best: Anchor | null = null;
    let bestDistance = Number.POSITIVE_INFINITY;
    for (let away = 0; away <= DAYS_ROUND / 2 && (away - DAY_SLACK) * DAY < bestDistance; away++) {
      for (const other of away === 0 ? [day] : [day - away, day + away]) {
        for (const anchor of byDay.get((other + DAYS_ROUND) % DAYS_ROUND) ?? []) {
          const wall = anchor.when + anchor.offset;
          const distance = Math.abs(wallNear(kind, clock, wall) - wall);
          const inReach = distance <= FOREIGN_REACH || anchor.source.rotation.family === source.rotation.family;
          if (inReach && distance < bestDistance) [best, bestDistance] = [anchor, distance];
        }
      }
    }
    return best;
  }

  private collect(): Map<string, Map<number, SourcedAnchor[]>> {
    const { table } = this;
    const byHost = new Map<string, Map<number, SourcedAnchor[]>>();
    for (const source of this.sources) {
      const latest = new Map<string, number>();
      for (const record of source.order) {
        if (table.when[record] === 0) continue;
        const { host, clockKind } = table.originOf(record);
        // A header that states its offset was written by another hand than one that does not.
        if (clockKind === ClockKind.absolute) continue;
        if (Math.abs(table.when[record] - (latest.get(host) ?? 0)) < 3600) continue;
        const anchor = anchorAt(table, source, record);
        if (!anchor) continue;
        latest.set(host, anchor.when);
        const byDay = getOrCreate(byHost, host, () => new Map<number, SourcedAnchor[]>());
        getOrCreate(byDay, dayOfYear(anchor.when + anchor.offset), (): SourcedAnchor[] => []).push({
          ...anchor,
          source,
        });
      }
    }
    return byHost;
  }
}
