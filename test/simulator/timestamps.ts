import { DateTime } from 'luxon';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

export function inZone(time: number, zone: string): DateTime<true> {
  // Luxon wants an offset written as UTC+2.
  const local = DateTime.fromSeconds(time, { zone: /^[+-]/.test(zone) ? `UTC${zone}` : zone });
  if (!local.isValid) throw new Error(`Cannot show ${time} in the zone ${zone}`);
  return local;
}

export const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** `Dec  1 08:50:51`, or with `padDay` off `Dec 1 08:50:51`. */
export function bsdTimestamp(time: number, zone = 'UTC', padDay = true): string {
  const local = new Date((zone === 'UTC' ? time : time + inZone(time, zone).offset * 60) * 1000);
  const day = String(local.getUTCDate()).padStart(padDay ? 2 : 1);
  const clock = [local.getUTCHours(), local.getUTCMinutes(), local.getUTCSeconds()].map(twoDigits).join(':');
  return `${MONTHS[local.getUTCMonth()]} ${day} ${clock}`;
}

export function isoTimestamp(time: number, zone = 'UTC'): string {
  const local = inZone(time, zone);
  return `${local.toISO({ includeOffset: false, suppressMilliseconds: true })}${local.toFormat('ZZ')}`;
}

/** A date inside a payload, such as `account:created`: always UTC. */
export function payloadDate(time: number): string {
  return new Date(time * 1000).toISOString().slice(0, 19).replace('T', ' ');
}
