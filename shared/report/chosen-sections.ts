import { labelOf, readValue } from '../catalog';
import { entityHeading } from '../export/state-formats';
import { caseKeys } from '../query/case-keys';
import { search } from '../query/search';
import { outsideLog, UNKNOWN_CAUTION } from '../state/coverage';
import type { Entity, Moment } from '../state/entity';
import type { KnownValue } from '../state/field-values';
import { historyOf } from '../state/history';
import { namesOf, titleAt } from '../state/labels';
import { diff, stateAt, stateOf } from '../state/snapshot';
import { unloggedChanges } from '../state/unlogged';
import { plural } from '../text/quantities';
import { findZone, UTC } from '../time/zones';
import { answerAccess } from '../views/account-access';
import { eventsOf } from '../work/anchors';
import { entityWithKey } from '../work/placed-marks';
import type { AnchoredMoment, SectionContent } from '../work/work-schema';
import { type Content, facts, html, table } from './html';
import { cutNotice, markBlock, REPORT_LIMITS, type ReportContext, reconstructed } from './report-context';

type Of<Type> = Extract<SectionContent, { type: Type }>;

const LIMIT = REPORT_LIMITS.rowsPerSection;
const gone = (what: string): Content => html`<p class="cut">${what} no longer in this case’s evidence.</p>`;

function momentOf({ model }: ReportContext, { time, beside }: AnchoredMoment): Moment & { side?: string } {
  const [event] = beside ? eventsOf(model.timeline, [beside.anchors]) : [null];
  return beside && event !== null
    ? { ...model.momentBeside(event, beside.side), side: beside.side }
    : model.momentAt(time);
}

function describeMoment(context: ReportContext, { time, position, side }: ReturnType<typeof momentOf>): Content {
  const outside = outsideLog(context.model, time, context.zone);
  return [
    context.time(time),
    side && [`, just ${side} `, context.cite(side === 'before' ? position : position - 1)],
    outside && `. ${outside}`,
  ];
}

const fieldName = (kind: string, key: string): Content => [labelOf(kind, key), html` <code>${key}</code>`];

function spelt(kind: string, key: string, value: string): Content {
  const { text } = readValue(kind, key, value);
  return value === '' ? html`<i>empty</i>` : [text, text !== value && html` <code>(${value})</code>`];
}

function knownValue(context: ReportContext, kind: string, key: string, known: KnownValue | null): Content {
  return known
    ? [spelt(kind, key, known.value), html` <small class="basis">${known.basis}</small> `, context.cite(known.event)]
    : html`<i>unknown</i>`;
}

export function markedSection(context: ReportContext): Content {
  const { marks, model, findingMarks } = context;
  const events = [...marks.byEvent.keys()].sort((a, b) => a - b);
  const placed = new Set([...marks.byEvent.values(), ...marks.byEntity.values(), ...findingMarks.values()].flat());
  const loose = marks.marks.filter((mark) => !placed.has(mark) && mark.verdict !== 'dismissed');
  const rows = [
    ...[...marks.byEntity].map(([key, own]): Content[] => {
      const entity = model.entities.get(key);
      return [entity ? entityHeading(model, entity) : own[0].label, markBlock(own)];
    }),
    ...loose.map((mark): Content[] => [`${mark.label} (no longer in the evidence)`, markBlock([mark])]),
  ];
  if (events.length + rows.length === 0) return null;
  return [
    context.eventTable(events.slice(0, LIMIT), events.length),
    rows.length > 0 && table('halves', ['About', 'Mark'], rows.slice(0, LIMIT)),
    cutNotice(Math.min(LIMIT, rows.length), rows.length, 'marks'),
  ];
}

export function eventsSection(context: ReportContext, { events }: Of<'events'>): Content {
  const found = eventsOf(context.model.timeline, events)
    .filter((event) => event !== null)
    .sort((a, b) => a - b);
  return [
    context.eventTable(found.slice(0, LIMIT), found.length),
    found.length < events.length &&
      gone(`${plural(events.length - found.length, 'chosen event is', 'chosen events are')}`),
  ];
}

export async function searchSection(
  context: ReportContext,
  { query, struck, zone: zoneName, newestFirst }: Of<'search'>,
): Promise<Content> {
  const { runRegex, findings } = context.input;
  const zone = findZone(zoneName) ?? UTC;
  const { hits, expansions } = await search(context.model.timeline, query, {
    zone,
    runRegex,
    struck,
    retryAsFuzzy: true,
    derivedKeys: caseKeys(zone, findings, context.marks),
  });
  const shown = Array.from({ length: Math.min(LIMIT, hits.count) }, (_, row) =>
    hits.eventAt(newestFirst ? hits.count - 1 - row : row),
  );
  const terms = expansions.map(
    ({ word, terms: all }) => `“${word}” as ${all.filter((term) => !struck.includes(term)).join(', ') || 'nothing'}`,
  );
  return [
    facts([
      [
        'Query',
        query.trim()
          ? html`<code>${query}</code>${/time|@hour|@weekday/.test(query) && ` (read in ${zone.name})`}`
          : 'none: every event',
      ],
      ['Fuzzy terms', terms.join('; ')],
      ['Result', `${plural(hits.count, 'event')}, ${newestFirst ? 'newest' : 'oldest'} first`],
    ]),
    context.eventTable(shown, hits.count),
  ];
}

export function historySection(context: ReportContext, { entity: key }: Of<'history'>): Content {
  const { model } = context;
  const entity = entityWithKey(model, key);
  if (!entity) return gone('This entity is');
  const events = historyOf(model, entity);
  const unlogged = unloggedChanges(model, entity)
    .slice(0, LIMIT)
    .map(
      ({ field, from, to }) =>
        html`<div>${fieldName(entity.kind.name, field)}: ${spelt(entity.kind.name, field, from.value)} at ${context.timeOf(from.event)} ${context.cite(from.event)}, but ${spelt(entity.kind.name, field, to.value)} at ${context.timeOf(to.event)} ${context.cite(to.event)}</div>`,
    );
  const names = namesOf(model, entity).map(({ name, event }, at) => [
    at > 0 && ', ',
    name,
    ' ',
    context.cite(Math.min(event, model.timeline.count - 1)),
  ]);
  return [
    reconstructed(
      facts([
        ['Entity', entityHeading(model, entity)],
        ['Names', names.length > 0 && names],
        ['Unlogged changes', unlogged.length > 0 && unlogged],
      ]),
    ),
    markBlock(context.marks.byEntity.get(entity.key)),
    context.eventTable([...events.subarray(0, LIMIT)], events.length),
  ];
}

export function stateSection(context: ReportContext, content: Of<'state'>): Content {
  const { model } = context;
  const moment = momentOf(context, content.moment);
  const only: Entity | undefined = content.entity === null ? undefined : entityWithKey(model, content.entity);
  if (content.entity !== null && !only) return gone('This entity is');
  const states = only
    ? [stateOf(model, only, moment)].filter((state) => state !== null)
    : [...stateAt(model, moment, content.kind === null ? undefined : [content.kind])];
  let room: number = LIMIT;
  const tables = states.map(({ entity, presence, fields }): Content => {
    if (room <= 0) return null;
    const shown = [...fields].sort(([a], [b]) => (a < b ? -1 : 1)).slice(0, room);
    room -= Math.max(1, shown.length);
    const rows = shown.map(([key, known]): Content[] => [
      fieldName(entity.kind.name, key),
      [
        spelt(entity.kind.name, key, known.value),
        known.later && [
          html`<br>later: `,
          spelt(entity.kind.name, key, known.later.value),
          ' ',
          context.cite(known.later.event),
        ],
      ],
      html`<small class="basis">${known.basis}</small>${known.isInterfaceAssumed && html` <small class="caveat">interface assumed</small>`}`,
      context.cite(known.event),
    ]);
    const heading = html`<h3>${entityHeading(model, entity, moment.position)} <small class="basis">${presence.basis}</small> ${context.cite(presence.event)}</h3>`;
    return [
      heading,
      rows.length > 0
        ? table('state', ['Field', 'Value', 'Basis', 'Line'], rows)
        : html`<p><i>No field is known.</i></p>`,
    ];
  });
  const total = states.reduce((sum, { fields }) => sum + Math.max(1, fields.size), 0);
  return [
    facts([['Moment', describeMoment(context, moment)]]),
    reconstructed([
      states.length === 0 && html`<p>The log does not show it to exist at this moment.</p>`,
      tables,
      html`<p>${UNKNOWN_CAUTION}</p>`,
    ]),
    cutNotice(Math.min(total, LIMIT), total, 'values'),
  ];
}

export function accessSection(context: ReportContext, content: Of<'access'>): Content {
  const moment = momentOf(context, content.moment);
  const { rows, unknown } = answerAccess(context.model, moment, content.question);
  const cells = rows
    .slice(0, LIMIT)
    .map(({ target, who, isDisabled, doubts, what, policy, events }): Content[] => [
      [typeof target === 'string' ? target : (target?.title ?? who), isDisabled && ' (disabled then)'],
      [html`<b>${doubts.length > 0 ? 'Possibly' : 'Yes'}</b>: ${what}`, doubts.length > 0 && `; ${doubts.join('; ')}`],
      policy ? `policy ${policy.title}` : 'direct',
      [...new Set(events)].map((event) => [context.cite(event), ' ']),
    ]);
  const limits = `${unknown > 0 ? `For ${unknown} more the log says neither yes nor no. ` : ''}Accounts and links that no line mentions are not here, and may have had access too.`;
  return [
    facts([['Moment', describeMoment(context, moment)]]),
    reconstructed([
      cells.length > 0
        ? table('access', ['Who or what', 'Answer', 'Route', 'Lines'], cells)
        : html`<p>No line shows any.</p>`,
      html`<p>${limits}</p>`,
    ]),
    cutNotice(cells.length, rows.length, 'rows'),
  ];
}

export function comparisonSection(context: ReportContext, content: Of<'comparison'>): Content {
  const { model } = context;
  const [from, to] = [content.from, content.to]
    .map((moment) => momentOf(context, moment))
    .sort((a, b) => a.position - b.position || a.time - b.time);
  const differences = diff(model, from, to);
  const rows = differences.slice(0, LIMIT).map(({ entity, change, field, event, ...values }): Content[] => {
    const kind = entity.kind.name;
    const name = [titleAt(model, entity, event + 1), html`<br><small>${entity.kind.noun}</small>`];
    if (field === null) return [name, html`<b>${change}</b> ${context.cite(event)}`, null, null];
    return [
      name,
      fieldName(kind, field),
      knownValue(context, kind, field, values.from),
      knownValue(context, kind, field, values.to),
    ];
  });
  return [
    facts([
      ['From', describeMoment(context, from)],
      ['To', describeMoment(context, to)],
    ]),
    reconstructed(
      rows.length > 0
        ? table('quarters', ['Entity', 'Difference', 'Before', 'After'], rows)
        : html`<p>Nothing that the log shows differs.</p>`,
    ),
    cutNotice(rows.length, differences.length, 'differences'),
  ];
}
