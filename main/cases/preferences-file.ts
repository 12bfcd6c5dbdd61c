import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { preferencesSchema } from '../../shared/ipc/contract';
import { inTurn, writeJson } from './atomic-write';

const size = z.number().int().positive();

/** What the page chooses, and the window's own place, which the page has no say in. */
const storedSchema = preferencesSchema.extend({
  window: z
    .object({
      bounds: z.object({ x: z.number().int(), y: z.number().int(), width: size, height: size }),
      isMaximized: z.boolean(),
      zoom: z.number().min(0.25).max(5),
    })
    .nullable()
    .catch(null),
});
type Stored = z.infer<typeof storedSchema>;

export class PreferencesFile {
  current: Stored;

  constructor(private readonly file: string) {
    try {
      this.current = storedSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      // Missing or damaged: nothing in it is worth stopping for.
      this.current = storedSchema.parse({});
    }
  }

  update(change: Partial<Stored>): Promise<void> {
    this.current = { ...this.current, ...change };
    return inTurn(() => writeJson(this.file, this.current));
  }
}
