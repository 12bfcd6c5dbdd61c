import { create } from 'zustand';
import type { Preferences } from '../../shared/ipc/contract';
import { main, must } from './main-process';
import { attempt } from './notices';

export const usePreferences = create<Pick<Preferences, 'theme'>>(() => ({ theme: 'system' }));

export function setTheme(theme: Preferences['theme']): void {
  usePreferences.setState({ theme });
  attempt(must(main.setPreferences({ theme })));
}
