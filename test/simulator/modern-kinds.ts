import type { Kind } from './kind';
import { NEVER_CHANGED, RECIPIENT, SINGLETON, TRIGGER_NAMES } from './reference-kinds';
import { MODERN_PERMISSIONS } from './user-fields';
import {
  between,
  each,
  email,
  hex,
  hostname,
  NEW_SECRET,
  named,
  note,
  OFF,
  ON,
  privateAddress,
  slug,
  type ValueTable,
} from './values';

const INLINE_PERMISSIONS: ValueTable = Object.fromEntries(
  Object.entries(MODERN_PERMISSIONS).flatMap(([key, value]) => [
    [key, value],
    [`${key}:status`, ['undefined', 'defined']],
  ]),
);

const SESSION_RULES = each('screen_sharing command_shell file_transfer', ['deny', 'allow'], 'permissions:');

const link = (kind: string, parents: Record<string, string>, values?: ValueTable): Kind => ({
  kind,
  parents,
  values,
  key: Object.keys(parents).map((prefix) => `${prefix}:id`),
  events: values ? undefined : NEVER_CHANGED,
});

const policyGrants = (direction: string): Kind[] => [
  link(`group_policy_${direction}_jumpoint`, { policy: 'group_policy', jumpoint: 'jumpoint' }),
  link(`group_policy_${direction}_jump_group`, { policy: 'group_policy', jump_group: 'jump_group' }),
  link(`group_policy_${direction}_support_teams`, { policy: 'group_policy', team: 'team' }),
];

const outboundKinds = (channel: string, values: ValueTable): Kind[] => [
  { kind: `outbound_event_${channel}_recipient`, values },
  {
    kind: `outbound_event_${channel}_trigger`,
    events: NEVER_CHANGED,
    parents: { recipient: `outbound_event_${channel}_recipient` },
    key: ['recipient:id', 'event:name'],
    values: { 'event:name': (random) => random.pick(TRIGGER_NAMES) },
  },
];

// No real line of most of these is public: fields beyond `id`, `name` and the documented ones are plausible guesses.
const ROWS: readonly Kind[] = [
  { kind: 'jumpoint', stem: 'jumpoint_cluster', values: { name: named('Jumpoint'), disabled: OFF, comments: note } },
  { kind: 'group_policy', values: { name: named('policy'), priority: between(1, 9), ...INLINE_PERMISSIONS } },
  {
    kind: 'group_policy_member',
    events: NEVER_CHANGED,
    parents: { policy: 'group_policy', provider: 'security_provider' },
    key: ['policy:id', 'user:external_id'],
    values: { 'user:external_id': slug },
  },
  {
    kind: 'api_account',
    values: {
      name: named('connector'),
      client_id: hex(40),
      client_secret: NEW_SECRET,
      enabled: ON,
      ip_addresses: ['10.0.0.0/8', '10.0.0.0/8,192.0.2.0/24', ''],
      'permissions:command': ['read_only', 'deny', 'full_access'],
      ...each('backup vault_backup configuration', OFF, 'permissions:'),
    },
  },
  { kind: 'jump_item_role', values: { name: named('role'), description: note } },
  {
    kind: 'jump_policy',
    values: { display_name: named('rule'), session_recordings_disabled: OFF, two_factor_challenge_required: ON },
  },
  { kind: 'jump_group', values: { name: named('group'), comments: note } },
  { kind: 'session_policy', values: { name: named('session policy'), ...SESSION_RULES } },
  { kind: 'custom_session_policy', values: { name: named('custom policy'), ...SESSION_RULES } },
  link('user_session_policy', { user: 'user', session_policy: 'session_policy' }),
  link('group_policy_session_policy', { policy: 'group_policy', session_policy: 'session_policy' }),
  ...policyGrants('add_to'),
  ...policyGrants('remove_from'),
  // Vault credentials: a `username` here is no user of the site.
  { kind: 'account', values: { name: named('credential'), username: slug, password: NEW_SECRET, description: note } },
  { kind: 'account_group', values: { name: named('credentials'), description: note } },
  link('account_user', { account: 'account', user: 'user' }, { role: ['inject', 'inject_and_checkout'] }),
  { kind: 'fido2_credential', parents: { user: 'user' }, values: { name: named('key') } },
  {
    kind: 'canned_script',
    values: { name: named('script'), commands: ['cd /var/log\n\tdu -sh .', 'set A=1; dir C:\\Temp\\', 'uptime'] },
  },
  { kind: 'custom_special_action', values: { name: named('action'), command: ['msinfo32.exe', 'eventvwr.exe'] } },
  {
    kind: 'network_tunnel_jump_item',
    parents: { jumpoint: 'jumpoint' },
    values: { name: named('tunnel'), filter_rules: privateAddress },
  },
  ...outboundKinds('http', RECIPIENT),
  ...outboundKinds('email', { name: named('digest'), disabled: OFF, email_address: email }),
  { kind: 'SNMP', ...SINGLETON, scope: 'appliance', values: { enabled: OFF, location: hostname } },
  // On no list of events, so only a general rule can give it a history.
  { kind: 'skill', ordinary: true, values: { name: named('skill'), rank: between(1, 20) } },
];

export const MODERN_KINDS: readonly Kind[] = ROWS.map((row) => ({ ...row, only: 'modern' }));
