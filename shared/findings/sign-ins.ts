import { getOrCreate } from '../collections/maps';
import { firstIndex } from '../collections/search';
import type { Account } from '../state/entity';
import { MINUTE } from './durations';
import type { Work } from './finding';
import { EVENTS_PER_STEP, type Log } from './log';

type Outcome = 'success' | 'wrong' | 'locked' | 'closed' | 'neither';

const FALLBACK_WITHIN = 5 * MINUTE;
const ACCOUNTS_OF_SHARED_ADDRESS = 5;

const noEvents = (): number[] => [];
const bareName = ({ username }: Account): string => username.replace(/^.*\\|@.*$/g, '').toLowerCase();

export const countUpTo = (events: readonly number[], event: number): number =>
  firstIndex(0, events.length, (at) => events[at] >= event);

/** Every attempt to sign in, sorted by how it ended. All lists are in order. */
export class SignIns {
  readonly successes = new Map<Account, number[]>();
  /** By address, then by account. */
  readonly successesFrom = new Map<number, Map<Account, number[]>>();
  /** Wrong credentials, and attempts on a locked, disabled or expired account. */
  readonly failures: number[] = [];
  readonly locked: number[] = [];
  readonly closed: number[] = [];
  /** Failures of an integrated sign-in that a local one followed, which is how the appliance works. */
  readonly fallbacks = new Set<number>();

  constructor(private readonly log: Log) {}

  *index(): Work<void> {
    const { log } = this;
    const outcomes = new Map<number, Outcome>();
    const lastFailureFrom = new Map<number, number>();
    const events = log.named(/^(login|token)$/);
    for (let at = 0; at < events.length; at++) {
      if (at % EVENTS_PER_STEP === 0) yield null;
      const event = events[at];
      const outcome = getOrCreate(outcomes, log.body(event), () => this.outcomeOf(event));
      if (outcome === 'neither') continue;
      const address = log.address(event);
      if (outcome !== 'success') {
        this.failures.push(event);
        if (outcome !== 'wrong') this[outcome].push(event);
        lastFailureFrom.set(address, event);
        continue;
      }
      const account = log.account(event);
      if (!account) continue;
      getOrCreate(this.successes, account, noEvents).push(event);
      const users = getOrCreate(this.successesFrom, address, () => new Map<Account, number[]>());
      getOrCreate(users, account, noEvents).push(event);
      const failure = lastFailureFrom.get(address);
      if (failure === undefined || log.secondsBetween(failure, event) > FALLBACK_WITHIN) continue;
      const tried = log.account(failure);
      if (!tried || (tried !== account && bareName(tried) === bareName(account))) this.fallbacks.add(failure);
    }
  }

  of(account: Account | undefined, address?: number): readonly number[] {
    const lists = address === undefined ? this.successes : this.successesFrom.get(address);
    return (account && lists?.get(account)) ?? [];
  }

  /** The first success from an event on. */
  next(account: Account | undefined, event: number, address?: number): number | undefined {
    const successes = this.of(account, address);
    return successes[countUpTo(successes, event)];
  }

  hasSignedIn(account: Account | undefined, before: number, address?: number): boolean {
    return this.of(account, address)[0] < before;
  }

  /** An office's gateway or a proxy, which says nothing about who is behind it. */
  isShared(address: number): boolean {
    return address === 0 || (this.successesFrom.get(address)?.size ?? 0) >= ACCOUNTS_OF_SHARED_ADDRESS;
  }

  private outcomeOf(event: number): Outcome {
    const [status, reason = ''] = ['status', 'reason'].map((key) => this.log.model.valueIn(event, key)?.toLowerCase());
    if (status === 'success') return 'success';
    // A demand for a new password follows the right one.
    if (status !== 'failure' || /change.password|password.expired/.test(reason)) return 'neither';
    if (/exceeded|locked/.test(reason)) return 'locked';
    return /disabled|expired/.test(reason) ? 'closed' : 'wrong';
  }
}
