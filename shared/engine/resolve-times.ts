import { getOrCreate } from '../collections/maps';
import { ClockKind, inYear } from '../time/clock';
import { findZone, wallToUtc, type Zone } from '../time/zones';
import { type Anchor, ForeignAnchors, OwnAnchors, wallNear } from './anchors';
import { assumeFirstYears, Calendar } from './calendar';
import type { RecordTable } from './record-table';
import type { Source } from './source';
import { Basis, NO_TIME, type RecordTimes } from './time-basis';

/** In the hour that repeats, a step back of less than this is a line out of order, not the clock going back. */
const DISORDER_SECONDS = 300;

/** What the sources of a case can tell each other, worked out only if some line needs it. */
class Surroundings {
  readonly anchors: ForeignAnchors;
  private readonly calendars = new Map<Source, Calendar>();
  private firstYears: Map<Source, number> | null = null;

  constructor(
    private readonly table: RecordTable,
    private readonly sources: readonly Source[],
  ) {
    this.anchors = new ForeignAnchors(table, sources);
  }

  calendar(source: Source): Calendar {
    return getOrCreate(this.calendars, source, () => new Calendar(this.table, source));
  }

  assumedFirstYear(source: Source): number | undefined {
    this.firstYears ??= assumeFirstYears(this.sources.map((each) => this.calendar(each)));
    return this.firstYears.get(source);
  }
}

/** Walks one source in log order and gives each record the first time basis that applies. */
class SourceClock {
  private readonly zone: Zone | null;
  private readonly anchors: OwnAnchors;
  private readonly borrowed = new Map<string, Anchor | null>();
  private basis: number = Basis.none;

  constructor(
    private readonly table: RecordTable,
    private readonly source: Source,
    private readonly surroundings: Surroundings,
    /** The second of the line above, which settles the hour that repeats. */
    public previous: number,
  ) {
    this.anchors = new OwnAnchors(table, source);
    this.zone = source.setting.zone ? findZone(source.setting.zone) : null;
  }

  resolve({ seconds, bases }: RecordTimes): void {
    const { table, source } = this;
    const { order } = source;
    const shift = source.setting.shiftSeconds ?? 0;
    const isUncorrected = this.zone === null && source.setting.year === undefined;
    let yearless = 0;
    let first = source.first;
    let last = source.last;
    for (let at = 0; at < order.length; at++) {
      const record = order[at];
      const { clockKind, offset, host } = table.originOf(record);
      let second = table.when[record];
      this.basis = Basis.when;
      if (second === 0) {
        this.basis = Basis.header;
        if (clockKind === ClockKind.none) second = Number.NaN;
        else if (source.hasAmbiguousDate(record)) second = this.undated(record, 'ambiguous-date');
        else if (clockKind === ClockKind.absolute) second = source.clockOf(record) - offset;
        else {
          this.basis = Basis.neighbour;
          second = isUncorrected ? this.anchors.agreedSecond(at, host, clockKind, source.clockOf(record)) : Number.NaN;
          if (Number.isNaN(second)) second = this.fromWallClock(at, yearless);
        }
      }
      if (clockKind === ClockKind.yearless) yearless++;

      const timed = second + shift >= 0 && second + shift < NO_TIME;
      seconds[record] = timed ? second + shift : NO_TIME;
      bases[record] = timed ? this.basis : Basis.none;
      source.basisCounts[bases[record]]++;
      if (!timed) continue;
      this.previous = second;
      first = Math.min(first, second + shift);
      last = Math.max(last, second + shift);
    }
    source.first = first;
    source.last = last;
  }

  /** Year and zone are settled each on its own, and the basis is the weaker of the two. */
  private fromWallClock(at: number, yearless: number): number {
    const { table, source, zone, surroundings } = this;
    const record = source.order[at];
    const { clockKind, host } = table.originOf(record);
    const clock = source.clockOf(record);
    const needsYear = clockKind === ClockKind.yearless;
    const needsAnchor = zone === null || (needsYear && source.setting.year === undefined);
    const anchor = needsAnchor ? this.anchor(at, host, clockKind, clock) : null;
    this.basis = needsAnchor ? (anchor ? Basis.neighbour : Basis.assumed) : Basis.user;

    let wall = clock;
    if (needsYear && anchor && source.setting.year === undefined) {
      wall = wallNear(clockKind, clock, anchor.when + anchor.offset);
    } else if (needsYear) {
      const firstYear = source.setting.year ?? surroundings.assumedFirstYear(source);
      if (firstYear === undefined) return this.undated(record, 'no-year');
      if (source.setting.year === undefined) source.assumedYear = firstYear;
      wall = inYear(clock, firstYear + surroundings.calendar(source).years[yearless]);
      if (Number.isNaN(wall)) return this.undated(record, 'no-leap-day');
    }
    if (zone) return wallToUtc(zone, wall, this.previous - DISORDER_SECONDS);
    if (!anchor) source.assumedZone = true;
    return wall - (anchor?.offset ?? 0);
  }

  private anchor(at: number, host: string, kind: ClockKind, clock: number): Anchor | null {
    const { source } = this;
    const own = this.anchors.nearest(at, host, kind, clock);
    if (own) return own;
    const hour = `${host} ${kind} ${Math.floor(clock / 3600)}`;
    return getOrCreate(this.borrowed, hour, () => this.surroundings.anchors.nearest(source, host, kind, clock));
  }

  private undated(record: number, cause: NonNullable<Source['undated']>['cause']): number {
    this.source.undated ??= { line: this.table.line[record], cause };
    return Number.NaN;
  }
}

export function resolveTimes(table: RecordTable, sources: readonly Source[], times: RecordTimes): void {
  const surroundings = new Surroundings(table, sources);
  // A rotated file goes on from where the one before it stopped.
  const stopped = new Map<string, { age: number; second: number }>();
  for (const source of sources.toSorted((a, b) => b.rotation.age - a.rotation.age)) {
    const { family, age } = source.rotation;
    const older = stopped.get(family);
    const previous = older && older.age > age ? older.second : Number.NEGATIVE_INFINITY;
    const clock = new SourceClock(table, source, surroundings, previous);
    clock.resolve(times);
    stopped.set(family, { age, second: clock.previous });
  }
}
