import { useState } from 'react';

export interface RowRange {
  /** 0 unless several rows are selected. */
  size: number;
  first: number;
  includes(row: number): boolean;
  select(row: number, extend: boolean): void;
  selectAll(count: number): void;
}

/** The rows between the one that was selected and the one that Shift then reached. Another `listKey` drops them. */
export function useRowRange(selected: number, listKey: string): RowRange {
  const [range, setRange] = useState<{ listKey: string; anchor: number; end: number } | null>(null);
  const own = range?.listKey === listKey && range.anchor !== range.end ? range : null;
  const [first, last] = own ? [Math.min(own.anchor, own.end), Math.max(own.anchor, own.end)] : [0, -1];
  return {
    size: last - first + 1,
    first,
    includes: (row) => row >= first && row <= last,
    select: (row, extend) =>
      setRange(extend && selected >= 0 ? { listKey, anchor: own?.anchor ?? selected, end: row } : null),
    selectAll: (count) => setRange({ listKey, anchor: 0, end: count - 1 }),
  };
}
