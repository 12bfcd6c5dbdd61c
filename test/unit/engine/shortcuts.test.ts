import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSegments } from '../../../shared/decode/payload';
import { combine, invert, positionsOf } from '../../../shared/query/masks';
import { inClosestYear, inYear, LEAP_YEAR } from '../../../shared/time/clock';
import { byKey, decodeLog } from '../decode/decode-in-memory';

const RUNS = { seed: 1, numRuns: 300 };

test('guessing the next pair reads what the plain parser does', () => {
  // So few pieces that payloads repeat each other, and differ only in where a pair ends.
  const pieces = fc.array(fc.constantFrom('a=1', 'a=12345', '6', ';', ';', '\\', 'é'), { minLength: 1, maxLength: 5 });
  const property = fc.property(fc.array(pieces, { minLength: 30, maxLength: 60 }), (messages) => {
    const payloads = messages.map((each) => `event=x;${each.join('')}`);
    const { events } = decodeLog(payloads.map((payload) => `Mar 13 09:00:01 box BG: 1234:01:01:${payload}`));
    const plain = payloads.map((payload) => parseSegments([{ part: 1, bytes: Buffer.from(payload) }], 1));
    expect(events.map(({ fields }) => byKey(fields))).toEqual(plain.map(({ fields }) => byKey(fields)));
  });
  fc.assert(property, { ...RUNS, numRuns: 100 });
});

test('the closest year is the closest of all years', () => {
  const property = fc.property(fc.nat(LEAP_YEAR - 1), fc.integer({ min: 2e8, max: 2e9 }), (clock, near) => {
    const all = Array.from({ length: 80 }, (_, at) => Math.abs(inYear(clock, 1970 + at) - near));
    expect(Math.abs(inClosestYear(clock, near) - near)).toBe(Math.min(...all.filter(Number.isFinite)));
  });
  fc.assert(property, RUNS);
});

test('masks of any length and alignment work as they would byte by byte', () => {
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(1), fc.nat(1)), { size: 'medium' }),
    fc.nat(4),
    (bits, shift) => {
      const side = (which: number) =>
        Uint8Array.from([...Array(shift), ...bits.map((pair) => pair[which])]).subarray(shift);
      expect([...combine(side(0), side(1), 'and')]).toEqual(bits.map(([a, b]) => a & b));
      expect([...combine(side(0), side(1), 'or')]).toEqual(bits.map(([a, b]) => a | b));
      expect([...invert(side(0))]).toEqual(bits.map(([a]) => 1 - a));
      expect([...positionsOf(side(0))]).toEqual(bits.flatMap(([a], at) => (a ? [at] : [])));
    },
  );
  fc.assert(property, RUNS);
});
