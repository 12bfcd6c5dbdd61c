import { type Kind, type KindRow, kind, NEVER_CHANGED } from './row';

const membership = (group: string): KindRow => ({
  category: 'access',
  added: `added {user} to {${group}}[ as {~role}]`,
  removed: `removed {user} from {${group}}`,
  it: `{user} in {${group}}`,
});

const policyRule = (effect: string): KindRow => ({
  category: 'access',
  added: `set {group_policy} to ${effect}`,
  removed: `set {group_policy} no longer to ${effect}`,
  it: `the rule of {group_policy} to ${effect}`,
});

const assignment = (holder: string): KindRow => ({
  category: 'access',
  added: `assigned {session_policy} to {${holder}}`,
  removed: `withdrew {session_policy} from {${holder}}`,
  it: `the assignment of {session_policy} to {${holder}}`,
});

const POLICY = 'policy:id|group_policy:id';
const ofPolicy = (name: string, noun: string, other: string, row: KindRow): Kind =>
  kind(`group_policy_${name}`, noun, { ...row, owners: ['policy', 'group_policy', ...other.split(' ')] });

/** Accounts, and what gives them access. */
export const ACCESS_KINDS: readonly Kind[] = [
  kind('user', 'user', {
    category: 'accounts',
    added: 'created {subject}[ as an administrator{?permissions:admin=1}]',
    key: ['id'],
    nameKeys: ['username', 'private_display_name', 'display_name', 'public_display_name', 'external_id'],
  }),
  kind('team', 'team', { category: 'access', stems: ['support_team'], key: ['id'] }),
  kind('team_member', 'team membership', {
    ...membership('team'),
    stems: ['support_team_member'],
    key: ['team:id', 'user:id'],
    owners: ['team', 'user'],
  }),
  kind('support_team_issue', 'team issue', {
    category: 'content',
    verbs: NEVER_CHANGED,
    added: 'added {it} to {team}',
    removed: 'removed {it} from {team}',
    key: ['id'],
    nameKeys: ['issue'],
    owners: ['team'],
  }),
  kind('jumpoint', 'Jumpoint', { category: 'access', stems: ['jumpoint', 'jumpoint_cluster'], key: ['id'] }),
  kind('jumpoint_user', 'Jumpoint user', {
    ...membership('jumpoint'),
    verbs: NEVER_CHANGED,
    stems: ['jumpoint_user', 'jumpoint_cluster_user'],
    key: ['jumpoint:id|jumpoint_cluster:id', 'user:id'],
    owners: ['jumpoint', 'jumpoint_cluster', 'user'],
  }),
  kind('group_policy', 'group policy', {
    category: 'access',
    added: 'created {it}[, which grants administrator rights{?permissions:admin=1}]',
    key: ['id'],
  }),
  kind('group_policy_member', 'group policy member', {
    ...membership('group_policy'),
    verbs: NEVER_CHANGED,
    key: [POLICY, 'user:username|user:external_id|user:id'],
    owners: ['policy', 'group_policy', 'provider'],
  }),
  kind('group_policy_setting', 'group policy setting', {
    category: 'access',
    it: '{group_policy}',
    key: [POLICY],
    perField: ['policy:id', 'policy:name', 'allow_override'],
    owners: ['policy'],
  }),
  ofPolicy('add_to_jumpoint', 'Jumpoint grant', 'jumpoint', policyRule('add its members to {jumpoint}')),
  ofPolicy('add_to_jump_group', 'Jump Group grant', 'jump_group', policyRule('add its members to {jump_group}')),
  ofPolicy('add_to_support_teams', 'team grant', 'team support_team', policyRule('add its members to {team}')),
  ofPolicy('remove_from_jumpoint', 'Jumpoint exclusion', 'jumpoint', policyRule('remove its members from {jumpoint}')),
  ofPolicy(
    'remove_from_jump_group',
    'Jump Group exclusion',
    'jump_group',
    policyRule('remove its members from {jump_group}'),
  ),
  ofPolicy(
    'remove_from_support_teams',
    'team exclusion',
    'team support_team',
    policyRule('remove its members from {team}'),
  ),
  ofPolicy(
    'session_policy',
    'session policy assignment of a group policy',
    'session_policy',
    assignment('group_policy'),
  ),
  kind('security_provider', 'security provider', { category: 'access', key: ['id'] }),
  kind('security_provider_setting', 'security provider setting', {
    category: 'access',
    it: '{security_provider}',
    key: ['provider:id'],
    perField: ['provider:id', 'provider:name'],
    owners: ['provider'],
  }),
  kind('kerberos_keytab', 'Kerberos keytab', {
    category: 'access',
    verbs: NEVER_CHANGED,
    added: 'uploaded {it}',
    key: ['principal', 'vno?', 'enctype?'],
    nameKeys: ['principal'],
  }),
  kind('api_account', 'API account', { category: 'accounts', key: ['id'] }),
  kind('jump_item_role', 'Jump Item role', { category: 'access' }),
  kind('jump_policy', 'Jump policy', { category: 'access' }),
  kind('jump_group', 'Jump Group', { category: 'access' }),
  kind('network_tunnel_jump_item', 'network tunnel', {
    category: 'access',
    added: 'created {it}[ through {jumpoint}]',
    owners: ['jumpoint'],
  }),
  kind('session_policy', 'session policy', { category: 'access' }),
  kind('custom_session_policy', 'custom session policy', { category: 'access' }),
  kind('user_session_policy', 'session policy assignment of a user', {
    ...assignment('user'),
    owners: ['user', 'session_policy'],
  }),
  kind('account', 'Vault credential', { category: 'vault' }),
  kind('account_group', 'Vault credential group', { category: 'vault' }),
  kind('account_user', 'Vault grant', {
    category: 'vault',
    added: 'gave {user} access to {account}[ ({~role})]',
    removed: 'withdrew from {user} a grant of {account}',
    it: '{user} on {account}',
    owners: ['account', 'user'],
  }),
  kind('fido2_credential', 'security key', {
    category: 'accounts',
    added: 'registered {it}[ for {user}]',
    removed: 'removed {it}[ of {user}]',
    owners: ['user'],
  }),
];
