import { groupBy } from '../../collections/maps';
import { formatDuration, plural } from '../../text/quantities';
import { DAY, HOUR, WEEK } from '../durations';
import type { Rule } from '../finding';
import { lastOf } from '../log';
import { watchDeeds, watchEvents } from '../watch';

const REPORTS_IN_BURST = 10;
const TIMES_USUAL_PACE = 5;
const PROGRAM = /\.(exe|dll|msi|scr|com|bat|cmd|ps1|vbs|js|hta|jar|lnk|sh|py|php|jsp|aspx?)$/i;

export const TAKING_RULES: Rule[] = [
  {
    id: 'backup',
    subject: 'Taking and staging',
    name: 'A backup',
    why: 'A backup holds the site’s accounts, settings and secrets in one file.',
    innocent: 'A scheduled backup, or one before an upgrade.',
    next: 'Find out where the file went.',
    find: watchEvents(/^backup_created$/, () => ({ severity: 'low' }), { within: WEEK + DAY }),
  },
  {
    id: 'private-key-exported',
    subject: 'Taking and staging',
    name: 'A private key exported',
    why: 'With the key, another machine can pass for the appliance.',
    innocent: 'The certificate was copied to a failover appliance or a load balancer.',
    next: 'Find out where the file went, and replace the certificate if nobody knows.',
    find: watchEvents(/^certificate_export$/, (event, { model }) =>
      /^(1|true|yes)$/i.test(model.valueIn(event, 'exported_with_private_key') ?? '') ? { severity: 'medium' } : null,
    ),
  },
  {
    id: 'report-burst',
    subject: 'Taking and staging',
    name: 'A burst of reports',
    why: 'Reports name customers, machines and what was typed in sessions.',
    innocent: 'An audit, month-end reporting, or paging through one long report.',
    next: 'See which sessions and periods the reports cover.',
    *find({ log, concerns }) {
      for (const [account, all] of groupBy(log.named(/_(report|detail)_generated$/), (event) => log.account(event))) {
        yield null;
        const runs = log.runs(all, HOUR / 2);
        const sizes = runs.map(({ length }) => length).sort((a, b) => a - b);
        // An account that always runs many is measured against itself.
        const needed = Math.max(REPORTS_IN_BURST, runs.length >= 3 ? sizes[sizes.length >> 1] * TIMES_USUAL_PACE : 0);
        for (const events of account ? runs : []) {
          if (events.length < needed) continue;
          yield concerns.weigh({
            severity: events.length >= 2 * REPORTS_IN_BURST ? 'medium' : 'low',
            title: `${log.actorName(events[0])} ran ${plural(events.length, 'report')} in ${formatDuration(Math.max(1, log.secondsBetween(events[0], lastOf(events))))}`,
            events,
            entity: log.actor(events[0]),
          });
        }
      }
    },
  },
  {
    id: 'content-staged',
    subject: 'Taking and staging',
    name: 'Files, scripts or the public template changed',
    why: 'Customers trust what the site serves, and scripts run on their machines.',
    innocent: 'Upkeep of the support site and its tools.',
    next: 'Get the file, script or template from the appliance, and read it.',
    find: watchDeeds(/^(file|canned_script|custom_special_action|public_html_template)$/, (deed, { deeds }) => {
      const isCode = deed.kind !== 'file' || PROGRAM.test(deeds.after(deed, 'filename') ?? '');
      return { severity: isCode && deed.verb !== 'removed' ? 'medium' : 'low' };
    }),
  },
  {
    id: 'support-tunnel',
    subject: 'Taking and staging',
    name: 'A support tunnel',
    why: 'It opens the appliance’s own system to the other end, and what is done there is not logged.',
    innocent: 'The vendor was working on a support case.',
    next: 'Ask the vendor for the case number and its times.',
    find: watchEvents(/^starting_support_tunnel$/, () => ({ severity: 'medium' })),
  },
];
