import type { WireMessage } from './model';
import { bsdTimestamp, isoTimestamp } from './timestamps';

export const HEADER_FORMS = [
  'v10',
  'pid',
  'no-colon',
  'no-space',
  'priority',
  'iso',
  'rfc5424',
  'none',
  'octet-count',
  'relay',
] as const;

export type HeaderForm = (typeof HEADER_FORMS)[number];

// The relay's clock is off, so that a reader who takes the outer header is caught.
const RELAY_DELAY_SECONDS = 7;

/** Everything before the site id, an octet count aside. A message with no pid gets the plain `BG: ` tag. */
export function formatHeader(form: HeaderForm, message: WireMessage, zone: string, sequenceId: number): string {
  const { time, host, pid } = message;
  const tag = (ending: string) => (pid === null ? 'BG: ' : `BG[${pid}]${ending}`);
  switch (form) {
    case 'v10':
      return `${bsdTimestamp(time, zone)} ${host} BG: `;
    case 'pid':
      return `${bsdTimestamp(time, zone)} ${host} ${tag(': ')}`;
    case 'no-colon':
      return `${bsdTimestamp(time, zone)} ${host} ${tag(' ')}`;
    case 'no-space':
      return `${bsdTimestamp(time, zone, false)} ${host} ${tag(':')}`;
    case 'priority':
      return `<133>${bsdTimestamp(time, zone)} ${host} ${tag(' ')}`;
    case 'iso':
      return `${isoTimestamp(time, zone)} ${host} ${tag(': ')}`;
    case 'rfc5424':
    case 'octet-count':
      return `<133>1 ${isoTimestamp(time, zone)} ${host} BG ${pid ?? '-'} - [meta sequenceId="${sequenceId}"] `;
    case 'relay':
      return `${bsdTimestamp(time + RELAY_DELAY_SECONDS, zone)} 192.0.2.250 ${formatHeader('pid', message, zone, 0)}`;
    case 'none':
      return '';
  }
}
