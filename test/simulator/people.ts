import type { Fields, Generation } from './model';
import type { Random } from './random';
import { payloadDate } from './timestamps';
import { USER_FIELDS } from './user-fields';
import { firstValues } from './values';

const GIVEN_NAMES = `Mira Tomas Ines Kofi Lena Ravi Noor Pavel Sana Emil Yara Owen Dalia Hugo Priya Mateo Elin Tariq
  Nadia Felix Greta Idris Vera Bruno`.split(/\s+/);

const FAMILY_NAMES = `Okafor Lindqvist Marlow Batra Novak Ferreira Haddad Quill Sato Brandt Achebe Varga Ibarra Thorne
  Kaplan Moreau Petrov Dunmore Rahimi Castell Eklund Osei Winslow Tanaka`.split(/\s+/);

const AWKWARD_NAMES: readonly ((given: string, family: string) => string)[] = [
  (_, family) => `Günther ${family}`,
  (given, family) => `${given} ${family} (Tier 2)`,
  (given) => `山田 ${given}`,
  (given, family) => `${family}; ${given}`,
  (given, family) => `${given} (EMEA\\North) ${family}`,
  (given, family) => `${given} O'${family} [desk=4]`,
];

export const LOCAL_PROVIDER = { id: '1', name: 'Local' };
export const DIRECTORY_PROVIDER = { id: '2', name: 'Example Directory' };

export interface Person {
  name: string;
  username: string;
  /** Signs in through the directory, not with a local password. */
  external: boolean;
}

/** What stays the same about the way an account signs in. */
export interface Habits {
  ip: string;
  method: string | null;
}

/** `serial` must differ from call to call: it keeps usernames apart and spreads the awkward names evenly. */
export function inventPerson(random: Random, serial: number, external = serial % 3 === 0): Person {
  const given = random.pick(GIVEN_NAMES);
  const family = random.pick(FAMILY_NAMES);
  const awkward = serial % 4 === 0 ? AWKWARD_NAMES[(serial / 4 - 1) % AWKWARD_NAMES.length] : undefined;
  const short = `${given[0]}${family}${serial}`.toLowerCase();
  const username = external ? random.pick([`${short}@example.com`, `EXAMPLE\\${short}`, short]) : short;
  return { name: awkward?.(given, family) ?? `${given} ${family}`, username, external };
}

export function inventHabits(random: Random, generation: Generation, external: boolean): Habits {
  const ip = random.chance(0.1)
    ? `2001:db8:${random.int(1, 9)}::${random.int(1, 0xffff).toString(16)}`
    : `10.${random.int(1, 4)}.${random.int(0, 15)}.${random.int(2, 254)}`;
  if (generation === 'v10') return { ip, method: null };
  return { ip, method: external ? random.pick(['saml', 'saml', 'oidc']) : 'password' };
}

export function displayNameFields(generation: Generation, name: string): Fields {
  return generation === 'v10' ? { display_name: name } : { private_display_name: name, public_display_name: name };
}

export const displayNameOf = (fields: Readonly<Fields>): string => fields.display_name ?? fields.private_display_name;

export function userFields(random: Random, generation: Generation, person: Person, created: number): Fields {
  const { username, external } = person;
  const provider = external ? DIRECTORY_PROVIDER : LOCAL_PROVIDER;
  const identity: Fields =
    generation === 'v10'
      ? {
          external_id: external ? username : '',
          'provider:id': provider.id,
          'provider:name': provider.name,
          'account:created': payloadDate(created),
        }
      : {
          external_id: external ? `@@@${Buffer.from(username).toString('base64')}` : '',
          // Swapped, as real appliances log them.
          'provider:id': provider.name,
          'provider:name': provider.id,
          'account:created': `${payloadDate(created)}.${random.int(100000, 999999)}`,
          'account:email:address': `${username.replace(/^.*\\|@.*$/g, '')}@example.com`,
        };
  return {
    username,
    ...displayNameFields(generation, person.name),
    ...identity,
    ...firstValues(USER_FIELDS[generation], random),
  };
}
