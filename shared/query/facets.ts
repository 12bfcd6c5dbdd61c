import { type CaseIndex, indexOf } from './case-index';
import { derivedKey, type QueryOptions } from './evaluate';
import { Hits } from './search';
import { Tally } from './tally';
import { condition, fieldKey } from './write';

/** A logged field, or a derived key such as `user` or `@category`. */
export interface FacetKey {
  key: string;
  isLogged: boolean;
}

export interface FacetValue {
  value: string;
  count: number;
  /** The condition that finds exactly these events among the hits. */
  term: string;
}

export interface Facet extends FacetKey {
  distinct: number;
  top: FacetValue[];
}

type Options = Pick<QueryOptions, 'derivedKeys'>;

function* counts(
  index: CaseIndex,
  hits: Hits,
  tally: Tally,
  { key, isLogged }: FacetKey,
  options: Options,
): Generator<[string, number]> {
  const derived = isLogged ? undefined : derivedKey(key, options);
  if (derived?.count) yield* derived.count(index, tally, hits.events);
  else if (derived) {
    for (const value of derived.values(index)) {
      const mask = derived.events(index, new Set([value]));
      yield [
        value,
        hits.events
          ? hits.events.reduce((sum, event) => sum + mask[event], 0)
          : mask.reduce((sum, bit) => sum + bit, 0),
      ];
    }
  } else for (const pair of index.pairsOf(key)) yield [index.dictionary.pairValues[pair], tally.byPair[pair]];
}

/** Counts the values of keys among some hits. */
export class Facets {
  private readonly index: CaseIndex;
  private readonly tally: Tally;

  constructor(
    private readonly hits: Hits,
    private readonly options: Options = {},
  ) {
    this.index = indexOf(hits.timeline);
    this.tally = hits.events ? new Tally(hits.timeline, hits.events) : this.index.wholeCase;
  }

  static ofWholeCase(index: CaseIndex, options: Options = {}): Facets {
    return new Facets(new Hits(index.timeline, null), options);
  }

  /** Conditions ignore case, so values that differ only in case count as one. */
  of(facetKey: FacetKey, limit: number, isWanted: (value: string) => boolean = () => true): Facet {
    const merged = new Map<string, { value: string; count: number }>();
    for (const [value, count] of counts(this.index, this.hits, this.tally, facetKey, this.options)) {
      if (count === 0 || !isWanted(value)) continue;
      const lower = value.toLowerCase();
      const known = merged.get(lower);
      if (known) known.count += count;
      else merged.set(lower, { value, count });
    }
    const key = facetKey.isLogged ? fieldKey(facetKey.key) : facetKey.key;
    const top = [...merged.values()].sort((a, b) => b.count - a.count).slice(0, limit);
    return {
      ...facetKey,
      distinct: merged.size,
      top: top.map((each) => ({ ...each, term: condition(key, each.value) })),
    };
  }
}
