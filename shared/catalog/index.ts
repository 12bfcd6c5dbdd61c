import type { LogEvent } from '../engine/log-event';
import type { Category } from './categories';
import type { Mention } from './subject';

export type Described = Pick<LogEvent, 'event' | 'fields' | 'actor' | 'complete'>;

export interface SentencePart {
  text: string;
  role?: 'actor' | 'name' | 'value';
  mention?: Mention;
}

export interface ValueReading {
  /** The value in plain words; the logged text where there is nothing to add. */
  text: string;
  /** The entries of a list or the parts of a descriptor. */
  items?: string[];
  /** In milliseconds, where the value is a moment. */
  time?: number;
}

export const categoryOf = (_event: string | null): Category => 'other';
export const sentenceParts = (event: Described): SentencePart[] => [
  { text: event.actor.username ?? 'An unknown account', role: 'actor' },
  { text: ` ${event.event}` },
];
export const sentenceOf = (event: Described): string =>
  sentenceParts(event)
    .map(({ text }) => text)
    .join('');
export const labelOf = (_scope: string, key: string): string => key;
export const readValue = (_scope: string, _key: string, value: string): ValueReading => ({ text: value });
export const scopeOf = (event: string | null): string => event ?? '';
