import type { Scope } from './model';
import { between, each, email, hostname, OFF, ON, STARS, url, type ValueTable } from './values';

const RESOLUTIONS = ['800x600', '640x480', '1024x768', '1280x1024'];
const RESTRICTIONS = ['allow_all', 'allow_list', 'deny_list'];
const NETWORKS = ['10.0.0.0/8', '10.0.0.0/8\n192.0.2.0/24', ''];

/** Settings that have no bearing on security. */
export const HARMLESS_SETTINGS: ValueTable = {
  ...each(
    `alerts:daily licenses:warnings presentations:abandoned presentations:agreement presentations:greeting
     rep:email_controls rep:general_queue support:abandoned support:agreement support:app_sharing support:greeting
     support:fallback:normal support:fallback:jump_clients`,
    ON,
  ),
  ...each(
    `front_end_survey front_end_survey:company_code front_end_survey:help presentation_list presentation_list:help
     rep_list rep_list:help session_keys session_keys:help`,
    OFF,
    'public_site:',
  ),
  'public_site:front_end_survey:options': ['issues', 'reps'],
  'licenses:warnings:email': email,
  'licenses:warnings:threshold': ['80%', '90%', '25'],
  ...each(
    `licenses:warnings:interval presentations:max_absent_time support:jump_client:stats:interval
     support:reconnect_interval`,
    between(60, 3600),
  ),
  'support:jump_client:stats': ['cn,st,os', 'cn,st,cpu,fd,ut,os'],
};

export const SETTING_FIELDS: Record<Scope, ValueTable> = {
  login: {
    ...HARMLESS_SETTINGS,
    ...each('api api:http file_store:listing support:chat:download support:recordings:download', OFF),
    ...each('automatic deliberate rep_override', OFF, 'support:locking:'),
    ...each('passwords:complex passwords:reset terminate_if_user_logged_in', ON, 'users:'),
    ...each('failover:auto_sync public_site:force_ssl support:system_info:auto_log', ON),
    ...each(
      'presentations:recordings:screen_sharing support:recordings:command_shell support:recordings:screen_sharing',
      ON,
    ),
    'presentations:recordings:screen_sharing:resolution': RESOLUTIONS,
    ...each('command_shell:resolution screen_sharing:resolution', RESOLUTIONS, 'support:recordings:'),
    ...each(
      'failover:alert_interval failover:bandwidth failover:sync_interval users:idle_timeout',
      between(600, 86400),
    ),
    'alerts:email': email,
    'login_restrictions:web': RESTRICTIONS,
    'login_restrictions:web:list': NETWORKS,
    'login_restrictions:web:ports:allow': ['443', '443,8443'],
    'login_restrictions:web:ports:deny': ['80', ''],
    'session_keys:timeout': between(5, 120),
    'support:abandoned:url': url,
    timezone: ['UTC', 'America/Chicago', 'Europe/Berlin'],
    'users:max_failed_logins': ['5', '10'],
    'users:passwords:default_expiration': ['90', '180'],
    'users:passwords:minimum_length': ['12', '8', '16'],
  },
  // `syslog` is missing on purpose: it has an event, and so a kind, of its own.
  appliance: {
    'email:encryption': ['tls', 'ssl', 'none'],
    'email:host': hostname,
    'email:password': STARS,
    'email:port': ['587', '465', '25'],
    'email:user': email,
    'networks:list': NETWORKS,
    'networks:type': RESTRICTIONS,
    ...each('http management:http management:denied', ['80', '8080'], 'ports:'),
    ...each('https management:https management:allowed', ['443', '8443'], 'ports:'),
    timezone: ['UTC', 'America/Chicago', 'Europe/Berlin'],
  },
};
