import './detail.css';
import type { ReactNode } from 'react';
import { sortFields } from '../../shared/events/changes';
import { visible } from '../../shared/text/visible';
import { useCaseData } from '../app/use-case-data';
import { RawLines } from '../ui/raw-lines';

export function DetailPane({ index }: { index: number }): ReactNode {
  const { data: event } = useCaseData((client) => client.event(index), index);
  const rows = event
    ? [...sortFields(event.fields).changes.map(({ key, from, to }) => [key, `${from} → ${to}`]), ...event.fields]
    : [];
  return (
    <aside className="detail-pane" aria-label="Event">
      <dl className="facts">
        {rows.map(([key, value]) => [<dt key="key">{visible(key)}</dt>, <dd key="value">{visible(value)}</dd>])}
      </dl>
      <h3>Raw lines</h3>
      <RawLines lines={event?.sources.flatMap(({ lines }) => lines) ?? []} />
    </aside>
  );
}
