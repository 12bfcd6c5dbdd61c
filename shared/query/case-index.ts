import { type Actor, parseWho } from '../decode/who';
import type { Dictionary } from '../engine/dictionary';
import type { Timeline } from '../engine/timeline';
import { fold } from '../text/fold';
import { Tally } from './tally';
import { Vocabulary } from './vocabulary';

/** What searching keeps about a timeline. Each part is built when it is first needed. */
export class CaseIndex {
  readonly dictionary: Dictionary;
  private readonly actors = new Map<number, Actor>();
  private folded: { keys: string[]; values: string[] } | undefined;
  private everything: Tally | undefined;
  private words: Vocabulary | undefined;

  constructor(readonly timeline: Timeline) {
    this.dictionary = timeline.table.dictionary;
  }

  /** Keys by key id and values by pair id, without case and accents. */
  get foldedText(): { keys: string[]; values: string[] } {
    this.folded ??= { keys: this.dictionary.keys.map(fold), values: this.dictionary.pairValues.map(fold) };
    return this.folded;
  }

  get wholeCase(): Tally {
    this.everything ??= new Tally(this.timeline, null);
    return this.everything;
  }

  get vocabulary(): Vocabulary {
    this.words ??= new Vocabulary(this);
    return this.words;
  }

  actorOf(whoPair: number): Actor {
    let actor = this.actors.get(whoPair);
    if (!actor) {
      actor = parseWho(this.dictionary.valueOf(whoPair));
      this.actors.set(whoPair, actor);
    }
    return actor;
  }

  /** The pair ids of a logged key. */
  pairsOf(key: string): number[] {
    const id = this.dictionary.findKey(key);
    return id === undefined ? [] : [...this.dictionary.pairsOf(id).values()];
  }
}

/** Wraps something derived from a timeline, so that it is worked out once and goes when the timeline does. */
export function perTimeline<T>(derive: (timeline: Timeline) => T): (timeline: Timeline) => T {
  const derived = new WeakMap<Timeline, T>();
  return (timeline) => {
    if (!derived.has(timeline)) derived.set(timeline, derive(timeline));
    return derived.get(timeline) as T;
  };
}

export const indexOf = perTimeline((timeline) => new CaseIndex(timeline));
