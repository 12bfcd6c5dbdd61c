import { type ReactNode, startTransition, useEffect, useState } from 'react';

/** For what lies below the first screen of a page: it is drawn once that screen has been, and yields to the reader. */
export function AfterPaint({ children }: { children: ReactNode }): ReactNode {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    const request = requestAnimationFrame(() => setTimeout(() => startTransition(() => setDue(true))));
    return () => cancelAnimationFrame(request);
  }, []);
  return isDue && children;
}
