import { firstIndex } from '../../shared/collections/search';
import { type LogEvent, readEvent } from '../../shared/engine/log-event';
import { searchWords } from '../../shared/query/word-search';
import { theCase } from './evidence-api';

export interface SearchResult {
  id: number;
  count: number;
  isFiltered: boolean;
}

let hits: Uint32Array = new Uint32Array(0);
let lastId = 0;

export const timelineApi = {
  async search(query: string): Promise<SearchResult> {
    hits = searchWords(theCase().engine.timeline, query);
    return { id: ++lastId, count: hits.length, isFiltered: query.trim() !== '' };
  },
  rows: (start: number, count: number): LogEvent[] =>
    Array.from(hits.subarray(start, start + count), (event) => readEvent(theCase().engine.timeline, event)),
  rowOf: (event: number): number => firstIndex(0, hits.length, (at) => hits[at] >= event),
  event: (index: number): LogEvent => readEvent(theCase().engine.timeline, index),
};
