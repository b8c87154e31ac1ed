// Samples as lines or points, to zoom into, point at and exclude.

import type { ComponentChildren, RefObject, VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Table } from "../../io/tables/types";
import { type Axes, drawMarks, drawPlot } from "./drawing";
import {
  movedSpan,
  type Pixel,
  scalesOf,
  spanBetween,
  type Trace,
  traceAt,
  viewOf,
} from "./geometry";
import { useDrawing } from "./use-drawing";
import { useExclusions } from "./use-exclusions";
import { useView } from "./use-view";

/** A shorter drag, in pixels, is a click. */
const LEAST_DRAG = 8;
const ARROWS: Record<string, readonly [across: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** An arrow moves the view by this share of its size. */
const STRIDE = 0.25;

interface Props {
  readonly label: string;
  /** That which the traces are rows of. */
  readonly table: Table;
  readonly traces: readonly Trace[];
  readonly axes: Axes;
  /** The caption. */
  readonly children?: ComponentChildren;
}

function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => setSize({ width, height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

function pixelOf({ offsetX, offsetY }: PointerEvent): Pixel {
  return { x: offsetX, y: offsetY };
}

export function Plot({ label, table, traces, axes, children }: Props): VNode {
  const [excludedPlaces, toggle] = useExclusions(table);
  const [base, top] = [useRef<HTMLCanvasElement>(null), useRef<HTMLCanvasElement>(null)];
  // By its place in the table, since the traces may change under the pointer.
  const [pointed, setPointed] = useState<number>();
  const [box, setBox] = useState<readonly [Pixel, Pixel]>();
  const { width, height } = useSize(base);
  const [excluded, framed] = useMemo(() => {
    const excluded = traces.filter(({ place }) => excludedPlaces.has(place));
    // A wild sample must not flatten the others once it is excluded.
    const others = traces.filter(({ place }) => !excludedPlaces.has(place));
    return [excluded, others.length > 0 ? others : traces];
  }, [traces, excludedPlaces]);
  const [view, setZoomed] = useView(traces, framed, axes);
  const scales = useMemo(
    () => scalesOf(view, width, height),
    [...view.x, ...view.y, width, height],
  );
  const current = traces.find(({ place }) => place === pointed);

  useDrawing(
    (isDark) => base.current && width > 0 && drawPlot(base.current, scales, traces, axes, isDark),
    [scales, traces, axes.x, axes.y],
  );
  useDrawing(
    (isDark) => top.current && drawMarks(top.current, scales, { excluded, current, box }, isDark),
    [scales, excluded, current, box],
  );

  function pointAtNext(step: number): void {
    const from = current ? traces.indexOf(current) : Math.min(0, -step);
    setPointed(traces.at((from + step) % traces.length)?.place);
  }

  function zoom(factor: number): void {
    setZoomed({ x: movedSpan(view.x, factor), y: movedSpan(view.y, factor) });
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    setBox([pixelOf(event), pixelOf(event)]);
  }

  function onPointerMove(event: PointerEvent): void {
    if (box) setBox([box[0], pixelOf(event)]);
    else setPointed(traceAt(traces, scales, pixelOf(event))?.place);
  }

  /** A level drag picks a band, and a box picks both ways. A finger's first tap only names the sample. */
  function onPointerUp(event: PointerEvent): void {
    if (!box) return;
    setBox(undefined);
    const [from, to] = [box[0], pixelOf(event)];
    const [isWide, isTall] = [to.x - from.x, to.y - from.y].map(
      (side) => Math.abs(side) >= LEAST_DRAG,
    );
    if (isWide || isTall) {
      const x = isWide ? spanBetween(scales.x, from.x, to.x) : view.x;
      setZoomed(isTall ? { x, y: spanBetween(scales.y, from.y, to.y) } : viewOf(framed, x));
      return;
    }
    const hit = traceAt(traces, scales, to)?.place;
    setPointed(hit);
    if (hit !== undefined && (event.pointerType !== "touch" || hit === pointed)) toggle(hit);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const [across, up] = ARROWS[key] ?? [0, 0];
    const step = across - up;
    if (step !== 0 && shiftKey)
      setZoomed({ x: movedSpan(view.x, 1, STRIDE * across), y: movedSpan(view.y, 1, STRIDE * up) });
    else if (step !== 0) pointAtNext(step);
    else if (key === "+" || key === "=") zoom(1 / 2);
    else if (key === "-") zoom(2);
    else if ((key === "Enter" || key === " ") && current) toggle(current.place);
    else return;
    event.preventDefault();
  }

  return (
    <figure class="plot">
      <div class="tools">
        <output>
          {current && `${current.label}${excludedPlaces.has(current.place) ? " (excluded)" : ""}`}
        </output>
        <button type="button" class="small" aria-label="Zoom in" onClick={() => zoom(1 / 2)}>
          +
        </button>
        <button type="button" class="small" aria-label="Zoom out" onClick={() => zoom(2)}>
          −
        </button>
        <button type="button" class="small" onClick={() => setZoomed(undefined)}>
          Show all
        </button>
      </div>
      <div
        class="canvases"
        role="application"
        aria-label={`${label}. The arrows go from sample to sample, and Enter excludes one.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it has keys of its own
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={() => setBox(undefined)}
        onPointerLeave={({ pointerType }) => pointerType !== "touch" && setPointed(undefined)}
      >
        <canvas ref={base} />
        <canvas ref={top} />
      </div>
      {children && (
        <figcaption>
          {children}
          {excluded.length > 0 && " The axes fit the samples that are not excluded."}
        </figcaption>
      )}
    </figure>
  );
}
