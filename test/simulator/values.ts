import type { Fields } from './model';
import type { Random } from './random';

/** How a field gets its value: fixed for life, one of a list (the first is the usual one), or made up. */
export type Value = string | readonly string[] | ((random: Random) => string);
export type ValueTable = Readonly<Record<string, Value>>;

export const OFF = ['0', '1'] as const;
export const ON = ['1', '0'] as const;

export const STARS = '****';
export const NEW_SECRET = '***NEW***';
export const DATA = '<data>';

export const isMask = (value: string): boolean => value === STARS || value === NEW_SECRET || value === DATA;

const WORDS = 'Harbour Summit Orchard Lantern Meadow Granite Juniper Compass Willow Beacon Falcon Cedar'.split(' ');

const AWKWARD_WORDS = [
  'R&D; night',
  'tier=2',
  'EMEA\\North',
  'Köln',
  '東京',
  'Field (old)',
  'Tail\\',
  'a\\;b',
  '"Q" 🙂',
];

const NOTES = [
  'Reviewed with the desk lead',
  'Covers weekends; ask first',
  'quota=12;region=west',
  'Files are in C:\\Desk\\new\\',
  'First line\nSecond line\r\n\tindented',
  'Günther prüft das später',
  '夜間サポート担当',
  'x;event=login;who=Nobody(nobody)',
  ' padded on both sides ',
];

export const named = (noun: string) => (random: Random) =>
  `${random.pick(random.chance(0.2) ? AWKWARD_WORDS : WORDS)} ${noun} ${random.int(1, 999)}`;

export const between = (lowest: number, highest: number) => (random: Random) => String(random.int(lowest, highest));
export const hex = (digits: number) => (random: Random) => random.hex(digits);
export const note = (random: Random) => random.pick(NOTES);
export const slug = (random: Random) => `${random.pick(WORDS).toLowerCase()}${random.int(1, 999)}`;
export const hostname = (random: Random) => `${slug(random)}.example.com`;
export const email = (random: Random) => `${slug(random)}@example.com`;
export const url = (random: Random) => `https://${hostname(random)}/hook?key=${random.hex(6)}`;
export const privateAddress = (random: Random) => `10.${random.int(0, 40)}.${random.int(0, 255)}.${random.int(2, 254)}`;

export const each = (keys: string, value: Value, prefix = ''): ValueTable =>
  Object.fromEntries(
    keys
      .trim()
      .split(/\s+/)
      .map((key) => [prefix + key, value]),
  );

export function firstValue(value: Value, random: Random): string {
  if (typeof value === 'string') return value;
  return typeof value === 'function' ? value(random) : value[0];
}

export function firstValues(table: ValueTable, random: Random): Fields {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, firstValue(value, random)]));
}

/** A secret is editable although its mask never differs. */
export const isEditable = (value: Value): boolean => typeof value !== 'string' || isMask(value);

export function anotherValue(value: Value, current: string | undefined, random: Random): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'function') return random.pick(value.filter((choice) => choice !== current));
  for (;;) {
    const candidate = value(random);
    if (candidate !== current) return candidate;
  }
}
