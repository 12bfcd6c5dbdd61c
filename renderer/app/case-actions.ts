import type { CaseRecord } from '../../shared/case/case-record-schema';
import type { TimeSettings } from '../../shared/case/evidence';
import { messageOf } from '../../shared/failure';
import { FORMAT_VERSION } from '../../shared/version';
import { databaseName } from '../case-worker/database-name';
import { connect } from './case-connection';
import { currentCase, useCaseStore } from './case-store';
import { main, must } from './main-process';
import { forgetEventPositions, resetHistory } from './navigation';
import { attempt, showNotice } from './notices';
import { savePreferences } from './preferences';

export function newCaseRecord(name: string): CaseRecord {
  const now = Date.now();
  return {
    formatVersion: FORMAT_VERSION,
    id: crypto.randomUUID(),
    name,
    created: now,
    opened: now,
    events: 0,
    span: null,
    displayZone: 'UTC',
    timeSettings: {},
    recentQueries: [],
    columns: [],
    facets: [],
  };
}

export async function whileBusy<T>(what: string, work: () => Promise<T>): Promise<T> {
  useCaseStore.setState({ busy: what });
  try {
    return await work();
  } finally {
    useCaseStore.setState({ busy: null });
  }
}

export async function updateCase(change: Partial<CaseRecord>): Promise<void> {
  const open = currentCase();
  const record = { ...open.record, ...change };
  useCaseStore.setState({ open: { ...open, record } });
  await must(main.saveCase(record));
}

/** Takes over what the worker now holds, after evidence or times changed. */
export async function refreshCase(): Promise<void> {
  const summary = await currentCase().connection.client.summary();
  forgetEventPositions();
  useCaseStore.setState({ open: { ...currentCase(), summary } });
  await updateCase({ events: summary.events, span: summary.span });
}

export async function saveEvidenceList(): Promise<void> {
  const { record, summary } = currentCase();
  await must(main.saveEvidence({ id: record.id, files: summary.files }));
}

function leaveCase(): void {
  useCaseStore.getState().open?.connection.close();
  useCaseStore.setState({ open: null });
}

export async function openCase(record: CaseRecord): Promise<void> {
  leaveCase();
  const connection = connect((cause) => {
    leaveCase();
    const reopen = { label: 'Reopen the case', run: () => attempt(openCaseById(record.id)) };
    showNotice('error', `The case stopped working (${cause}). Nothing that was stored is lost.`, reopen);
  });
  await whileBusy(`Opening ${record.name}`, async () => {
    try {
      const wasInterrupted = await connection.client.open(record.id, record.timeSettings);
      const summary = await connection.client.summary();
      resetHistory();
      useCaseStore.setState({ open: { record, connection, summary } });
      if (wasInterrupted)
        showNotice(
          'error',
          'An import into this case was interrupted, and none of it was kept. Add those files again.',
        );
    } catch (error) {
      connection.close();
      throw new Error(`“${record.name}” cannot be opened. ${messageOf(error)}`);
    }
  });
  const { events, span } = currentCase().summary;
  await Promise.all([updateCase({ opened: Date.now(), events, span }), savePreferences({ lastCaseId: record.id })]);
}

export async function openCaseById(id: string): Promise<void> {
  const record = (await must(main.listCases(null))).cases.find((each) => each.id === id);
  if (record) await openCase(record);
}

export async function closeCase(): Promise<void> {
  leaveCase();
  await savePreferences({ lastCaseId: null });
}

export async function deleteCase(id: string): Promise<void> {
  const isOpen = useCaseStore.getState().open?.record.id === id;
  await whileBusy('Deleting the case', async () => {
    if (isOpen) await closeCase();
    await new Promise((resolve, reject) => {
      const request = indexedDB.deleteDatabase(databaseName(id));
      request.onsuccess = resolve;
      request.onerror = () => reject(request.error);
    });
    await must(main.deleteCase(id));
  });
}

export const correctTimes = (changed: TimeSettings): Promise<void> =>
  whileBusy('Sorting the timeline', async () => {
    const { record, connection } = currentCase();
    const timeSettings = { ...record.timeSettings, ...changed };
    await updateCase({ timeSettings });
    await connection.client.setTimes(timeSettings);
    await refreshCase();
  });

export const removeFile = (fileId: string): Promise<void> =>
  whileBusy('Removing the source', async () => {
    await currentCase().connection.client.removeFile(fileId);
    await refreshCase();
    await saveEvidenceList();
  });
