import { create } from 'zustand';
import type { Preferences } from '../../shared/ipc/contract';
import { main, must } from './main-process';
import { attempt } from './notices';

export const usePreferences = create<Preferences>(() => ({
  theme: 'system',
  lastCaseId: null,
  showFacets: true,
  detailWidth: 400,
}));

export async function savePreferences(change: Partial<Preferences>): Promise<void> {
  usePreferences.setState(change);
  await must(main.setPreferences(usePreferences.getState()));
}

export const prefer = (change: Partial<Preferences>): void => attempt(savePreferences(change));
