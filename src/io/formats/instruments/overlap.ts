// A field spectrometer has up to three detectors, and its wavelengths may step back where they meet.

import type { Words } from "../../../core/remedies";
import { range } from "../../../core/statistics";
import { listed } from "../../../core/wording";
import { damaged } from "../../bytes/binary";
import type { Scan } from "./scans";

const MOST_JOINS = 2;
/** In nm. */
const WIDEST_OVERLAP = 150;

/**
 * Each detector is kept up to the middle of the overlap. Their levels differ and each is poor at
 * its edge, so sorting the points together would make a saw of the curve.
 */
export function withoutOverlap(format: string, scan: Scan, notes: Words[]): Scan {
  const { grid, values } = scan;
  const joins = range(grid.length).filter((point) => grid[point] < grid[point - 1]);
  if (joins.length === 0) return scan;
  const isOverlap = (join: number): boolean =>
    grid[0] < grid[join] && grid[join - 1] - grid[join] <= WIDEST_OVERLAP;
  if (joins.length > MOST_JOINS || !joins.every(isOverlap)) {
    throw damaged(format, "its wavelengths are out of order");
  }
  const middles = joins.map((join) => (grid[join - 1] + grid[join]) / 2);
  const isKept = (_: number, point: number): boolean =>
    joins.every((join, k) => (point < join ? grid[point] < middles[k] : grid[point] >= middles[k]));
  notes.push(
    `The detectors overlap, so each is kept up to the middle: ${listed(middles.map(Math.round))} nm.`,
  );
  return { ...scan, grid: grid.filter(isKept), values: values.filter(isKept) };
}
