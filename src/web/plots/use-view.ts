import { useMemo, useState } from "preact/hooks";
import type { Axes } from "./drawing";
import { haveSamePoints, type Trace, type View, viewOf } from "./geometry";

interface Zoom {
  readonly view: View;
  /** What it was made on. */
  readonly traces: readonly Trace[];
  readonly axes: Axes;
}

/**
 * What is in sight, and what zooms. With no zoom, it is all of `framed`.
 * A zoom lasts while the points and axes are the same, however often they are read or coloured anew.
 */
export function useView(
  traces: readonly Trace[],
  framed: readonly Trace[],
  axes: Axes,
): [View, (view?: View) => void] {
  const [zoom, setZoom] = useState<Zoom>();
  const holds = useMemo(
    () => zoom?.axes.x === axes.x && zoom.axes.y === axes.y && haveSamePoints(zoom.traces, traces),
    [zoom, traces, axes.x, axes.y],
  );
  if (zoom && !holds) setZoom(undefined);
  const whole = useMemo(() => viewOf(framed), [framed]);
  return [zoom && holds ? zoom.view : whole, (view) => setZoom(view && { view, traces, axes })];
}
