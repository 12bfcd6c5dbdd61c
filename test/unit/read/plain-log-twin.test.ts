import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sniffTable } from '../../../shared/siem/table-layout';
import { BODY, LINE } from './story';

test('ruling a table out by the first line agrees with parsing the whole head', () => {
  const piece = fc.constantFrom(
    BODY,
    LINE.trim(),
    '2024-03-04 10:00:00',
    'message',
    ',',
    ', ',
    ';',
    '\t',
    '|',
    '"',
    ' ',
  );
  const line = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 3 }), (lines) => {
    const head = `${lines.join('\n')}\n`;
    expect(sniffTable(head)).toEqual(sniffTable(head, () => false));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
