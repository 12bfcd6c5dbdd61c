import { z } from 'zod';
import { type CaseRecord, caseIdSchema, caseRecordSchema } from '../case/case-record-schema';
import type { EvidenceFile } from '../case/evidence';
import { evidenceFileSchema } from '../case/evidence-schema';

/** Paths that the user dropped, chose or named. The page gets a ticket for them, and never sends a path. */
export interface Offer {
  ticket: string;
  names: string[];
}

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  lastCaseId: caseIdSchema.nullable().catch(null),
  showFacets: z.boolean().catch(true),
  detailWidth: z.number().min(280).max(1200).catch(400),
});
export type Preferences = z.infer<typeof preferencesSchema>;

/** The argument of every request to the main process, which checks it against this before acting. */
export const REQUESTS = {
  'app:start': z.null(),
  'app:set-preferences': preferencesSchema,
  'app:copy': z.string(),
  'cases:list': z.null(),
  'cases:save': caseRecordSchema,
  'cases:delete': caseIdSchema,
  'cases:read-evidence': caseIdSchema,
  'cases:save-evidence': z.object({ id: caseIdSchema, files: z.array(evidenceFileSchema) }),
  'import:choose': z.enum(['files', 'folder']),
  'import:dropped': z.array(z.string().min(1)).min(1),
  'import:start': z.uuid(),
} as const;

export interface Replies {
  'app:start': { offer: Offer | null; preferences: Preferences };
  'app:set-preferences': null;
  'app:copy': null;
  'cases:list': { cases: CaseRecord[]; problems: string[] };
  'cases:save': null;
  'cases:delete': null;
  'cases:read-evidence': EvidenceFile[];
  'cases:save-evidence': null;
  'import:choose': Offer | null;
  'import:dropped': Offer;
  /** The port follows as the notice `import:port`. */
  'import:start': null;
}

export type Channel = keyof typeof REQUESTS;
export type Request<C extends Channel> = z.infer<(typeof REQUESTS)[C]>;

export type MenuCommand = 'open-files' | 'open-folder' | 'close-case';

/** What the main process tells the page unasked. */
export interface Notices {
  /** Files named to a second launch or opened from the desktop. */
  offer: Offer;
  menu: MenuCommand;
}
