import { FileCheck2, List, type LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import { EvidenceScreen } from '../evidence/evidence-screen';
import { TimelineScreen } from '../timeline/timeline-screen';
import type { Screen } from './navigation';

/** In the order of the side bar and of the number keys. */
export const SCREENS: Record<Screen, { title: string; icon: LucideIcon; component: ComponentType }> = {
  timeline: { title: 'Timeline', icon: List, component: TimelineScreen },
  evidence: { title: 'Evidence', icon: FileCheck2, component: EvidenceScreen },
};

export const SCREEN_NAMES = Object.keys(SCREENS) as Screen[];
