import { type KindRow, NEVER_CHANGED, ONLY_CHANGED } from './row';

const ACCOUNTS: KindRow = { category: 'accounts' };
const ACCESS: KindRow = { category: 'access' };
const SETTINGS: KindRow = { category: 'settings' };
const CONTENT: KindRow = { category: 'content' };
const VAULT: KindRow = { category: 'vault' };
const APPLIANCE_SINGLE: KindRow = { category: 'appliance', verbs: ONLY_CHANGED };

const membership = (group: string): KindRow => ({
  ...ACCESS,
  added: `added {user} to {${group}}[ as {~role}]`,
  removed: `removed {user} from {${group}}`,
  it: `{user} in {${group}}`,
});

const policyRule = (effect: string): KindRow => ({
  ...ACCESS,
  added: `set {group_policy} to ${effect}`,
  removed: `set {group_policy} no longer to ${effect}`,
  it: `the rule of {group_policy} to ${effect}`,
});

const assignment = (holder: string): KindRow => ({
  ...ACCESS,
  added: `assigned {session_policy} to {${holder}}`,
  removed: `withdrew {session_policy} from {${holder}}`,
  it: `the assignment of {session_policy} to {${holder}}`,
});

const TRIGGER: KindRow = {
  ...SETTINGS,
  verbs: NEVER_CHANGED,
  added: 'added a trigger[ ({~event:name})] to {recipient}',
  removed: 'removed a trigger[ ({~event:name})] from {recipient}',
  it: 'a trigger of {recipient}',
};

const OPTION: KindRow = { ...CONTENT, added: 'added {it} to {question}', removed: 'removed {it} from {question}' };

const replaceable = (verb: string): KindRow => ({
  ...CONTENT,
  added: `${verb} {it}`,
  removed: 'put {it} back to the factory default',
});

/** By the name of the kind. */
export const KIND_ROWS: Readonly<Record<string, KindRow>> = {
  user: { ...ACCOUNTS, added: 'created {subject}[ as an administrator{?permissions:admin=1}]' },
  api_account: ACCOUNTS,
  fido2_credential: { ...ACCOUNTS, added: 'registered {it}[ for {user}]', removed: 'removed {it}[ of {user}]' },

  team: ACCESS,
  team_member: membership('team'),
  jumpoint: ACCESS,
  jumpoint_user: { ...membership('jumpoint'), verbs: NEVER_CHANGED },
  group_policy: { ...ACCESS, added: 'created {it}[, which grants administrator rights{?permissions:admin=1}]' },
  group_policy_member: { ...membership('group_policy'), verbs: NEVER_CHANGED },
  group_policy_setting: { ...ACCESS, it: '{group_policy}' },
  group_policy_add_to_jumpoint: policyRule('add its members to {jumpoint}'),
  group_policy_add_to_jump_group: policyRule('add its members to {jump_group}'),
  group_policy_add_to_support_teams: policyRule('add its members to {team}'),
  group_policy_remove_from_jumpoint: policyRule('remove its members from {jumpoint}'),
  group_policy_remove_from_jump_group: policyRule('remove its members from {jump_group}'),
  group_policy_remove_from_support_teams: policyRule('remove its members from {team}'),
  group_policy_session_policy: assignment('group_policy'),
  user_session_policy: assignment('user'),
  session_policy: ACCESS,
  custom_session_policy: ACCESS,
  security_provider: ACCESS,
  security_provider_setting: { ...ACCESS, it: '{security_provider}' },
  kerberos_keytab: { ...ACCESS, verbs: NEVER_CHANGED, added: 'uploaded {it}' },
  jump_item_role: ACCESS,
  jump_policy: ACCESS,
  jump_group: ACCESS,
  network_tunnel_jump_item: { ...ACCESS, added: 'created {it}[ through {jumpoint}]' },

  account: VAULT,
  account_group: VAULT,
  account_user: {
    ...VAULT,
    added: 'gave {user} access to {account}[ ({~role})]',
    removed: 'withdrew from {user} a grant of {account}',
    it: '{user} on {account}',
  },

  settings: { ...SETTINGS, verbs: ['added', 'changed'] },
  site_aliases: { ...SETTINGS, verbs: ONLY_CHANGED },
  outbound_event_recipient: SETTINGS,
  outbound_event_http_recipient: SETTINGS,
  outbound_event_email_recipient: SETTINGS,
  outbound_event_trigger: TRIGGER,
  outbound_event_http_trigger: TRIGGER,
  outbound_event_email_trigger: TRIGGER,

  default_site: APPLIANCE_SINGLE,
  syslog_server: APPLIANCE_SINGLE,
  network: APPLIANCE_SINGLE,
  network_route: APPLIANCE_SINGLE,
  SNMP: APPLIANCE_SINGLE,
  network_address: { category: 'appliance', added: 'added {it}', removed: 'removed {it}' },

  canned_script: CONTENT,
  custom_special_action: CONTENT,
  support_canned_messages: CONTENT,
  support_team_issue: {
    ...CONTENT,
    verbs: NEVER_CHANGED,
    added: 'added {it} to {team}',
    removed: 'removed {it} from {team}',
  },
  cust_exit_survey_question: CONTENT,
  rep_exit_survey_question: CONTENT,
  cust_exit_survey_question_option: OPTION,
  rep_exit_survey_question_option: OPTION,
  file: { ...CONTENT, added: 'uploaded {name} to the file store', removed: 'deleted {name} from the file store' },
  pdcust_banner: replaceable('replaced'),
  sdcust_banner: replaceable('replaced'),
  public_html_template: replaceable('edited'),
};
