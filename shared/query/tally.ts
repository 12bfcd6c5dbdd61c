import { finish, inStretches, type Work } from '../collections/work';
import type { Dictionary } from '../engine/dictionary';
import type { Timeline } from '../engine/timeline';

type SeenIn = Record<'pair' | 'key', Uint32Array>;

// Each loop is a function of its own, which V8 compiles once and for all. Within one, it starts over for each loop.

/** Counts by body, `who` and address. Returns how many of the events have a `when`. */
function countColumns(
  { records, table }: Timeline,
  events: Uint32Array | null,
  tally: Tally,
  from: number,
  to: number,
): number {
  const { who, ip, body, when } = table;
  const { byBody, byWho, byPair } = tally;
  let withWhen = 0;
  for (let at = from; at < to; at++) {
    const record = records[events ? events[at] : at];
    byBody[body[record]]++;
    byWho[who[record]]++;
    byPair[ip[record]]++;
    // 1 for any number but 0, with no branch to mispredict.
    withWhen += (Math.clz32(when[record]) >> 5) ^ 1;
  }
  return withWhen;
}

function addActors({ pairKeys }: Dictionary, { byWho, byPair, byKey }: Tally): void {
  for (let pair = 1; pair < byPair.length; pair++) {
    byPair[pair] += byWho[pair];
    byKey[pairKeys.items[pair]] += byPair[pair];
  }
}

/** A body counts once for a pair or a key, however often it repeats it. `seenIn` holds the last body that had each. */
function addBodies(
  { pairKeys, bodies }: Dictionary,
  { byBody, byPair, byKey }: Tally,
  seenIn: SeenIn,
  from: number,
  to: number,
): void {
  const { pair: pairSeenIn, key: keySeenIn } = seenIn;
  const keys = pairKeys.items;
  const pool = bodies.pool.items;
  const ends = bodies.ends.items;
  for (let id = Math.max(1, from); id < to; id++) {
    const count = byBody[id];
    if (count === 0) continue;
    for (let at = ends[id - 1], end = ends[id]; at < end; at++) {
      const pair = pool[at];
      const key = keys[pair];
      if (pairSeenIn[pair] !== id) byPair[pair] += count;
      if (keySeenIn[key] !== id) byKey[key] += count;
      pairSeenIn[pair] = keySeenIn[key] = id;
    }
  }
}

/** How many of some events hold each pair, key, body and `who`. One pass over the events gives them all. */
export class Tally {
  readonly byBody: Uint32Array;
  /** Only the `who` that counts, where a message repeats that key. */
  readonly byWho: Uint32Array;
  readonly byPair: Uint32Array;
  readonly byKey: Uint32Array;
  withWhen = 0;

  private constructor(dictionary: Dictionary) {
    this.byBody = new Uint32Array(dictionary.bodies.size);
    this.byWho = new Uint32Array(dictionary.pairCount);
    this.byPair = new Uint32Array(dictionary.pairCount);
    this.byKey = new Uint32Array(dictionary.keys.length);
  }

  static of(timeline: Timeline, events: Uint32Array): Tally {
    return finish(Tally.inSteps(timeline, events));
  }

  /** Null stands for all events. */
  static *inSteps(timeline: Timeline, events: Uint32Array | null = null): Work<Tally> {
    const { dictionary } = timeline.table;
    const tally = new Tally(dictionary);
    yield* inStretches((events ?? timeline.records).length, (from, to) => {
      tally.withWhen += countColumns(timeline, events, tally, from, to);
    });
    addActors(dictionary, tally);
    const seenIn = { pair: new Uint32Array(tally.byPair.length), key: new Uint32Array(tally.byKey.length) };
    yield* inStretches(tally.byBody.length, (from, to) => addBodies(dictionary, tally, seenIn, from, to), 1024);
    tally.byPair[0] = 0;
    return tally;
  }
}
