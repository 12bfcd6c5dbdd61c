import { readExternalId } from '../catalog/fields/structured-values';
import { findAccount, holdersAt } from './accounts';
import { type Entity, findEntity, type Moment, type Site } from './entity';
import { fieldAt, type KnownValue } from './field-values';
import { byTitle } from './labels';
import type { Model } from './model';
import { type Presence, presenceAt } from './presence';

export interface PolicyMember {
  /** As the policy names it. */
  name: string;
  /** The users that the name can stand for. With none, it may be a directory group. */
  users: Entity[];
  presence: Presence;
}

/** A group policy as it stood at one moment. */
export interface Policy {
  entity: Entity;
  /** Policies apply from 1 upwards. */
  priority: number | null;
  members: PolicyMember[];
  /** The providers that give it to everyone who signs in through them. */
  defaultOf: { provider: Entity; event: number }[];
}

export interface PolicySetting extends KnownValue {
  /** Whether a policy further down may replace it; null where the log does not say. */
  canBeOverridden: boolean | null;
}

/** The entities of a kind that refer to one, and exist at the moment. */
export function linksAt(
  model: Model,
  entity: Entity,
  kind: string,
  moment: Moment,
): { link: Entity; presence: Presence }[] {
  return [...entity.referrers].flatMap((link) => {
    const presence = link.kind.name === kind && presenceAt(model, link, moment);
    return presence ? [{ link, presence }] : [];
  });
}

export const endOf = (link: Entity, kind: string): Entity | undefined =>
  [...link.refers.values()].find((end) => end.kind.name === kind);

function usersNamed(
  model: Model,
  site: Site,
  name: string,
  moment: Moment,
  byExternalId: () => Map<string, Entity[]>,
): Entity[] {
  const account = findAccount(site, readExternalId(name));
  const holders = holdersAt(account, moment.position);
  const users =
    holders.length > 0 ? holders : (byExternalId().get(name) ?? (account?.nameless ? [account.nameless] : []));
  return users.filter((user) => user.site === site && presenceAt(model, user, moment));
}

export function policiesAt(model: Model, moment: Moment): Policy[] {
  let externalIds: Map<string, Entity[]> | undefined;
  const byExternalId = (): Map<string, Entity[]> => {
    if (externalIds) return externalIds;
    externalIds = new Map();
    for (const user of model.ofKind('user')) {
      const id = fieldAt(model, user, moment, 'external_id')?.value;
      if (id) externalIds.set(id, [...(externalIds.get(id) ?? []), user]);
    }
    return externalIds;
  };
  const defaults = model.ofKind('security_provider').flatMap((provider) => {
    const holder =
      findEntity(provider.site, 'security_provider_setting', `${provider.id}/default_group_policy:id`) ?? provider;
    const known = presenceAt(model, holder, moment) && fieldAt(model, holder, moment, 'default_group_policy:id');
    return known
      ? [{ provider, event: known.event, policy: findEntity(provider.site, 'group_policy', known.value) }]
      : [];
  });

  const policies = model
    .ofKind('group_policy')
    .filter((entity) => presenceAt(model, entity, moment))
    .map((entity): Policy => {
      const priority = Number(fieldAt(model, entity, moment, 'priority')?.value || Number.NaN);
      const members = linksAt(model, entity, 'group_policy_member', moment).map(({ link, presence }) => {
        const name = (link.id ?? '').slice(`${entity.id}/`.length);
        const user = endOf(link, 'user');
        return {
          name: readExternalId(name),
          presence,
          users: user ? [user] : usersNamed(model, entity.site, name, moment, byExternalId),
        };
      });
      return {
        entity,
        priority: Number.isNaN(priority) ? null : priority,
        members,
        defaultOf: defaults.filter(({ policy }) => policy === entity),
      };
    });
  return policies.sort((a, b) => (a.priority ?? 1e9) - (b.priority ?? 1e9) || byTitle(a.entity.key, b.entity.key));
}

/** Version 10 keeps each setting as an entity of its own. Newer policies hold them inline, each with a status. */
export function settingOf(model: Model, { entity }: Policy, key: string, moment: Moment): PolicySetting | null {
  const separate = findEntity(entity.site, 'group_policy_setting', `${entity.id}/${key}`);
  const holder = separate && presenceAt(model, separate, moment) ? separate : entity;
  const known = fieldAt(model, holder, moment, key);
  const status =
    holder === entity
      ? (fieldAt(model, entity, moment, `${key.replace(/:name$/, '')}:status`) ??
        fieldAt(model, entity, moment, `${key}:status`))
      : fieldAt(model, holder, moment, 'allow_override');
  if (!known || status?.value === 'undefined') return null;
  const meanings: Record<string, boolean | undefined> = { '1': true, '0': false, final: false };
  return {
    ...known,
    canBeOverridden: status && Object.hasOwn(meanings, status.value) ? (meanings[status.value] ?? null) : null,
  };
}
