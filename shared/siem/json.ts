import type { LineSink } from '../decode/line-splitter';
import type { SourceDecoder } from '../decode/source-decoder';
import { LIMITS } from '../limits';
import { concatBytes, decodeLogged, encodeUtf8 } from '../text/encodings';
import { type Cell, messageRank, RowDecoder } from './row-decoder';

const MAX_DEPTH = 32;
const [NEWLINE, QUOTE, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = encodeUtf8('\n"\\[]{}');

function flatten(value: unknown, name = '', cells: Cell[] = [], depth = 0): Cell[] {
  if (typeof value === 'string' || typeof value === 'number') cells.push([name, String(value)]);
  else if (typeof value === 'object' && value !== null && depth < MAX_DEPTH) {
    for (const [key, inner] of Object.entries(value)) {
      flatten(inner, Array.isArray(value) ? name : [name, key].filter(Boolean).join('.'), cells, depth + 1);
    }
  }
  return cells;
}

function parseCells(text: string): Cell[] | null {
  try {
    return flatten(JSON.parse(text));
  } catch {
    return null;
  }
}

/** One record holds one message, though perhaps twice: with its header and without. */
function holdsSeveralMessages(cells: readonly Cell[]): boolean {
  const names = cells.filter(([, value]) => messageRank(value) > 0).map(([name]) => name);
  return names.some((name, at) => name !== '' && names.indexOf(name) !== at);
}

/** "lines": a record on each line. "objects": records one after another. "arrays": records are the items of arrays. */
export function sniffJson(head: string): 'lines' | 'objects' | 'arrays' | null {
  if (/^\s*\[\s*[{["\]]/.test(head) || /^([^\n=]*\n){1,5}\[\s*\{\s*"/.test(head)) return 'arrays';
  const record = head
    .split('\n', 20)
    .map((line) => (/^\s*\{/.test(line) ? parseCells(line) : null))
    .find(Boolean);
  if (record && !holdsSeveralMessages(record)) return 'lines';
  if (!/^\s*\{\s*"/.test(head)) return null;
  const first = parseCells(/^[\s\S]*?\n\}/.exec(head)?.[0] ?? '');
  return first && !holdsSeveralMessages(first) ? 'objects' : 'arrays';
}

export class JsonRecords implements LineSink {
  readonly rows: RowDecoder;

  constructor(private readonly decoder: SourceDecoder) {
    this.rows = new RowDecoder(decoder, encodeUtf8);
  }

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    let first = start;
    while (first < end && bytes[first] <= 32) first++;
    if (bytes[first] === OPEN_OBJECT && first < end) this.record(bytes.subarray(start, end), line, 1);
    else this.decoder.line(bytes, start, end, line);
  }

  record(bytes: Uint8Array, line: number, span: number): void {
    const { decoder } = this;
    const cells = parseCells(decodeLogged(bytes).replace(/,\s*$/, ''));
    const cause = cells ? 'it holds several messages, and one record can hold only one' : 'it is not valid JSON';
    const fate = cells && !holdsSeveralMessages(cells) ? this.rows.decode(cells, line) : decoder.damaged(line, cause);
    decoder.account(fate, bytes, 0, bytes.length, line, span);
  }

  broken(bytes: Uint8Array, line: number, cause: string): void {
    this.decoder.broken(bytes, line, cause);
  }

  resumed(_cut: Uint8Array, rest: Uint8Array, line: number): void {
    this.broken(rest, line, 'NUL bytes cut the record');
  }
}

/**
 * Finds where the records of a JSON document begin and end, and leaves parsing them to `JsonRecords`. A record is
 * cited by the line on which it begins; records that share a line are numbered on from it.
 */
export class JsonDocumentSplitter {
  private line = 1;
  private lineHasText = false;
  /** The last line that has been counted. */
  private counted = 0;
  private inString = false;
  private escaped = false;
  private outerArrays = 0;
  private depth = 0;
  private parts: Uint8Array[] | null = null;
  private size = 0;
  private firstLine = 0;

  constructor(
    private readonly decoder: SourceDecoder,
    private readonly records: JsonRecords,
    private readonly inArrays: boolean,
  ) {}

  push(chunk: Uint8Array): void {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === NEWLINE) {
        this.endLine();
        // JSON has no newline within a string, so a lost quote does no harm beyond its line.
        this.inString = this.escaped = false;
        continue;
      }
      if (byte > 32) this.lineHasText = true;
      const opens = !this.inString && (byte === QUOTE || byte === OPEN_OBJECT || byte === OPEN_ARRAY);
      if (!this.parts && opens && (this.inArrays ? this.outerArrays > 0 : byte === OPEN_OBJECT)) {
        [this.parts, this.size, this.firstLine, start] = [[], 0, this.line, at];
      }

      if (this.escaped) this.escaped = false;
      else if (this.inString) {
        this.escaped = byte === BACKSLASH;
        this.inString = byte !== QUOTE;
      } else if (byte === QUOTE) this.inString = true;
      else if (this.parts && opens) this.depth++;
      else if (this.parts && (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY)) this.depth--;
      else if (!this.parts && (byte === OPEN_ARRAY || byte === CLOSE_ARRAY))
        this.outerArrays = byte === OPEN_ARRAY ? 1 : 0;

      if (this.parts && this.depth === 0 && !this.inString) {
        this.keep(chunk.subarray(start, at + 1));
        this.finishRecord();
      }
    }
    if (this.parts) this.keep(chunk.subarray(start));
  }

  end(): void {
    if (!this.lineHasText && this.parts) this.line--;
    if (this.parts) this.finishRecord();
    else if (this.lineHasText) this.endLine();
  }

  private keep(bytes: Uint8Array): void {
    if (this.size <= LIMITS.lineBytes) this.parts?.push(bytes);
    this.size += bytes.length;
  }

  private finishRecord(): void {
    const first = Math.max(this.firstLine, this.counted + 1);
    this.counted = Math.max(first, this.line);
    const bytes = concatBytes(this.parts ?? []);
    const span = this.counted - first + 1;
    this.parts = null;
    if (this.size <= LIMITS.lineBytes) this.records.record(bytes, first, span);
    else
      this.decoder.account(
        this.decoder.damaged(first, 'the record is past the length limit'),
        bytes,
        0,
        4096,
        first,
        span,
      );
  }

  private endLine(): void {
    if (!this.parts && this.line > this.counted) {
      this.decoder.account(this.lineHasText ? 'foreign' : 'blank', new Uint8Array(0), 0, 0, this.line, 1);
      this.counted = this.line;
    }
    this.line++;
    this.lineHasText = false;
  }
}
