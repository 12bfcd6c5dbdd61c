import { settingInterface } from '../catalog';
import { type Kind, type KindEvent, kindOfEvent, type Verb } from '../catalog/kinds';
import { identifyingValues, idIn, type Mention, mentionsIn, nameIn } from '../catalog/subject';
import type { Field } from '../decode/payload';
import type { Dictionary } from '../engine/dictionary';
import { STANDARD_KEYS } from '../events/changes';

/** What one message says about one entity's fields just before and just after it. */
export interface Statements {
  before: Map<string, string>;
  after: Map<string, string>;
  /** The keys that it sets, as against those that it only repeats. */
  written: Set<string>;
}

/** One entity that a message adds, changes or removes. */
export interface Subject {
  kind: Kind;
  /** Null where the message does not identify it. */
  id: string | null;
  verb: Verb;
  /** Set where only some of the message's fields are this entity's. */
  only?: readonly string[];
  /** The message changes the very fields that identify the entity: this is the half that ends or begins. */
  isRekeyed?: boolean;
  /** A setting that could be either interface's. */
  isInterfaceAssumed?: boolean;
  name: string | null;
  mentions: Map<string, Mention>;
}

export const SELF_SERVICE_KEYS: ReadonlyMap<string, readonly string[]> = new Map([
  ['change_username', ['username']],
  ['change_password', ['password']],
  ['change_display_name', ['display_name', 'public_display_name', 'private_display_name']],
]);

const SELF_SERVICE_OUTCOME = new Set(['status', 'reason', 'target']);
const CACHED_BODIES = 5000;

export const installationOf = (site: string): string => site.replace(/\/appliance$/, '');

/** Reads the bodies of a dictionary as statements about entities. */
export class BodyReader {
  /** By key id: the key without `old_` or `new_`, and which of them it had. Null for one that says nothing of state. */
  private readonly keys: ({ name: string; side: 'old' | 'new' | 'plain' } | null)[];
  private readonly kindsByPair = new Map<number, KindEvent | null>();
  private readonly cache = new Map<string, Statements>();

  constructor(private readonly dictionary: Dictionary) {
    // Key 0 holds cut text.
    this.keys = dictionary.keys.map((key, id) => {
      if (id === 0 || key === '' || STANDARD_KEYS.has(key)) return null;
      const side = /^(old|new)_(?=.)/.exec(key)?.[1] as 'old' | 'new' | undefined;
      return side ? { name: key.slice(4), side } : { name: key, side: 'plain' };
    });
  }

  eventOf(body: number): string | null {
    return this.dictionary.valueOf(this.dictionary.bodyEvents.items[body]) ?? null;
  }

  siteOf(body: number): string | undefined {
    return this.dictionary.valueOf(this.dictionary.bodySites.items[body]);
  }

  kindOf(body: number): KindEvent | null {
    const pair = this.dictionary.bodyEvents.items[body];
    if (!this.kindsByPair.has(pair)) this.kindsByPair.set(pair, kindOfEvent(this.eventOf(body)));
    return this.kindsByPair.get(pair) ?? null;
  }

  /** Without reading the whole snapshot. `new_` comes last unless `latest`. */
  lookUp(body: number, key: string, latest = false): string | undefined {
    const { dictionary } = this;
    const [first, second] = latest ? ['new_', 'old_'] : ['old_', 'new_'];
    return (
      dictionary.valueIn(body, key) ?? dictionary.valueIn(body, first + key) ?? dictionary.valueIn(body, second + key)
    );
  }

  subjects(body: number): Subject[] {
    const found = this.kindOf(body);
    if (!found) return [];
    const { kind, verb } = found;
    // Users are most of the bulk, and refer to nothing.
    if (kind.name === 'user')
      return [
        {
          kind,
          verb,
          id: this.lookUp(body, 'id') || null,
          name: this.lookUp(body, 'username') ?? null,
          mentions: new Map(),
        },
      ];

    const fields = this.fields(body);
    const values = identifyingValues(fields);
    const subject: Subject = {
      kind,
      verb,
      id: idIn(kind, values),
      name: nameIn(kind, values),
      mentions: mentionsIn(kind, values),
    };
    if (kind.name === 'settings') return this.settingSubjects(body, subject, [...values.keys()]);
    const { perField } = kind;
    if (perField && subject.id !== null) {
      return [...values.keys()]
        .filter((key) => !perField.includes(key))
        .map((key) => ({ ...subject, id: `${subject.id}/${key}`, only: [...perField, key] }));
    }
    const laterValues = new Map([...values, ...identifyingValues(fields.filter(([key]) => key.startsWith('new_')))]);
    const laterId = verb === 'changed' && subject.id !== null ? idIn(kind, laterValues) : subject.id;
    if (laterId === subject.id || laterId === null) return [subject];
    return [
      { ...subject, verb: 'removed', isRekeyed: true },
      { ...subject, verb: 'added', isRekeyed: true, id: laterId, mentions: mentionsIn(kind, laterValues) },
    ];
  }

  /** `isWhole` is false where a lost segment may have held a `new_` field, so that no `old_` value is known to last. */
  statements(body: number, subject: Pick<Subject, 'verb' | 'only' | 'isRekeyed'>, isWhole: boolean): Statements {
    const cacheKey = `${body} ${subject.verb} ${isWhole} ${subject.only ?? ''}`;
    const cached = this.cache.get(cacheKey);
    if (cached) return cached;
    const statements: Statements = { before: new Map(), after: new Map(), written: new Set() };
    const { before, after, written } = statements;
    const { verb, only } = subject;
    const isSelfService = SELF_SERVICE_KEYS.has(this.eventOf(body) ?? '');
    const { pairKeys, pairValues, bodies } = this.dictionary;
    for (const pair of bodies.get(body)) {
      const key = this.keys[pairKeys.items[pair]];
      if (
        !key ||
        (only && !only.includes(key.name)) ||
        (isSelfService && (key.side === 'plain' || SELF_SERVICE_OUTCOME.has(key.name)))
      )
        continue;
      const value = pairValues[pair];
      if (verb === 'removed') {
        if (key.side !== 'new') before.set(key.name, value);
      } else if (key.side === 'old') {
        if (verb === 'changed') before.set(key.name, value);
        if (isWhole && !written.has(key.name)) after.set(key.name, value);
      } else {
        after.set(key.name, value);
        if (key.side === 'new' || verb === 'added' || !/(^|:)(id|name|username)$/.test(key.name)) written.add(key.name);
      }
    }
    if (this.cache.size >= CACHED_BODIES) this.cache.clear();
    this.cache.set(cacheKey, statements);
    return statements;
  }

  private fields(body: number): Field[] {
    const { dictionary } = this;
    return [...dictionary.bodies.get(body)]
      .filter((pair) => this.keys[dictionary.pairKeys.items[pair]])
      .map((pair) => dictionary.field(pair));
  }

  /** A setting is a field of its interface's one entity, which `setting_added` does not create. */
  private settingSubjects(body: number, subject: Subject, keys: string[]): Subject[] {
    const hasSuffix = this.siteOf(body)?.endsWith('/appliance');
    const interfaceOf = (key: string): string => (hasSuffix ? 'appliance' : (settingInterface(key) ?? 'login'));
    return [...new Set(keys.map(interfaceOf))].map((id) => {
      const only = keys.filter((key) => interfaceOf(key) === id);
      const isInterfaceAssumed = !hasSuffix && only.some((key) => settingInterface(key) === null);
      return { ...subject, id, verb: 'changed', only, isInterfaceAssumed, mentions: new Map() };
    });
  }
}
