import { Minus, Plus, X } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import { CATEGORIES, type Category } from '../../shared/catalog/categories';
import type { Facet } from '../../shared/query/facets';
import { requires, toggleTerm } from '../../shared/query/write';
import { formatCount } from '../../shared/text/quantities';
import { visible } from '../../shared/text/visible';
import { useCase } from '../app/case-store';
import { currentVisit, go } from '../app/navigation';
import { useCaseData } from '../app/use-case-data';
import type { SearchResult } from '../case-worker/timeline-api';
import { IconButton } from '../ui/icon-button';
import { SavedSearches } from '../work/saved-searches';
import { showFieldPicker, toggleField } from './field-picker';

const STANDARD = [
  { title: 'Your marks', key: '@mark', isLogged: false },
  { title: 'Your tags', key: '@tag', isLogged: false },
  { title: 'Category', key: '@category', isLogged: false },
  { title: 'Event', key: 'event', isLogged: true },
  { title: 'Account', key: 'user', isLogged: false },
  { title: 'Address', key: 'who_ip', isLogged: true },
  { title: 'Result', key: 'status', isLogged: true },
  { title: 'Site', key: 'site', isLogged: true },
  { title: 'Source', key: '@source', isLogged: false },
];
const AT_FIRST = 5;

export const narrowBy = (term: string): void =>
  go({ screen: 'timeline', query: toggleTerm(currentVisit().place.query, term) });

function FacetValues({ facet, result }: { facet: Facet; result: Pick<SearchResult, 'query' | 'count'> }): ReactNode {
  return (
    <ul>
      {facet.top.map(({ value, count, term }) => {
        const label =
          facet.key === '@category' && !facet.isLogged ? CATEGORIES[value as Category] : visible(value) || '(empty)';
        return (
          <li key={term}>
            <button
              type="button"
              className="quiet value"
              title={term}
              aria-pressed={requires(result.query, term)}
              onClick={({ altKey }) => narrowBy(altKey ? `-${term}` : term)}
            >
              <i style={{ width: `${(count / result.count) * 100}%` }} />
              <span className="clip grow">{label}</span>
              <span className="number muted">{formatCount(count)}</span>
            </button>
            <IconButton icon={Minus} label={`Exclude ${label}`} onClick={() => narrowBy(`-${term}`)} />
          </li>
        );
      })}
    </ul>
  );
}

export const FacetPanel = memo(function FacetPanel({ result }: { result: SearchResult }): ReactNode {
  const chosen = useCase((open) => open.record.facets);
  const marksRevision = useCase((open) => open.marksRevision);
  const [limits, setLimits] = useState<Record<string, number>>({});
  const keys = [...chosen.map((key) => ({ title: visible(key), key, isLogged: true })), ...STANDARD].map(
    (facet, at) => {
      const id = `${at < chosen.length} ${facet.key}`;
      return { ...facet, id, isChosen: at < chosen.length, limit: limits[id] ?? AT_FIRST };
    },
  );
  const { data } = useCaseData(
    async (client) => ({ keys, result, facets: await client.facets(result.id, keys) }),
    [result.id, keys, marksRevision],
  );
  return (
    <aside className="facets" aria-label="Facets">
      <SavedSearches />
      {data?.facets.map((facet, at) => {
        const { id, title, isChosen, limit } = data.keys[at];
        const left = facet.distinct - facet.top.length;
        return (
          (facet.distinct > 0 || isChosen) && (
            <section key={id} aria-label={`By ${title}`}>
              <header className="row">
                <h3 className="grow clip">{title}</h3>
                {left > 0 && (
                  <button type="button" className="quiet" onClick={() => setLimits({ ...limits, [id]: limit + 20 })}>
                    {formatCount(left)} more
                  </button>
                )}
                {isChosen && (
                  <IconButton
                    icon={X}
                    label={`Remove the facet ${title}`}
                    onClick={() => toggleField('facets', facet.key)}
                  />
                )}
              </header>
              <FacetValues facet={facet} result={data.result} />
            </section>
          )
        );
      })}
      <button type="button" className="quiet" onClick={() => showFieldPicker('facets')}>
        <Plus /> Count by a field…
      </button>
    </aside>
  );
});
