import { Flag } from '../blocks/block';
import { ClockKind, clockDistance, DAY, inClosestYear } from '../time/clock';
import type { RecordTable } from './record-table';
import type { Source } from './source';

/** A line with both `when` and a header time. It gives away the year and offset of the lines around it. */
export interface Anchor {
  when: number;
  offset: number;
}

const QUARTER_HOUR = 900;
const LARGEST_OFFSET = 15 * 3600;
/** How far from an unrelated file's anchor a line may lie and still be taken for its neighbour. */
const FOREIGN_REACH = 35 * DAY;

export const wallNear = (kind: ClockKind, clock: number, near: number): number =>
  kind === ClockKind.yearless ? inClosestYear(clock, near) : clock;

export function anchorAt(table: RecordTable, source: Source, record: number): Anchor | null {
  const when = table.when[record];
  const { clockKind } = table.originOf(record);
  // The header of a folded line tells when the repeats ended, not when its payload was written.
  if (when === 0 || clockKind === ClockKind.none || table.flags[record] & Flag.folded) return null;
  if (source.hasAmbiguousDate(record)) return null;
  // Rounding takes out the moments that a line spent on its way to the collector.
  const offset = Math.round((wallNear(clockKind, source.clockOf(record), when) - when) / QUARTER_HOUR) * QUARTER_HOUR;
  return Math.abs(offset) <= LARGEST_OFFSET ? { when, offset } : null;
}

/** Finds the anchors before and after a line of one host. Lines must be asked about in log order. */
export class AnchorCursor {
  private before: Anchor | null = null;
  private after: Anchor | null = null;
  private afterAt = -1;

  constructor(
    private readonly table: RecordTable,
    private readonly source: Source,
    private readonly host: string,
  ) {}

  /** The nearer one, unless only the other keeps the line between them, as across a change of daylight saving. */
  nearest(at: number, kind: ClockKind, clock: number): Anchor | null {
    if (at > this.afterAt) this.moveTo(at);
    const { before, after } = this;
    if (!before || !after) return before ?? after;
    const byBefore = wallNear(kind, clock, before.when + before.offset) - before.offset;
    const byAfter = wallNear(kind, clock, after.when + after.offset) - after.offset;
    const fits = (seconds: number): boolean => seconds >= before.when && seconds <= after.when;
    if (fits(byBefore) !== fits(byAfter)) return fits(byBefore) ? before : after;
    return Math.abs(byBefore - before.when) <= Math.abs(byAfter - after.when) ? before : after;
  }

  private moveTo(at: number): void {
    const { length } = this.source.order;
    let found: Anchor | null = null;
    for (let back = at - 1; !found && back >= Math.max(0, this.afterAt); back--) found = this.anchorOfHost(back);
    this.before = found ?? this.before;
    this.after = null;
    for (this.afterAt = at + 1; this.afterAt < length; this.afterAt++) {
      this.after = this.anchorOfHost(this.afterAt);
      if (this.after) return;
    }
  }

  private anchorOfHost(at: number): Anchor | null {
    const record = this.source.order[at];
    if (this.table.when[record] === 0 || this.table.originOf(record).host !== this.host) return null;
    return anchorAt(this.table, this.source, record);
  }
}

/** Anchors of other sources, about one an hour, for a source that has none of its own. */
export class ForeignAnchors {
  private byHost: Map<string, (Anchor & { source: Source })[]> | null = null;

  constructor(
    private readonly table: RecordTable,
    private readonly sources: readonly Source[],
  ) {}

  nearest(source: Source, host: string, kind: ClockKind, clock: number): Anchor | null {
    this.byHost ??= this.collect();
    let best: Anchor | null = null;
    let bestDistance = Number.POSITIVE_INFINITY;
    for (const anchor of this.byHost.get(host) ?? []) {
      const wall = anchor.when + anchor.offset;
      const distance = Math.abs(clockDistance(ClockKind.zoneless, wall, wallNear(kind, clock, wall)));
      const inReach = distance <= FOREIGN_REACH || anchor.source.rotation.family === source.rotation.family;
      if (inReach && distance < bestDistance) [best, bestDistance] = [anchor, distance];
    }
    return best;
  }

  private collect(): Map<string, (Anchor & { source: Source })[]> {
    const { table } = this;
    const byHost = new Map<string, (Anchor & { source: Source })[]>();
    for (const source of this.sources) {
      for (const record of source.order) {
        if (table.when[record] === 0) continue;
        const { host, clockKind } = table.originOf(record);
        // A header that states its offset was written by another hand than one that does not.
        if (clockKind === ClockKind.absolute) continue;
        const anchors = byHost.get(host) ?? [];
        const last = anchors.at(-1);
        if (last?.source === source && Math.abs(table.when[record] - last.when) < 3600) continue;
        const anchor = anchorAt(table, source, record);
        if (anchor) anchors.push({ ...anchor, source });
        byHost.set(host, anchors);
      }
    }
    return byHost;
  }
}
