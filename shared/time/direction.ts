import { ClockKind, clockDistance, DAY } from './clock';

/** Tells a newest-first source from an ordinary one by whether its clock more often steps back than forward. */
export class DirectionVote {
  private kind: ClockKind = ClockKind.none;
  private clock = 0;
  private forwardLead = 0;

  get isNewestFirst(): boolean {
    return this.forwardLead < 0;
  }

  add(kind: ClockKind, clock: number): void {
    if (kind === ClockKind.none) return;
    if (kind === this.kind && clock !== this.clock) {
      const step = clockDistance(kind, this.clock, clock);
      // Months apart, a clock with no year could have gone either way.
      if (kind !== ClockKind.yearless || Math.abs(step) < 90 * DAY) this.forwardLead += Math.sign(step);
    }
    this.kind = kind;
    this.clock = clock;
  }
}
