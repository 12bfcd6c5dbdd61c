import { groupBy } from '../collections/maps';
import { ClockKind, DAY, inYear, isLeapDay, isLeapYear, LEAP_YEAR, yearOf } from '../time/clock';
import { dateInName } from '../time/file-names';
import { yearStep, yearsFromStart } from '../time/year-steps';
import type { RecordTable } from './record-table';
import type { Source } from './source';

/** The yearless clocks of one source in log order, and how many years after its first line each lies. */
export class Calendar {
  readonly clocks: Uint32Array;
  readonly years: Int16Array;
  readonly newest: number = 0;
  private readonly leapYears = new Set<number>();

  constructor(
    table: RecordTable,
    readonly source: Source,
  ) {
    const clocks = new Uint32Array(source.order.length);
    let count = 0;
    for (const record of source.order) {
      if (table.originOf(record).clockKind === ClockKind.yearless) clocks[count++] = table.clock[record];
    }
    this.clocks = clocks.subarray(0, count);
    this.years = yearsFromStart(this.clocks);
    for (let at = 0; at < count; at++) {
      if (isLeapDay(clocks[at])) this.leapYears.add(this.years[at]);
      if (this.position(at) > this.position(this.newest)) this.newest = at;
    }
  }

  /** The latest first year that has every leap day and keeps the newest line within two days after `end`. */
  latestFirstYear(end: number): number | null {
    const lastOffset = this.years[this.newest];
    for (let year = yearOf(end) + 1 - lastOffset; year >= 1970; year--) {
      const hasLeapDays = [...this.leapYears].every((offset) => isLeapYear(year + offset));
      if (hasLeapDays && inYear(this.clocks[this.newest], year + lastOffset) <= end + 2 * DAY) return year;
    }
    return null;
  }

  private position(at: number): number {
    return this.years[at] * LEAP_YEAR + this.clocks[at];
  }
}

/** The files of each rotated log, oldest first. */
function families(calendars: readonly Calendar[]): Calendar[][] {
  const dated = calendars.filter(({ clocks }) => clocks.length > 0);
  return [...groupBy(dated, ({ source }) => source.rotation.family).values()].map((family) =>
    family.toSorted((a, b) => b.source.rotation.age - a.source.rotation.age),
  );
}

/** The first year of each source as its end mark gives it. A rotated file also ends before the next one begins. */
export function assumeFirstYears(calendars: readonly Calendar[]): Map<Source, number> {
  const years = new Map<Source, number>();
  for (const family of families(calendars)) {
    let nextEnds: number | null = null;
    let nextAge = -1;
    for (const calendar of family.toReversed()) {
      const { source } = calendar;
      const own = source.file.text?.endMark?.seconds ?? null;
      const chained = source.rotation.age > nextAge && dateInName(source.file.name.split('/').at(-1) ?? '') === null;
      const marks = [own, chained ? nextEnds : null].filter((mark) => mark !== null);
      const year: number | null =
        source.setting.year ?? (marks.length > 0 ? calendar.latestFirstYear(Math.min(...marks)) : null);
      if (year === null) continue;
      years.set(source, year);
      const ends = inYear(calendar.clocks[calendar.newest], year + calendar.years[calendar.newest]);
      nextEnds = Number.isNaN(ends) ? null : ends;
      nextAge = source.rotation.age;
    }
  }
  return years;
}

const NEW_YEAR_GAP = 45 * DAY;

/** Given the year in which a whole log begins, the year in which each of its files does. */
export function spreadFirstYear(calendars: readonly Calendar[], firstYear: number): Map<Source, number> {
  const chains = families(calendars).map((family) => {
    const offsets = [0];
    for (let at = 1; at < family.length; at++) {
      const { clocks, years, newest } = family[at - 1];
      offsets.push(offsets[at - 1] + years[newest] + yearStep(clocks[newest], family[at].clocks[0]));
    }
    const last = family[family.length - 1];
    const end = (offsets[family.length - 1] + last.years[last.newest]) * LEAP_YEAR + last.clocks[last.newest];
    return { family, offsets, start: family[0].clocks[0], end };
  });
  chains.sort((a, b) => a.start - b.start);

  // Names do not order unrelated files. Where some end in December and others begin in January, the log begins
  // after the longest stretch of the year that none covers.
  const lastEnd = chains.reduce((end, chain) => Math.max(end, chain.end), 0);
  let longest = (chains[0]?.start ?? 0) + LEAP_YEAR - lastEnd;
  let begins = 0;
  if (longest < NEW_YEAR_GAP) {
    let covered = lastEnd - LEAP_YEAR;
    chains.forEach((chain, at) => {
      if (at > 0 && chain.start - covered > Math.max(longest, NEW_YEAR_GAP))
        [longest, begins] = [chain.start - covered, at];
      covered = Math.max(covered, chain.end);
    });
  }
  return new Map(
    chains.flatMap(({ family, offsets }, at) =>
      family.map(({ source }, member) => [source, firstYear + offsets[member] + (at < begins ? 1 : 0)] as const),
    ),
  );
}
