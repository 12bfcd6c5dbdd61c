import type { Entity } from '../state/entity';
import { plural } from '../text/quantities';
import type { Context } from './context';
import type { Deed, Edit } from './deeds';
import { HOUR } from './durations';
import { type Lead, type Rule, rankOf, type Severity } from './finding';
import { inOrder } from './log';

/** What a rule makes of one deed or event. */
export interface Match {
  severity: Severity;
  /** The edits that matter. The title then leaves the others out. */
  edits?: Edit[];
  /** In place of the event's own sentence. */
  title?: string;
  /** Further lines that the title rests on. */
  background?: number[];
}

interface Folding {
  /** Matches by one account from one address fold while they are at most this far apart. An hour by default. */
  within?: number;
  /** Keeps the matches of different entities apart. */
  byEntity?: boolean;
}

export interface Hit extends Match {
  event: number;
  entity: Entity | null;
}

function titleOf({ log }: Context, { event, entity, edits, title }: Hit): string {
  if (title !== undefined || !edits) return title ?? log.sentence(event);
  const keys = new Set(edits.flatMap(({ key }) => [key, `${key}:status`, key.replace(/:name$/, ':status')]));
  const isSetting = entity?.kind.name === 'settings';
  return log.sentence(
    event,
    (key) => (!isSetting && !key.startsWith('new_')) || keys.has(key.replace(/^(old|new)_/, '')),
  );
}

/** One lead for each run of hits, titled by its gravest and weighed by what speaks against its actor. */
export function* folded(
  context: Context,
  hits: Iterable<Hit | null>,
  { within = HOUR, byEntity }: Folding = {},
): Iterable<Lead | null> {
  const { log, concerns } = context;
  const runs: Hit[][] = [];
  const open = new Map<string, Hit[]>();
  for (const hit of hits) {
    yield null;
    if (!hit) continue;
    const { event, entity } = hit;
    const causes = concerns.about(event).map(({ cause }) => cause);
    const key = [
      log.account(event)?.site.name,
      log.actorName(event),
      log.address(event),
      causes,
      byEntity && (entity?.key ?? event),
    ].join('\n');
    const run = open.get(key);
    if (run && log.secondsBetween(run[run.length - 1].event, event) <= within) run.push(hit);
    else open.set(key, runs[runs.push([hit]) - 1]);
  }
  for (const run of runs) {
    const gravest = run.reduce((a, b) => (rankOf(b.severity) > rankOf(a.severity) ? b : a));
    const others = new Set(run.map(({ event }) => event)).size - 1;
    yield concerns.weigh({
      severity: gravest.severity,
      title: titleOf(context, gravest) + (others > 0 ? ` (and ${plural(others, 'more such event')})` : ''),
      events: inOrder(run.flatMap(({ event, background = [] }) => [event, ...background])),
      at: gravest.event,
      entity: gravest.entity,
      field: gravest.edits?.[0]?.key,
    });
  }
}

/** The `find` of a rule that judges each change to some kinds of entity. */
export function watchDeeds(
  kinds: RegExp,
  judge: (deed: Deed, context: Context) => Match | null,
  folding?: Folding,
): Rule['find'] {
  function* hits(context: Context): Iterable<Hit | null> {
    for (const deed of context.deeds.on(kinds)) {
      const match = judge(deed, context);
      yield match && { ...match, event: deed.event, entity: deed.entity };
    }
  }
  return (context) => folded(context, hits(context), folding);
}

/** The `find` of a rule that judges each event of some names. An attempt that failed is left out. */
export function watchEvents(
  names: RegExp,
  judge: (event: number, context: Context) => Match | null,
  folding?: Folding,
): Rule['find'] {
  function* hits(context: Context): Iterable<Hit | null> {
    for (const event of context.log.named(names)) {
      const match = context.model.valueIn(event, 'status') === 'failure' ? null : judge(event, context);
      yield match && { ...match, event, entity: context.log.actor(event) };
    }
  }
  return (context) => folded(context, hits(context), folding);
}

/** A match where there is any such edit. */
export const ifAny = (severity: Severity, edits: Edit[]): Match | null =>
  edits.length > 0 ? { severity, edits } : null;
