import type { Model } from '../state/model';
import type { Finding, Rule } from './finding';
import { unloggedChange } from './rules/unlogged-change';

export const RULES: readonly Rule[] = [unloggedChange];

/** Oldest first. `pause` is awaited often, so that searches can be answered meanwhile. */
export async function runRules(model: Model, pause: () => Promise<void> = async () => {}): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const rule of RULES) {
    for (const lead of rule.find(model))
      findings.push({ ...lead, rule, at: lead.at ?? lead.events[0], group: `G${findings.length + 1}` });
    await pause();
  }
  return findings.sort((a, b) => a.at - b.at);
}
