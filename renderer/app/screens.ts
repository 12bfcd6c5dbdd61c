import { FileCheck2, FileText, Flag, History, LayoutDashboard, List, type LucideIcon, Users } from 'lucide-react';
import type { ComponentType } from 'react';
import { ConfigurationScreen } from '../configuration/configuration-screen';
import { EntitiesScreen } from '../entities/entities-screen';
import { EvidenceScreen } from '../evidence/evidence-screen';
import { FindingsScreen } from '../findings/findings-screen';
import { OverviewScreen } from '../overview/overview-screen';
import { ReportScreen } from '../report/report-screen';
import { TimelineScreen } from '../timeline/timeline-screen';
import type { Screen } from './navigation';

/** In the order of the side bar and of the number keys. */
export const SCREENS: Record<Screen, { title: string; icon: LucideIcon; component: ComponentType }> = {
  overview: { title: 'Overview', icon: LayoutDashboard, component: OverviewScreen },
  timeline: { title: 'Timeline', icon: List, component: TimelineScreen },
  entities: { title: 'Entities', icon: Users, component: EntitiesScreen },
  configuration: { title: 'Configuration', icon: History, component: ConfigurationScreen },
  findings: { title: 'Findings', icon: Flag, component: FindingsScreen },
  evidence: { title: 'Evidence', icon: FileCheck2, component: EvidenceScreen },
  report: { title: 'Report', icon: FileText, component: ReportScreen },
};

export const SCREEN_NAMES = Object.keys(SCREENS) as Screen[];
