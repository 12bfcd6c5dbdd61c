import { Appliance } from './appliance';
import type { Generation, Story } from './model';
import { DEFAULT_START } from './office-clock';
import { Routine, type RoutineOptions } from './routine';

export interface SimulateOptions extends RoutineOptions {
  seed: number;
  generation: Generation;
  /** Exactly this many messages. */
  events: number;
  /** Epoch seconds. */
  start?: number;
  site?: string;
  host?: string;
  /** 24 by default. */
  accounts?: number;
  /** How many times, evenly spread, the site is backed up and some while later restored. */
  restores?: number;
}

export function simulate(options: SimulateOptions): Story {
  const { seed, generation, events, site, host, start = DEFAULT_START, accounts = 24, restores = 0 } = options;
  const appliance = new Appliance({ seed, generation, site, host, start, accounts });
  const routine = new Routine(appliance, options);

  const stretch = events / (restores + 1);
  for (let count = 1; count <= restores; count++) {
    routine.runUntilCount(stretch * (count - 0.5));
    appliance.wait(30).backup();
    routine.runUntilCount(stretch * count);
    appliance.wait(30).restore();
  }
  routine.runUntilCount(events);

  const story = appliance.story();
  // The last action may have logged more than was asked for.
  return {
    ...story,
    messages: story.messages.slice(0, events),
    stateAfter: (messageIndex) => story.stateAfter(Math.min(messageIndex, events - 1)),
  };
}
