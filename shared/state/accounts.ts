import { readExternalId } from '../catalog/fields/structured-values';
import { kindNamed } from '../catalog/kinds';
import { getOrCreate } from '../collections/maps';
import type { Timeline } from '../engine/timeline';
import { indexOf } from '../query/case-index';
import type { Collected } from './collect-changes';
import { type Account, type Entity, entityOf, eventsBetween, insertChange, type Site } from './entity';
import { type NameSpan, nameSpans } from './names';
import { type BodyReader, installationOf, SELF_SERVICE_KEYS } from './statements';

const CLIENT_ID = /^[0-9a-f]{40}$/i;
const NOBODY = 0xffff_ffff;
const NO_EVENTS = new Uint32Array(0);

const accountKey = (username: string, isOnAppliance: boolean): string =>
  `${isOnAppliance ? '/appliance ' : ''}${username.toLowerCase()}`;

function accountOf(site: Site, username: string, isOnAppliance: boolean): Account {
  return getOrCreate(site.accounts, accountKey(username, isOnAppliance), () => ({
    site,
    username,
    isOnAppliance,
    events: NO_EVENTS,
    holders: [],
    nameless: null,
  }));
}

export const findAccount = (site: Site, username: string): Account | undefined =>
  site.accounts.get(username.toLowerCase());

/** Every entity that may have had the account's name at an event. None is picked from several. */
export const holdersAt = (account: Account | undefined, event: number): Entity[] => [
  ...new Set(account?.holders.filter(({ from, to }) => event >= from && event < to).map(({ entity }) => entity)),
];

/** Ties the `who` of every event to the entities that it can stand for. */
export class Accounts {
  readonly all: Account[] = [];
  /** By `who` pair and interface: one more than the account's index in `all`. */
  private readonly numbers = new Map<number, Uint32Array>();
  /** By body: twice its site pair, plus one where the event happened on /appliance. */
  private readonly places: Uint32Array;

  constructor(
    private readonly timeline: Timeline,
    private readonly reader: BodyReader,
    private readonly collected: Collected,
  ) {
    const { dictionary } = timeline.table;
    this.places = dictionary.bodySites.view().map((pair, body) => pair * 2 + Number(this.isOnAppliance(body)));
    this.groupEvents();
    for (const site of collected.sites.values()) for (const entity of site.entities.values()) this.claimNames(entity);
    for (const { event, site } of collected.selfService) this.placeSelfService(event, site);
    for (const { event, site, subject } of collected.namedOnly) {
      // With its id lost, the name still tells whose values can no longer be trusted.
      const holders = subject.kind.name === 'user' ? holdersAt(findAccount(site, subject.name ?? ''), event) : [];
      if (!timeline.isComplete(timeline.records[event]))
        for (const entity of holders)
          insertChange(entity, { event, verb: 'changed', body: 0, isWhole: false, isIndirect: true });
    }
    for (const account of this.all) this.addNameless(account);
  }

  /** The account that acted in an event. */
  of(event: number): Account | undefined {
    const { table, records } = this.timeline;
    return this.all[(this.numbers.get(this.places[table.body[records[event]]])?.[table.who[records[event]]] ?? 0) - 1];
  }

  /** The entities that the actor of an event can be. */
  actorsOf(event: number): Entity[] {
    const account = this.of(event);
    const holders = holdersAt(account, event);
    return holders.length === 0 && account?.nameless ? [account.nameless] : holders;
  }

  /** All that was done under an entity's names while it had them, in order. */
  actionsOf(entity: Entity): Uint32Array {
    const parts = entity.accounts.map(({ account, ...stretch }) => eventsBetween(account.events, stretch));
    if (parts.length === 1) return parts[0];
    return Uint32Array.from(new Set(parts.flatMap((part) => [...part]))).sort();
  }

  /** Version 10 has no suffix on `site`, so what the event is about must tell. */
  private isOnAppliance(body: number): boolean {
    const { reader } = this;
    if (reader.siteOf(body)?.endsWith('/appliance')) return true;
    const kind = reader.kindOf(body)?.kind;
    if (kind?.name === 'settings') return reader.subjects(body).some(({ id }) => id === 'appliance');
    if (kind) return kind.onAppliance === true;
    const isApplianceAction =
      /^(reboot|starting_support_tunnel|admin_password_reset_to_factory_default|certificate_export)$/.test(
        reader.eventOf(body) ?? '',
      );
    return isApplianceAction || this.timeline.table.dictionary.valueIn(body, 'target') === 'web/appliance';
  }

  /** A counting sort of the events by account. */
  private groupEvents(): void {
    const { timeline, places, collected } = this;
    const { table, records } = timeline;
    const index = indexOf(timeline);
    const numberOf = new Map<Account, number>();
    const register = (place: number, who: number): number => {
      const { username } = index.actorOf(who);
      const site =
        collected.sites.get(installationOf(table.dictionary.pairValues[place >>> 1])) ??
        (collected.sites.size === 1 ? [...collected.sites.values()][0] : undefined);
      if (username === null || !site) return NOBODY;
      const account = accountOf(site, username, (place & 1) === 1);
      return getOrCreate(numberOf, account, () => this.all.push(account));
    };
    const owners = new Uint32Array(timeline.timedCount);
    let [place, numbers]: [number, Uint32Array] = [-1, NO_EVENTS];
    for (let event = 0; event < owners.length; event++) {
      const record = records[event];
      const who = table.who[record];
      if (places[table.body[record]] !== place) {
        place = places[table.body[record]];
        numbers = getOrCreate(this.numbers, place, () => new Uint32Array(table.dictionary.pairCount));
      }
      numbers[who] ||= register(place, who);
      owners[event] = numbers[who] === NOBODY ? 0 : numbers[who];
    }
    const next = new Uint32Array(this.all.length + 2);
    for (let event = 0; event < owners.length; event++) next[owners[event] + 1]++;
    for (let owner = 1; owner < next.length; owner++) next[owner] += next[owner - 1];
    const sorted = new Uint32Array(owners.length);
    for (let event = 0; event < owners.length; event++) sorted[next[owners[event]]++] = event;
    this.all.forEach((account, at) => {
      account.events = sorted.subarray(next[at], next[at + 1]);
    });
  }

  private namesOf(entity: Entity): NameSpan[] {
    const { reader } = this;
    const born = entity.created ? this.timeline.firstAtSecond(Math.floor(entity.created.time / 1000)) : 0;
    if (entity.kind.name === 'api_account') return nameSpans(entity, 'client_id', reader, born);
    const usernames = entity.kind.name === 'user' ? nameSpans(entity, 'username', reader, born) : [];
    if (usernames.length > 0 || entity.kind.name !== 'user') return usernames;
    return nameSpans(entity, 'external_id', reader, born).map((span) => ({ ...span, name: readExternalId(span.name) }));
  }

  private claimNames(entity: Entity): void {
    for (const { account } of entity.accounts)
      account.holders = account.holders.filter((holder) => holder.entity !== entity);
    entity.accounts = this.namesOf(entity).map(({ name, from, to }) => ({
      account: accountOf(entity.site, name, false),
      from,
      to,
    }));
    for (const { account, from, to } of entity.accounts) account.holders.push({ entity, from, to });
  }

  private placeSelfService(event: number, site: Site): void {
    const { timeline, reader } = this;
    const { dictionary } = timeline.table;
    const body = timeline.table.body[timeline.records[event]];
    const keys = SELF_SERVICE_KEYS.get(reader.eventOf(body) ?? '') ?? [];
    const account = this.of(event);
    if (account?.isOnAppliance) return;
    // `who` may hold the name from before a rename or from after it.
    const [oldName, newName] = ['old_username', 'new_username'].map((key) =>
      findAccount(site, dictionary.valueIn(body, key) ?? ''),
    );
    const holders =
      [oldName, account, newName].map((each) => holdersAt(each, event)).find((found) => found.length > 0) ?? [];
    const isStated = holders.length === 1 && keys.some((key) => dictionary.valueIn(body, `new_${key}`) !== undefined);
    for (const entity of holders) {
      insertChange(entity, {
        event,
        verb: 'changed',
        isWhole: true,
        ...(isStated ? { body } : { body: 0, clouds: keys }),
      });
      if (keys.includes('username')) this.claimNames(entity);
    }
    if (holders.length === 0 && keys.includes('username')) site.unplacedRenames.push(event);
  }

  /** Whatever an account did while no known entity had its name belongs to an entity with no id. */
  private addNameless(account: Account): void {
    const gaps: { from: number; to: number }[] = [];
    let from = 0;
    for (const held of account.holders.toSorted((a, b) => a.from - b.from)) {
      gaps.push({ from, to: held.from });
      from = Math.max(from, held.to);
    }
    const used = [...gaps, { from, to: Number.POSITIVE_INFINITY }].filter(
      (gap) => gap.from < gap.to && eventsBetween(account.events, gap).length > 0,
    );
    if (used.length === 0) return;
    const { site, username, isOnAppliance } = account;
    account.nameless = entityOf(
      site,
      kindNamed(CLIENT_ID.test(username) ? 'api_account' : 'user'),
      null,
      accountKey(username, isOnAppliance),
    );
    account.nameless.accounts = used.map((gap) => ({ ...gap, account }));
  }
}
