import { choice, type FieldTable, feature, lines, saying, seconds, secret, security, toggle, whenEmpty } from './row';
import { serverList, unixTime } from './structured-values';

const PROVIDER_SETTINGS: FieldTable = {
  'cluster:members': serverList('Cluster servers'),
  'cluster:mode': choice('Cluster mode', { failover: 'failover', random: 'a server at random' }),
  'kerberos:spns:list': lines('Kerberos SPN list'),
  'kerberos:spns:mode': choice('Kerberos SPN matching', { all: 'any SPN of the keytab', list: 'listed SPNs only' }),
  'kerberos:users:list': lines('Kerberos user list'),
  'kerberos:users:mode': choice('Kerberos user matching', {
    all: 'any valid user',
    list: 'listed users only',
    regex: 'users that fit a pattern',
  }),
  'kerberos:users:regex': 'Kerberos user pattern',
  'ldap:agent': feature('LDAP connection agent', 'through an agent', 'direct'),
  'ldap:agent:password': secret('LDAP agent password'),
  'ldap:binding:anonymous': security(toggle('Anonymous LDAP binding', 'binds anonymously', 'binds with a password')),
  'ldap:binding:password': secret('LDAP bind password'),
  'ldap:binding:username': security('LDAP bind username'),
  'ldap:cert': secret('LDAP certificate'),
  'ldap:copy_provider:id': 'Id of the copied LDAP provider',
  'ldap:copy_provider:name': 'Copied LDAP provider',
  'ldap:display_name': 'LDAP display name attributes',
  'ldap:display_query': 'LDAP browsing query',
  'ldap:encryption': security(choice('LDAP encryption', { none: 'none', ssl: 'LDAPS', starttls: 'STARTTLS' })),
  'ldap:groups:objects': 'LDAP group classes',
  'ldap:groups:recursive': toggle('Nested LDAP group lookup'),
  'ldap:groups:search_base': 'LDAP group search base',
  'ldap:groups:unique_id': 'LDAP group id attributes',
  'ldap:groups:user_to_group_relationship': 'LDAP membership attributes',
  'ldap:host': security('LDAP server'),
  'ldap:port': 'LDAP port',
  'ldap:users:objects': 'LDAP user classes',
  'ldap:users:query': 'LDAP user query',
  'ldap:users:search_base': 'LDAP user search base',
  'ldap:users:unique_id': 'LDAP user id attributes',
  'radius:host': security('RADIUS server'),
  'radius:port': 'RADIUS port',
  'radius:shared_secret': secret('RADIUS shared secret'),
  'radius:timeout': seconds('RADIUS timeout'),
  'radius:users:list': whenEmpty(lines('RADIUS user list'), 'any user'),
  sync_display_name: toggle('Display name refresh', 'at every sign-in', 'at the first sign-in only'),
};

export const ACCESS_FIELDS: Readonly<Record<string, FieldTable>> = {
  team: { reserved_slots: 'Number of reserved licenses' },
  team_member: { role: 'Role' },
  group_policy_setting: {
    allow_override: toggle('Overriding', 'lower-priority policies may override it', 'may not be overridden'),
  },
  security_provider: {
    provider_type: choice('Provider type', { kerberos: 'Kerberos', ldap: 'LDAP', radius: 'RADIUS', saml: 'SAML' }),
    service_type: choice('Service', { users: 'user sign-in', groups: 'group lookup' }),
  },
  security_provider_setting: PROVIDER_SETTINGS,
  kerberos_keytab: {
    enctype: 'Encryption type',
    principal: 'Service principal',
    timestamp: unixTime('Keytab time'),
    vno: 'Key version',
  },
  jump_policy: {
    session_recordings_disabled: security(
      saying(toggle('Recording ban', 'sessions are not recorded', 'recording is not blocked'), {
        1: 'disabled session recording in {it}',
        0: 'stopped disabling session recording in {it}',
      }),
    ),
    two_factor_challenge_required: security(feature('Second-factor requirement', 'required', 'not required')),
  },
  network_tunnel_jump_item: { filter_rules: security('Filter rules') },
  account_user: { role: choice('Role', { inject: 'inject only', inject_and_checkout: 'inject and check out' }) },
};
