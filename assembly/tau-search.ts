// The global minimum over τ of  rows · log P(τ) + log det(I + T/τ).
// ML and REML differ only in the count of rows and in T.
import { heap } from "primitives";
import {
  FREEDOM,
  factorForm,
  INVERSE_PIVOTS,
  LOSS,
  LOSS_SLOPE,
  logDeterminant,
  NO_LOG_DETS,
  SCAN_LENGTH,
  SCAN_POINTS,
  scanForm,
  scanLogTau,
} from "./shifted";

/** A finite τ must beat straight terms by this much. */
const REQUIRED_GAIN: f64 = 1e-9;
const LOG_TAU_TOLERANCE: f64 = 1e-8;
const MAX_REFINEMENTS: i32 = 40;

// The problem in hand, set by `searchTau` for the length of one call.
let lossForm: i32 = 0;
let determinantForm: i32 = 0;
let size: i32 = 0;
let rows: f64 = 0;
let lossFloor: f64 = 0;
let results: i32 = 0;

export function searchScratch(penalized: i32): i32 {
  return 3 * SCAN_LENGTH + INVERSE_PIVOTS + penalized;
}

function lossTerm(loss: f64): f64 {
  return rows * Math.log(loss > lossFloor ? loss : lossFloor);
}

function criterionAt(logTau: f64): f64 {
  const tau = Math.exp(logTau);
  factorForm(lossForm, size, tau, results);
  const loss = heap[results + LOSS];
  if (determinantForm !== lossForm) factorForm(determinantForm, size, tau, results);
  return lossTerm(loss) + logDeterminant(size, tau, results);
}

function slopeAt(logTau: f64): f64 {
  const tau = Math.exp(logTau);
  factorForm(lossForm, size, tau, results);
  const loss = heap[results + LOSS];
  const rise = loss > lossFloor ? (rows * tau * heap[results + LOSS_SLOPE]) / loss : 0;
  if (determinantForm !== lossForm) factorForm(determinantForm, size, tau, results);
  return rise - heap[results + FREEDOM];
}

/**
 * Refines a local minimum of the scan, as a root of the slope: the criterion itself is too flat
 * there to give more than half the digits. This is Anderson and Björck's false position.
 */
function refine(point: i32): f64 {
  let latest = scanLogTau(point);
  let latestSlope = slopeAt(latest);
  const neighbour = latestSlope > 0 ? point - 1 : point + 1;
  if (neighbour < 0 || neighbour >= SCAN_POINTS) return latest;
  let other = scanLogTau(neighbour);
  let otherSlope = slopeAt(other);
  if (latestSlope * otherSlope >= 0) return latest;

  for (let step = 0; step < MAX_REFINEMENTS; step++) {
    const next = latest - (latestSlope * (latest - other)) / (latestSlope - otherSlope);
    if (Math.abs(next - latest) < LOG_TAU_TOLERANCE) return next;
    const nextSlope = slopeAt(next);
    if (nextSlope * latestSlope < 0) {
      other = latest;
      otherSlope = latestSlope;
    } else {
      const damping = 1 - nextSlope / latestSlope;
      otherSlope *= damping > 0 ? damping : 0.5;
    }
    latest = next;
    latestSlope = nextSlope;
  }
  return latest;
}

function isLocalMinimum(values: i32, point: i32): bool {
  const value = heap[values + point];
  if (point > 0 && heap[values + point - 1] <= value) return false;
  return point === SCAN_POINTS - 1 || value <= heap[values + point + 1];
}

/**
 * The best τ, which may be infinite. `determinant` is `form` itself for REML. For ML it is
 * another form, followed by its log determinants over the scan.
 */
export function searchTau(
  form: i32,
  determinant: i32,
  penalized: i32,
  rowCount: i32,
  floor: f64,
  taus: i32,
  scratch: i32,
): f64 {
  const pivots = scratch;
  const logDets = pivots + SCAN_LENGTH;
  const values = logDets + SCAN_LENGTH;
  results = values + SCAN_LENGTH;
  lossForm = form;
  determinantForm = determinant;
  size = penalized;
  rows = rowCount as f64;
  lossFloor = floor;

  const byReml = determinant === form;
  scanForm(form, size, taus, pivots, byReml ? logDets : NO_LOG_DETS, values);
  const scanned = byReml ? logDets : determinant + 2 * (size + 1);
  const straightLoss = heap[form + size];
  const border = heap[form + 2 * size + 1];
  for (let point = 0; point < SCAN_POINTS; point++) {
    const loss = straightLoss - (border * border) / heap[pivots + point];
    heap[values + point] = lossTerm(loss) + heap[scanned + point];
  }

  let bestTau: f64 = Infinity;
  let best = lossTerm(straightLoss) - REQUIRED_GAIN;
  for (let point = 0; point < SCAN_POINTS; point++) {
    if (!isLocalMinimum(values, point)) continue;
    const logTau = refine(point);
    const value = criterionAt(logTau);
    if (value < best) {
      best = value;
      bestTau = Math.exp(logTau);
    }
  }
  return bestTau;
}
