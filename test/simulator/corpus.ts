import { Appliance } from './appliance';
import { FileSink } from './file-sink';
import { foreignBody } from './foreign-line';
import { SHARE_WITH_WHEN } from './logger';
import type { Act, Entity, Message } from './model';
import { DEFAULT_START, OfficeClock } from './office-clock';
import { escapeText } from './payload';
import { displayNameOf, type Habits } from './people';
import { HARMLESS_SETTINGS } from './setting-fields';
import { bsdTimestamp } from './timestamps';
import { HARMLESS_USER_KEYS, USER_FIELDS } from './user-fields';
import { anotherValue } from './values';
import { writeLines } from './write-lines';

export const CORPUS_SHAPES = ['routine', 'distinct', 'segmented', 'foreign'] as const;
export type CorpusShape = (typeof CORPUS_SHAPES)[number];

export interface CorpusOptions {
  seed: number;
  /** The appliance's messages. The shape 'foreign' adds 99 lines to each of their lines. */
  events: number;
  shape?: CorpusShape;
}

export interface CorpusSummary {
  events: number;
  changes: number;
  lines: number;
  foreignLines: number;
  bytes: number;
  bytesPerEvent: number;
}

const ACCOUNTS = 2000;
const CHANGE_SHARE = 0.03;
const MEAN_GAP_SECONDS = 3.6;
const FOREIGN_LINES_PER_LINE = 99;

// Whole snapshots would lift the average above 225 bytes an event.
const SNAPSHOT_FIELDS = 73;

/** A large modern log with `pid` headers in UTC. Its snapshots agree with each other, so it hides no change. */
export function writeCorpus(path: string, { seed, events, shape = 'routine' }: CorpusOptions): CorpusSummary {
  if (!CORPUS_SHAPES.includes(shape)) throw new Error(`There is no corpus shape ${shape}`);
  const sink = new FileSink(path);
  try {
    const writer = new CorpusWriter(sink, seed, shape);
    for (let serial = 0; serial < events; serial++) writer.writeEvent(serial);
    const { changes, foreignLines } = writer;
    return { events, changes, lines: sink.lines, foreignLines, bytes: sink.size, bytesPerEvent: sink.size / events };
  } finally {
    sink.close();
  }
}

/** The ends of an account's lines, from `who` on. */
interface Account {
  consoleSignIn: Buffer;
  webSignIn: Buffer;
  /** Null where the password is the directory's business. */
  mistyped: Buffer | null;
  signOut: Buffer;
  signedIn: boolean;
}

function prepareAccount({ fields }: Entity, { method, ip }: Habits): Account {
  const who = escapeText(`${displayNameOf(fields)} (${fields.username})`, true);
  const login = (rest: string) => Buffer.from(`;who=${who} using ${method};who_ip=${ip};event=login;${rest}`);
  return {
    consoleSignIn: login('target=rep_client;status=success'),
    webSignIn: login('target=web/login;status=success'),
    mistyped: method === 'password' ? login('target=rep_client;status=failure;reason=failed') : null,
    signOut: Buffer.from(`;who=${who};who_ip=${ip};event=logout;target=rep_client`),
    signedIn: false,
  };
}

const WHEN = Buffer.from(';when=');

/** Changes go through the appliance; sign-ins, which are nearly everything, come from templates for speed. */
class CorpusWriter {
  changes = 0;
  foreignLines = 0;
  readonly #appliance: Appliance;
  readonly #clock: OfficeClock;
  readonly #accounts: Account[];
  readonly #teamIds: string[];
  readonly #beforePid: Buffer;
  readonly #afterPid: Buffer;
  #minute = { start: Number.NaN, text: Buffer.alloc(0) };

  constructor(
    private readonly sink: FileSink,
    seed: number,
    private readonly shape: CorpusShape,
  ) {
    const appliance = new Appliance({
      seed,
      generation: 'modern',
      start: DEFAULT_START,
      accounts: ACCOUNTS,
      keepHistory: false,
      userFieldLimit: shape === 'segmented' ? undefined : SNAPSHOT_FIELDS,
    });
    this.#appliance = appliance;
    this.#clock = new OfficeClock(appliance.random, MEAN_GAP_SECONDS);
    this.#teamIds = appliance.configuration.all('team').map(({ id }) => id);
    this.#accounts = [...appliance.habits].map(([id, habits]) => prepareAccount(appliance.user(id), habits));
    this.#beforePid = Buffer.from(` ${appliance.host} BG[`);
    this.#afterPid = Buffer.from(`]: ${appliance.siteId}:01:01:site=${appliance.site}`);
  }

  writeEvent(serial: number): void {
    const appliance = this.#appliance;
    const distinct = this.shape === 'distinct';
    appliance.now = this.#clock.after(appliance.now + (distinct ? 1 : 0));
    if (this.shape !== 'segmented' && !appliance.random.chance(CHANGE_SHARE)) {
      this.#startLine();
      if (distinct) this.sink.text(this.#distinctEnding(serial)).endLine();
      else this.sink.bytes(this.#signInEnding()).endLine();
      return;
    }
    this.changes++;
    for (const line of writeLines([this.#change(serial)], { header: 'pid' })) {
      this.#writeForeignLines();
      this.sink.bytes(line).endLine();
    }
  }

  #writeForeignLines(): void {
    if (this.shape !== 'foreign') return;
    for (let count = 0; count < FOREIGN_LINES_PER_LINE; count++) {
      this.#writeTimestamp()
        .text(` ${foreignBody(this.#appliance.random)}`)
        .endLine();
    }
    this.foreignLines += FOREIGN_LINES_PER_LINE;
  }

  #writeTimestamp(): FileSink {
    const { now } = this.#appliance;
    const start = now - (now % 60);
    if (start !== this.#minute.start) this.#minute = { start, text: Buffer.from(bsdTimestamp(start).slice(0, -2)) };
    return this.sink.bytes(this.#minute.text).digits(now - start, 2);
  }

  #startLine(): void {
    const { now, random } = this.#appliance;
    this.#writeForeignLines();
    this.#writeTimestamp().bytes(this.#beforePid).digits(random.int(10000, 99999), 5).bytes(this.#afterPid);
    if (random.chance(SHARE_WITH_WHEN)) this.sink.bytes(WHEN).digits(now, 10);
  }

  #signInEnding(): Buffer {
    const { random } = this.#appliance;
    const account = random.pick(this.#accounts);
    if (account.signedIn) {
      account.signedIn = false;
      return account.signOut;
    }
    if (account.mistyped && random.chance(0.04)) return account.mistyped;
    if (random.chance(0.15)) return account.webSignIn;
    account.signedIn = true;
    return account.consoleSignIn;
  }

  #distinctEnding(serial: number): string {
    const { name, username } = distinctActor(serial);
    const lsid = `${serial.toString(16)}x${this.#appliance.random.hex(6)}`;
    const actor = `who=${name} (${username});who_ip=${distinctAddress(serial)}`;
    return `;${actor};event=support_session_detail_generated;lsid=${lsid}`;
  }

  #change(serial: number): Message {
    const appliance = this.#appliance;
    const { configuration, random } = appliance;
    const userId = String(random.int(1, ACCOUNTS));
    const snapshot = this.shape === 'segmented' || random.chance(0.5);

    if (this.shape === 'distinct') {
      const act: Act = { by: distinctActor(serial), ip: distinctAddress(serial) };
      return snapshot
        ? appliance.changeUser(userId, { 'account:comments': `Ticket ${serial}` }, act)
        : appliance.setSetting('licenses:warnings:email', `desk${serial}@example.com`, act);
    }

    const act = { by: random.pick(['1', '2']) };
    if (snapshot) {
      const key = random.pick(HARMLESS_USER_KEYS.modern);
      const value = anotherValue(USER_FIELDS.modern[key], appliance.user(userId).fields[key], random);
      return appliance.changeUser(userId, { [key]: value }, act);
    }
    if (random.chance(0.3)) {
      const [key, values] = random.pick(Object.entries(HARMLESS_SETTINGS));
      const current = configuration.get('settings', 'login').fields[key];
      return appliance.setSetting(key, anotherValue(values, current, random), act);
    }
    // Each user moves in and out of the same few teams, which keeps the configuration from growing with the log.
    const teamId = this.#teamIds[(Number(userId) + random.int(0, 2)) % this.#teamIds.length];
    return configuration.find('team_member', `${teamId}/${userId}`)
      ? appliance.removeTeamMember(teamId, userId, act)
      : appliance.addTeamMember(teamId, userId, 'member', act);
  }
}

const distinctActor = (serial: number) => ({ name: `Visitor ${serial}`, username: `v${serial.toString(36)}` });

const distinctAddress = (serial: number) => `10.${(serial >>> 16) & 255}.${(serial >>> 8) & 255}.${serial & 255}`;
