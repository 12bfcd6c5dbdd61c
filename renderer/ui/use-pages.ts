import { useCallback, useState } from 'react';
import type { CaseClient } from '../app/case-connection';
import { useCaseData } from '../app/use-case-data';

/** Rows fetched on each side of those in view, so that ordinary scrolling never meets a gap. */
const MARGIN = 40;

export interface Pages<Row> {
  rowAt(row: number): Row | undefined;
  onVisible(first: number, last: number): void;
}

/** Holds the stretch of a long list that is in view. `key` names the list. */
export function usePages<Row>(
  fetch: (client: CaseClient, start: number, count: number) => Promise<Row[]>,
  key: unknown,
): Pages<Row> {
  const [[start, end], setRange] = useState<number[]>([0, MARGIN * 2]);
  const { data } = useCaseData(
    async (client) => ({ start, rows: await fetch(client, start, end - start) }),
    [key, start, end],
  );
  const onVisible = useCallback((first: number, last: number) => {
    const wanted = [
      Math.max(0, (Math.floor(first / MARGIN) - 1) * MARGIN),
      (Math.floor(Math.max(0, last) / MARGIN) + 2) * MARGIN,
    ];
    setRange((range) => (range[0] === wanted[0] && range[1] === wanted[1] ? range : wanted));
  }, []);
  return { rowAt: (row) => data?.rows[row - data.start], onVisible };
}
