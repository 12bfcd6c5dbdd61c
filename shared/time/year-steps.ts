import { ClockKind, clockDistance, DAY, LEAP_YEAR } from './clock';

const LOOK_AHEAD = 20;

/** How the year changes from one yearless clock to the next in a log that runs forward. */
export function yearStep(from: number, to: number): number {
  if (to - from < -LEAP_YEAR / 2) return 1;
  // A straggler from the last days of December, among the first lines of January.
  return to - from > LEAP_YEAR - 7 * DAY ? -1 : 0;
}

/** Whether the clock returns to where it was within a few lines, which makes the lines between strays. */
function resumes(clocks: Uint32Array, from: number, at: number): boolean {
  const ahead = clocks.subarray(at + 1, at + 1 + LOOK_AHEAD);
  const distance = (clock: number): number => Math.abs(clockDistance(ClockKind.yearless, from, clock));
  return distance(clocks[at]) > 30 * DAY && ahead.some((clock) => distance(clock) < 2 * DAY);
}

/** For yearless clocks in log order: how many years after the first line each one lies. */
export function yearsFromStart(clocks: Uint32Array): Int16Array {
  const years = new Int16Array(clocks.length);
  let year = 0;
  let cursor = clocks[0];
  for (let at = 1; at < clocks.length; at++) {
    const clock = clocks[at];
    if (Math.abs(clock - cursor) > 30 * DAY) {
      if (resumes(clocks, cursor, at)) {
        years[at] = year - Math.round((clock - cursor) / LEAP_YEAR);
        continue;
      }
      year += yearStep(cursor, clock);
    }
    years[at] = year;
    cursor = clock;
  }
  return years;
}
