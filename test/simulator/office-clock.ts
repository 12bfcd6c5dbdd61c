import type { Random } from './random';
import { inZone } from './timestamps';

const OPENING_HOUR = 8;
const CLOSING_HOUR = 18;
export const WORKING_SECONDS_A_DAY = (CLOSING_HOUR - OPENING_HOUR) * 3600;

/** Monday 2024-03-04, 08:00 UTC. */
export const DEFAULT_START = 1_709_539_200;

/** Spaces actions at random over the working hours of Monday to Friday. */
export class OfficeClock {
  #opensAt = Number.NEGATIVE_INFINITY;
  #closesAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly random: Random,
    private readonly meanGapSeconds: number,
    private readonly zone = 'UTC',
  ) {}

  after(time: number): number {
    let next = time + Math.round(-Math.log(1 - this.random.next()) * this.meanGapSeconds);
    if (next >= this.#opensAt && next < this.#closesAt) return next;
    for (let day = inZone(next, this.zone).startOf('day'); ; day = day.plus({ days: 1 })) {
      this.#closesAt = day.set({ hour: CLOSING_HOUR }).toSeconds();
      if (day.weekday > 5 || next >= this.#closesAt) continue;
      this.#opensAt = day.set({ hour: OPENING_HOUR }).toSeconds();
      if (next < this.#opensAt)
        next = this.#opensAt + this.random.int(0, Math.min(1800, Math.ceil(this.meanGapSeconds)));
      return next;
    }
  }
}
