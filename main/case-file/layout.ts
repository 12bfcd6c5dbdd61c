import { closeSync, openSync, readSync, statSync } from 'node:fs';
import * as z from 'zod';

/** The first member, so that the file can be told by its first bytes. docs/case-work.md describes the rest. */
export const MARKER_NAME = 'jumptrace-case.txt';
export const MANIFEST_NAME = 'manifest.json';
export const RECORD_NAME = 'case.json';
export const EVIDENCE_NAME = 'evidence.json';

/** The zip's comment is this and the SHA-256 of every byte before that hash, which covers the zip's own headers too. */
export const SEAL_PREFIX = 'jumptrace-case sha256:';
export const SEAL_DIGITS = 64;

export const manifestSchema = z.object({
  formatVersion: z.number().int(),
  writtenBy: z.string(),
  members: z.array(
    z.object({
      name: z.string(),
      bytes: z.number(),
      sha256: z.string(),
      /** For stored events and raw lines: the evidence file that they are of. */
      fileId: z.string().optional(),
      firstLine: z.number().optional(),
    }),
  ),
});
export type Manifest = z.infer<typeof manifestSchema>;

const LOCAL_HEADER = { signature: 'PK\x03\x04', bytes: 30 };
const END_RECORD = { signature: 'PK\x05\x06', bytes: 22 };

export interface CaseFileMarks {
  size: number;
  /** Null where the end of the file is not a seal. */
  seal: string | null;
}

/**
 * Null for any other file. Either end will do, so that a damaged case file is refused as one and not read as a log.
 * It blocks, since for a folder of small files the trips through the thread pool would take seconds.
 */
export function caseFileMarks(path: string): CaseFileMarks | null {
  let file: number | undefined;
  try {
    const stats = statSync(path);
    // Opening a pipe would wait for a writer.
    if (!stats.isFile()) return null;
    const { size } = stats;
    const opened = openSync(path, 'r');
    file = opened;
    const textAt = (position: number, length: number): string => {
      const bytes = Buffer.alloc(length);
      readSync(opened, bytes, 0, length, Math.max(0, position));
      return bytes.toString('latin1');
    };
    // The zip's own signatures must stand beside the words, or logged text could pass a log off as a damaged case file.
    const follows = (text: string, { signature, bytes }: typeof END_RECORD, words: string): boolean =>
      text.startsWith(signature) && text.startsWith(words, bytes);
    const tailBytes = END_RECORD.bytes + SEAL_PREFIX.length + SEAL_DIGITS;
    const tail = textAt(size - tailBytes, tailBytes);
    const head = textAt(0, LOCAL_HEADER.bytes + MARKER_NAME.length);
    const seal = follows(tail, END_RECORD, SEAL_PREFIX) ? tail.slice(-SEAL_DIGITS) : null;
    return seal !== null || follows(head, LOCAL_HEADER, MARKER_NAME) ? { size, seal } : null;
  } catch {
    return null;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
