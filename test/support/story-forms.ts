import { joinLines, simulate, type WireMessage, writeLines, writeLog } from '../simulator';
import { compress, streamedZipOf, tarOf, zipOf } from './pack';

const routine = simulate({ seed: 31, generation: 'v10', events: 120, start: Date.UTC(2024, 2, 13, 9) / 1000 }).messages;
const awkward = [
  'Zoë Müller, "Z"',
  'a,b;c=d|e\\f',
  'first\nsecond, "quoted"\nthird',
  '{"a":[1]}',
  'ends with a comma,',
];

/** No message has a `when`, so a time that is taken from the wrong place shows. */
export const STORY: WireMessage[] = routine.map((message, at) =>
  at % 9 === 4 ? { ...message, fields: [...message.fields, ['comments', awkward[at % 5]]] } : message,
);
export const STORY_LOG = writeLog(STORY, { header: 'pid' });
export const STORY_LINES = writeLines(STORY, { header: 'pid' });

/** One line as a SIEM holds it. */
export interface Row {
  date: Date;
  iso: string;
  host: string;
  raw: string;
  /** The line from its site id on. */
  body: string;
}

export const ROWS: Row[] = STORY.flatMap((message) =>
  writeLines([message], { header: 'pid' }).map((line) => {
    const date = new Date(message.time * 1000);
    const raw = line.toString();
    return { date, iso: date.toISOString(), host: message.host, raw, body: raw.replace(/^.*? BG\S* /, '') };
  }),
);
const NEWEST_FIRST = ROWS.toReversed();

const quote = (value: string) => `"${value.replaceAll('"', '""')}"`;

export function table(
  columns: Record<string, (row: Row) => string | number>,
  { separator = ',', quoting = 'needed', newline = '\r\n', header = true, rows = ROWS } = {},
) {
  const cell = (value: string) =>
    quoting === 'all' || (quoting === 'needed' && (/["\n]/.test(value) || value.includes(separator)))
      ? quote(value)
      : value;
  const cells = rows.map((row) => Object.values(columns).map((column) => String(column(row))));
  return [...(header ? [Object.keys(columns)] : []), ...cells]
    .map((row) => row.map(cell).join(separator) + newline)
    .join('');
}

const jsonLines = (record: (row: Row) => unknown, rows = ROWS) =>
  rows.map((row) => `${JSON.stringify(record(row))}\n`).join('');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const format = (row: Row, options: Intl.DateTimeFormatOptions, locale = 'en-US') =>
  row.date.toLocaleString(locale, { timeZone: 'UTC', ...options });
const shifted = ({ date }: Row, hours: number) =>
  new Date(date.getTime() + hours * 3_600_000).toISOString().slice(0, 19).replace('T', ' ');

const raw = (row: Row) => row.raw;
const iso = (row: Row) => row.iso;
const host = (row: Row) => row.host;
const body = (row: Row) => row.body;
const plainRecord = (row: Row) => ({ time: row.iso, host: row.host, message: row.body });
const hit = (row: Row) => ({
  _index: 'logs',
  _source: { '@timestamp': row.iso, agent: { hostname: 'shipper' }, host: { name: row.host }, message: row.body },
  highlight: { message: [row.body.replace('site', '@kibana-highlighted-field@site@/kibana-highlighted-field@')] },
  sort: [row.date.getTime()],
});
const sentinelTable = {
  tables: [
    {
      name: 'PrimaryResult',
      columns: ['TimeGenerated', 'Computer', 'SyslogMessage'].map((name) => ({ name, type: 'string' })),
      rows: NEWEST_FIRST.map((row) => [row.iso, row.host, row.body]),
    },
  ],
};
const text = STORY_LOG.toString();
const half = ROWS.length >> 1;
const halves = [joinLines(STORY_LINES.slice(0, half)), joinLines(STORY_LINES.slice(half))];

type Forms = Record<string, () => string | Uint8Array>;

/** Each holds the story's lines and no others. */
export const PACKED_FORMS: Forms = {
  gzip: () => compress('gzip', STORY_LOG),
  xz: () => compress('xz', STORY_LOG),
  'xz in blocks, CRC-32': () => compress('xz', STORY_LOG, '--block-size=4096', '--check=crc32'),
  bzip2: () => compress('bzip2', STORY_LOG),
  zstd: () => compress('zstd', STORY_LOG),
  'zstd of known size, no checksum': () =>
    compress('zstd', STORY_LOG, '-19', '--no-check', `--stream-size=${STORY_LOG.length}`),
  ...Object.fromEntries(
    (['gzip', 'xz', 'bzip2', 'zstd'] as const).map((program) => [
      `${program} in several members, cut in mid-line, one empty`,
      () =>
        Buffer.concat(
          [STORY_LOG.subarray(0, 7), '', STORY_LOG.subarray(7, 5000), STORY_LOG.subarray(5000)].map((part) =>
            compress(program, part),
          ),
        ),
    ]),
  ),
  'gzip padded with zeros': () => Buffer.concat([compress('gzip', STORY_LOG), Buffer.alloc(999)]),
  'xz in xz': () => compress('xz', compress('xz', STORY_LOG)),
  zip: () => zipOf({ syslog: STORY_LOG }),
  'zip, stored': () => zipOf({ syslog: STORY_LOG }, '-0'),
  'zip with bzip2': () => zipOf({ syslog: STORY_LOG }, '-Z', 'bzip2'),
  ZIP64: () => zipOf({ syslog: STORY_LOG }, '-fz'),
  'zip, streamed': () => streamedZipOf({ syslog: STORY_LOG }),
  'zip of a rotation': () => zipOf({ syslog: halves[1], 'syslog.1.gz': compress('gzip', halves[0]) }),
  'zip stored in a zip': () => zipOf({ 'inner.zip': zipOf({ syslog: STORY_LOG }) }, '-0'),
  ...Object.fromEntries(
    ['v7', 'ustar', 'gnu', 'pax'].map((kind) => [
      `tar, ${kind}`,
      () => tarOf({ syslog: STORY_LOG }, `--format=${kind}`),
    ]),
  ),
  'two tars joined': () => Buffer.concat([tarOf({ 'syslog.1': halves[0] }), tarOf({ syslog: halves[1] })]),
  'every container nested': () =>
    compress(
      'zstd',
      tarOf({ 'a.zip': zipOf({ 'b.bz2': compress('bzip2', compress('xz', compress('gzip', STORY_LOG))) }) }),
    ),
};

export const TEXT_FORMS: Forms = {
  plain: () => text,
  'UTF-8 with a BOM': () => `\ufeff${text}`,
  'UTF-16 from PowerShell': () => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 with no BOM': () => utf16(text),
  'UTF-16, big-endian': () => utf16(`\ufeff${text}`).swap16(),
  CRLF: () => text.replaceAll('\n', '\r\n'),
  'CR alone': () => text.replaceAll('\n', '\r'),
  'no final newline': () => text.trimEnd(),
  'blank lines': () => `\n \n${text.replaceAll('\n', '\n\n')}`,
  'a title': () => `Appliance log, exported by A. Ruiz\nCase 12; confidential\n\n${text}`,
  'NUL runs': () => Buffer.concat([Buffer.alloc(300_000), halves[0], Buffer.alloc(700), halves[1], Buffer.alloc(9)]),
  'a NUL after each message': () => text.replaceAll('\n', '\0\n'),
  'NULs for newlines': () => ROWS.map((row) => `<133>${row.raw}\0`).join(''),
  'octet frames': () => Buffer.concat(writeLines(STORY, { header: 'octet-count' })),
  'octet frames, some with a newline after': () =>
    Buffer.concat(
      writeLines(STORY, { header: 'octet-count' }).flatMap((line, at) => [line, Buffer.from(at % 7 === 3 ? '\n' : '')]),
    ),
  'a log4j prefix': () => ROWS.map((row) => `${shifted(row, 0)},000 ${row.host} BG: ${row.body}\n`).join(''),
  'journalctl -o short-iso': () =>
    `-- Logs begin at Wed 2024-03-13 09:00:00 UTC, end at Thu 2024-03-14 09:00:00 UTC. --\n${ROWS.map((row) => `${row.iso.slice(0, 19)}+0000 ${row.host} BG: ${row.body}\n`).join('')}`,
};

export const EXPORT_FORMS: Forms = {
  'Splunk CSV': () =>
    table(
      { _raw: raw, _time: (row) => row.iso.replace('Z', '+0000'), host: () => 'forwarder', source: () => 'udp:514' },
      { rows: NEWEST_FIRST },
    ),
  'Splunk CSV of one column': () => table({ _raw: raw }),
  'Splunk CSV with merged lines': () =>
    table(
      { _time: iso, _raw: raw },
      {
        rows: ROWS.filter((_, at) => at % 3 === 0).map((row, at) => ({
          ...row,
          raw: ROWS.slice(at * 3, at * 3 + 3)
            .map(raw)
            .join('\n'),
        })),
      },
    ),
  'Sentinel CSV': () =>
    table(
      {
        'TimeGenerated [UTC]': (row) => format(row, {}),
        Computer: host,
        HostIP: () => '2001:4860:4860::8888',
        SyslogMessage: body,
        ProcessName: () => 'BG',
      },
      { quoting: 'all', rows: NEWEST_FIRST },
    ),
  'Kibana CSV': () =>
    table({
      '@timestamp': (row) => `${format(row, { dateStyle: 'medium' })} @ ${row.iso.slice(11, 23)}`,
      _source: (row) => JSON.stringify({ message: row.raw, tags: [] }),
      message: body,
      'event.original': raw,
    }),
  'Graylog CSV': () =>
    table({ timestamp: iso, source: host, message: (row) => `${row.host} BG: ${row.body}` }, { quoting: 'all' }),
  'Kiwi, ISO': () =>
    table(
      { a: (row) => shifted(row, 0), b: () => 'Local0.Notice', c: host, d: body },
      { separator: '\t', quoting: 'none', header: false },
    ),
  'Kiwi, date and time apart': () =>
    table(
      {
        a: (row) => `03-${row.iso.slice(8, 10)}-2024`,
        t: (row) => row.iso.slice(11, 19),
        b: () => 'Local0.Notice',
        c: host,
        d: body,
      },
      { quoting: 'none', header: false },
    ),
  'PowerShell Export-Csv': () =>
    utf16(
      `\ufeff#TYPE System.Management.Automation.PSCustomObject\r\n${table({ LineNumber: () => 7, Line: raw }, { quoting: 'all' })}`,
    ),
  'Excel, German': () =>
    `\ufeffsep=;\r\n${table({ Datum: (row) => format(row, { dateStyle: 'medium' }, 'de'), Uhrzeit: (row) => row.iso.slice(11, 19), HOST: host, Meldung: body }, { separator: ';' })}`,
  'Excel, seconds dropped, with a title and spare columns': () =>
    `Export,,,\r\nBy,aruiz,,\r\n,,,\r\n${table({ TIME: (row) => format(row, { dateStyle: 'short', timeStyle: 'short' }), MESSAGE: raw, '': () => '', ' ': () => '' })},,,\r\n`,
  'Excel serial dates': () =>
    table({ Time: (row) => (row.date.getTime() / 86_400_000 + 25_569).toFixed(8), Host: host, Text: body }),
  'a zone in the column’s name': () =>
    table({ 'Time (UTC+02:00)': (row) => shifted(row, 2), Host: host, Message: body }),
  'pipes, the line in the middle': () => table({ when: iso, x: raw, y: () => 'z' }, { separator: '|' }),
  'semicolons, nothing quoted': () => table({ time: iso, host, message: body }, { separator: ';', quoting: 'none' }),
  'commas, nothing quoted': () => table({ time: iso, host, message: body }, { quoting: 'none' }),
  'a space after each comma': () => table({ time: iso, message: body, host }, { separator: ', ', quoting: 'all' }),
  'TSV, the line first': () => table({ _raw: raw, _time: iso }, { separator: '\t', quoting: 'none' }),
  'quoted newlines': () =>
    table({ note: () => 'two\nlines', time: iso, host, message: (row) => row.body.replaceAll('#012', '\n') }),
  'no header row': () => table({ a: iso, b: raw, c: () => 'x' }, { header: false }),
  'two exports joined': () =>
    table({ time: iso, host, message: body }, { rows: ROWS.slice(0, half) }) +
    table({ host, index: () => 'main', message: body, time: iso }, { rows: ROWS.slice(half) }),
  'JSON records in a CSV cell': () => table({ id: () => 1, _raw: (row) => JSON.stringify(plainRecord(row)) }),
  'Splunk JSON': () =>
    jsonLines(
      (row) => ({ preview: false, result: { _raw: row.raw, _time: `${shifted(row, -4)}.000 EDT` } }),
      NEWEST_FIRST,
    ),
  'Splunk json_rows': () =>
    JSON.stringify({ fields: ['_time', 'host', '_raw'], rows: ROWS.map((row) => [row.iso, row.host, row.body]) }),
  'Elasticsearch hits, a line each': () => jsonLines(hit),
  'Elasticsearch response': () =>
    JSON.stringify({ took: 3, hits: { total: { value: 1 }, hits: NEWEST_FIRST.map(hit) } }, null, 2),
  'Elasticsearch pages, a line each': () =>
    [ROWS.slice(0, half), ROWS.slice(half)]
      .map((rows) => `${JSON.stringify({ hits: { hits: rows.map(hit) } })}\n`)
      .join(''),
  'Sentinel response': () => JSON.stringify(sentinelTable),
  'Sentinel response, indented': () => JSON.stringify(sentinelTable, null, 1),
  'Graylog response': () =>
    JSON.stringify({
      query: '*',
      messages: ROWS.map((row) => ({
        message: { gl2_receive_timestamp: shifted(row, 1), timestamp: row.iso, source: row.host, message: row.body },
      })),
    }),
  'journalctl -o json': () =>
    jsonLines((row) => ({
      __MONOTONIC_TIMESTAMP: '912345678901',
      SYSLOG_TIMESTAMP: row.raw.slice(0, 16),
      __REALTIME_TIMESTAMP: `${row.date.getTime()}000`,
      _HOSTNAME: row.host,
      MESSAGE: /[^ -~]/.test(row.body) ? [...Buffer.from(row.body)] : row.body,
    })),
  'PowerShell ConvertTo-Json': () =>
    utf16(
      `\ufeff${JSON.stringify(
        ROWS.map((row) => ({ Time: `/Date(${row.date.getTime()})/`, Line: row.raw })),
        null,
        4,
      ).replaceAll('\n', '\r\n')}`,
    ),
  'a JSON array on one line': () => JSON.stringify(ROWS.map(plainRecord)),
  'a JSON array of lines': () => JSON.stringify(ROWS.map(raw), null, 1),
  'an envelope with a record a line': () =>
    `{"results": [\n${ROWS.map((row) => JSON.stringify(plainRecord(row))).join(',\n')}\n]}\n`,
  'indented objects, as from jq': () => ROWS.map((row) => JSON.stringify(plainRecord(row), null, 2)).join('\n'),
  'objects with nothing between': () => ROWS.map((row) => JSON.stringify(plainRecord(row))).join(''),
  'an array a line': () => `["time","host","message"]\n${jsonLines((row) => [row.iso, row.host, row.body])}`,
  'pandas, by index': () => JSON.stringify({ ...ROWS.map(plainRecord) }),
  'deeply nested keys': () =>
    jsonLines((row) => ({ a: { timestamp: row.date.getTime(), hostname: row.host, b: { c: row.body } } })),
};
