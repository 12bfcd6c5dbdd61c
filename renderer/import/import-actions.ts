import { proxy, transfer } from 'comlink';
import { create } from 'zustand';
import type { LogEvent } from '../../shared/engine/log-event';
import { messageOf } from '../../shared/failure';
import type { Offer } from '../../shared/ipc/contract';
import { plural } from '../../shared/text/quantities';
import { deleteCase, newCaseRecord, openCase, refreshCase, saveEvidenceList } from '../app/case-actions';
import { currentCase, useCaseStore } from '../app/case-store';
import { main, must, portFor } from '../app/main-process';
import { attempt, showFailure, showNotice } from '../app/notices';
import type { ImportUpdate } from '../case-worker/stored-case';

export interface RunningImport extends ImportUpdate {
  title: string;
  startedAt: number;
  preview: LogEvent[];
  isCancelling: boolean;
}

type Target = 'new-case' | 'open-case';

const LISTED_NOTICES = 5;

export const useImport = create<{ running: RunningImport | null }>(() => ({ running: null }));

let queue: Promise<void> = Promise.resolve();

const patch = (change: Partial<RunningImport>): void =>
  useImport.setState(({ running }) => ({ running: running && { ...running, ...change } }));

function showSome(tone: 'error' | 'info', texts: readonly string[], rest: string): void {
  for (const text of texts.slice(0, LISTED_NOTICES)) showNotice(tone, text);
  if (texts.length > LISTED_NOTICES)
    showNotice(
      tone,
      `${plural(texts.length - LISTED_NOTICES, 'more file')} ${rest} ${texts.slice(LISTED_NOTICES).join(' ')}`,
    );
}

function causeOf(error: unknown): string {
  const message = messageOf(error);
  return /quota|no space|IOError/i.test(`${(error as Error | null)?.name} ${message}`) ? 'The disk is full.' : message;
}

async function readInto(ticket: string): Promise<void> {
  const { client } = currentCase().connection;
  const port = await portFor(ticket, () => main.startImport(ticket));
  const report = proxy(({ preview, ...update }: ImportUpdate) => patch(preview ? { ...update, preview } : update));
  const importing = client.importFrom(transfer(port, [port]), report);
  if (useImport.getState().running?.isCancelling) await client.cancelImport();
  try {
    const admission = await importing;
    if (!admission) return showNotice('info', 'The import was cancelled. Nothing was added.');
    showSome('error', admission.failures, 'gave nothing.');
    showSome('info', admission.alreadyHeld, 'were left out.');
  } finally {
    await refreshCase();
  }
  await saveEvidenceList();
}

async function runImport({ ticket, names }: Offer, target: Target): Promise<void> {
  const title = names.length > 1 ? `${names[0]} and ${names.length - 1} more` : names[0];
  const created = target === 'new-case' || !useCaseStore.getState().open ? newCaseRecord(title) : null;
  const nothingYet = { bytesRead: 0, bytesTotal: 0, file: '', events: 0, preview: [], isCancelling: false };
  useImport.setState({ running: { title, startedAt: performance.now(), ...nothingYet } });
  try {
    if (created) await openCase(created);
    await readInto(ticket);
  } catch (error) {
    showNotice('error', `The import of ${title} stopped, and nothing was added. ${causeOf(error)}`);
  }
  if (created && !useCaseStore.getState().open?.summary.files.length) await deleteCase(created.id).catch(showFailure);
  useImport.setState({ running: null });
}

/** Files that arrive during an import wait for it. With no case open, they begin one. */
export function importOffer(offer: Offer, target: Target): void {
  queue = queue.then(() => runImport(offer, target));
}

export async function chooseAndImport(what: 'files' | 'folder'): Promise<void> {
  const offer = await must(main.choose(what));
  if (offer) importOffer(offer, 'open-case');
}

export async function importDropped(files: File[]): Promise<void> {
  importOffer(await must(main.offerDropped(files)), 'open-case');
}

export function cancelImport(): void {
  patch({ isCancelling: true });
  const { open } = useCaseStore.getState();
  if (open) attempt(open.connection.client.cancelImport());
}
