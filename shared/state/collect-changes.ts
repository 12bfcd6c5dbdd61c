import { kindNamed } from '../catalog/kinds';
import { IntList } from '../collections/int-list';
import { getOrCreate } from '../collections/maps';
import type { Timeline } from '../engine/timeline';
import { parseMoment } from '../query/moment';
import { UTC } from '../time/zones';
import { type Change, countBefore, END, type Entity, entityOf, insertChange, type Site } from './entity';
import { type BodyReader, installationOf, SELF_SERVICE_KEYS, type Subject } from './statements';

export interface Collected {
  sites: Map<string, Site>;
  /** The events that add, change or remove something, or restore a backup. */
  changeEvents: Uint32Array;
  /** Successful changes by accounts to themselves, which wait until it is known whose account each is. */
  selfService: { event: number; site: Site }[];
  /** Incomplete changes that give a name but no id. */
  namedOnly: { event: number; site: Site; subject: Subject }[];
}

const RESTORE = 'restored_from_backup';

/** One pass over the timeline, which gives each entity its changes. */
export function collectChanges(timeline: Timeline, reader: BodyReader): Collected {
  const { table, records } = timeline;
  const { dictionary } = table;
  const collected: Collected = { sites: new Map(), changeEvents: new Uint32Array(0), selfService: [], namedOnly: [] };
  const siteNamed = (name: string): Site =>
    getOrCreate(collected.sites, installationOf(name), () => ({
      name: installationOf(name),
      span: { from: END, to: 0 },
      restores: [],
      doubts: [],
      unplacedRenames: [],
      entities: new Map(),
      accounts: new Map(),
    }));

  const matters = new Uint8Array(dictionary.bodies.size);
  for (let body = 0; body < matters.length; body++) {
    const name = reader.eventOf(body);
    if (name === null || name === RESTORE || SELF_SERVICE_KEYS.has(name) || reader.kindOf(body)) matters[body] = 1;
  }
  const candidates = new IntList();
  const [firstOfSite, lastOfSite] = [
    new Int32Array(dictionary.pairCount).fill(-1),
    new Int32Array(dictionary.pairCount),
  ];
  const bodySites = dictionary.bodySites.items;
  for (let event = 0, end = timeline.timedCount; event < end; event++) {
    const body = table.body[records[event]];
    if (matters[body] === 1) candidates.push(event);
    if (firstOfSite[bodySites[body]] < 0) firstOfSite[bodySites[body]] = event;
    lastOfSite[bodySites[body]] = event;
  }
  firstOfSite.forEach((first, pair) => {
    if (first < 0 || pair === 0) return;
    const { span } = siteNamed(dictionary.pairValues[pair]);
    span.from = Math.min(span.from, timeline.timeAt(first) ?? END);
    span.to = Math.max(span.to, timeline.timeAt(lastOfSite[pair]) ?? 0);
  });

  const changeEvents = new IntList();
  for (const event of candidates.view()) {
    const record = records[event];
    const body = table.body[record];
    const name = reader.eventOf(body);
    const siteName = reader.siteOf(body);
    const isWhole = timeline.isComplete(record);
    const kind = reader.kindOf(body)?.kind.name ?? null;
    if (kind !== null || name === RESTORE) changeEvents.push(event);
    if (name === null && isWhole && !timeline.isSuspect(record)) continue;
    if (timeline.isSuspect(record) || name === null || (siteName === undefined && collected.sites.size > 1)) {
      const known = collected.sites.get(installationOf(siteName ?? ''));
      for (const site of known ? [known] : collected.sites.values()) site.doubts.push({ event, kind });
      continue;
    }
    const site =
      siteName === undefined ? (collected.sites.values().next().value ?? siteNamed('')) : siteNamed(siteName);
    if (site.span.from === END && timeline.span) site.span = { ...timeline.span };
    if (name === RESTORE) site.restores.push(event);
    else if (kind === null && dictionary.valueIn(body, 'status') !== 'failure')
      collected.selfService.push({ event, site });

    const subjects = reader.subjects(body);
    if (!isWhole && subjects.length === 0) site.doubts.push({ event, kind });
    for (const subject of subjects) {
      if (subject.id !== null) addChange(timeline, reader, site, subject, { event, body, isWhole });
      else site.doubts.push({ event, kind });
      if (subject.id === null && subject.name !== null) collected.namedOnly.push({ event, site, subject });
    }
  }
  for (const site of collected.sites.values())
    for (const entity of site.entities.values()) followReferences(entity, reader);
  return { ...collected, changeEvents: changeEvents.view() };
}

function addChange(
  timeline: Timeline,
  reader: BodyReader,
  site: Site,
  subject: Subject,
  at: Pick<Change, 'event' | 'body' | 'isWhole'>,
): void {
  const { kind, verb, only, isRekeyed, isInterfaceAssumed } = subject;
  const entity = entityOf(site, kind, subject.id);
  const last = entity.changes.at(-1);
  // The network can deliver a message twice. Read as two changes, the second would contradict the first.
  if (last?.body === at.body && timeline.timeAt(last.event) === timeline.timeAt(at.event)) return;
  entity.changes.push({ ...at, verb, only, isRekeyed, isInterfaceAssumed });

  const created = kind.name === 'user' && !entity.created ? reader.lookUp(at.body, 'account:created') : undefined;
  const time = created ? parseMoment(created, UTC)?.from : undefined;
  if (time !== undefined) {
    const shift = timeline.sourceOf(timeline.records[at.event]).setting.shiftSeconds ?? 0;
    entity.created = { time: time + shift * 1000, event: at.event };
  }
  for (const [prefix, { kind: referredKind, id, name }] of subject.mentions) {
    if (id === null) continue;
    const referred = entityOf(site, kindNamed(referredKind), id);
    referred.sightings.push({ event: at.event, name });
    referred.referrers.add(entity);
    entity.refers.set(prefix, referred);
  }
}

/** An owner's removal ends an entity, and a rename outdates its copy of the name, with no message of its own. */
function followReferences(entity: Entity, reader: BodyReader): void {
  for (const [prefix, referred] of entity.refers) {
    for (const { event, verb, body, isIndirect } of referred.changes) {
      const indirect = { event, body: 0, isWhole: true, isIndirect: true };
      const last = entity.changes[countBefore(entity.changes, event) - 1];
      if (verb === 'removed' && entity.kind.owners?.includes(prefix)) {
        if (last && last.verb !== 'removed') insertChange(entity, { ...indirect, verb });
      } else if (
        verb === 'changed' &&
        !isIndirect &&
        ['name', 'username'].some((key) => reader.lookUp(body, key) !== reader.lookUp(body, key, true))
      ) {
        insertChange(entity, { ...indirect, verb, clouds: [`${prefix}:name`, `${prefix}:username`] });
      }
    }
  }
}
