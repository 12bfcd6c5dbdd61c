import { ANY_SCOPE, listedRow } from './lookup';
import { YES_OR_NO } from './permissions';
import { APPLIANCE_SETTINGS, LOGIN_SETTINGS } from './settings';

/** Null for a key of both interfaces, or of neither. */
export function settingInterface(key: string): 'login' | 'appliance' | null {
  const onLogin = Object.hasOwn(LOGIN_SETTINGS, key);
  if (onLogin === Object.hasOwn(APPLIANCE_SETTINGS, key)) return null;
  return onLogin ? 'login' : 'appliance';
}

// In an unlisted key these mark a number, a reference or a restriction, where 1 does not mean "may".
const NO_GRANT = /[:_](id|name|status|count)$|timeout|limit|interval|prompt|require|restrict|disable/;

/** 0 is no grant and higher is more, within one key. Null for a key that grants nothing, or an unknown value. */
export function grantLevel(key: string, value: string): number | null {
  const row = listedRow(ANY_SCOPE, key);
  if (row) return row.levels?.get(value) ?? null;
  return key.startsWith('permissions:') && !NO_GRANT.test(key) ? (YES_OR_NO.get(value) ?? null) : null;
}

export const isSensitivePermission = (key: string): boolean => listedRow(ANY_SCOPE, key)?.sensitive === true;

/** Whether this field of a user can change with no message to say so. */
export const movesByItself = (key: string): boolean => listedRow('user', key)?.movesByItself === true;
