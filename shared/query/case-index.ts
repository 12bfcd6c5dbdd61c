import { getOrCreate } from '../collections/maps';
import { eachInSteps, Gradual, type Work } from '../collections/work';
import { type Actor, parseWho } from '../decode/who';
import type { Dictionary } from '../engine/dictionary';
import type { Timeline } from '../engine/timeline';
import { fold } from '../text/fold';
import { Tally } from './tally';
import { type Address, parseAddress } from './value-tests';
import { Vocabulary } from './vocabulary';

const KEPT_ADDRESSES = 100_000;

/** What searching keeps about a timeline. Each part is built when it is first needed. */
export class CaseIndex {
  readonly dictionary: Dictionary;
  private readonly actors = new Map<number, Actor>();
  private readonly addresses = new Map<string, Address | null>();
  private readonly folded = new Gradual(() => this.foldAll());
  private readonly everything = new Gradual(() => Tally.inSteps(this.timeline));
  private readonly words = new Gradual(() => Vocabulary.build(this));

  constructor(readonly timeline: Timeline) {
    this.dictionary = timeline.table.dictionary;
  }

  /** Keys by key id and values by pair id, without case and accents. */
  get foldedText(): { keys: string[]; values: string[] } {
    return this.folded.value;
  }

  get wholeCase(): Tally {
    return this.everything.value;
  }

  get vocabulary(): Vocabulary {
    return this.words.value;
  }

  countInSteps(): Work<Tally> {
    return this.everything.steps();
  }

  /** Builds ahead what the first word, typo or network would wait for. */
  *prepare(): Work<void> {
    yield* this.folded.steps();
    yield* this.everything.steps();
    yield* eachInSteps(this.pairsOf('who_ip'), (pair) => this.addressIn(this.dictionary.pairValues[pair]));
    yield* this.words.steps();
  }

  /** Parsing is most of what a network condition costs, and the same addresses are asked about each time. */
  readonly addressIn = (text: string): Address | null =>
    this.addresses.size < KEPT_ADDRESSES
      ? getOrCreate(this.addresses, text, () => parseAddress(text))
      : (this.addresses.get(text) ?? parseAddress(text));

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

  private *foldAll(): Work<{ keys: string[]; values: string[] }> {
    const values: string[] = [];
    yield* eachInSteps(this.dictionary.pairValues, (value) => values.push(fold(value)), 1024);
    return { keys: this.dictionary.keys.map(fold), values };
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
