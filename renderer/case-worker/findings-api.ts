import type { Finding } from '../../shared/findings/finding';
import { RULES, runRules } from '../../shared/findings/run-rules';
import { perTimeline } from '../../shared/query/case-index';
import { modelOf } from '../../shared/state/model';
import { findZone, UTC } from '../../shared/time/zones';
import { type ChangeRow, changeRow } from '../../shared/views/entity-page';
import { type FindingRow, findingRow, type RuleText, ruleText } from '../../shared/views/finding-row';
import { type Overview, overviewOf } from '../../shared/views/overview';
import { theTimeline } from './evidence-api';
import { rememberLast } from './remember-last';

/** Lets the messages that are waiting, such as a search, be answered. */
export const yieldToMessages = (): Promise<void> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });

export const findingsOf = perTimeline((timeline): Promise<Finding[]> => runRules(modelOf(timeline), yieldToMessages));

const overview = rememberLast((zone: string): Overview => overviewOf(modelOf(theTimeline()), findZone(zone) ?? UTC));

export const findingsApi = {
  overview,
  rules: (): RuleText[] => RULES.map(ruleText),
  async findings(): Promise<FindingRow[]> {
    const timeline = theTimeline();
    return (await findingsOf(timeline)).map((finding, number) => findingRow(modelOf(timeline), finding, number));
  },
  async findingEvents(number: number, count: number): Promise<ChangeRow[]> {
    const timeline = theTimeline();
    const events = (await findingsOf(timeline))[number]?.events ?? [];
    return events
      .toSorted((a, b) => a - b)
      .slice(0, count)
      .map((event) => changeRow(modelOf(timeline), event));
  },
};
