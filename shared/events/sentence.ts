import type { LogEvent } from '../engine/log-event';
import { sortFields } from './changes';

export function sentenceOf(event: LogEvent): string {
  const { changes, plain } = sortFields(event.fields);
  const details = [
    ...changes.map(({ key, from, to }) => `${key}: ${from ?? 'unknown'} → ${to}`),
    ...plain.map((field) => field.join('=')),
  ];
  return `${event.event ?? 'unknown event'} ${details.slice(0, 6).join(', ')}`;
}
