import type { ReactNode } from 'react';
import { amend, usePlace } from '../app/navigation';

export function SearchField(): ReactNode {
  const query = usePlace((place) => place.query);
  return (
    <input
      type="search"
      className="grow"
      aria-label="Search"
      value={query}
      onChange={({ target }) => amend({ screen: 'timeline', query: target.value })}
    />
  );
}
