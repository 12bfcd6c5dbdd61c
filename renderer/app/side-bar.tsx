import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { showManual } from '../manual/manual';
import { go, usePlace } from './navigation';
import { SCREEN_NAMES, SCREENS } from './screens';

export function SideBar(): ReactNode {
  const current = usePlace(({ screen }) => screen);
  return (
    <nav className="side-bar" aria-label="Screens">
      {SCREEN_NAMES.map((screen, at) => {
        const { title, icon: Icon } = SCREENS[screen];
        return (
          <button
            key={screen}
            type="button"
            aria-current={screen === current ? 'page' : undefined}
            title={`${title} (${at + 1})`}
            onClick={() => screen !== current && go({ screen, event: null })}
          >
            <Icon />
            {title}
          </button>
        );
      })}
      <button type="button" className="last" onClick={showManual}>
        <BookOpen />
        Manual
      </button>
    </nav>
  );
}
