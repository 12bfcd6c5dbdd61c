import { useLayoutEffect } from 'react';
import { create } from 'zustand';
import { usePlace } from '../app/navigation';
import { useCaseData } from '../app/use-case-data';
import type { SearchResult } from '../case-worker/timeline-api';

export const useSearch = create<{ result: SearchResult | undefined }>(() => ({ result: undefined }));

export function SearchRunner(): null {
  const query = usePlace((place) => place.query);
  const { data } = useCaseData((client) => client.search(query), query);
  useLayoutEffect(() => useSearch.setState({ result: data }), [data]);
  return null;
}
