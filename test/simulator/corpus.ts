import { Appliance } from './appliance';
import { FileSink } from './file-sink';
import { foreignBody } from './foreign-line';
import { SHARE_WITH_WHEN } from './logger';
import type { Act, Message } from './model';
import { DEFAULT_START, OfficeClock } from './office-clock';
import { escapeText } from './payload';
import { displayNameOf } from './people';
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
const SNAPSHOT_FIELDS = 75;

/** A large modern log with `pid` headers in UTC. Its snapshots agree with each other, so it hides no change. */
export function writeCorpus(path: string, { seed, events, shape = 'routine' }: CorpusOptions): CorpusSummary {
  if (!CORPUS_SHAPES.includes(shape)) throw new Error(`There is no corpus shape ${shape}`);
  const sink = new FileSink(path);
  try {
    const writer = new CorpusWriter(sink, seed, shape);
    for (let serial = 0; serial < events; serial++) writer.writeEvent(serial);
    const { changes, foreignLines } = writer;
    return { events, changes, lines: sink.lines, foreignLines, bytes: sink.bytes, bytesPerEvent: sink.bytes / events };
  } finally {
    sink.close();
  }
}

interface Account {
  /** Escaped, since sign-ins are written straight from text. */
  who: string;
  method: string | null;
  ip: string;
  signedIn: boolean;
}

/** Changes go through the appliance; sign-ins, which are nearly everything, come from templates for speed. */
class CorpusWriter {
  changes = 0;
  foreignLines = 0;
  readonly #appliance: Appliance;
  readonly #clock: OfficeClock;
  readonly #accounts: Account[];
  readonly #teamIds: string[];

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
    this.#accounts = [...appliance.habits].map(([id, habits]) => {
      const { fields } = appliance.user(id);
      return { ...habits, who: escapeText(`${displayNameOf(fields)} (${fields.username})`, true), signedIn: false };
    });
  }

  writeEvent(serial: number): void {
    const appliance = this.#appliance;
    const distinct = this.shape === 'distinct';
    appliance.now = this.#clock.after(appliance.now + (distinct ? 1 : 0));
    if (this.shape !== 'segmented' && !appliance.random.chance(CHANGE_SHARE)) {
      this.#writeLine(distinct ? this.#distinctLine(serial) : this.#signInLine());
      return;
    }
    this.changes++;
    for (const line of writeLines([this.#change(serial)], { header: 'pid' })) this.#writeLine(line);
  }

  #writeLine(line: string | Buffer): void {
    if (this.shape === 'foreign') {
      const { now, random } = this.#appliance;
      const timestamp = bsdTimestamp(now);
      for (let count = 0; count < FOREIGN_LINES_PER_LINE; count++) {
        this.sink.writeLine(`${timestamp} ${foreignBody(random)}`);
      }
      this.foreignLines += FOREIGN_LINES_PER_LINE;
    }
    this.sink.writeLine(line);
  }

  #lineStart(): string {
    const { now, host, siteId, site, random } = this.#appliance;
    const when = random.chance(SHARE_WITH_WHEN) ? `;when=${now}` : '';
    return `${bsdTimestamp(now)} ${host} BG[${random.int(1000, 99999)}]: ${siteId}:01:01:site=${site}${when}`;
  }

  #signInLine(): string {
    const { random } = this.#appliance;
    const account = random.pick(this.#accounts);
    const { who, method, ip } = account;
    if (account.signedIn) {
      account.signedIn = false;
      return `${this.#lineStart()};who=${who};who_ip=${ip};event=logout;target=rep_client`;
    }
    const mistyped = method === 'password' && random.chance(0.04);
    const target = random.chance(0.15) ? 'web/login' : 'rep_client';
    account.signedIn = !mistyped && target === 'rep_client';
    const status = mistyped ? 'failure;reason=failed' : 'success';
    return `${this.#lineStart()};who=${who} using ${method};who_ip=${ip};event=login;target=${target};status=${status}`;
  }

  #distinctLine(serial: number): string {
    const { name, username } = distinctActor(serial);
    const lsid = `${serial.toString(16)}x${this.#appliance.random.hex(12)}`;
    const actor = `who=${name} (${username});who_ip=${distinctAddress(serial)}`;
    return `${this.#lineStart()};${actor};event=support_session_detail_generated;lsid=${lsid}`;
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
