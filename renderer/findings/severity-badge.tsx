import type { ReactNode } from 'react';
import type { Severity } from '../../shared/findings/finding';

export const SeverityBadge = ({ severity }: { severity: Severity }): ReactNode => (
  <span className={`badge severity ${severity}`}>{severity}</span>
);
