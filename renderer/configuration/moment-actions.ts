import { currentCase } from '../app/case-store';
import { showConfigurationBeside } from '../app/navigation';

/** Opens the configuration on one side of an event, at the entity that the event is about. */
export async function showBeside(event: number, side: 'before' | 'after'): Promise<void> {
  const { client } = currentCase().connection;
  const [{ time }, subject] = await Promise.all([client.event(event), client.subjectOf(event)]);
  if (time === null) throw new Error('This event has no time, so it has no place among the changes.');
  showConfigurationBeside(event, time, side, subject ? { entity: subject.key, kind: subject.kind } : {});
}
