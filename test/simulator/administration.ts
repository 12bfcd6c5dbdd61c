import type { Appliance } from './appliance';
import { kindsOf } from './catalog';
import { eventOf, type Kind } from './kind';
import type { Act, Entity, Scope } from './model';
import { displayNameFields } from './people';
import { draftIfPossible, isBuiltIn } from './population';
import { HARMLESS_SETTINGS, SETTING_FIELDS } from './setting-fields';
import { HARMLESS_USER_KEYS, USER_FIELDS } from './user-fields';
import { anotherValue, isEditable, type ValueTable } from './values';

/** The changes that administrators make. With `everyKind` off, none of them widens access or hides anything. */
export class Administration {
  readonly #kinds: Kind[];
  readonly #freedUsernames: string[] = [];

  constructor(
    private readonly appliance: Appliance,
    private readonly everyKind: boolean,
  ) {
    this.#kinds = kindsOf(appliance.generation).filter((kind) => kind.kind !== 'user' && (everyKind || kind.ordinary));
  }

  /** May log nothing, where the chosen change has nothing to work on. */
  changeSomething(by: string): void {
    const act = { by };
    this.appliance.random.weighted<() => void>([
      [20, () => this.#editUser(act)],
      [7, () => this.#hire(act)],
      [5, () => this.#dismiss(act)],
      [5, () => this.#rename(act)],
      [12, () => this.#editSetting(act)],
      [12, () => this.#editEntity(act, this.#kinds.filter(({ kind }) => kind === 'team_member')[0])],
      [this.everyKind ? 140 : 25, () => this.#editEntity(act, this.appliance.random.pick(this.#kinds))],
    ])();
  }

  #editUser(act: Act): void {
    const { appliance, everyKind } = this;
    const { generation, random } = appliance;
    const user = this.#pickStaff();
    if (!user) return;
    if (random.chance(0.15)) {
      appliance.changeUser(user.id, displayNameFields(generation, appliance.inventPerson().name), act);
      return;
    }
    const table = USER_FIELDS[generation];
    const keys = everyKind ? editableKeys(table) : HARMLESS_USER_KEYS[generation];
    const chosen = Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, () => random.pick(keys));
    const changes = chosen.map((key) => [key, anotherValue(table[key], user.fields[key], random)]);
    appliance.changeUser(user.id, Object.fromEntries(changes), act);
  }

  #hire(act: Act): void {
    const { appliance } = this;
    const { configuration, generation, random } = appliance;
    const freed = random.chance(0.5) ? this.#freedUsernames.shift() : undefined;
    // A restore may have brought the earlier holder back.
    const reusable = freed && !configuration.all('user').some(({ fields }) => fields.username === freed);
    const person = reusable ? { ...appliance.inventPerson(false), username: freed } : appliance.inventPerson();
    const nameless = this.everyKind && generation === 'modern' && person.external && random.chance(0.3);
    const { id } = appliance.addUser(person, nameless ? { ...act, omit: ['username'] } : act).subject;
    const teams = configuration.all('team');
    if (teams.length > 0) appliance.wait(random.int(10, 60)).addTeamMember(random.pick(teams).id, id, 'member', act);
  }

  #dismiss(act: Act): void {
    const user = this.#pickLocalStaff();
    // An account that comes and goes within days is a lead, not routine.
    if (!user || (!this.everyKind && this.#ageInDays(user) < 30)) return;
    if (user.fields['account:disabled'] === '0' && this.appliance.random.chance(0.3)) {
      this.appliance.changeUser(user.id, { 'account:disabled': '1' }, act);
      return;
    }
    this.appliance.removeUser(user.id, act);
    this.#freedUsernames.push(user.fields.username);
  }

  #rename(act: Act): void {
    const user = this.#pickLocalStaff();
    if (!user) return;
    this.appliance.renameUser(user.id, this.appliance.inventPerson(false).username, act);
    this.#freedUsernames.push(user.fields.username);
  }

  #editSetting(act: Act): void {
    const { appliance, everyKind } = this;
    const { random } = appliance;
    const scope: Scope = everyKind && random.chance(0.25) ? 'appliance' : 'login';
    const table = everyKind ? SETTING_FIELDS[scope] : HARMLESS_SETTINGS;
    const key = random.pick(Object.keys(table));
    // Version 10 does not say which interface's time zone changed, so no reader could get this one right.
    if (appliance.generation === 'v10' && scope === 'appliance' && key === 'timezone') return;
    const current = appliance.configuration.get('settings', scope).fields[key];
    appliance.setSetting(key, anotherValue(table[key], current, random), scope === 'appliance' ? { scope } : act);
  }

  #editEntity(byAdministrator: Act, kind: Kind): void {
    const { appliance } = this;
    const { random } = appliance;
    const act = kind.scope === 'appliance' ? {} : byAdministrator;
    const existing = appliance.configuration.all(kind.kind).filter((entity) => !isBuiltIn(entity));
    const verbs = (['added', 'added', 'changed', 'changed', 'removed'] as const).filter((verb) => eventOf(kind, verb));
    const verb = existing.length === 0 ? 'added' : random.pick(verbs);
    if (verb === 'added') {
      const fields = draftIfPossible(appliance, kind);
      if (fields) appliance.add(kind.kind, fields, act);
      return;
    }
    const { id, fields } = random.pick(existing);
    if (verb === 'removed') {
      appliance.remove(kind.kind, id, act);
      return;
    }
    const table = { ...kind.values, ...kind.oneOf };
    const key = random.pick(editableKeys(table).filter((key) => key in fields && !kind.key?.includes(key)));
    appliance.change(kind.kind, id, { [key]: anotherValue(table[key], fields[key], random) }, act);
  }

  /** Users 1 and 2 are spared, so that somebody is always left to administer. */
  #pickStaff(isEligible: (user: Entity) => boolean = () => true): Entity | undefined {
    const staff = this.appliance.configuration.all('user').filter((user) => Number(user.id) > 2 && isEligible(user));
    return staff.length > 0 ? this.appliance.random.pick(staff) : undefined;
  }

  /** Policies name directory users by username or external id, so those keep their names and their accounts. */
  #pickLocalStaff(): Entity | undefined {
    return this.#pickStaff(({ fields }) => !fields.external_id);
  }

  #ageInDays({ fields }: Entity): number {
    return (this.appliance.now - Date.parse(`${fields['account:created'].replace(' ', 'T')}Z`) / 1000) / 86_400;
  }
}

function editableKeys(table: ValueTable): string[] {
  return Object.keys(table).filter((key) => isEditable(table[key]));
}
