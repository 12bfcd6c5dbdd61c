import { labelOf } from '../../catalog';
import { getOrCreate } from '../../collections/maps';
import { formatDuration, formatList } from '../../text/quantities';
import type { Context } from '../context';
import { type Deed, type Edit, editOf } from '../deeds';
import { DAY } from '../durations';
import { type Lead, type Rule, raised, type Severity } from '../finding';
import { lastOf } from '../log';
import { ADMINISTRATOR, administratorPolicyLine, isPowerful, makesAdministrator, raisesOf } from '../rights';
import { ifAny, watchDeeds, watchEvents } from '../watch';

const SIGN_IN_AFTER_RESET = 3 * DAY;

function severityOfReset({ log, signIns, arrivals }: Context, reset: number, signIn: number): Severity {
  const [account, address] = [log.account(signIn), log.address(signIn)];
  if (signIns.hasSignedIn(account, reset, address)) return 'low';
  if (address !== log.address(reset) || signIns.isShared(address))
    return arrivals.get(signIn)?.isStrange ? 'medium' : 'low';
  // Whoever set the password also used it. For an account that has no address of its own yet, that may be a test.
  return signIns.hasSignedIn(account, reset) ? 'high' : 'medium';
}

function* resetsThenSignIns(context: Context): Iterable<Lead | null> {
  const { log, deeds, signIns, concerns } = context;
  const resetsBySignIn = new Map<number, Deed[]>();
  for (const deed of deeds.on(/^user$/)) {
    yield null;
    if (deed.verb !== 'changed' || !editOf(deed, 'password') || deeds.isOnOwnAccount(deed)) continue;
    const signIn = Math.min(...deeds.accountsOf(deed).flatMap((account) => signIns.next(account, deed.event) ?? []));
    if (!Number.isFinite(signIn) || log.secondsBetween(deed.event, signIn) > SIGN_IN_AFTER_RESET) continue;
    getOrCreate(resetsBySignIn, signIn, (): Deed[] => []).push(deed);
  }
  for (const [signIn, resets] of resetsBySignIn) {
    const events = resets.map(({ event }) => event);
    const at = lastOf(events);
    const whence =
      log.address(at) !== 0 && log.address(at) === log.address(signIn) ? 'the same address' : log.addressText(signIn);
    yield concerns.weigh({
      severity: severityOfReset(context, at, signIn),
      title: `${log.actorName(at)} reset the password of ${log.actorName(signIn)}, which signed in ${formatDuration(log.secondsBetween(at, signIn))} later from ${whence}`,
      events: [...events, signIn],
      at,
      entity: resets[0].entity ?? log.actor(signIn),
      field: 'password',
    });
  }
}

const weakensSecondFactor = ({ key, from, to }: Edit): boolean =>
  (/^(two_factor_auth:required|two_factor_challenge_required|login_code:enabled)$/.test(key) && to === '0') ||
  (key === 'two_factor_auth:app' && Boolean(from) && (to === '' || to === '0'));

export const ACCOUNT_RULES: Rule[] = [
  {
    id: 'new-administrator',
    subject: 'Accounts',
    name: 'A new administrator',
    why: 'An administrator can change every account and setting, and a second one outlasts a changed password.',
    innocent: 'A colleague joined or was promoted.',
    next: 'Find the request for it, and read what the new administrator did first.',
    find: watchDeeds(
      /^(user|group_policy_member)$/,
      (deed, { log, deeds }) => {
        if (!makesAdministrator(log, deed)) return null;
        const severity = deeds.isOnOwnAccount(deed) ? 'high' : 'medium';
        const policyLine = administratorPolicyLine(log, deed);
        if (policyLine === undefined) return { severity, edits: deed.edits.filter(({ key }) => key === ADMINISTRATOR) };
        return {
          severity,
          title: `${log.sentence(deed.event)}, which grants administrator rights`,
          background: [policyLine],
        };
      },
      { byEntity: true },
    ),
  },
  {
    id: 'permission-raised',
    subject: 'Accounts',
    name: 'A permission or Jump Item role raised',
    why: 'The account can reach or do more than before. Nobody else agreed to what an account gives itself.',
    innocent: 'The owner’s duties changed.',
    next: 'Find the request for it, and check the session reports for its use.',
    find: watchDeeds(
      /^user$/,
      (deed, { log, deeds }) => {
        const raises = raisesOf(deed);
        if (raises.length === 0 || makesAdministrator(log, deed)) return null;
        const powerful = raises.filter(isPowerful);
        if (deed.verb === 'added') {
          const labels = formatList(powerful.map(({ key }) => labelOf('user', key)));
          return labels
            ? { severity: 'low', edits: powerful, title: `${log.sentence(deed.event)}, with rights to ${labels}` }
            : null;
        }
        const severity = raised(powerful.length > 0 ? 'medium' : 'low', Number(deeds.isOnOwnAccount(deed)));
        return { severity, edits: powerful.length > 0 ? powerful : raises };
      },
      { byEntity: true },
    ),
  },
  {
    id: 'account-re-enabled',
    subject: 'Accounts',
    name: 'An account enabled again',
    why: 'An account that nobody uses is one that nobody watches.',
    innocent: 'Its owner came back from leave, or a contract was renewed.',
    next: 'Check that the owner is back, and where the account then signed in from.',
    find: watchDeeds(
      /^user$/,
      (deed, { log }) => {
        if (deed.verb !== 'changed') return null;
        const hadExpired = (date = ''): boolean =>
          Date.parse(`${date.slice(0, 10)}T00:00Z`) / 1000 + DAY < log.second(deed.event);
        const reopens = ({ key, from, to }: Edit): boolean =>
          key === 'account:disabled' ? to === '0' : key === 'account:expiration' && hadExpired(from) && !hadExpired(to);
        return ifAny('medium', deed.edits.filter(reopens));
      },
      { byEntity: true },
    ),
  },
  {
    id: 'reset-then-sign-in',
    subject: 'Accounts',
    name: 'A password reset, then a sign-in',
    why: 'Whoever sets another account’s password can act under its name.',
    innocent: 'The helpdesk reset a forgotten password, and the owner signed in.',
    next: 'Ask whether the owner wanted the reset, and compare the address with the account’s usual ones.',
    find: resetsThenSignIns,
  },
  {
    id: 'administrator-factory-reset',
    subject: 'Accounts',
    name: 'The administrator reset to its factory credentials',
    why: 'It gives whoever controls /appliance the site as well, under a password that is public.',
    innocent: 'The administrators had locked themselves out.',
    next: 'See who signed in to /appliance before, and who signed in as the administrator after.',
    find: watchEvents(/^admin_password_reset_to_factory_default$/, () => ({ severity: 'high' })),
  },
  {
    id: 'second-factor-weakened',
    subject: 'Accounts',
    name: 'A second factor weakened',
    why: 'Without it, a password is enough.',
    innocent: 'A phone or security key was lost or replaced.',
    next: 'Check that a second factor was set up again, and who signed in meanwhile.',
    find: watchDeeds(
      /^(user|group_policy|jump_policy|settings|fido2_credential)$/,
      (deed) => {
        if (deed.kind === 'fido2_credential') return deed.verb === 'removed' ? { severity: 'low' } : null;
        return deed.verb === 'changed' ? ifAny('medium', deed.edits.filter(weakensSecondFactor)) : null;
      },
      { byEntity: true },
    ),
  },
];
