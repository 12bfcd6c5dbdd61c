import { getOrCreate } from '../collections/maps';
import { type Account, countBefore } from '../state/entity';
import type { Context } from './context';
import { DAY, WEEK } from './durations';
import { type Lead, raised } from './finding';
import { inOrder } from './log';

/** Something earlier that makes an otherwise ordinary act worth a look. */
export interface Concern {
  cause: 'guessing' | 'network' | 'promotion';
  /** The line that shows it. */
  event: number;
}

const WORDING: Record<Concern['cause'], string> = {
  guessing: 'after a suspect sign-in',
  network: 'from a new network',
  promotion: 'as a new administrator',
};

/** An address that guessed its way in stays suspect for long. The others are soon the new normal. */
const LASTS: Record<Concern['cause'], number> = { guessing: 2 * WEEK, network: DAY, promotion: DAY };

export class Concerns {
  private readonly byAddress = new Map<number, Concern[]>();
  private readonly byAccount = new Map<Account | undefined, Record<Concern['cause'], Concern[]>>();

  constructor(
    private readonly facts: Pick<Context, 'log' | 'signIns' | 'deeds' | 'attacks' | 'arrivals' | 'promotions'>,
  ) {
    const { log, signIns, deeds, attacks, arrivals, promotions } = facts;
    const note = (account: Account | undefined, cause: Concern['cause'], event: number): void => {
      getOrCreate(this.byAccount, account, () => ({ guessing: [], network: [], promotion: [] }))[cause].push({
        cause,
        event,
      });
    };
    for (const event of inOrder(attacks.flatMap(({ severity, successes }) => (severity === 'high' ? successes : [])))) {
      const [account, address] = [log.account(event), log.address(event)];
      // Where the owner or a whole office uses the address too, it marks nobody out.
      if (signIns.isShared(address) || signIns.hasSignedIn(account, event, address)) note(account, 'guessing', event);
      else getOrCreate(this.byAddress, address, (): Concern[] => []).push({ cause: 'guessing', event });
    }
    for (const { event, isStrange } of arrivals.values()) if (isStrange) note(log.account(event), 'network', event);
    for (const deed of promotions) for (const account of deeds.accountsOf(deed)) note(account, 'promotion', deed.event);
  }

  /** Whether any sign-in of the case is suspect or from a new network. */
  get hasEntries(): boolean {
    return (
      this.byAddress.size > 0 ||
      [...this.byAccount.values()].some((own) => own.guessing.length + own.network.length > 0)
    );
  }

  /** The addresses that guessed their way in. */
  get addresses(): number[] {
    return [...this.byAddress.keys()];
  }

  /** What speaks against the account or the address that acted in an event. */
  about(event: number): Concern[] {
    const { log } = this.facts;
    const latest = (concerns: Concern[] = [], limit = Number.POSITIVE_INFINITY): Concern | undefined => {
      const concern = concerns[countBefore(concerns, event) - 1];
      return concern && log.secondsBetween(concern.event, event) <= Math.min(limit, LASTS[concern.cause])
        ? concern
        : undefined;
    };
    const own = this.byAccount.get(log.account(event));
    const arrival = latest(own?.network);
    const isFromThere = arrival && log.network(arrival.event)?.name === log.network(event)?.name;
    // Guessing nearly always comes from a new network, which is then no second reason.
    const entry =
      latest(this.byAddress.get(log.address(event))) ?? latest(own?.guessing, DAY) ?? (isFromThere && arrival);
    return [entry, latest(own?.promotion)].filter((concern) => typeof concern === 'object');
  }

  /** Raises a lead a step for each concern, and says and cites why. Only what was high by itself becomes critical. */
  weigh(lead: Lead, event = lead.at ?? lead.events[0]): Lead {
    const concerns = this.about(event);
    if (concerns.length === 0) return lead;
    const severity = raised(lead.severity, concerns.length);

    return {
      ...lead,
      severity: severity === 'critical' && lead.severity !== 'high' ? 'high' : severity,
      title: `${lead.title}, ${concerns
        .map(({ cause }) => WORDING[cause])
        .reverse()
        .join(' ')}`,
      at: lead.at ?? lead.events[0],
      events: inOrder([...concerns.map((concern) => concern.event), ...lead.events]),
    };
  }
}
