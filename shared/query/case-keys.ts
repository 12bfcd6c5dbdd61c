import type { Finding } from '../findings/finding';
import type { Zone } from '../time/zones';
import type { PlacedMarks } from '../work/placed-marks';
import type { DerivedKey } from './derived-keys';
import { findingKeys } from './finding-key';
import { weekKeys } from './week-keys';

/** The keys that need more than the timeline: the zone, the findings and the examiner's marks. */
export const caseKeys = (zone: Zone, findings: readonly Finding[], marks: PlacedMarks): Map<string, DerivedKey> =>
  new Map([...weekKeys(zone), ...findingKeys(findings), ...marks.queryKeys()]);
