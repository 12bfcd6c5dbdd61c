import path from 'node:path';
import { app, BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import type { PreferencesFile } from '../cases/preferences-file';
import { PAGE_URL } from './app-scheme';
import { SAFE_PAGE } from './lockdown';
import { addTextMenu } from './menu';

const FIRST_SIZE = { width: 1366, height: 768 };

/** The remembered place, moved and shrunk onto a display that is still there. */
function placeOf(remembered: Rectangle | undefined): Partial<Rectangle> {
  const area = (remembered ? screen.getDisplayMatching(remembered) : screen.getPrimaryDisplay()).workArea;
  const width = Math.min(area.width, (remembered ?? FIRST_SIZE).width);
  const height = Math.min(area.height, (remembered ?? FIRST_SIZE).height);
  if (!remembered) return { width, height };
  const x = Math.max(area.x, Math.min(remembered.x, area.x + area.width - width));
  return { width, height, x, y: Math.max(area.y, Math.min(remembered.y, area.y + area.height - height)) };
}

export function createMainWindow(preferences: PreferencesFile): BrowserWindow {
  const remembered = preferences.current.window;
  const window = new BrowserWindow({
    title: 'Jumptrace',
    ...placeOf(remembered?.bounds),
    minWidth: 960,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#ffffff',
    webPreferences: {
      ...SAFE_PAGE,
      preload: path.join(__dirname, 'preload.cjs'),
      devTools: !app.isPackaged,
      zoomFactor: remembered?.zoom,
    },
  });
  if (remembered?.isMaximized) window.maximize();
  window.on('close', () => {
    const place = {
      bounds: window.getNormalBounds(),
      isMaximized: window.isMaximized(),
      zoom: window.webContents.getZoomFactor(),
    };
    // Nothing is lost that matters if this cannot be written.
    preferences.update({ window: place }).catch(() => {});
  });
  addTextMenu(window.webContents);
  void window.loadURL(PAGE_URL);
  return window;
}
