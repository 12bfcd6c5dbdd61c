import { labelOf } from '../../catalog';
import { getOrCreate } from '../../collections/maps';
import { type Entity, firstBetween } from '../../state/entity';
import { titleAt } from '../../state/labels';
import { formatDuration } from '../../text/quantities';
import type { Context } from '../context';
import type { Deed, Edit } from '../deeds';
import { DAY, WEEK } from '../durations';
import type { Lead, Rule } from '../finding';
import { inOrder } from '../log';
import { isPowerful, levelOf, makesAdministrator, policyRaisesOf, raisesOf } from '../rights';

const BRIEF_ACCOUNT = WEEK;
const BRIEF_GRANT = 3 * DAY;
const LINKS = /^(jumpoint_user|account_user|group_policy_(member|setting|add_to_\w+)|user_session_policy)$/;

/** Each addition with its removal, where that came soon enough. */
function* lives({ log, deeds }: Context, kinds: RegExp, longest: number): Iterable<[Deed, Deed, Entity] | null> {
  const births = new Map<Entity, Deed>();
  for (const deed of deeds.on(kinds)) {
    const { entity, verb } = deed;
    if (entity && verb === 'added') births.set(entity, deed);
    const birth = entity && verb === 'removed' && births.get(entity);
    if (birth) births.delete(entity);
    yield birth && log.secondsBetween(birth.event, deed.event) <= longest ? [birth, deed, entity] : null;
  }
}

/** The account's first sign-in between two deeds. */
const signInBetween = ({ deeds, signIns }: Context, first: Deed, last: Deed): number[] =>
  deeds
    .accountsOf(first)
    .flatMap((account) => firstBetween(signIns.of(account), first.event, last.event) ?? [])
    .slice(0, 1);

function* briefPermissions(context: Context): Iterable<Lead | null> {
  const { log, deeds, model, concerns } = context;
  const granted = new Map<Entity, Map<string, { first: Deed; edit: Edit }>>();
  for (const last of deeds.on(/^(user|api_account|group_policy(_setting)?)$/)) {
    yield null;
    const { entity, event } = last;
    if (!entity || last.verb !== 'changed') continue;
    const open = getOrCreate(granted, entity, () => new Map<string, { first: Deed; edit: Edit }>());
    const withdrawn = last.edits.flatMap(({ key, to }) => {
      const grant = open.get(to === 'undefined' ? key.replace(/:status$/, '') : key);
      if (!grant || levelOf(key, to) >= levelOf(grant.edit.key, grant.edit.to)) return [];
      open.delete(grant.edit.key);
      return log.secondsBetween(grant.first.event, event) <= BRIEF_GRANT ? [grant] : [];
    });
    const raises = last.kind === 'group_policy' ? policyRaisesOf(deeds, last) : raisesOf(last);
    for (const edit of raises) open.set(edit.key, { first: last, edit });
    if (withdrawn.length === 0) continue;
    const { first, edit } = withdrawn.find((each) => isPowerful(each.edit)) ?? withdrawn[0];
    yield concerns.weigh({
      severity: isPowerful(edit) ? 'medium' : 'low',
      title: `“${labelOf('user', edit.key)}” was granted to ${titleAt(model, entity, event)} and withdrawn by ${log.actorName(event)} ${formatDuration(log.secondsBetween(first.event, event))} later`,
      events: inOrder([...withdrawn.map((each) => each.first.event), ...signInBetween(context, first, last), event]),
      at: event,
      entity,
      field: edit.key,
    });
  }
}

export const shortLivedAccount: Rule = {
  id: 'short-lived-account',
  subject: 'Accounts',
  name: 'An account that lived briefly',
  why: 'An account that is made, used and deleted leaves nothing to see in today’s configuration.',
  innocent: 'A test, a visitor, or a mistake that was put right.',
  next: 'Read all that the account did, and look for its name in the session reports.',
  *find(context) {
    const { log, model, concerns, promotions } = context;
    const promoted = new Set(promotions.map(({ entity }) => entity));
    for (const life of lives(context, /^(user|api_account)$/, BRIEF_ACCOUNT)) {
      yield null;
      if (!life) continue;
      const [birth, death, entity] = life;
      const use = signInBetween(context, birth, death);
      const lived = formatDuration(log.secondsBetween(birth.event, death.event));
      yield concerns.weigh({
        severity: (['low', 'medium', 'high'] as const)[use.length + Number(promoted.has(entity))],
        title: `${titleAt(model, entity, death.event)} was created by ${log.actorName(birth.event)}${use.length > 0 ? ', signed in,' : ''} and was deleted by ${log.actorName(death.event)} when ${lived} old`,
        events: [birth.event, ...use, death.event],
        at: death.event,
        entity,
      });
    }
  },
};

export const shortLivedGrant: Rule = {
  id: 'short-lived-grant',
  subject: 'Accounts',
  name: 'A grant that lived briefly',
  why: 'Access that is given and soon taken back never shows in a review of who has what.',
  innocent: 'Access for one task, or a mistake that was put right.',
  next: 'Check the session reports for what the account did while it had the access.',
  *find(context) {
    const { log, concerns } = context;
    yield* briefPermissions(context);
    for (const life of lives(context, LINKS, BRIEF_GRANT)) {
      yield null;
      if (!life) continue;
      const [birth, death, entity] = life;
      const raises = raisesOf(birth);
      if (birth.kind === 'group_policy_setting' && raises.length === 0) continue;
      yield concerns.weigh({
        severity: makesAdministrator(log, birth) || raises.some(isPowerful) ? 'medium' : 'low',
        title: `${log.sentence(birth.event)}, and ${log.actorName(death.event)} undid that ${formatDuration(log.secondsBetween(birth.event, death.event))} later`,
        events: [birth.event, death.event],
        at: death.event,
        entity,
      });
    }
  },
};
