import { plural } from '../text/quantities';
import { describeSetting } from '../time/time-setting';
import type { EvidenceFile, TimeSetting } from './evidence';

const hashOf = ({ sha256 }: EvidenceFile): string => `SHA-256 ${sha256 ?? 'unknown'}`;

export const importEntries = (files: readonly EvidenceFile[]): string[] =>
  files
    .filter(({ parentId }) => parentId === null)
    .map((file) => `Imported ${file.name}, ${plural(file.bytes, 'byte')}, ${hashOf(file)}.`);

export const removalEntry = (file: EvidenceFile): string => `Removed ${file.name}, ${hashOf(file)}.`;

export const timeEntry = (file: EvidenceFile, setting: TimeSetting): string =>
  `Set the time of ${file.name}: ${describeSetting(setting) || 'as logged'}.`;
