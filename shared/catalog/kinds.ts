export type Verb = 'added' | 'changed' | 'removed';

/** One kind of thing that the appliance keeps. A kind that is not listed gets the defaults of `unlistedKind`. */
export interface Kind {
  name: string;
  noun: string;
  plural: string;
  /** What its `_added`, `_changed` and `_removed` events begin with. */
  stems: readonly string[];
  /** Events that follow no such pattern. */
  events?: Readonly<Record<string, Verb>>;
  /**
   * The fields whose values, joined by `/`, are its id. `a|b` is the first of the two that has a value. With none there
   * is only one of its kind. `a?` may be missing. Left out: `id`, else the ids of what it refers to, else its name.
   */
  key?: readonly string[];
  /** Each field besides these is an entity of its own, whose id ends in that field's key. */
  perField?: readonly string[];
  nameKeys: readonly string[];
  /** Prefixes of the references whose removal ends it too. */
  owners?: readonly string[];
  /** Managed on /appliance, so whoever changes it is an account of that interface. */
  onAppliance?: boolean;
}

type Row = Partial<Omit<Kind, 'name' | 'noun'>>;

const NAME_KEYS = ['name', 'display_name', 'title', 'label'];

function kind(name: string, noun: string, row: Row = {}): Kind {
  const plural = noun
    .replace(/(?<=[^aeiou])y$/, 'ie')
    .replace(/(?<=s)$/, 'e')
    .concat('s');
  return { name, noun, plural, stems: [name], nameKeys: NAME_KEYS, ...row };
}

const single = (name: string, noun: string, row: Row = {}): Kind =>
  kind(name, noun, { plural: noun, key: [], nameKeys: [], ...row });

/** It exists while something other than the factory's version is in place. */
const replaceable = (name: string, noun: string, verb: string): Kind =>
  single(name, noun, {
    stems: [],
    events: { [`${name}_${verb}`]: 'added', [`${name}_reverted_to_factory_default`]: 'removed' },
  });

const POLICY = 'policy:id|group_policy:id';
const ofPolicy = (name: string, noun: string, other: string): Kind =>
  kind(`group_policy_${name}`, noun, { owners: ['policy', 'group_policy', ...other.split(' ')] });

const surveyKinds = (prefix: string, audience: string): Kind[] => [
  kind(`${prefix}_exit_survey_question`, `${audience} survey question`, { key: ['id'] }),
  kind(`${prefix}_exit_survey_question_option`, `${audience} survey option`, { key: ['id'], owners: ['question'] }),
];

const outboundKinds = (stem: string, what: string): Kind[] => [
  kind(`${stem}_recipient`, `${what} recipient`, { key: ['id'] }),
  kind(`${stem}_trigger`, `${what} trigger`, { key: ['recipient:id', 'event:name'], owners: ['recipient'] }),
];

export const KINDS: readonly Kind[] = [
  kind('user', 'user', {
    key: ['id'],
    nameKeys: ['username', 'private_display_name', 'display_name', 'public_display_name', 'external_id'],
  }),
  kind('team', 'team', { stems: ['support_team'], key: ['id'] }),
  kind('team_member', 'team membership', {
    stems: ['support_team_member'],
    key: ['team:id', 'user:id'],
    owners: ['team', 'user'],
  }),
  kind('support_team_issue', 'team issue', { key: ['id'], nameKeys: ['issue'], owners: ['team'] }),
  kind('jumpoint', 'Jumpoint', { stems: ['jumpoint', 'jumpoint_cluster'], key: ['id'] }),
  kind('jumpoint_user', 'Jumpoint user', {
    stems: ['jumpoint_user', 'jumpoint_cluster_user'],
    key: ['jumpoint:id|jumpoint_cluster:id', 'user:id'],
    owners: ['jumpoint', 'jumpoint_cluster', 'user'],
  }),
  kind('group_policy', 'group policy', { key: ['id'] }),
  kind('group_policy_member', 'group policy member', {
    key: [POLICY, 'user:username|user:external_id|user:id'],
    owners: ['policy', 'group_policy', 'provider'],
  }),
  kind('group_policy_setting', 'group policy setting', {
    key: [POLICY],
    perField: ['policy:id', 'policy:name', 'allow_override'],
    owners: ['policy'],
  }),
  ofPolicy('add_to_jumpoint', 'Jumpoint grant', 'jumpoint'),
  ofPolicy('add_to_jump_group', 'Jump Group grant', 'jump_group'),
  ofPolicy('add_to_support_teams', 'team grant', 'team support_team'),
  ofPolicy('remove_from_jumpoint', 'Jumpoint exclusion', 'jumpoint'),
  ofPolicy('remove_from_jump_group', 'Jump Group exclusion', 'jump_group'),
  ofPolicy('remove_from_support_teams', 'team exclusion', 'team support_team'),
  ofPolicy('session_policy', 'session policy assignment of a group policy', 'session_policy'),
  kind('security_provider', 'security provider', { key: ['id'] }),
  kind('security_provider_setting', 'security provider setting', {
    key: ['provider:id'],
    perField: ['provider:id', 'provider:name'],
    owners: ['provider'],
  }),
  kind('kerberos_keytab', 'Kerberos keytab', { key: ['principal', 'vno?', 'enctype?'], nameKeys: ['principal'] }),
  kind('api_account', 'API account', { key: ['id'] }),
  kind('jump_item_role', 'Jump Item role'),
  kind('jump_policy', 'Jump policy'),
  kind('jump_group', 'Jump Group'),
  kind('network_tunnel_jump_item', 'network tunnel', { owners: ['jumpoint'] }),
  kind('session_policy', 'session policy'),
  kind('custom_session_policy', 'custom session policy'),
  kind('user_session_policy', 'session policy assignment of a user', { owners: ['user', 'session_policy'] }),
  kind('account', 'Vault credential'),
  kind('account_group', 'Vault credential group'),
  kind('account_user', 'Vault grant', { owners: ['account', 'user'] }),
  kind('fido2_credential', 'security key', { owners: ['user'] }),
  kind('canned_script', 'canned script'),
  kind('custom_special_action', 'special action'),
  ...outboundKinds('outbound_event', 'outbound event'),
  ...outboundKinds('outbound_event_http', 'outbound HTTP'),
  ...outboundKinds('outbound_event_email', 'outbound email'),
  ...surveyKinds('cust', 'customer'),
  ...surveyKinds('rep', 'representative'),
  kind('support_canned_messages', 'canned message', { key: ['id'] }),
  kind('file', 'stored file', {
    stems: [],
    events: { file_uploaded_to_file_store: 'added', file_removed_from_file_store: 'removed' },
    key: ['filename'],
    nameKeys: ['filename'],
  }),
  replaceable('pdcust_banner', 'presentation banner', 'uploaded'),
  replaceable('sdcust_banner', 'customer banner', 'uploaded'),
  replaceable('public_html_template', 'public site template', 'written'),
  single('site_aliases', 'site aliases'),
  single('default_site', 'default site', { onAppliance: true }),
  single('syslog_server', 'syslog server', { onAppliance: true }),
  single('network', 'network settings', { onAppliance: true }),
  kind('network_address', 'network address', { key: ['ip'], nameKeys: ['ip'], onAppliance: true }),
  single('network_route', 'static routes', { onAppliance: true }),
  single('SNMP', 'SNMP settings', { onAppliance: true }),
  single('settings', 'settings', { stems: ['setting'] }),
];

const BY_NAME = new Map(KINDS.map((row) => [row.name, row]));

const unlistedKind = (name: string): Kind => kind(name, name.replaceAll('_', ' '));

export const kindNamed = (name: string): Kind => BY_NAME.get(name) ?? unlistedKind(name);

export interface KindEvent {
  kind: Kind;
  verb: Verb;
}

const BY_STEM = new Map(KINDS.flatMap((row) => row.stems.map((stem) => [stem, row] as const)));
const IRREGULAR = new Map(
  KINDS.flatMap((row) =>
    Object.entries(row.events ?? {}).map(([event, verb]) => [event, { kind: row, verb }] as const),
  ),
);

/** What an event adds, changes or removes; null for one that leaves the configuration alone. */
export function kindOfEvent(event: string | null): KindEvent | null {
  const irregular = IRREGULAR.get(event ?? '');
  const match = /^(.+)_(added|changed|removed)$/.exec(event ?? '');
  if (irregular || !match) return irregular ?? null;
  return { kind: BY_STEM.get(match[1]) ?? kindNamed(match[1]), verb: match[2] as Verb };
}

const REFERENCES = new Map(
  Object.entries({
    user: 'user',
    team: 'team',
    support_team: 'team',
    jumpoint: 'jumpoint',
    jumpoint_cluster: 'jumpoint',
    policy: 'group_policy',
    group_policy: 'group_policy',
    default_group_policy: 'group_policy',
    provider: 'security_provider',
    jump_group: 'jump_group',
    session_policy: 'session_policy',
    account: 'account',
    account_group: 'account_group',
  }),
);

/** The kind that the fields `<prefix>:id` and `<prefix>:name` of an entity refer to. */
export function referredKind(from: Kind, prefix: string): string | null {
  if (prefix === 'question') return from.name.replace(/_option$/, '');
  if (prefix === 'recipient') return from.name.replace(/_trigger$/, '_recipient');
  // A user's provider id and name come swapped in real logs, and `account:` there is the user's own.
  return from.name === 'user' ? null : (REFERENCES.get(prefix) ?? null);
}
