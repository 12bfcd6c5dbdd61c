import { choice, type FieldTable, saying, secret, security, toggle } from './row';
import { externalId, unixTime } from './structured-values';

const reference = (prefix: string, label: string): FieldTable => ({
  [`${prefix}:id`]: `${label} id`,
  [`${prefix}:name`]: label,
});

/** Keys that mean the same in any message, unless its own scope says otherwise. */
export const COMMON_FIELDS: FieldTable = {
  site: 'Site',
  who: 'Account',
  who_ip: 'Address',
  when: unixTime('Time'),
  event: 'Event',
  id: 'Id',
  name: 'Name',
  display_name: 'Display name',
  username: security('Username'),
  password: secret('Password'),
  comments: 'Comments',
  description: 'Description',
  priority: 'Priority',
  status: choice('Result', { success: 'succeeded', failure: 'failed', challenge: 'asked for a second factor' }),
  reason: 'Reason',
  enabled: security(saying(toggle('Enabled', 'enabled', 'disabled'), { 1: 'enabled {it}', 0: 'disabled {it}' })),
  disabled: security(saying(toggle('Disabled', 'disabled', 'enabled'), { 1: 'disabled {it}', 0: 'enabled {it}' })),
  'user:id': 'User id',
  'user:username': 'User',
  'user:external_id': externalId('External id of the user'),
  ...reference('team', 'Team'),
  ...reference('jumpoint', 'Jumpoint'),
  ...reference('jump_group', 'Jump Group'),
  ...reference('policy', 'Policy'),
  ...reference('session_policy', 'Session policy'),
  ...reference('default_group_policy', 'Default group policy'),
  ...reference('provider', 'Security provider'),
  ...reference('question', 'Question'),
  ...reference('recipient', 'Recipient'),
  ...reference('account', 'Vault credential'),
  ...reference('account_group', 'Vault credential group'),
};
