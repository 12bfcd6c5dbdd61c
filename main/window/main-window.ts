import path from 'node:path';
import { app, BrowserWindow, nativeTheme } from 'electron';
import { PAGE_URL } from './app-scheme';
import { SAFE_PAGE } from './lockdown';

export function createMainWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Jumptrace',
    width: 1366,
    height: 768,
    minWidth: 960,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#ffffff',
    webPreferences: { ...SAFE_PAGE, preload: path.join(__dirname, 'preload.cjs'), devTools: !app.isPackaged },
  });
  void window.loadURL(PAGE_URL);
  return window;
}
