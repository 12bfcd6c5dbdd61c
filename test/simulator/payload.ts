import type { Pair } from './model';

export const REAL_SEGMENT_BYTES = 900;

const ANY_SPECIAL = /[\\;=]/;
const ALL_SPECIALS = /[\\;=]/g;
const SPECIALS_BUT_EQUALS = /[\\;]/g;

export function escapeText(text: string, bareEquals = false): string {
  // Testing first is several times faster, and hardly any text needs an escape.
  if (!ANY_SPECIAL.test(text)) return text;
  return text.replace(bareEquals ? SPECIALS_BUT_EQUALS : ALL_SPECIALS, '\\$&');
}

export function encodePayload(fields: readonly Pair[], { bareEquals = false } = {}): Buffer {
  return Buffer.from(fields.map(([key, value]) => `${escapeText(key)}=${escapeText(value, bareEquals)}`).join(';'));
}

/** Cuts on bytes, as the appliance does, with no regard for escapes or characters. */
export function segmentPayload(payload: Buffer, segmentBytes = REAL_SEGMENT_BYTES): Buffer[] {
  if (!Number.isInteger(segmentBytes) || segmentBytes < 1) throw new Error(`Bad segment size ${segmentBytes}`);
  const segments = [payload.subarray(0, segmentBytes)];
  for (let start = segmentBytes; start < payload.length; start += segmentBytes) {
    segments.push(payload.subarray(start, start + segmentBytes));
  }
  return segments;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being replaced
const CONTROL_CHARACTERS = /[\x00-\x1f]/g;

/** The syslog server does this to each segment it receives, so a cut never falls inside `#012`. */
export function escapeControlCharacters(bytes: Buffer): Buffer {
  // Latin-1 maps bytes to characters one to one, which keeps half a UTF-8 character intact.
  const text = bytes.toString('latin1');
  const escaped = text.replace(CONTROL_CHARACTERS, (found) => `#${found.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped.length === text.length ? bytes : Buffer.from(escaped, 'latin1');
}
