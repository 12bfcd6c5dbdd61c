// biome-ignore lint/style/noRestrictedImports: this is the one wrapper around raw IPC in the renderer process
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, PAGE_REQUESTS, PORT_CHANNEL } from '../shared/ipc/bridge';

declare const window: { postMessage(message: unknown, origin: string, transfer: unknown[]): void };
type DroppedFile = Parameters<typeof webUtils.getPathForFile>[0];

const requests = Object.entries(PAGE_REQUESTS).map(([name, channel]) => [
  name,
  (request: unknown) => ipcRenderer.invoke(channel, request),
]);

const bridge: Bridge<DroppedFile> = {
  ...Object.fromEntries(requests),
  // Only a file that the user really dropped has a path; one that a script made up has none.
  offerDropped: async (files) => {
    const paths = files.map((file) => webUtils.getPathForFile(file)).filter((path) => path !== '');
    if (paths.length === 0)
      return { ok: false, message: 'What was dropped is not a file on disk. Save it first, and drop that.' };
    return ipcRenderer.invoke('import:dropped', paths);
  },
  onOffer: (listener) => void ipcRenderer.on('offer', (_event, offer) => listener(offer)),
  onMenu: (listener) => void ipcRenderer.on('menu', (_event, command) => listener(command)),
};

ipcRenderer.on(PORT_CHANNEL, (event, ticket: string) =>
  window.postMessage({ channel: PORT_CHANNEL, ticket }, '/', event.ports),
);
contextBridge.exposeInMainWorld('jumptrace', bridge);
