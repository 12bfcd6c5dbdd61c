import Papa from 'papaparse';
import type { LineSink } from '../decode/line-splitter';
import type { SourceDecoder } from '../decode/source-decoder';
import { LIMITS } from '../limits';
import { binaryToBytes, bytesToBinary } from '../text/encodings';
import { type Cell, messageRank, RowDecoder } from './row-decoder';

export interface TableLayout {
  separator: string;
  /** Empty where there is no header row. */
  names: string[];
}

const SEPARATORS = [',', '\t', ';', '|'];
const LINES_PER_ROW = 500;
const SNIFFED_ROWS = 200;

const parserFor = (separator: string): Papa.Parser => new Papa.Parser({ delimiter: separator, newline: '\n' });
const parseRows = (parser: Papa.Parser, text: string): Papa.ParseResult<string[]> => parser.parse(text, 0, false);

const isHeaderRow = (row: readonly string[]): boolean =>
  row.filter((cell) => cell.trim() !== '').length >= Math.min(2, row.length) &&
  row.every((cell) => cell.length < 80 && !/=|\d:\d\d|^\s*\d+\s*$/.test(cell));

function layoutWith(head: string, separator: string): TableLayout | null {
  const rows = parseRows(parserFor(separator), head).data.filter((row) => row.some((cell) => cell.trim() !== ''));
  const holdsMessage = (row: string[]): boolean => row.some((cell) => messageRank(cell) > 0);
  const messages = rows.filter(holdsMessage).slice(0, SNIFFED_ROWS);
  const data = messages.length > 0 ? messages : rows.slice(10, SNIFFED_ROWS);
  const width = data[0]?.length ?? 0;
  const fitting = data.filter((row) => Math.abs(row.length - width) <= (messages.length > 0 ? 1 : 0));
  if (data.length === 0 || fitting.length < data.length * 0.7) return null;

  // In a plain log the separator may well occur, but then it falls inside the message.
  const cutsMessage = (row: string[]): boolean => {
    const at = row.findIndex((cell) => messageRank(cell) > 0);
    const after = row.slice(at + 1).filter((cell) => !cell.includes(row[at]) && !row[at].includes(cell));
    return after.some((cell) =>
      (separator === ';' ? /^ ?(event|who|site|when)=/ : /;\s?(event|who_ip|site|when|status)=/).test(cell),
    );
  };
  if (messages.some(cutsMessage)) return null;

  const above = rows.slice(0, Math.min(30, rows.indexOf(data[0])));
  const names = above.findLast(
    (row) => Math.abs(row.length - width) <= 1 && row.length >= Math.min(2, width) && isHeaderRow(row),
  );
  const isQuoted = new RegExp(`(^|[\\n${separator}])"[^"\\n]*(\\d{4}:\\d\\d:\\d\\d:|event=)`).test(head);
  // With neither a header row nor quotes, only a message that begins a later cell shows a table.
  const beginsCell = messages.length > 0 && messages.every((row) => row.findIndex((cell) => messageRank(cell) > 0) > 0);
  const isTable = isQuoted || (width > 1 && (names !== undefined || (beginsCell && separator !== ';')));
  return isTable ? { separator, names: names?.map((name) => name.trim()) ?? [] } : null;
}

/** Null for text that is no table. `head` has one character for each byte. */
export function sniffTable(head: string): TableLayout | null {
  const text = head.replace(/\r\n?/g, '\n');
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text)?.[1];
  if (declared) return layoutWith(text, declared) ?? { separator: declared, names: [] };
  const layouts = SEPARATORS.map((separator) => layoutWith(text, separator)).filter((layout) => layout !== null);
  const errors = ({ separator }: TableLayout): number => parseRows(parserFor(separator), text).errors.length;
  return layouts.sort((a, b) => b.names.length - a.names.length || errors(a) - errors(b))[0] ?? null;
}

/** Gathers lines into rows. One broken row never takes the rows after it along. */
export class TableRows implements LineSink {
  readonly rows: RowDecoder;
  private readonly parser: Papa.Parser;
  private open: { text: string; line: number }[] = [];
  private openBytes = 0;

  constructor(
    private readonly decoder: SourceDecoder,
    private readonly layout: TableLayout,
  ) {
    this.rows = new RowDecoder(decoder, binaryToBytes);
    this.parser = parserFor(layout.separator);
  }

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    this.take(bytesToBinary(bytes, start, end), line);
  }

  broken(bytes: Uint8Array, line: number, cause: string): void {
    this.end();
    this.decoder.broken(bytes, line, cause);
  }

  resumed(_cut: Uint8Array, rest: Uint8Array, line: number): void {
    this.broken(rest, line, 'NUL bytes cut the row');
  }

  end(): void {
    while (this.open.length > 0) this.giveUpRow();
  }

  private take(text: string, line: number): void {
    this.open.push({ text, line });
    this.openBytes += text.length;
    const fits = this.open.length <= LINES_PER_ROW && this.openBytes <= LIMITS.lineBytes;
    // Only a quote can close a quoted cell.
    if (fits && this.open.length > 1 && !text.includes('"')) return;
    const row = this.open.map((each) => each.text).join('\n');
    const { data, errors } = parseRows(this.parser, row);
    if (errors.length === 0) this.finishRow(row, data[0] ?? []);
    else if (!fits || errors.some(({ code }) => code !== 'MissingQuotes')) this.giveUpRow();
  }

  private finishRow(row: string, values: string[]): void {
    const { names, separator } = this.layout;
    const [{ line }] = this.open;
    const span = this.open.length;
    this.open = [];
    this.openBytes = 0;
    // A writer that quotes nothing lets the separator split a message in the last column.
    const last = names.length - 1;
    if (last >= 0 && values.slice(names.length).some(Boolean) && messageRank(values.slice(last).join(separator)) > 0) {
      if (!row.includes(`${separator}"`)) values.push(values.splice(last).join(separator));
    }
    const bytes = binaryToBytes(row);
    const fate =
      last >= 0 && values.slice(names.length).some(Boolean) && values.some((value) => messageRank(value) > 0)
        ? this.decoder.damaged(line, 'the row has more cells than the header names, so its message may be cut')
        : this.rows.decode(
            values.map((value, at): Cell => [names[at] ?? '', value]),
            line,
          );
    this.decoder.account(fate, bytes, 0, bytes.length, line, span);
  }

  private giveUpRow(): void {
    const [first, ...others] = this.open;
    this.open = [];
    this.openBytes = 0;
    this.decoder.broken(binaryToBytes(first.text), first.line, 'its quotes do not match');
    for (const { text, line } of others) this.take(text, line);
  }
}
