import { type ReactNode, useCallback, useState } from 'react';
import { sentenceOf } from '../../shared/catalog';
import { visible } from '../../shared/text/visible';
import { amend, usePlace } from '../app/navigation';
import { useCaseData } from '../app/use-case-data';
import { DetailPane } from '../detail/detail-pane';
import { useSearch } from '../search/search-store';
import { Time } from '../ui/time';
import { Cell, VirtualGrid } from '../ui/virtual-grid';

const COLUMNS = [
  { key: 'time', heading: 'Time', width: '176px' },
  { key: 'account', heading: 'Account', width: '130px' },
  { key: 'event', heading: 'Event', width: 'minmax(0, 1fr)' },
  { key: 'address', heading: 'Address', width: '120px' },
];

export function TimelineScreen(): ReactNode {
  const result = useSearch((state) => state.result);
  const event = usePlace((place) => place.event);
  const [start, setStart] = useState(0);
  const [selected, setSelected] = useState(-1);
  const { data } = useCaseData(async (client) => ({ start, rows: await client.rows(start, 100) }), [result?.id, start]);
  const onVisible = useCallback((first: number) => setStart(Math.max(0, first - (first % 20) - 20)), []);
  const rowAt = (row: number) => data?.rows[row - data.start];
  return (
    <div className="case-window">
      <VirtualGrid
        label="Events"
        columns={COLUMNS}
        count={result?.count ?? 0}
        listKey={String(result?.id)}
        selected={selected}
        onVisible={onVisible}
        onSelect={(row) => {
          setSelected(row);
          amend({ event: rowAt(row)?.index ?? null });
        }}
        cells={(row) => {
          const each = rowAt(row);
          return (
            each && [
              <Cell key="time">
                <Time time={each.time} assumed={each.timeBasis === 'assumed'} />
              </Cell>,
              <Cell key="account">{visible(each.actor.username ?? '')}</Cell>,
              <Cell key="event">{visible(sentenceOf(each))}</Cell>,
              <Cell key="address">{visible(each.ip ?? '')}</Cell>,
            ]
          );
        }}
      />
      {event !== null && <DetailPane index={event} />}
    </div>
  );
}
