import type { ComponentProps, MouseEvent, ReactNode } from 'react';

/** Leads to another place in the app. Unlike a button, its text wraps and clips with the sentence around it. */
export function Link({ onFollow, children, ...rest }: { onFollow(): void } & ComponentProps<'a'>): ReactNode {
  const follow = (event: MouseEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    onFollow();
  };
  return (
    // biome-ignore lint/a11y/useValidAnchor: it does navigate, through the app's own history
    <a href="#" draggable={false} onClick={follow} {...rest}>
      {children}
    </a>
  );
}
