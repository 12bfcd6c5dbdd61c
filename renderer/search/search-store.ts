import { useEffect, useLayoutEffect } from 'react';
import { create } from 'zustand';
import { useCase, useZone } from '../app/case-store';
import { usePlace } from '../app/navigation';
import { attempt } from '../app/notices';
import { useCaseData } from '../app/use-case-data';
import type { QueryProblem, SearchResult } from '../case-worker/timeline-api';
import { timelineView } from '../timeline/timeline-view';
import { prepareGlyphs } from '../ui/missing-glyphs';

interface SearchState {
  /** The last query that could be answered. It stays on screen while the one being typed is malformed. */
  result: SearchResult | null;
  problem: QueryProblem | null;
}

const PREPARE_AFTER_MILLISECONDS = 400;

export const useSearch = create<SearchState>(() => ({ result: null, problem: null }));

/** Keeps `useSearch` in step with the query, on whichever screen. */
export function SearchRunner(): null {
  const query = usePlace((place) => place.query);
  const struck = usePlace((place) => place.struck);
  const request = { query, struck, zone: useZone().name };
  const marksRevision = useCase((open) => (/@(mark|tag|note)/i.test(query) ? open.marksRevision : 0));
  const { client } = useCase((open) => open.connection);
  const summary = useCase((open) => open.summary);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a newer query cancels the older
  useLayoutEffect(() => void client.cancelSearch(), [client, query]);
  const { data, error, isCurrent } = useCaseData<SearchResult | QueryProblem>(
    (worker) => worker.search({ ...request, view: timelineView() }),
    [request, marksRevision],
  );

  useLayoutEffect(() => {
    if (error) useSearch.setState({ problem: { query, message: error, position: 0 } });
    else if (!data) useSearch.setState({ result: null, problem: null });
    else if ('id' in data) useSearch.setState({ result: data, problem: null });
    else if (isCurrent) useSearch.setState({ problem: data });
  }, [data, error, isCurrent, query]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: each new timeline is prepared once
  useEffect(() => {
    const prepare = (): void => attempt(client.prepareSearch().then(prepareGlyphs));
    const timer = setTimeout(prepare, PREPARE_AFTER_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [client, summary]);
  return null;
}
