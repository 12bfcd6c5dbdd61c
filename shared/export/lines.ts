import Papa from 'papaparse';
import { visible } from '../text/visible';

const TERMINAL_COMMANDS = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** One line of JSON Lines. Characters that could command a terminal are escaped, which changes no value. */
export const jsonLine = (value: unknown): string =>
  `${JSON.stringify(value).replace(TERMINAL_COMMANDS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;

/** Without it, Excel reads UTF-8 as the local code page. */
export const BYTE_ORDER_MARK = '\ufeff';

export type CsvCell = string | number | boolean | null;

/** One row of CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly CsvCell[]): string {
  const shown = cells.map((cell) => (typeof cell === 'string' ? cell.replace(/[^\n\t -~]+/gu, visible) : cell));
  return `${Papa.unparse([shown], { escapeFormulae: /^(\s*[=+\-@]|\t)/, newline: '\r\n' })}\r\n`;
}
