import { grantLevel, isSensitivePermission, labelOf } from '../../catalog';
import { Access } from '../../state/access';
import { titleAt } from '../../state/labels';
import type { Model } from '../../state/model';
import { type UnloggedChange, unloggedChanges } from '../../state/unlogged';
import { formatList } from '../../text/quantities';
import type { Lead, Rule } from '../finding';

const shown = (value: string): string =>
  value === '' ? 'empty' : `“${value.length > 60 ? `${value.slice(0, 60)}…` : value}”`;

/** A policy rewrites its members' permissions, and that is not logged as a change to each of them. */
function policyCause(model: Model, { entity, field, from, to }: UnloggedChange): string | undefined {
  const policies = model.ofKind('group_policy').filter(({ site }) => site === entity.site);
  if (entity.kind.name !== 'user' || !field.startsWith('permissions:') || policies.length === 0) return undefined;
  const own = new Set(
    [from.event + 1, to.event].flatMap((event) =>
      new Access(model, model.momentBeside(event, 'before')).policiesOf(entity),
    ),
  );
  const isExternal = model.valueIn(to.event, 'old_external_id') || model.valueIn(to.event, 'external_id');
  const inPlay = own.size > 0 ? [...own] : isExternal ? policies : [];
  const names = formatList(inPlay.slice(0, 3).map((policy) => titleAt(model, policy, to.event)));
  return inPlay.length > 0
    ? `A group policy may have set it: ${names} ${own.size > 0 ? 'applied to this account' : 'may apply to this directory account'}.`
    : undefined;
}

export function unloggedLead(model: Model, change: UnloggedChange): Lead {
  const { entity, field, from, to } = change;
  const cause = policyCause(model, change);
  const matters =
    isSensitivePermission(field) ||
    (entity.kind.name !== 'user' && grantLevel(field, to.value) !== null) ||
    /syslog|recordings|^api$|restrictions|two_factor|account:disabled/.test(field);
  const what = `${labelOf(entity.kind.name, field)} of ${titleAt(model, entity, to.event)} went from ${shown(from.value)} to ${shown(to.value)} with no line to say so`;
  return {
    severity: matters && !cause ? 'high' : 'medium',
    title: cause ? `${what}; a group policy may be the cause` : what,
    events: [from.event, to.event],
    at: to.event,
    entity,
    field,
    innocent: cause,
  };
}

export const unloggedChange: Rule = {
  id: 'unlogged-change',
  subject: 'Covering tracks',
  name: 'A change that the log does not record',
  why: 'Two lines disagree about a value and nothing between them changes it. Lines were lost or removed, or the appliance was edited underneath.',
  innocent: 'Syslog over UDP loses lines, and the evidence may not cover the whole interval.',
  next: 'Get another copy of the log for the interval, from the appliance and from the collector, and compare them.',
  *find(model) {
    for (const entity of model.entities.values())
      for (const change of unloggedChanges(model, entity)) yield unloggedLead(model, change);
  },
};
