import { Configuration } from './configuration';
import type { Act, Actor, Entity, Generation, Message, Pair, Story } from './model';
import { displayNameOf, type Habits } from './people';
import { Random } from './random';

export interface LoggerOptions {
  seed: number;
  generation: Generation;
  /** Epoch seconds. */
  start: number;
  site?: string;
  host?: string;
  /** Off for a stream of any length: no message and no past state is then kept. */
  keepHistory?: boolean;
}

/** The one account of the /appliance interface. It has no id, and is not part of the true state. */
export const APPLIANCE_ACCOUNT = { name: 'Appliance Operator', username: 'operator' };
const APPLIANCE_ACCOUNT_ADDRESS = '10.0.0.20';
const OUTSIDE_ADDRESS = '203.0.113.77';

export const SHARE_WITH_WHEN = 0.95;

const NOBODY: Actor = { name: null, username: null, method: null };

/** The clock, the true configuration, and the standard fields that every message gets. */
export class Logger {
  readonly generation: Generation;
  readonly site: string;
  readonly host: string;
  readonly siteId: string;
  readonly random: Random;
  readonly messages: Message[] = [];
  readonly configuration: Configuration;
  /** By user id. */
  readonly habits = new Map<string, Habits>();
  /** Epoch seconds. Only `wait` or an assignment moves it. */
  now: number;
  readonly #keepHistory: boolean;

  constructor(options: LoggerOptions) {
    this.generation = options.generation;
    this.site = options.site ?? 'support.example.com';
    this.host = options.host ?? 'box1';
    this.siteId = options.generation === 'v10' ? '0927' : '1427';
    this.random = new Random(options.seed);
    this.now = options.start;
    this.#keepHistory = options.keepHistory ?? true;
    // Every action logs first and changes the configuration second, so a change belongs to the last message.
    this.configuration = new Configuration(this.site, this.#keepHistory ? () => this.messages.length - 1 : null);
  }

  wait(seconds: number): this {
    this.now += seconds;
    return this;
  }

  /** By id, else by current username. */
  user(idOrUsername: string): Entity {
    const user =
      this.configuration.find('user', idOrUsername) ??
      this.configuration.all('user').find(({ fields }) => fields.username === idOrUsername);
    if (!user) throw new Error(`There is no user ${idOrUsername}`);
    return user;
  }

  /** Logs any event and changes nothing. Unless `act` says otherwise, the first administrator does it. */
  emit(event: string, details: Readonly<Record<string, string>> | Pair[] = [], act: Act = {}): Message {
    const modern = this.generation === 'modern';
    const { who, actor, actorId, usualAddress } = this.#identify(act);
    const ip = act.ip === undefined ? usualAddress : act.ip;

    let fields: Pair[] = [['site', modern && act.scope === 'appliance' ? `${this.site}/appliance` : this.site]];
    if (modern && this.random.chance(SHARE_WITH_WHEN)) fields.push(['when', String(this.now)]);
    if (who !== null) fields.push(['who', who]);
    if (ip !== null) fields.push(['who_ip', ip]);
    fields.push(['event', event], ...(Array.isArray(details) ? details : Object.entries(details)));
    if (act.omit) fields = fields.filter(([key]) => !act.omit?.includes(key));
    // Real sign-ins through the web come with their keys sorted.
    if (modern && event === 'login' && actor.method) fields.sort(([a], [b]) => (a < b ? -1 : 1));

    const pid = modern ? this.random.int(1000, 99999) : null;
    const { now: time, host, siteId } = this;
    return this.#keep({
      time,
      host,
      pid,
      siteId,
      fields,
      bareEquals: modern,
      event,
      actor,
      actorId,
      ip,
      subject: null,
    });
  }

  /** The same message again from the same process, which a syslog server may fold. */
  repeat(message: Message): Message {
    return this.#keep({ ...message });
  }

  stateAfter(messageIndex: number): Entity[] {
    return this.configuration.stateAfter(messageIndex);
  }

  /** What has been logged so far. */
  story(): Story {
    const { site, generation } = this;
    return { site, generation, messages: [...this.messages], stateAfter: (index) => this.stateAfter(index) };
  }

  #keep(message: Message): Message {
    if (this.#keepHistory) this.messages.push(message);
    return message;
  }

  #identify({ scope, by = scope === 'appliance' ? APPLIANCE_ACCOUNT : '1', method = null }: Act) {
    if (by === null) return { who: null, actor: NOBODY, actorId: null, usualAddress: null };
    if (typeof by === 'object' && 'unknown' in by) {
      const who = by.unknown === 'bare' ? 'unknown' : 'Unknown(unknown)';
      return { who, actor: NOBODY, actorId: null, usualAddress: OUTSIDE_ADDRESS };
    }
    if (typeof by === 'object') {
      const usualAddress = by === APPLIANCE_ACCOUNT ? APPLIANCE_ACCOUNT_ADDRESS : OUTSIDE_ADDRESS;
      return { ...this.#describe(by.name, by.username, method), actorId: null, usualAddress };
    }
    const { id, fields } = this.user(by);
    const usualAddress = this.habits.get(id)?.ip ?? OUTSIDE_ADDRESS;
    return { ...this.#describe(displayNameOf(fields), fields.username, method), actorId: id, usualAddress };
  }

  #describe(name: string, username: string, method: string | null): { who: string; actor: Actor } {
    if (this.generation === 'v10') return { who: `${name}(${username})`, actor: { name, username, method: null } };
    return { who: `${name} (${username})${method ? ` using ${method}` : ''}`, actor: { name, username, method } };
  }
}
