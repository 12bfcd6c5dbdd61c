import { type Command, InvalidArgumentError, Option } from 'commander';
import type { DateOrder } from '../../shared/case/evidence';
import { CaseEngine } from '../../shared/engine/case-engine';
import { type CaseSummary, summarise } from '../../shared/engine/summary';
import { warningText } from '../../shared/export/summary-formats';
import { formatBytes, plural } from '../../shared/text/quantities';
import { parseShift } from '../../shared/time/time-setting';
import { findZone } from '../../shared/time/zones';
import { listInputs } from '../read/list-inputs';
import { readEvidence } from '../read/read-evidence';
import { showProgress, warn } from './terminal';

const PRINTED_WARNINGS = 20;

export interface InputOptions {
  year?: number;
  tz?: string;
  shift?: number;
  dateOrder?: DateOrder;
}

export interface LoadedCase {
  engine: CaseEngine;
  summary: CaseSummary;
}

function parseYear(text: string): number {
  if (/^\d{4}$/.test(text) && Number(text) >= 1970 && Number(text) <= 2105) return Number(text);
  throw new InvalidArgumentError('Give a year from 1970 to 2105.');
}

function parseZone(text: string): string {
  if (findZone(text)) return text;
  throw new InvalidArgumentError('Give an IANA zone, such as America/Chicago, or an offset, such as -06:00.');
}

function readShift(text: string): number {
  const seconds = parseShift(text);
  if (seconds !== null) return seconds;
  throw new InvalidArgumentError('Give seconds or a duration, such as -90 or +1h30m.');
}

export const formatOption = (formats: object): Option =>
  new Option('--format <format>', 'form of the output').choices(Object.keys(formats)).default('text');

/** Adds a command that reads evidence, with the options that all of them share. */
export const evidenceCommand = (program: Command, name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument('<INPUT...>', 'log files, archives or folders')
    .option('--year <N>', 'year in which the log begins, for lines that state none', parseYear)
    .option('--tz <ZONE>', 'IANA zone or offset, for lines that state none', parseZone)
    .option('--shift <DURATION>', 'add this to every time, for a clock known to be wrong', readShift)
    .addOption(
      new Option('--date-order <order>', 'how an export writes 01/02/2024').choices(['day-first', 'month-first']),
    );

/** Reads the inputs into memory and reports what was wrong with them. Sets exit code 1 where one gave nothing. */
export async function loadCase(inputs: readonly string[], options: InputOptions): Promise<LoadedCase> {
  const engine = new CaseEngine();
  const { files, anyUnread } = await readEvidence(await listInputs(inputs), {
    block: (fileId, block) => engine.addBlock(fileId, block),
    pause: async () => {},
    progress: (bytes, file) => showProgress(`Reading ${file}: ${formatBytes(bytes)}`),
  });
  showProgress('');
  const { year, tz: zone, shift: shiftSeconds, dateOrder } = options;
  engine.build(files, engine.settingsForAll(files, { year, zone, shiftSeconds, dateOrder }));

  const summary = summarise(engine);
  const failed = new Set(files.filter(({ failure }) => failure).map(({ id }) => id));
  const [failures, others] = [true, false].map((wanted) =>
    summary.warnings.filter(({ fileId, line }) => (failed.has(fileId) && line === null) === wanted),
  );
  for (const warning of [...failures, ...others.slice(0, PRINTED_WARNINGS)]) warn(warningText(warning));
  if (others.length > PRINTED_WARNINGS)
    warn(`${plural(others.length - PRINTED_WARNINGS, 'more warning')}: “jumptrace summary” lists them.`);
  if (summary.files.some(({ source }) => source?.timeDoubt))
    warn('Set what the lines leave out with --year, --tz or --date-order.');
  if (summary.events === 0 && failures.length === 0)
    warn(`${inputs.join(', ')}: No file holds a Bomgar or BeyondTrust message.`);
  if (anyUnread || summary.events === 0) process.exitCode = 1;
  return { engine, summary };
}
