import { afterEach, expect, test } from 'vitest';
import { LIMITS } from '../../../shared/limits';
import { decodeLog } from '../decode/decode-in-memory';

const stated = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, stated));

const logOf = (count: number, segment: string) =>
  Array.from(
    { length: count },
    (_, at) => `Mar 13 09:00:01 box BG[${at}]: 1234:${segment}:event=login;who=${'x'.repeat(100)}${at}`,
  );

test.each([
  ['messages', { eventsPerCase: 100 }, '01:01', /at most 100 messages\. Divide/],
  ['distinct values', { distinctValuesPerCase: 100 }, '01:01', /at most 100 distinct values\. Divide/],
  ['actors', { distinctActorsPerCase: 100 }, '01:01', /at most 100 different values of “who”\. Divide/],
  ['long values', { distinctBytesPerCase: 15_000 }, '01:01', /of distinct text\. Divide/],
  ['incomplete messages', { distinctBytesPerCase: 15_000 }, '01:02', /of distinct text\. Divide/],
])('a case with too many %s is refused', (_, lowered, segment, message) => {
  Object.assign(LIMITS, lowered);
  expect(decodeLog(logOf(90, segment)).summary.events).toBe(90);
  expect(() => decodeLog(logOf(200, segment))).toThrow(message);
});
