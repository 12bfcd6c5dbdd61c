import { FORMAT_VERSION } from '../version';
import { emptyWork, isStandard, withSection } from '../work/work';
import type { CaseRecord } from './case-record-schema';

export const newCaseRecord = (id: string, name: string, now: number): CaseRecord => ({
  formatVersion: FORMAT_VERSION,
  id,
  name,
  created: now,
  opened: now,
  events: 0,
  span: null,
  displayZone: 'UTC',
  recentQueries: [],
  columns: [],
  facets: [],
  timeSettings: {},
  work: emptyWork(),
  log: [],
});

/** Adds what a case file carries. A case with nothing in it yet becomes that case; any other keeps all that it had. */
export function withCarriedCase(own: CaseRecord, carried: CaseRecord): CaseRecord {
  if (own.log.length === 0) return { ...carried, id: own.id, opened: own.opened };
  const isNew =
    (held: readonly { id: string }[]) =>
    ({ id }: { id: string }): boolean =>
      !held.some((other) => other.id === id);
  const sections = carried.work.report.sections
    .filter((section) => !isStandard(section))
    .filter(isNew(own.work.report.sections));
  const heldMarks = new Set(own.work.marks.map((mark) => JSON.stringify(mark)));
  const marks = carried.work.marks
    .filter((mark) => !heldMarks.has(JSON.stringify(mark)))
    .map((mark) => ({ ...mark, id: `${mark.id}+${own.log.length}` }));
  const savedSearches = [
    ...new Map(
      [...own.work.savedSearches, ...carried.work.savedSearches].map((saved) => [JSON.stringify(saved), saved]),
    ).values(),
  ];
  return {
    ...own,
    timeSettings: { ...carried.timeSettings, ...own.timeSettings },
    work: sections.reduce(withSection, { ...own.work, marks: [...own.work.marks, ...marks], savedSearches }),
    log: [...new Map([...own.log, ...carried.log].map((entry) => [JSON.stringify(entry), entry])).values()].sort(
      (a, b) => a.time - b.time,
    ),
  };
}
