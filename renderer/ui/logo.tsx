import type { ReactNode } from 'react';

/** A trace that jumps from one level to another. */
export function Logo({ size }: { size: number }): ReactNode {
  return (
    <svg width={size} height={size} viewBox="0 0 64 64" aria-hidden="true">
      <rect width="64" height="64" rx="15" fill="#1d58c9" />
      <path d="M11 44h13c9 0 6-24 16-24h5" fill="none" stroke="#fff" strokeWidth="5.500" strokeLinecap="round" />
      <circle cx="47" cy="20" r="7" fill="#ffd166" />
    </svg>
  );
}
