import { readFileSync } from 'node:fs';
import { type Preferences, preferencesSchema } from '../../shared/ipc/contract';
import { inTurn, writeJson } from './atomic-write';

export class PreferencesFile {
  current: Preferences;

  constructor(private readonly file: string) {
    try {
      this.current = preferencesSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      // Missing or damaged: nothing in it is worth stopping for.
      this.current = preferencesSchema.parse({});
    }
  }

  update(change: Partial<Preferences>): Promise<void> {
    this.current = { ...this.current, ...change };
    return inTurn(() => writeJson(this.file, this.current));
  }
}
