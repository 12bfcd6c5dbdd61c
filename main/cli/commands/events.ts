import type { Command } from 'commander';
import { readEvent } from '../../../shared/engine/log-event';
import { EVENT_FORMATS } from '../../../shared/export/event-formats';
import { UTC } from '../../../shared/time/zones';
import { evidenceCommand, formatOption, type InputOptions, loadCase } from '../load-case';
import { print } from '../terminal';

export function addEvents(program: Command): void {
  evidenceCommand(program, 'events', 'print the timeline, oldest first')
    .addOption(formatOption(EVENT_FORMATS))
    .action(async (inputs: string[], options: InputOptions & { format: keyof typeof EVENT_FORMATS }) => {
      const { timeline } = (await loadCase(inputs, options)).engine;
      const format = EVENT_FORMATS[options.format](UTC);
      function* lines(): Generator<string> {
        yield format.header;
        for (let event = 0; event < timeline.count; event++) yield format.line(readEvent(timeline, event));
      }
      await print(lines());
    });
}
