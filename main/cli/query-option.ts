import { runInNewContext } from 'node:vm';
import type { Timeline } from '../../shared/engine/timeline';
import { LIMITS } from '../../shared/limits';
import type { RegexRunner } from '../../shared/query/evaluate';
import { parseQuery } from '../../shared/query/parse';
import { type Hits, search } from '../../shared/query/search';
import { QueryError } from '../../shared/query/syntax';
import { visible } from '../../shared/text/visible';
import { UTC } from '../../shared/time/zones';
import { CommandError, warn } from './terminal';

/** A script's time limit also stops a regular expression that the script calls. */
export const runRegex: RegexRunner = async (pattern, texts) => {
  const regex = new RegExp(pattern, 'i');
  const run = (): Uint8Array => Uint8Array.from(texts, (text) => Number(regex.test(text)));
  try {
    return runInNewContext('run()', { run }, { timeout: LIMITS.regexMilliseconds });
  } catch {
    return null;
  }
};

function pointAt(query: string, error: unknown): never {
  if (!(error instanceof QueryError)) throw error;
  const caret = `${' '.repeat([...visible(query.slice(0, error.position))].length)}^`;
  throw new CommandError(
    `The query is wrong at character ${error.position + 1}. ${error.message}\n  ${visible(query)}\n  ${caret}`,
    2,
  );
}

/** Catches most mistakes before minutes are spent reading. */
export function checkQuery(query: string): void {
  try {
    parseQuery(query);
  } catch (error) {
    pointAt(query, error);
  }
}

export async function runQuery(timeline: Timeline, query: string): Promise<Hits> {
  const found = await search(timeline, query, { zone: UTC, runRegex }).catch((error) => pointAt(query, error));
  for (const { word, terms } of found.expansions)
    warn(`${word}~ became ${terms.join(', ') || 'no term of these logs'}`);
  for (const { key, suggestion } of found.unknownKeys)
    warn(`No event has the key “${key}”.${suggestion ? ` Did you mean ${suggestion}?` : ''}`);
  return found.hits;
}
