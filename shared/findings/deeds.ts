import { readExternalId } from '../catalog/fields/structured-values';
import type { Verb } from '../catalog/kinds';
import { getOrCreate } from '../collections/maps';
import { isMasked } from '../events/changes';
import { findAccount } from '../state/accounts';
import { type Account, type Change, type Entity, findEntity, type Site } from '../state/entity';
import { fieldAt } from '../state/field-values';
import type { Model } from '../state/model';
import { installationOf } from '../state/statements';
import type { Work } from './finding';
import type { Log } from './log';

export interface Edit {
  key: string;
  /** Undefined where neither the message nor an earlier one gives it. */
  from: string | undefined;
  to: string;
}

/** What one event did to one entity. */
export class Deed {
  readonly event: number;
  readonly verb: Verb;
  private known: Edit[] | undefined;

  /** `entity` is null where the message does not identify it. */
  constructor(
    private readonly model: Model,
    private readonly change: Change,
    readonly kind: string,
    readonly site: Site | undefined,
    readonly entity: Entity | null,
  ) {
    this.event = change.event;
    this.verb = change.verb;
  }

  /** The fields that it set to something else, or set for the first time. Most deeds are never asked. */
  get edits(): Edit[] {
    this.known ??= this.readEdits();
    return this.known;
  }

  private readEdits(): Edit[] {
    const { model, entity } = this;
    const { stated } = model.reader;
    const edits: Edit[] = [];
    stated.read(this.change, (field, from, to, isWritten) => {
      if (isWritten && to !== undefined) edits.push({ key: stated.names[field], from, to });
    });
    // Asking the state costs an index of the entity's history, so only where the message has no snapshot.
    if (entity && this.verb === 'changed' && this.kind !== 'user')
      for (const edit of edits)
        edit.from ??= fieldAt(model, entity, model.momentBeside(this.event, 'before'), edit.key)?.value;
    return edits.filter(({ from, to }) => from !== to || isMasked(to));
  }
}

/** Every change to the configuration. */
export class Deeds {
  private readonly byKind = new Map<string, Deed[]>();

  constructor(private readonly log: Log) {}

  *index(): Work<void> {
    const { log } = this;
    const { model } = log;
    const { reader, sites } = model;
    const isPlaced = new Uint8Array(log.timeline.count);
    const add = (change: Change, kind: string, site: Site | undefined, entity: Entity | null): void => {
      if (log.isSound(change.event) && model.valueIn(change.event, 'status') !== 'failure')
        getOrCreate(this.byKind, kind, (): Deed[] => []).push(new Deed(model, change, kind, site, entity));
    };
    for (const entity of model.entities.values()) {
      for (const change of entity.changes) {
        if (change.isIndirect || !reader.kindOf(change.body)) continue;
        isPlaced[change.event] = 1;
        add(change, entity.kind.name, entity.site, entity);
      }
      yield null;
    }
    // A message that lost its id, or never had one, still says what was done.
    for (const event of model.changeEvents.filter((each) => isPlaced[each] === 0)) {
      const body = log.body(event);
      const site = sites.get(installationOf(reader.siteOf(body) ?? ''));
      const isWhole = log.timeline.isComplete(log.timeline.records[event]);
      for (const subject of reader.subjects(body, isWhole)) {
        const entity = site && subject.id !== null ? findEntity(site, subject.kind.name, subject.id) : undefined;
        add({ ...subject, event, body, isWhole }, subject.kind.name, site, entity ?? null);
      }
      yield null;
    }
    for (const deeds of this.byKind.values()) {
      deeds.sort((a, b) => a.event - b.event);
      yield null;
    }
  }

  /** The deeds on the kinds whose name fits, in order. */
  on(kinds: RegExp): Deed[] {
    const lists = [...this.byKind].filter(([kind]) => kinds.test(kind)).map(([, deeds]) => deeds);
    return lists.length === 1 ? lists[0] : ([] as Deed[]).concat(...lists).sort((a, b) => a.event - b.event);
  }

  before({ event }: Deed, key: string): string | undefined {
    return this.log.model.reader.lookUp(this.log.body(event), key);
  }

  after({ event }: Deed, key: string): string | undefined {
    return this.log.model.reader.lookUp(this.log.body(event), key, true);
  }

  /** The names under which the account that it is about acts from then on. */
  accountsOf(deed: Deed): Account[] {
    const { entity, event, kind, site } = deed;
    const isAccount = kind === 'user' || kind === 'api_account';
    const holder = isAccount ? entity : entity?.refers.get('user');
    const held = holder?.accounts.filter(({ to }) => to > event).map(({ account }) => account) ?? [];
    if (held.length > 0 || !site) return held;
    const keys = isAccount ? ['username', 'client_id'] : ['user:username', 'user:external_id'];
    return keys.flatMap((key) => findAccount(site, readExternalId(this.after(deed, key) ?? '')) ?? []);
  }

  isOnOwnAccount(deed: Deed): boolean {
    const actor = this.log.account(deed.event);
    return actor !== undefined && this.accountsOf(deed).includes(actor);
  }
}

export const editOf = ({ edits }: Deed, key: string): Edit | undefined => edits.find((edit) => edit.key === key);
