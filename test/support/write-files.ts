import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder } from './scratch';

export function writeFiles(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  return Object.entries(files).map(([name, content]) => {
    writeFileSync(path.join(folder, name), content);
    return path.join(folder, name);
  });
}
