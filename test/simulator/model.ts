export type Generation = 'v10' | 'modern';

/** The two administrative interfaces, which have separate accounts and settings. */
export type Scope = 'login' | 'appliance';

export type Pair = [key: string, value: string];
export type Fields = Record<string, string>;

/** Each part is null where `who` leaves it out or says `unknown`. */
export interface Actor {
  name: string | null;
  username: string | null;
  method: string | null;
}

/** All that is needed to write a message down. */
export interface WireMessage {
  /** Epoch seconds. */
  time: number;
  host: string;
  pid: number | null;
  siteId: string;
  /** Unescaped and in logged order, `site`, `who` and `event` included. */
  fields: Pair[];
  /** Newer appliances leave `=` in a value unescaped. */
  bareEquals?: boolean;
}

export interface Message extends WireMessage {
  event: string;
  actor: Actor;
  /** The user behind `who`, which a username alone cannot settle. */
  actorId: string | null;
  ip: string | null;
  /** The entity that the message adds, changes or removes. */
  subject: { kind: string; id: string } | null;
}

export interface Entity {
  /** The installation, without any `/appliance` suffix. */
  site: string;
  kind: string;
  id: string;
  fields: Readonly<Fields>;
}

export interface Story {
  site: string;
  generation: Generation;
  messages: Message[];
  /** The true configuration once that message has happened; -1 gives it before the log. Secrets are left out. */
  stateAfter(messageIndex: number): Entity[];
}

/** Somebody who is not a user of the site: an API client, an /appliance account, a guessed name. */
export interface Outsider {
  name: string;
  username: string;
}

/** Who does something, from where, and how it is logged. */
export interface Act {
  /** A user's id or username, an outsider, `unknown` in its two forms, or null for no `who` at all. */
  by?: string | Outsider | { unknown: 'bare' | 'bracketed' } | null;
  /** The account's usual address by default; null leaves `who_ip` out. */
  ip?: string | null;
  /** Logged as ` using METHOD`, by a modern appliance only. */
  method?: string | null;
  scope?: Scope;
  /** Keys that the message leaves out although they are true. */
  omit?: readonly string[];
}
