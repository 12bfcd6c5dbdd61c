import type { Context } from '../context';
import type { Rule } from '../finding';
import { folded, type Hit } from '../watch';

function* hits({ log, deeds, signIns, cited, concerns }: Context): Iterable<Hit | null> {
  if (!concerns.hasEntries) return;
  const actions = log.named(
    /_generated$|^(change_(password|username)|reboot|rep_client_connection_terminated|certificate_export)$/,
  );
  const entries = concerns.addresses.flatMap((address) =>
    [...(signIns.successesFrom.get(address)?.values() ?? [])].map(([first]) => first),
  );
  const all = [...deeds.on(/./), ...[...actions, ...entries].map((event) => ({ event, entity: null }))];
  yield null;
  for (const { event, entity } of all.sort((a, b) => a.event - b.event)) {
    // A new administrator's ordinary work is expected.
    const isSuspect = !cited.has(event) && concerns.about(event).some(({ cause }) => cause !== 'promotion');
    yield isSuspect ? { severity: 'info', event, entity: entity ?? log.actor(event) } : null;
  }
}

export const otherSuspectActivity: Rule = {
  id: 'other-suspect-activity',
  subject: 'Accounts',
  name: 'Anything else done after a suspect sign-in',
  why: 'It would be ordinary, but it followed guessing or came from a network new to the account.',
  innocent: 'If the sign-in was the owner’s, so is this.',
  next: 'Settle whether the sign-in was the owner’s. If not, undo each of these.',
  find: (context) => folded(context, hits(context)),
};
