import { useRef, useState, type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { ocrTemplates as texts } from '../../texts/ocr-templates.js';
import type { Entry } from './draft.js';
import classes from './editor.module.css';
import { between, MIN_SIDE, moved, resized, type Point, type Rectangle } from './geometry.js';

interface Props {
  picture: { source: string; page: number; width: number; height: number };
  entries: (Entry & { name: string })[];
  selected: number | undefined;
  /** The id of the text that explains the keys. */
  helpId: string;
  onSelect: (key: number) => void;
  onPlace: (key: number, rectangle: Rectangle) => void;
  onDraw: (rectangle: Rectangle) => void;
}

const KEY_STEP = 0.005;
const ARROWS: Partial<Record<string, Point>> = {
  ...{ ArrowLeft: { x: -KEY_STEP, y: 0 }, ArrowRight: { x: KEY_STEP, y: 0 } },
  ...{ ArrowUp: { x: 0, y: -KEY_STEP }, ArrowDown: { x: 0, y: KEY_STEP } },
};

const styleOf = ({ left, top, width, height }: Rectangle): CSSProperties => ({
  ...{ left: `${left * 100}%`, top: `${top * 100}%`, width: `${width * 100}%`, height: `${height * 100}%` },
});

/** A page of the sample, on which zones are drawn, moved and resized. */
export function Sheet({ picture, entries, selected, helpId, onSelect, onPlace, onDraw }: Props): ReactNode {
  const sheet = useRef<HTMLDivElement>(null);
  const drag = useRef<(to: Point) => void>(undefined);
  const [drawn, setDrawn] = useState<Rectangle>();

  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = sheet.current!.getBoundingClientRect();
    return { x: (clientX - left) / width, y: (clientY - top) / height };
  }
  function begin(event: PointerEvent, follow: (from: Point, to: Point) => void): void {
    event.stopPropagation();
    if (event.button !== 0) return;
    const from = pointOf(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = (to) => follow(from, to);
  }
  function beginChange(event: PointerEvent, { key, zone }: Entry, change: typeof moved): void {
    onSelect(key);
    begin(event, (from, to) => onPlace(key, change(zone, { x: to.x - from.x, y: to.y - from.y })));
  }
  function end(keep: boolean): void {
    if (keep && drawn && drawn.width > MIN_SIDE && drawn.height > MIN_SIDE) onDraw(drawn);
    drag.current = undefined;
    setDrawn(undefined);
  }
  function press(event: KeyboardEvent, { key, zone }: Entry): void {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    onPlace(key, (event.shiftKey ? resized : moved)(zone, step));
  }

  return (
    <div
      ref={sheet}
      className={classes.sheet}
      onPointerDown={(event) => begin(event, (from, to) => setDrawn(between(from, to)))}
      onPointerMove={(event) => drag.current?.(pointOf(event))}
      onPointerUp={() => end(true)}
      onPointerCancel={() => end(false)}
    >
      <img
        src={picture.source}
        width={picture.width}
        height={picture.height}
        alt={texts.picture(picture.page)}
        draggable={false}
      />
      {entries.map((entry) => (
        <button
          key={entry.key}
          type="button"
          className={classes.zone}
          style={styleOf(entry.zone)}
          data-kind={entry.kind}
          aria-label={texts.zoneOf(entry.name)}
          aria-describedby={helpId}
          aria-pressed={entry.key === selected}
          onClick={() => onSelect(entry.key)}
          onPointerDown={(event) => beginChange(event, entry, moved)}
          onKeyDown={(event) => [press(event, entry), ARROWS[event.key] && onSelect(entry.key)]}
        >
          <span className={classes.tag}>{entry.name}</span>
          <span className={classes.handle} onPointerDown={(event) => beginChange(event, entry, resized)} />
        </button>
      ))}
      {drawn && <div className={classes.zone} style={styleOf(drawn)} />}
    </div>
  );
}
