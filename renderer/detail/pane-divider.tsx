import type { ReactNode } from 'react';
import { prefer, usePreferences } from '../app/preferences';

const [NARROWEST, WIDEST, KEY_STEP] = [300, 900, 24];
const bounded = (width: number): number => Math.round(Math.max(NARROWEST, Math.min(WIDEST, width)));

export function PaneDivider(): ReactNode {
  const width = usePreferences((state) => state.detailWidth);
  return (
    <hr
      className="pane-divider"
      tabIndex={0}
      aria-label="Width of the event pane"
      aria-orientation="vertical"
      aria-valuenow={width}
      aria-valuemin={NARROWEST}
      aria-valuemax={WIDEST}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (currentTarget.hasPointerCapture(pointerId))
          usePreferences.setState({ detailWidth: bounded(window.innerWidth - clientX) });
      }}
      onPointerUp={() => prefer({})}
      onKeyDown={({ key }) => {
        const step = { ArrowLeft: KEY_STEP, ArrowRight: -KEY_STEP }[key];
        if (step) prefer({ detailWidth: bounded(width + step) });
      }}
    />
  );
}
