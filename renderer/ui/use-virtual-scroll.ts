import { type RefObject, useCallback, useLayoutEffect, useRef, useState } from 'react';

/** Well under the height at which Chromium stops laying elements out, at any zoom. */
const TALLEST_ELEMENT = 4_000_000;

export interface VirtualScroll {
  scroller: RefObject<HTMLDivElement | null>;
  /** Pixels from the top of the whole list, which may be far taller than the element. */
  offset: number;
  viewport: number;
  spacerHeight: number;
  scrollTo(offset: number): void;
}

/**
 * Scrolls a list of any height. Virtual-list libraries make an element as tall as the list, which fails past about a
 * million rows. Here the scrollbar then stands for the list in proportion, while the wheel still moves it by pixels.
 */
export function useVirtualScroll(listHeight: number): VirtualScroll {
  const scroller = useRef<HTMLDivElement>(null);
  const [wanted, setOffset] = useState(0);
  const [viewport, setViewport] = useState(0);
  const spacerHeight = Math.min(listHeight, TALLEST_ELEMENT);
  const range = Math.max(0, listHeight - viewport);
  const scale = listHeight > spacerHeight ? range / (spacerHeight - viewport) : 1;
  const latest = useRef({ range, scale, offset: 0, placedAt: 0 });
  Object.assign(latest.current, { range, scale });

  const scrollTo = useCallback((target: number): void => {
    const state = latest.current;
    state.offset = Math.max(0, Math.min(state.range, target));
    setOffset(state.offset);
    // Setting the position makes the browser lay the page out at once, and a new list mostly stays at the top.
    if (!scroller.current || (state.offset === 0 && state.placedAt === 0)) return;
    scroller.current.scrollTop = state.offset / state.scale;
    state.placedAt = scroller.current.scrollTop;
  }, []);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const state = latest.current;
    const listening = new AbortController();
    const onScroll = (): void => {
      if (element.scrollTop === state.placedAt) return;
      const atEnd = element.scrollTop > 0 && element.scrollTop >= element.scrollHeight - element.clientHeight - 1;
      state.placedAt = element.scrollTop;
      state.offset = atEnd ? state.range : element.scrollTop * state.scale;
      setOffset(state.offset);
    };
    const onWheel = (event: WheelEvent): void => {
      if (state.scale === 1 || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      scrollTo(state.offset + event.deltaY);
    };
    element.addEventListener('scroll', onScroll, { signal: listening.signal, passive: true });
    element.addEventListener('wheel', onWheel, { signal: listening.signal, passive: false });
    const sizes = new ResizeObserver(() => setViewport(element.clientHeight));
    sizes.observe(element);
    setViewport(element.clientHeight);
    return () => {
      listening.abort();
      sizes.disconnect();
    };
  }, [scrollTo]);

  return { scroller, offset: Math.min(wanted, range), viewport, spacerHeight, scrollTo };
}
