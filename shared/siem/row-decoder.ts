import type { DateOrder } from '../case/evidence';
import { getOrCreate } from '../collections/maps';
import { readHeader } from '../decode/general-header';
import type { Fate, HeaderColumns, SourceDecoder } from '../decode/source-decoder';
import { ClockKind, DAY, inClosestYear, swapDayAndMonth } from '../time/clock';
import { type ColumnTime, parseColumnTime } from './column-time';

export type Cell = [name: string, value: string];

const MARKER = /(?:^|[\s:[])\d{4}:\d{2,4}:\d{2,4}:/;
const PAYLOAD = /(?:^|[;\s:])event=[^;]*;|; ?event=/;
const REPEAT = /last message repeated \d+ time/;

/** Best first. Names are compared in lower case, as letters alone. */
const TIME_NAMES = [
  'eventtime',
  'timereported',
  'logtime',
  'devicetime',
  'timestamp',
  'time',
  'datetime',
  'timegenerated',
  'date',
];
const HOST_NAMES = [
  'logsysloghostname',
  'sysloghostname',
  'hostname',
  'host',
  'logsource',
  'computer',
  'computername',
  'fromhost',
];
const PID_NAMES = ['pid', 'procid', 'processid', 'processpid', 'syslogpid', 'logsyslogprocid'];

export const messageRank = (value: string): number => {
  if (MARKER.test(value)) return 3;
  return PAYLOAD.test(value) ? 2 : Number(REPEAT.test(value));
};

interface ColumnRole {
  time: number;
  host: number;
  pid: number;
  isUtc: boolean;
  letters: string;
}

function roleOf(name: string): ColumnRole {
  const letters = (text: string): string => text.toLowerCase().replace(/utc|\[.*\]|\(.*\)|[^a-z]/g, '');
  // A wrapper such as Splunk's `result` or Elasticsearch's `_source` says nothing about the field inside it.
  const whole = letters(name.replace(/^(result|_source|fields|attributes|properties)\./, ''));
  const rank = (names: string[]): number => (names.includes(whole) ? names.length - names.indexOf(whole) + 1 : 0);
  const mayBeTime = /time|date|^ts$|zeit|created|received/.test(whole) ? 1 : 0;
  return {
    time: rank(TIME_NAMES) || mayBeTime,
    host: rank(HOST_NAMES),
    pid: rank(PID_NAMES),
    isUtc: /utc/i.test(name),
    letters: whole,
  };
}

/** Decodes the rows of an export, finding the message by its content and the header's parts by their column names. */
export class RowDecoder {
  private readonly roles = new Map<string, ColumnRole>();
  private readonly orders = new Set<DateOrder>();
  private warnedOfMinutes = false;

  constructor(
    private readonly decoder: SourceDecoder,
    private readonly toBytes: (value: string) => Uint8Array,
  ) {}

  get dateOrder(): DateOrder | null {
    return this.orders.size === 1 ? [...this.orders][0] : null;
  }

  decode(cells: readonly Cell[], line: number): Fate {
    let [message, best] = ['', 0];
    for (const [, value] of cells) {
      const rank = value.length < 11 ? 0 : messageRank(value);
      // Of two columns with the message, the longer has more of its header.
      if (rank > best || (rank === best && rank > 0 && value.length > message.length)) [message, best] = [value, rank];
    }
    const time = this.timeOf(cells);
    if (time?.order && time.order !== 'either') this.orders.add(time.order);
    if (best === 0 && cells.every(([, value]) => value.trim() === '')) return 'blank';

    const host = this.best(cells, 'host').trim();
    const pid = this.best(cells, 'pid').trim();
    const columns: HeaderColumns = {
      clock: time?.clock ?? null,
      ambiguousDate: time?.order === 'either',
      host: host === '-' ? '' : host,
      pid: /^\d{1,9}(\.0+)?$/.test(pid) ? Number(pid) + 1 : 0,
    };
    if (best === 0) return this.decoder.foreign(this.toBytes(''), columns);
    const bytes = this.toBytes(message.replace(/^[ \t]+|\r?\n$/g, ''));
    if (time && (time.order === 'either' || !time.hasSeconds)) this.refine(time, columns, message, bytes, line);
    return this.decoder.decode(bytes, 0, bytes.length, line, columns);
  }

  private role(name: string): ColumnRole {
    if (this.roles.size > 10_000) this.roles.clear();
    return getOrCreate(this.roles, name, () => roleOf(name));
  }

  private best(cells: readonly Cell[], role: 'host' | 'pid'): string {
    let [found, best] = ['', 0];
    for (const [name, value] of cells) {
      const rank = this.role(name)[role];
      if (rank > best && value !== '') [found, best] = [value, rank];
    }
    return found;
  }

  private timeOf(cells: readonly Cell[]): ColumnTime | null {
    const named = cells
      .filter(([name]) => this.role(name).time > 0)
      .sort(([a], [b]) => this.role(b).time - this.role(a).time);
    const date = named.find(([name]) => this.role(name).letters === 'date')?.[1];
    for (const [name, value] of named) {
      const { isUtc } = this.role(name);
      const time = parseColumnTime(value, isUtc) ?? (date ? parseColumnTime(`${date} ${value}`, isUtc) : null);
      if (time) return time;
    }
    // Under any other name only a spelt-out time counts: a bare number could be anything.
    const spelt = cells.find(([, value]) => value.includes(':') && parseColumnTime(value, false));
    return spelt ? parseColumnTime(spelt[1], this.role(spelt[0]).isUtc) : null;
  }

  /** What a spreadsheet took from the time column, the message itself may still tell. */
  private refine(time: ColumnTime, columns: HeaderColumns, message: string, bytes: Uint8Array, line: number): void {
    const reading = readHeader(bytes, 0, bytes.length);
    const header = reading.kind === 'message' && reading.header.clockKind !== ClockKind.none ? reading.header : null;
    const when = Number(/[:;]when=(\d{9,10})(?:;|$)/.exec(message)?.[1] ?? 0);
    if (!time.hasSeconds && header) columns.clock = { ...time.clock, clock: time.clock.clock + (header.clock % 60) };
    else if (!time.hasSeconds && when === 0 && !this.warnedOfMinutes) {
      this.warnedOfMinutes = true;
      this.decoder.warnings.add(
        'coarse time',
        line,
        'The time column has no seconds, so times are only right to the minute.',
      );
    }
    if (time.order !== 'either' || (!header && when === 0)) return;
    const agrees = (clock: number): boolean => {
      const own =
        when || (header?.clockKind === ClockKind.yearless ? inClosestYear(header.clock, clock) : (header?.clock ?? 0));
      return Math.abs(own - clock) < 2 * DAY;
    };
    if (agrees(time.clock.clock)) this.orders.add('month-first');
    else if (agrees(swapDayAndMonth(time.clock.clock))) this.orders.add('day-first');
  }
}
