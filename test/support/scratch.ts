import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** The test runners point the temporary folder at one of their own, so their workers leave nothing behind. */
export const scratchFolder = () => mkdtempSync(path.join(tmpdir(), 'jumptrace-'));

/** The global set-up of both runners. It returns the clean-up. */
export default function useOwnTemporaryFolder() {
  const folder = scratchFolder();
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true });
}
