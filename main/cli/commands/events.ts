import type { Command } from 'commander';
import { EVENT_FORMATS, eventLines } from '../../../shared/export/event-formats';
import { UTC } from '../../../shared/time/zones';
import { evidenceCommand, formatOption, type InputOptions, loadCase } from '../load-case';
import { checkQuery, runQuery } from '../query-option';
import { print } from '../terminal';

export function addEvents(program: Command): void {
  evidenceCommand(program, 'events', 'print the timeline, oldest first')
    .option('--query <Q>', "only the events that match, as in 'event=login status!=success'")
    .addOption(formatOption(EVENT_FORMATS))
    .action(
      async (inputs: string[], options: InputOptions & { query?: string; format: keyof typeof EVENT_FORMATS }) => {
        const { query = '' } = options;
        checkQuery(query);
        const { timeline } = (await loadCase(inputs, options)).engine;
        await print(eventLines(timeline, await runQuery(timeline, query), EVENT_FORMATS[options.format](UTC)));
      },
    );
}
