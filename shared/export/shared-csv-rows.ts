import { type LogEvent, readEvent } from '../engine/log-event';
import type { Timeline } from '../engine/timeline';
import { type CsvCell, csvCell } from './lines';

/** A row of CSV is its time, what happened, its sources, perhaps its local time, and the chosen fields. */
export interface CsvRowParts {
  whatHappened(event: LogEvent): CsvCell[];
  chosenFields(event: LogEvent): CsvCell[];
  /** `what` and `chosen` are CSV already, with a comma before each cell. */
  row(time: number | null, what: string, sources: string, chosen: string): string;
}

const KEPT_CHARACTERS = 24_000_000;
/** A user's snapshot is long, and seldom comes twice. */
const LONGEST_KEPT = 1000;

export const followingCells = (cells: readonly CsvCell[]): string => ['', ...cells.map(csvCell)].join(',');

/**
 * Writes rows without spelling each event out: those that differ only in time and line share the rest of their text.
 * Null for an event with several copies or pieces, which has to be read in full.
 */
export function sharedCsvRows(timeline: Timeline, parts: CsvRowParts): (event: number) => string | null {
  const { table, records, times, copies, pieces } = timeline;
  const kept = new Map<string, { what: string; chosen: string }>();
  let characters = 0;
  return (event) => {
    const record = records[event];
    if (copies.of(record).length > 1 || pieces.has(record)) return null;
    const { file, setting } = timeline.sourceOf(record);
    const caveats = `${times.bases[record]} ${table.flags[record]} ${file.suspect} ${setting.shiftSeconds}`;
    const key = `${table.body[record]} ${table.who[record]} ${table.ip[record]} ${table.origin[record]} ${caveats}`;
    let text = kept.get(key);
    if (!text) {
      const full = readEvent(timeline, event);
      text = { what: followingCells(parts.whatHappened(full)), chosen: followingCells(parts.chosenFields(full)) };
      const length = key.length + text.what.length + text.chosen.length;
      if (characters > KEPT_CHARACTERS) {
        kept.clear();
        characters = 0;
      }
      if (length <= LONGEST_KEPT) {
        kept.set(key, text);
        characters += length;
      }
    }
    return parts.row(timeline.timeAt(event), text.what, `${file.name}:${table.line[record]}`, text.chosen);
  };
}
