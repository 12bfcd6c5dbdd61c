import type { Timeline } from '../engine/timeline';
import { fold } from '../text/fold';

export function searchWords({ table, records }: Timeline, query: string): Uint32Array {
  const { dictionary } = table;
  let hits = records.map((_, at) => at);
  for (const word of fold(query).split(/\s+/).filter(Boolean)) {
    const pairs = dictionary.pairValues.map(
      (_, pair) => pair > 0 && dictionary.field(pair).some((text) => fold(text).includes(word)),
    );
    const bodies = Array.from({ length: dictionary.bodies.size }, (_, body) =>
      dictionary.bodies.get(body).some((pair) => pairs[pair]),
    );
    hits = hits.filter((event) => {
      const record = records[event];
      return pairs[table.who[record]] || pairs[table.ip[record]] || bodies[table.body[record]];
    });
  }
  return hits;
}
