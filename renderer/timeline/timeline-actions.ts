import { MOMENT_HINT, parseMoment } from '../../shared/query/moment';
import { withTimeRange } from '../../shared/query/write';
import { formatWallTime } from '../../shared/time/format-time';
import { currentCase, currentZone } from '../app/case-store';
import { currentVisit, go } from '../app/navigation';
import { attempt } from '../app/notices';
import { useSearch } from '../search/search-store';
import { askForText } from '../ui/dialogs';

export const zoomTo = (range: { from: number; to: number } | null): void =>
  go({ query: withTimeRange(currentVisit().place.query, range, currentZone()) });

export function askForTime(): void {
  const zone = currentZone();
  const { summary, connection } = currentCase();
  async function goTo(text: string): Promise<void> {
    const event = await connection.client.eventNear(
      useSearch.getState().result?.id ?? 0,
      parseMoment(text, zone)?.from ?? 0,
    );
    go({ screen: 'timeline', event, reveal: true });
  }
  askForText({
    title: 'Go to a time',
    label: `Time in ${zone.name}`,
    action: 'Go',
    initial: summary.span ? formatWallTime(summary.span.from, zone) : '',
    check: (text) => (parseMoment(text, zone) ? null : MOMENT_HINT),
    run: (text) => attempt(goTo(text)),
  });
}
