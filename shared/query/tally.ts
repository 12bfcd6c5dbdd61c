import type { Timeline } from '../engine/timeline';

/** How many of some events hold each pair, key, body and `who`. One pass over the events gives them all. */
export class Tally {
  readonly byBody: Uint32Array;
  /** Only the `who` that counts, where a message repeats that key. */
  readonly byWho: Uint32Array;
  readonly byPair: Uint32Array;
  readonly byKey: Uint32Array;
  readonly withWhen: number = 0;

  /** Null stands for all events. */
  constructor(timeline: Timeline, events: Uint32Array | null) {
    const { records, table } = timeline;
    const { dictionary, who, ip, body, when } = table;
    const byBody = new Uint32Array(dictionary.bodies.size);
    const byWho = new Uint32Array(dictionary.pairCount);
    const byPair = new Uint32Array(dictionary.pairCount);
    const byKey = new Uint32Array(dictionary.keys.length);
    let withWhen = 0;
    for (let at = 0, count = (events ?? records).length; at < count; at++) {
      const record = records[events ? events[at] : at];
      byBody[body[record]]++;
      byWho[who[record]]++;
      byPair[ip[record]]++;
      if (when[record] !== 0) withWhen++;
    }

    const keys = dictionary.pairKeys.items;
    for (let pair = 1; pair < byPair.length; pair++) {
      byPair[pair] += byWho[pair];
      byKey[keys[pair]] += byPair[pair];
    }
    // A body counts once for a pair or a key, however often it repeats it.
    const pairSeenIn = new Uint32Array(byPair.length);
    const keySeenIn = new Uint32Array(byKey.length);
    const pool = dictionary.bodies.pool.items;
    const ends = dictionary.bodies.ends.items;
    for (let id = 1; id < byBody.length; id++) {
      const count = byBody[id];
      for (let at = ends[id - 1]; count > 0 && at < ends[id]; at++) {
        const pair = pool[at];
        const key = keys[pair];
        if (pairSeenIn[pair] !== id) byPair[pair] += count;
        if (keySeenIn[key] !== id) byKey[key] += count;
        pairSeenIn[pair] = keySeenIn[key] = id;
      }
    }
    byPair[0] = 0;
    this.byBody = byBody;
    this.byWho = byWho;
    this.byPair = byPair;
    this.byKey = byKey;
    this.withWhen = withWhen;
  }
}
