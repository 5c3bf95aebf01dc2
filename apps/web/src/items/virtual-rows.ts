import { useWindowVirtualizer, type Virtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, useState, type RefObject } from 'react';

const ROW_HEIGHT = 46;
const TILE = { width: 184, height: 200 };
/** The window's header and the list's, which stay in place above the rows. */
const COVERED_HEIGHT = 110;

/** Lays entries out in rows, of which only those in the window are drawn. */
export function useVirtualRows(
  container: RefObject<HTMLElement | null>,
  count: number,
  asTiles: boolean,
): { rows: Virtualizer<Window, Element>; columns: number } {
  const [{ top, width }, setFrame] = useState({ top: 0, width: 0 });
  useLayoutEffect(() => {
    const measure = (): void => {
      const frame = container.current?.getBoundingClientRect();
      if (frame) setFrame({ top: frame.top + scrollY, width: frame.width });
    };
    measure();
    // The body's size changes whenever something above the list does.
    const observer = new ResizeObserver(measure);
    for (const element of [document.body, container.current!]) observer.observe(element);
    return () => observer.disconnect();
  }, [container]);

  const columns = asTiles ? Math.max(2, Math.floor(width / TILE.width)) : 1;
  const rows = useWindowVirtualizer({
    count: Math.ceil(count / columns),
    estimateSize: () => (asTiles ? TILE.height : ROW_HEIGHT),
    overscan: asTiles ? 1 : 8,
    scrollMargin: top,
    scrollPaddingStart: COVERED_HEIGHT,
  });
  useLayoutEffect(() => rows.measure(), [rows, asTiles]);
  return { rows, columns };
}
