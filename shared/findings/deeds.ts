import { readExternalId } from '../catalog/fields/structured-values';
import type { Verb } from '../catalog/kinds';
import { getOrCreate } from '../collections/maps';
import { isMasked } from '../events/changes';
import { findAccount } from '../state/accounts';
import { type Account, type Entity, findEntity, type Site } from '../state/entity';
import { fieldAt } from '../state/field-values';
import { installationOf, type Subject } from '../state/statements';
import type { Work } from './finding';
import type { Log } from './log';

export interface Edit {
  key: string;
  /** Undefined where neither the message nor an earlier one gives it. */
  from: string | undefined;
  to: string;
}

/** What one event did to one entity. */
export interface Deed {
  event: number;
  kind: string;
  verb: Verb;
  site: Site | undefined;
  /** Null where the message does not identify it. */
  entity: Entity | null;
  /** The fields that it set to something else, or set for the first time. */
  edits: Edit[];
}

const DEEDS_PER_STEP = 64;

/** Every change to the configuration. */
export class Deeds {
  private readonly byKind = new Map<string, Deed[]>();

  constructor(private readonly log: Log) {}

  *index(): Work<void> {
    const { log } = this;
    const { reader, sites } = log.model;
    const onlySite = sites.size === 1 ? [...sites.values()][0] : undefined;
    for (const [at, event] of log.model.changeEvents.entries()) {
      if (at % DEEDS_PER_STEP === 0) yield null;
      const body = log.body(event);
      if (!log.isSound(event) || log.model.valueIn(event, 'status') === 'failure') continue;
      const site = sites.get(installationOf(reader.siteOf(body) ?? '')) ?? onlySite;
      const isWhole = log.timeline.isComplete(log.timeline.records[event]);
      for (const subject of reader.subjects(body, isWhole)) {
        const { id, verb, kind } = subject;
        const entity = (site && id !== null && findEntity(site, kind.name, id)) || null;
        const edits = this.editsOf(event, subject, entity, isWhole);
        getOrCreate(this.byKind, kind.name, (): Deed[] => []).push({
          event,
          kind: kind.name,
          verb,
          site,
          entity,
          edits,
        });
      }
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

  private editsOf(event: number, subject: Subject, entity: Entity | null, isWhole: boolean): Edit[] {
    const { model } = this.log;
    const { stated } = model.reader;
    const edits: Edit[] = [];
    stated.read({ ...subject, body: this.log.body(event), isWhole }, (field, from, to, isWritten) => {
      if (isWritten && to !== undefined && (from !== to || isMasked(to)))
        edits.push({ key: stated.names[field], from, to });
    });
    if (!entity || subject.verb !== 'changed') return edits;
    for (const edit of edits)
      edit.from ??= fieldAt(model, entity, model.momentBeside(event, 'before'), edit.key)?.value;
    return edits.filter(({ from, to }) => from !== to || isMasked(to));
  }
}

export const editOf = ({ edits }: Deed, key: string): Edit | undefined => edits.find((edit) => edit.key === key);
