import type { ReactNode } from 'react';
import { BASIS_MEANINGS, type StateBasis } from '../../shared/state/presence';

const TONES: Record<StateBasis, string> = { logged: 'good', inferred: 'violet', disputed: 'danger', stale: 'caution' };

export function BasisBadge({ basis }: { basis: StateBasis }): ReactNode {
  return (
    <span className={`badge ${TONES[basis]}`} title={BASIS_MEANINGS[basis]}>
      {basis}
    </span>
  );
}
