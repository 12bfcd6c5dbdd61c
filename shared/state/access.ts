import { grantLevel, readValue } from '../catalog';
import { getOrCreate } from '../collections/maps';
import { type Entity, findEntity, type Moment } from './entity';
import { fieldAt, type KnownValue } from './field-values';
import { byTitle, type EntityLabel, labelAt, titleAt } from './labels';
import type { Model } from './model';
import { endOf, linksAt, type Policy, type PolicySetting, policiesAt, settingOf } from './policies';
import { type Presence, presenceAt } from './presence';

/** One way in which an account had a permission, a team or a Jumpoint. */
export interface Grant {
  /** Null where the log names no account, as for a directory group. */
  user: EntityLabel | null;
  who: string;
  /** The value or the role, in words. */
  what: string;
  /** Null for a direct grant. */
  policy: EntityLabel | null;
  /** Why the log cannot settle it. With none it is certain; with any, only possible. */
  doubts: string[];
  events: number[];
  isDisabled: boolean;
}

export interface Holders {
  grants: Grant[];
  /** Accounts that existed then, and of which the log says neither yes nor no. */
  unknown: number;
}

const ADMINISTRATOR = 'permissions:admin';
const POLICY_LINKS = {
  team: { direct: 'team_member', stem: 'support_teams', list: 'team_memberships', entry: '(?:\\w+):' },
  jumpoint: { direct: 'jumpoint_user', stem: 'jumpoint', list: 'jumpoints', entry: '' },
};

function doubtsOf({ basis }: Presence | KnownValue, what: string): string[] {
  if (basis === 'disputed') return [`two lines disagree about ${what}`];
  return basis === 'stale' ? [`nothing confirms ${what} since a restore or an incomplete change`] : [];
}

/** Who could do what at one moment, and by which route. */
export class Access {
  private readonly policies: Policy[];
  private readonly memberships = new Map<Entity, { policy: Policy; doubts: string[]; event: number }[]>();

  constructor(
    private readonly model: Model,
    private readonly moment: Moment,
  ) {
    this.policies = policiesAt(model, moment);
    for (const policy of this.policies) {
      for (const { users, name, presence } of policy.members) {
        const doubts = [
          ...doubtsOf(presence, 'the membership'),
          ...(users.length > 1 ? [`several accounts were named ${name}`] : []),
        ];
        for (const user of users)
          getOrCreate(this.memberships, user, () => []).push({ policy, doubts, event: presence.event });
      }
    }
  }

  holdersOf(key: string): Holders {
    const { model, moment } = this;
    const accounts = [...model.ofKind('user'), ...model.ofKind('api_account')].filter((entity) =>
      presenceAt(model, entity, moment),
    );
    const answers = accounts.map((account) => [account, this.permissionOf(account, key)] as const);
    const granting = this.policies.flatMap((policy) => {
      const setting = settingOf(model, policy, key, moment);
      return setting && this.grants(key, setting)
        ? this.beyondKnownUsers(policy, readValue('user', key, setting.value).text, [setting.event])
        : [];
    });
    return {
      grants: inOrder([...answers.flatMap(([, grant]) => (typeof grant === 'object' ? grant : [])), ...granting]),
      unknown: answers.filter(([account, grant]) => grant === 'unknown' && account.kind.name === 'user').length,
    };
  }

  /** A policy that sets the key replaces the account's own value, and so on down the priorities until one is final. */
  permissionOf(user: Entity, key: string): Grant | 'no' | 'unknown' {
    const { model, moment } = this;
    const routes = (this.memberships.get(user) ?? []).flatMap((membership) => {
      const setting = settingOf(model, membership.policy, key, moment);
      return setting ? [{ ...membership, setting }] : [];
    });
    const final = routes.findIndex(({ setting }) => setting.canBeOverridden === false);
    const winner = final < 0 ? routes.at(-1) : routes[final];
    const own = fieldAt(model, user, moment, key);
    const granting = routes.filter(({ setting }) => this.grants(key, setting));
    const isUnsettled =
      granting.length > 0 &&
      granting.length < routes.length &&
      routes.some(
        ({ policy, setting }, at) =>
          policy.priority === null || (setting.canBeOverridden === null && routes.indexOf(winner ?? routes[0]) > at),
      );
    const describe = (known: KnownValue): string =>
      readValue(
        user.kind.name,
        key,
        this.grants(key, known) && known.later && !grantLevel(key, known.value) ? known.later.value : known.value,
      ).text;

    const route = isUnsettled ? granting[0] : winner;
    if (route && this.grants(key, route.setting)) {
      const conflict = isUnsettled
        ? ['its policies conflict, and the log does not give their order or which may be overridden']
        : [];
      const doubts = [...route.doubts, ...doubtsOf(route.setting, 'the policy’s setting'), ...conflict];
      return this.grant(user, describe(route.setting), route.policy, doubts, [route.event, route.setting.event]);
    }
    if (own && this.grants(key, own) && (!route || route.doubts.length > 0)) {
      const overruled = route
        ? [`the policy ${titleAt(model, route.policy.entity, moment.position)} may take it away`]
        : [];
      return this.grant(
        user,
        describe(own),
        null,
        [...doubtsOf(own, 'the value'), ...overruled],
        [own.event, ...(own.later ? [own.later.event] : [])],
      );
    }
    const asAdministrator =
      key === ADMINISTRATOR || user.kind.name !== 'user' ? 'no' : this.permissionOf(user, ADMINISTRATOR);
    if (typeof asAdministrator === 'object') {
      return {
        ...asAdministrator,
        what: 'is an administrator',
        doubts: ['no line grants it, but an administrator can give itself any permission'],
      };
    }
    return route || own ? 'no' : 'unknown';
  }

  /** The members of a team, or the accounts that could use a Jumpoint. */
  membersOf(target: Entity): Holders {
    const { model, moment } = this;
    const links = POLICY_LINKS[target.kind.name === 'team' ? 'team' : 'jumpoint'];
    const byPolicy = (action: 'add_to' | 'remove_from'): Map<Policy, Presence> => {
      const found = new Map<Policy, Presence>();
      const separate = linksAt(model, target, `group_policy_${action}_${links.stem}`, moment);
      for (const policy of this.policies.filter(({ entity }) => entity.site === target.site)) {
        const list: PolicySetting | null = settingOf(model, policy, links.list, moment);
        const entry = new RegExp(
          `(^|[,;\\n] ?)${action === 'add_to' ? 'added' : 'removed'}:${links.entry}${(target.id ?? '').replace(/\W/g, '\\$&')}:`,
        );
        const presence =
          separate.find(({ link }) => endOf(link, 'group_policy') === policy.entity)?.presence ??
          (list && entry.test(list.value) ? list : null);
        if (presence) found.set(policy, presence);
      }
      return found;
    };
    const removing = byPolicy('remove_from');
    const isOff = fieldAt(model, target, moment, 'disabled')?.value === '1';
    const against = (user: Entity): string[] => [
      ...(this.memberships.get(user) ?? [])
        .filter(({ policy }) => removing.has(policy))
        .map(({ policy }) => `the policy ${titleAt(model, policy.entity, moment.position)} takes it away`),
      ...(isOff ? [`the ${target.kind.noun} was disabled`] : []),
    ];
    const what = target.kind.name === 'team' ? 'member' : 'may use it';

    const direct = linksAt(model, target, links.direct, moment).flatMap(({ link, presence }) => {
      const user = endOf(link, 'user');
      const role = fieldAt(model, link, moment, 'role')?.value ?? (target.kind.name === 'team' ? 'role unknown' : what);
      return user
        ? [this.grant(user, role, null, [...doubtsOf(presence, 'the link'), ...against(user)], [presence.event])]
        : [];
    });
    const indirect = [...byPolicy('add_to')].flatMap(([policy, presence]) => [
      ...[...this.memberships].flatMap(([user, memberships]) =>
        memberships
          .filter((each) => each.policy === policy)
          .map(({ doubts, event }) =>
            this.grant(
              user,
              what,
              policy,
              [...doubts, ...doubtsOf(presence, 'the policy’s grant'), ...against(user)],
              [event, presence.event],
            ),
          ),
      ),
      ...this.beyondKnownUsers(policy, what, [presence.event]),
    ]);
    return { grants: inOrder([...direct, ...indirect]), unknown: 0 };
  }

  /** The teams and Jumpoints that an account may have had: its own, and all that any policy deals with. */
  targetsOf(user: Entity): Entity[] {
    const own = [...user.referrers].flatMap((link) => [endOf(link, 'team'), endOf(link, 'jumpoint')]);
    const any = this.memberships.has(user) ? [...this.model.ofKind('team'), ...this.model.ofKind('jumpoint')] : [];
    return [...new Set([...own, ...any])]
      .filter((target) => target !== undefined)
      .filter((target) => findEntity(user.site, target.kind.name, target.id ?? '') === target);
  }

  policiesOf(user: Entity): Entity[] {
    return (this.memberships.get(user) ?? []).map(({ policy }) => policy.entity);
  }

  private grants(key: string, known: KnownValue): boolean {
    return [known.value, known.later?.value].some((value) => value !== undefined && (grantLevel(key, value) ?? 0) > 0);
  }

  private grant(user: Entity, what: string, policy: Policy | null, doubts: string[], events: number[]): Grant {
    const { model, moment } = this;
    const label = labelAt(model, user, moment.position);
    const isDisabled =
      user.kind.name === 'user'
        ? fieldAt(model, user, moment, 'account:disabled')?.value === '1'
        : fieldAt(model, user, moment, 'enabled')?.value === '0';
    return {
      user: label,
      who: label.title,
      what,
      policy: policy && labelAt(model, policy.entity, moment.position),
      doubts,
      events,
      isDisabled,
    };
  }

  /** Whom else a policy may reach, though the log names no account. */
  private beyondKnownUsers(policy: Policy, what: string, events: number[]): Grant[] {
    const { model, moment } = this;
    const row = (who: string, doubt: string, event?: number): Grant => ({
      user: null,
      who,
      what,
      policy: labelAt(model, policy.entity, moment.position),
      doubts: [doubt],
      events: event === undefined ? events : [event, ...events],
      isDisabled: false,
    });
    const isOlderThanLog = !policy.entity.changes.some(
      ({ verb, event }) => verb === 'added' && event < moment.position,
    );
    return [
      ...policy.members
        .filter(({ users }) => users.length === 0)
        .map(({ name, presence }) =>
          row(
            name,
            'no account in the log has this name; it may be a directory group, whose members are not logged',
            presence.event,
          ),
        ),
      ...policy.defaultOf.map(({ provider, event }) =>
        row(
          `anyone of ${titleAt(model, provider, moment.position)}`,
          'it is that provider’s default policy, and the log does not list its users',
          event,
        ),
      ),
      ...(isOlderThanLog
        ? [
            row(
              'members from before the log',
              'the policy is older than the log, which does not list its earlier members',
            ),
          ]
        : []),
    ];
  }
}

const inOrder = (grants: Grant[]): Grant[] =>
  grants.sort(
    (a, b) =>
      Math.sign(a.doubts.length) - Math.sign(b.doubts.length) ||
      Number(!a.user) - Number(!b.user) ||
      byTitle(a.who, b.who),
  );
