import { formatCount } from '../../shared/text/quantities';
import { mergedMark } from '../../shared/work/merged-mark';
import { isBlank, type MarkContent, UNMARKED, withSection } from '../../shared/work/work';
import type { Mark, SectionContent, Work } from '../../shared/work/work-schema';
import { updateCase } from '../app/case-actions';
import { currentCase } from '../app/case-store';
import { go } from '../app/navigation';
import { attempt, showNotice } from '../app/notices';
import type { Markable } from '../case-worker/work-api';

export const MOST_MARKED_AT_ONCE = 10_000;
const UNDO_STEPS = 100;

interface Steps {
  caseId: string;
  undo: Work[];
  redo: Work[];
  /** Changes with the same name in a row, such as the letters of one note, are one step. */
  lastName: string | null;
}

let steps: Steps = { caseId: '', undo: [], redo: [], lastName: null };
let queue: Promise<unknown> = Promise.resolve();

function stepsOfCase(): Steps {
  const { id } = currentCase().record;
  if (steps.caseId !== id) steps = { caseId: id, undo: [], redo: [], lastName: null };
  return steps;
}

/** The case log says what happened to dismissals, also through undo. */
function dismissalEntries(before: readonly Mark[], after: readonly Mark[]): string[] {
  const dismissed = (marks: readonly Mark[]): Map<string, Mark> =>
    new Map(marks.filter(({ verdict }) => verdict === 'dismissed').map((mark) => [mark.id, mark]));
  const [was, is] = [dismissed(before), dismissed(after)];
  return [
    ...[...is.values()]
      .filter(({ id, reason }) => was.get(id)?.reason !== reason)
      .map(({ label, reason }) => `Dismissed the finding “${label}”. Reason: ${reason}`),
    ...[...was.values()].filter(({ id }) => !is.has(id)).map(({ label }) => `Withdrew the dismissal of “${label}”.`),
  ];
}

const save = (work: Work): Promise<void> =>
  updateCase({ work }, dismissalEntries(currentCase().record.work.marks, work.marks));

export function changeWork(change: (work: Work) => Work, stepName: string | null = null): void {
  const { work } = currentCase().record;
  const own = stepsOfCase();
  if (stepName === null || stepName !== own.lastName) own.undo = [...own.undo.slice(-UNDO_STEPS), work];
  own.redo = [];
  own.lastName = stepName;
  attempt(save(change(work)));
}

export function stepWork(direction: 'undo' | 'redo'): void {
  const own = stepsOfCase();
  const work = own[direction].pop();
  if (!work) {
    showNotice('info', `There is nothing to ${direction}.`);
    return;
  }
  own[direction === 'undo' ? 'redo' : 'undo'].push(currentCase().record.work);
  own.lastName = null;
  attempt(save(work));
}

export const UNDO = { label: 'Undo', run: (): void => stepWork('undo') };

/** One at a time, since each must see the marks that the one before it made. */
export function changeMarks(
  subjects: Markable[],
  change: (mark: MarkContent) => Partial<MarkContent>,
  stepName: string | null = null,
): void {
  const { connection } = currentCase();
  async function apply(): Promise<void> {
    if (subjects.length > MOST_MARKED_AT_ONCE)
      throw new Error(
        `At most ${formatCount(MOST_MARKED_AT_ONCE)} events can be marked at once. Save the search instead.`,
      );
    const places = await connection.client.markPlaces(subjects);
    const replaced = new Set(places.flatMap(({ existing }) => existing.map(({ id }) => id)));
    const marks = places.map(({ existing, ...place }): Mark => {
      const mark = mergedMark(existing) ?? { ...UNMARKED, ...place, id: crypto.randomUUID() };
      return { ...mark, ...change(mark) };
    });
    changeWork(
      (work) => ({
        ...work,
        marks: [...work.marks.filter(({ id }) => !replaced.has(id)), ...marks.filter((mark) => !isBlank(mark))],
      }),
      stepName,
    );
    if (subjects.length > 1) showNotice('info', `Marked ${formatCount(subjects.length)} at once.`, UNDO);
  }
  const applied = queue.then(apply);
  queue = applied.catch(() => {});
  attempt(applied);
}

export function addToReport(title: string, content: SectionContent): void {
  changeWork((work) => withSection(work, { id: crypto.randomUUID(), title, note: '', isIncluded: true, content }));
  showNotice('info', `Added to the report: ${title}`, {
    label: 'Show',
    run: () => go({ screen: 'report', event: null }),
  });
}
