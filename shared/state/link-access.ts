import type { Entity } from './entity';
import { fieldAt } from './field-values';
import {
  beyondKnownUsers,
  doubtsOf,
  type Grant,
  grantTo,
  inOrder,
  type Membership,
  membershipOf,
  type Scene,
} from './grants';
import { titleAt } from './labels';
import { endOf, linksAt, type Policy, settingOf } from './policies';
import type { Presence } from './presence';

const LINKS = {
  team: { direct: 'team_member', stem: 'support_teams', list: 'team_memberships', role: '(\\w+):', what: 'member' },
  jumpoint: { direct: 'jumpoint_user', stem: 'jumpoint', list: 'jumpoints', role: '', what: 'may use it' },
};

const linksOf = ({ kind }: Entity) => LINKS[kind.name === 'team' ? 'team' : 'jumpoint'];

/** The policies that give or take a team or a Jumpoint: by a link of their own, or by an entry in a labelled list. */
function policiesThat(
  action: 'add_to' | 'remove_from',
  target: Entity,
  { model, moment }: Scene,
  policies: readonly Policy[],
): Map<Policy, { presence: Presence; role: string | undefined }> {
  const links = linksOf(target);
  const separate = new Map(
    linksAt(model, target, `group_policy_${action}_${links.stem}`, moment).map((each) => [
      endOf(each.link, 'group_policy'),
      each,
    ]),
  );
  const id = (target.id ?? '').replace(/\W/g, '\\$&');
  const entry = new RegExp(`(?:^|[,;\\n] ?)${action === 'add_to' ? 'added' : 'removed'}:${links.role}${id}:`);
  const found: ReturnType<typeof policiesThat> = new Map();
  for (const policy of policies.filter(({ entity }) => entity.site === target.site)) {
    const own = separate.get(policy.entity);
    const list = settingOf(model, policy, links.list, moment);
    const listed = list && (entry.exec(list.value) ?? entry.exec(list.later?.value ?? ''));
    if (own) found.set(policy, { presence: own.presence, role: fieldAt(model, own.link, moment, 'role')?.value });
    else if (list && listed) found.set(policy, { presence: list, role: listed[1]?.replace(/^team_/, '') });
  }
  return found;
}

/** The members of a team, or the accounts that could use a Jumpoint. */
export function grantsOfTarget(
  target: Entity,
  scene: Scene,
  policies: readonly Policy[],
  memberships: ReadonlyMap<Entity, readonly Membership[]>,
): Grant[] {
  const { model, moment } = scene;
  const links = linksOf(target);
  const removing = policiesThat('remove_from', target, scene, policies);
  const isOff = fieldAt(model, target, moment, 'disabled')?.value === '1';
  const against = (user: Entity): string[] => [
    ...(memberships.get(user) ?? [])
      .filter(({ policy }) => removing.has(policy))
      .map(({ policy }) => `the policy ${titleAt(model, policy.entity, moment.position)} takes it away`),
    ...(isOff ? [`the ${target.kind.noun} was disabled`] : []),
  ];

  const direct = linksAt(model, target, links.direct, moment).flatMap(({ link, presence }) => {
    const user = endOf(link, 'user');
    if (!user) return [];
    const role = fieldAt(model, link, moment, 'role');
    const doubts = doubtsOf(presence, 'the link');
    if (role && doubts.length === 0) doubts.push(...doubtsOf(role, 'the role'));
    const what = role?.value ?? (target.kind.name === 'team' ? 'role unknown' : links.what);
    const events = [...new Set([role?.event ?? presence.event, presence.event])];
    return [grantTo(scene, user, what, null, [...doubts, ...against(user)], events)];
  });
  const indirect = [...policiesThat('add_to', target, scene, policies)].flatMap(([policy, { presence, role }]) => {
    const what = role && role !== 'all' ? role : links.what;
    const known = policy.members.flatMap((member) => {
      const { doubts, event } = membershipOf(policy, member);
      doubts.push(...doubtsOf(presence, 'the policy’s grant'));
      return member.users.map((user) =>
        grantTo(scene, user, what, policy, [...doubts, ...against(user)], [event, presence.event]),
      );
    });
    return [...known, ...beyondKnownUsers(scene, policy, what, [presence.event])];
  });
  return inOrder([...direct, ...indirect]);
}
