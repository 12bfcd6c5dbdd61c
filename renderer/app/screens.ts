import { FileCheck2, History, List, type LucideIcon, Users } from 'lucide-react';
import type { ComponentType } from 'react';
import { ConfigurationScreen } from '../configuration/configuration-screen';
import { EntitiesScreen } from '../entities/entities-screen';
import { EvidenceScreen } from '../evidence/evidence-screen';
import { TimelineScreen } from '../timeline/timeline-screen';
import type { Screen } from './navigation';

/** In the order of the side bar and of the number keys. */
export const SCREENS: Record<Screen, { title: string; icon: LucideIcon; component: ComponentType }> = {
  timeline: { title: 'Timeline', icon: List, component: TimelineScreen },
  entities: { title: 'Entities', icon: Users, component: EntitiesScreen },
  configuration: { title: 'Configuration', icon: History, component: ConfigurationScreen },
  evidence: { title: 'Evidence', icon: FileCheck2, component: EvidenceScreen },
};

export const SCREEN_NAMES = Object.keys(SCREENS) as Screen[];
