import { app, type Session, type WebContents } from 'electron';
import { APP_ORIGIN, REPORT_URL } from './app-scheme';

function lockSession(session: Session): void {
  // The spell checker downloads dictionaries as soon as a window exists.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(`${APP_ORIGIN}/`) }));
  // No permission is needed: copying and saving go through the main process.
  session.setPermissionRequestHandler((_page, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
}

function lockPage(page: WebContents): void {
  page.on('will-frame-navigate', (event) => {
    // The one navigation there is: the preview's frame loads the report's page.
    if (event.isMainFrame || event.url !== REPORT_URL) event.preventDefault();
  });
  page.on('will-attach-webview', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  // WebRTC opens sockets that neither the content security policy nor the request filter sees.
  page.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

/** Keeps every session and page off the network, in layers. Must run before the app is ready. */
export function lockDown(): void {
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  for (const name of ['disable-background-networking', 'disable-component-update', 'no-pings'])
    app.commandLine.appendSwitch(name);
  app.on('session-created', lockSession);
  app.on('web-contents-created', (_event, page) => lockPage(page));
}

export const SAFE_PAGE = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  spellcheck: false,
  webviewTag: false,
} as const;
