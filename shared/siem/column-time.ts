import { type Clock, ClockKind, clockFrom, DAY, MONTHS } from '../time/clock';

export interface ColumnTime {
  clock: Clock;
  hasSeconds: boolean;
  /** For a date in numbers with the year last: the order that it proves, or "either". It is read month first if so. */
  order: 'day-first' | 'month-first' | 'either' | null;
}

const TIME = '(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?';
const AFTER_DATE = `(?:T|[\\s,@]+|\\sat\\s)${TIME}\\s*(?<half>[AP]\\.?M\\.?)?\\s*(?<zone>Z|(?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?|UTC|GMT)?`;
const MONTH_NAME = `(?<name>${MONTHS.join('|')})[a-z]*\\.?`;
const FORMS = [
  '(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)',
  '(?<first>\\d\\d?)[-/.] ?(?<other>\\d\\d?)[-/.] ?(?<year>\\d{4}|\\d\\d)',
  `${MONTH_NAME}\\s+(?<day>\\d\\d?)(?:st|nd|rd|th)?(?:,?\\s+(?<year>\\d{4}))?`,
  `(?<day>\\d\\d?)\\.?[\\s-]${MONTH_NAME}[\\s-](?<year>\\d{4}|\\d\\d)`,
].map((date) => new RegExp(`^(?:[a-z]{3}(?:[a-z]*day)?,?\\s+)??${date}${AFTER_DATE}$`, 'i'));

/** Days from Excel's day 0 to 1970. */
const EXCEL_EPOCH = 25_569;

function fromNumber(text: string): ColumnTime | null {
  const value = Number(text.replace(',', '.'));
  const isExcel = value > 30_000 && value < 70_000;
  const scale = [1, 1e3, 1e6, 1e9].find((each) => value / each >= 5e8 && value / each < 4e9);
  if (!isExcel && scale === undefined) return null;
  const millis = isExcel ? Math.round((value - EXCEL_EPOCH) * DAY) * 1000 : Math.round((value / (scale ?? 1)) * 1000);
  const clockKind = isExcel ? ClockKind.zoneless : ClockKind.absolute;
  return {
    clock: { clockKind, clock: Math.floor(millis / 1000), millis: millis % 1000, offset: 0 },
    hasSeconds: true,
    order: null,
  };
}

/** Reads a time as SIEMs and spreadsheets write it. `isUtc` is what the column's name says. */
export function parseColumnTime(cell: string, isUtc: boolean): ColumnTime | null {
  const text = cell.replace(/[^ -~]+/g, ' ').trim();
  if (text.length > 60) return null;
  if (/^\d+([.,]\d+)?$/.test(text)) return fromNumber(text);
  const dotNet = /^\/Date\((\d+)\)\/$/.exec(text);
  if (dotNet) return fromNumber(dotNet[1]);
  const groups = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!groups) return null;

  let [month, day] = [Number(groups.month ?? groups.first), Number(groups.day ?? groups.other)];
  let order: ColumnTime['order'] = null;
  if (groups.name) month = MONTHS.findIndex((name) => name.toLowerCase() === groups.name.toLowerCase()) + 1;
  if (groups.first && month > 12) [month, day, order] = [day, month, 'day-first'];
  else if (groups.first && month !== day) order = day > 12 ? 'month-first' : 'either';
  const year = groups.year === undefined ? null : Number(groups.year);
  const hour = Number(groups.hour);
  const clock = clockFrom({
    year: year !== null && year < 100 ? year + (year < 70 ? 2000 : 1900) : year,
    month,
    day,
    hour: groups.half ? (hour % 12) + (/p/i.test(groups.half) ? 12 : 0) : hour,
    minute: Number(groups.minute),
    second: Number(groups.second ?? 0),
    fraction: groups.fraction,
    zone: groups.zone ?? (isUtc ? 'Z' : undefined),
  });
  return clock && { clock, hasSeconds: groups.second !== undefined, order };
}
