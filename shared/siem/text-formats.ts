import type { DateOrder } from '../case/evidence';
import { FrameSplitter, isOctetFramed } from '../decode/frame-splitter';
import { LineSplitter } from '../decode/line-splitter';
import type { SourceDecoder } from '../decode/source-decoder';
import { JsonDocumentSplitter, JsonRecords, sniffJson } from './json';
import { sniffTable, TableRows } from './table';

export interface TextFormat {
  name: string;
  push(chunk: Uint8Array): void;
  /** With `cause`, the input stopped short. */
  end(cause?: string): void;
  dateOrder?(): DateOrder | null;
}

type Splitter = Pick<TextFormat, 'push' | 'end'>;

const MARKUP = /^\s*<(\?xml|!doctype|[a-z])/i;

const format = (name: string, splitter: Splitter, extras?: Partial<TextFormat>): TextFormat => ({
  name,
  push: (chunk) => splitter.push(chunk),
  end: (cause) => splitter.end(cause),
  ...extras,
});

/** Picks the reader for a text by its first bytes, given as one character each. */
export function chooseTextFormat(head: string, decoder: SourceDecoder): TextFormat {
  const terminator = head.includes('\r') && !head.trimEnd().includes('\n') ? 13 : 10;
  if (isOctetFramed(head)) return format('syslog capture', new FrameSplitter(decoder));

  const json = sniffJson(terminator === 13 ? head.replaceAll('\r', '\n') : head);
  if (json) {
    const records = new JsonRecords(decoder);
    const dateOrder = (): DateOrder | null => records.rows.dateOrder;
    return json === 'lines'
      ? format('JSON Lines', new LineSplitter(records, terminator), { dateOrder })
      : format('JSON', new JsonDocumentSplitter(decoder, records, json === 'arrays'), { dateOrder });
  }

  const layout = MARKUP.test(head) ? null : sniffTable(head);
  if (!layout) return format(MARKUP.test(head) ? 'markup' : 'syslog', new LineSplitter(decoder, terminator));
  const table = new TableRows(decoder, layout);
  const lines = new LineSplitter(table, terminator);
  const end = (cause?: string): void => {
    lines.end(cause);
    table.end();
  };
  return format(layout.separator === '\t' ? 'TSV' : 'CSV', lines, { end, dateOrder: () => table.rows.dateOrder });
}

const OTHER_REPORT = 'Jumptrace reads the Syslog report; keep this one as evidence too.';

/** Names what a text with no appliance message is instead, where it is something that people bring by mistake. */
export function explainNoMessages(head: string): string | null {
  const error = /^\s*(?:<\?xml[^>]*>\s*)?<error\b[^>]*>([^<]{0,300})/i.exec(head);
  if (error)
    return `It is an error page from a failed download, not a log. It says: “${error[1].trim()}”. Download the report again.`;
  if (/^\s*<(!doctype html|html)/i.test(head))
    return 'It is a web page, such as a sign-in or error page, not a log. Download the report again.';
  const root = /^\s*(?:<\?xml[^>]*>\s*)?<([a-z_]+)/i.exec(head)?.[1];
  if (root && /session|team_activity|survey|license|vault|presentation/i.test(root)) {
    return `It is another of the appliance’s reports (${root.replaceAll('_', ' ')}), not its syslog. ${OTHER_REPORT}`;
  }
  if (root) return 'It is an XML document, not a log.';
  const firstLine = head.slice(0, 2000).split('\n')[0];
  return /session (id|sequence)|\blsid\b/i.test(firstLine) && /[,;\t]/.test(firstLine)
    ? `It looks like the appliance’s session report, not its syslog. ${OTHER_REPORT}`
    : null;
}
