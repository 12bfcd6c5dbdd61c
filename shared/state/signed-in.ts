import { firstIndex } from '../collections/search';
import { formatDuration } from '../text/quantities';
import type { Account, Moment } from './entity';
import { byTitle, type EntityLabel, labelAt } from './labels';
import type { Model } from './model';

export interface Session {
  users: EntityLabel[];
  username: string;
  target: string;
  /** Null where the log has only the sign-out. */
  since: number | null;
  until: number | null;
  ip: string | null;
  events: number[];
  /** Why it is only possible. */
  doubt: string | null;
}

const CONSOLE = 'rep_client';
/** The web interfaces log no sign-out, so only a recent sign-in counts there. */
const WEB_MILLISECONDS = 8 * 3600_000;
const OPEN_CONSOLE_MILLISECONDS = 7 * 86_400_000;
const LOOKED_AT_EVENTS = 2000;

function sessionsOf(model: Model, account: Account, moment: Moment): Session[] {
  const { timeline, reader } = model;
  const { table, records } = timeline;
  const { events } = account;
  const split = firstIndex(0, events.length, (at) => events[at] >= moment.position);
  const step = (event: number): { isIn: boolean; target: string } | null => {
    const name = reader.eventOf(table.body[records[event]]);
    if (
      (name !== 'logout' && !(name === 'login' && model.valueIn(event, 'status') === 'success')) ||
      timeline.isSuspect(records[event])
    )
      return null;
    return {
      isIn: name === 'login',
      target: model.valueIn(event, 'target') ?? (name === 'logout' ? CONSOLE : 'an unstated place'),
    };
  };
  const age = (event: number): number => moment.time - (timeline.timeAt(event) ?? 0);
  const next = events.subarray(split, split + LOOKED_AT_EVENTS).find((event) => step(event)?.target === CONSOLE);
  const signOut = next !== undefined && step(next)?.isIn === false ? next : undefined;
  const session = (target: string, from: number | undefined, to: number | undefined, doubt: string | null): Session => {
    const known = [from, to].filter((event) => event !== undefined);
    return {
      users: model.accounts.actorsOf(known[0]).map((user) => labelAt(model, user, moment.position)),
      username: account.username,
      target,
      since: from === undefined ? null : timeline.timeAt(from),
      until: to === undefined ? null : timeline.timeAt(to),
      ip: table.dictionary.valueOf(table.ip[records[known[0]]]) ?? null,
      events: known,
      doubt,
    };
  };

  const sessions: Session[] = [];
  const settled = new Set<string>();
  for (let at = split - 1; at >= Math.max(0, split - LOOKED_AT_EVENTS); at--) {
    const event = events[at];
    const isConsoleOpen = !settled.has(CONSOLE) && (signOut !== undefined || age(event) <= OPEN_CONSOLE_MILLISECONDS);
    if (age(event) > WEB_MILLISECONDS && !isConsoleOpen) break;
    const last = step(event);
    if (!last || settled.has(last.target)) continue;
    settled.add(last.target);
    if (last.isIn && last.target === CONSOLE)
      sessions.push(session(CONSOLE, event, signOut, signOut === undefined ? 'no sign-out follows it' : null));
    else if (last.isIn && age(event) <= WEB_MILLISECONDS) {
      sessions.push(
        session(
          last.target,
          event,
          undefined,
          `it signed in ${formatDuration(age(event) / 1000)} earlier, and no sign-out is logged there`,
        ),
      );
    }
  }
  if (
    signOut !== undefined &&
    !settled.has(CONSOLE) &&
    -age(signOut) < OPEN_CONSOLE_MILLISECONDS &&
    moment.time >= account.site.span.from
  ) {
    sessions.push(session(CONSOLE, undefined, signOut, 'it signs out later, and the log has no sign-in before that'));
  }
  return sessions;
}

/** Who was signed in, as far as `login` and `logout` can tell. */
export const signedInAt = (model: Model, moment: Moment): Session[] =>
  model.accounts.all
    .flatMap((account) => sessionsOf(model, account, moment))
    .sort((a, b) => Number(a.doubt !== null) - Number(b.doubt !== null) || byTitle(a.username, b.username));
