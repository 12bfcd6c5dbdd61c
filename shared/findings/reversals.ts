import { rowFor } from '../catalog/fields/lookup';
import { WEIGHT } from '../catalog/fields/row';
import { getOrCreate } from '../collections/maps';
import { isMasked } from '../events/changes';
import type { Entity } from '../state/entity';
import type { Deed, Deeds, Edit } from './deeds';
import { HOUR, WEEK } from './durations';
import type { Work } from './finding';
import type { Log } from './log';

/** A setting that was changed, and soon put back. */
export interface Reversal {
  first: Deed;
  edit: Edit;
  last: Deed;
  undoing: Edit;
  bearsOnSecurity: boolean;
}

const KINDS_OF_SETTING =
  /^(settings|syslog_server|network|SNMP|jump_policy|security_provider(_setting)?|outbound_event.*_recipient)$/;

export function* findReversals(log: Log, deeds: Deeds): Work<Reversal[]> {
  const reversals: Reversal[] = [];
  const latest = new Map<Entity, Map<string, { first: Deed; edit: Edit }>>();
  for (const last of deeds.on(KINDS_OF_SETTING)) {
    if (!last.entity || last.verb !== 'changed') continue;
    const open = getOrCreate(latest, last.entity, () => new Map<string, { first: Deed; edit: Edit }>());
    for (const undoing of last.edits) {
      const earlier = open.get(undoing.key);
      open.set(undoing.key, { first: last, edit: undoing });
      if (!earlier || isMasked(undoing.to)) continue;
      const row = rowFor(last.kind, undoing.key);
      const bearsOnSecurity = (row.weight ?? 0) >= WEIGHT.security || /syslog/.test(last.kind + undoing.key);
      // A switch that is set for the first time was in its other position by default.
      const isBack =
        earlier.edit.from === undefined ? bearsOnSecurity && row.isSwitch : earlier.edit.from === undoing.to;
      if (!isBack || log.secondsBetween(earlier.first.event, last.event) > (bearsOnSecurity ? WEEK : HOUR)) continue;
      reversals.push({ ...earlier, last, undoing, bearsOnSecurity });
      open.delete(undoing.key);
    }
    yield null;
  }
  return reversals;
}
