import type { MenuCommand } from '../../shared/ipc/contract';
import { chooseAndImport, importOffer, useImport } from '../import/import-actions';
import { closeCase, openCaseById } from './case-actions';
import { useCaseStore } from './case-store';
import { main, must } from './main-process';
import { attempt, showFailure } from './notices';
import { usePreferences } from './preferences';

const MENU: Record<MenuCommand, () => Promise<void>> = {
  'open-files': () => chooseAndImport('files'),
  'open-folder': () => chooseAndImport('folder'),
  'close-case': async () => (useImport.getState().running ? undefined : closeCase()),
};

/** Imports the paths named at launch, or else reopens the last case. */
export async function startUp(): Promise<void> {
  main.onOffer((offer) => importOffer(offer, 'new-case'));
  main.onMenu((command) => attempt(MENU[command]()));
  try {
    const { offer, preferences } = await must(main.start(null));
    usePreferences.setState(preferences);
    if (offer) importOffer(offer, 'new-case');
    else if (preferences.lastCaseId) await openCaseById(preferences.lastCaseId);
  } catch (error) {
    showFailure(error);
  }
  useCaseStore.setState({ busy: null });
}
