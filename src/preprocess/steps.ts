// Preprocessing as users write it: `crop:600:1638`, `snv`, `msc`, `detrend:2`, `sg:15:2:1`.

import { type Check, invalidOption } from "../core/checks";
import { parseDecimal } from "../core/numbers";
import { inBatches } from "../core/tasks";
import { shortPosition, suggestion } from "../core/wording";

export type StepRequest =
  | { kind: "crop"; from: number; to: number }
  /** A crop with several ranges. */
  | { kind: "ranges"; ranges: [from: number, to: number][] }
  | { kind: "snv" }
  | { kind: "area" | "vector" }
  | { kind: "msc" }
  | { kind: "emsc"; order: number }
  /** `full` is the reading at which all the light comes through. */
  | { kind: "absorbance"; full: number }
  | { kind: "baseline" | "bin"; window: number }
  | { kind: "als"; smoothness: number; asymmetry: number }
  | { kind: "detrend"; order: number }
  | { kind: "sg"; window: number; order: number; derivative: number };

export const HIGHEST_ORDER = 6;
export const WIDEST_WINDOW = 1001;

const isWithin = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

interface Grammar {
  readonly usage: string;
  readonly mostNumbers: number;
  read(numbers: number[]): StepRequest | false;
}

function readCrop(bounds: number[]): StepRequest | false {
  const ranges = inBatches(bounds, 2).map(([a, b]): [number, number] => [
    Math.min(a, b),
    Math.max(a, b),
  ]);
  if (ranges.length === 0 || !ranges.every(([from, to]) => from < to)) return false;
  const [[from, to]] = ranges;
  return ranges.length > 1 ? { kind: "ranges", ranges } : { kind: "crop", from, to };
}

function withNoNumbers(kind: "snv" | "msc" | "area" | "vector"): Grammar {
  return { usage: `${kind}, with no numbers`, mostNumbers: 0, read: () => ({ kind }) };
}

function withOrder(kind: "detrend" | "emsc"): Grammar {
  return {
    usage: `${kind}:ORDER, with an order from 0 to ${HIGHEST_ORDER}`,
    mostNumbers: 1,
    read: ([order = 2]) => isWithin(order, 0, HIGHEST_ORDER) && { kind, order },
  };
}

function grammars(): Record<string, Grammar> {
  return {
    crop: {
      usage:
        "crop:FROM:TO, with two different positions on the grid, and :FROM:TO for each further range",
      mostNumbers: 200,
      read: readCrop,
    },
    absorbance: {
      usage: "absorbance, or absorbance:100 for readings in percent",
      mostNumbers: 1,
      read: ([full = 1]) => full > 0 && { kind: "absorbance", full },
    },
    snv: withNoNumbers("snv"),
    area: withNoNumbers("area"),
    vector: withNoNumbers("vector"),
    msc: withNoNumbers("msc"),
    emsc: withOrder("emsc"),
    detrend: withOrder("detrend"),
    baseline: {
      usage: "baseline:WINDOW, with an odd number of points that is wider than the peaks",
      mostNumbers: 1,
      read: ([window = 51]) =>
        isWithin(window, 3, 1e6) && window % 2 === 1 && { kind: "baseline", window },
    },
    bin: {
      usage: "bin:POINTS, with a whole number of points to average, 2 or more",
      mostNumbers: 1,
      read: ([window]) => isWithin(window, 2, 1e6) && { kind: "bin", window },
    },
    als: {
      usage:
        "als:SMOOTHNESS:ASYMMETRY, with a smoothness from 1 to 1e10 and an asymmetry from 0.0001 to 0.9999",
      mostNumbers: 2,
      read: ([smoothness = 1e5, asymmetry = 0.01]) =>
        smoothness >= 1 &&
        smoothness <= 1e10 &&
        asymmetry >= 1e-4 &&
        asymmetry <= 0.9999 && { kind: "als", smoothness, asymmetry },
    },
    sg: {
      usage:
        `sg:WINDOW:ORDER:DERIVATIVE, with an odd window from 3 to ${WIDEST_WINDOW}, an order below it and ` +
        `at most ${HIGHEST_ORDER}, and a derivative no higher than the order`,
      mostNumbers: 3,
      read: ([window, order = 2, derivative = 0]) =>
        isWithin(window, 3, WIDEST_WINDOW) &&
        window % 2 === 1 &&
        isWithin(order, 0, Math.min(window - 1, HIGHEST_ORDER)) &&
        isWithin(derivative, 0, order) && { kind: "sg", window, order, derivative },
    },
  };
}

export function parseStep(text: unknown, name = "preprocess"): StepRequest {
  const [kind, ...words] = typeof text === "string" ? text.trim().split(":") : [""];
  if (!Object.hasOwn(grammars(), kind)) {
    const kinds = Object.keys(grammars());
    throw invalidOption(
      name,
      `made of the steps ${kinds.join(", ")}`,
      text,
      suggestion(kind, kinds),
    );
  }
  const { usage, mostNumbers, read } = grammars()[kind];
  const numbers = words.map(parseDecimal);
  const step = numbers.length <= mostNumbers && numbers.every(Number.isFinite) && read(numbers);
  if (!step) throw invalidOption(name, usage, text);
  return step;
}

function numbersOfStep(step: StepRequest): number[] {
  switch (step.kind) {
    case "crop":
      return [step.from, step.to];
    case "ranges":
      return step.ranges.flat();
    case "sg":
      return [step.window, step.order, step.derivative];
    case "als":
      return [step.smoothness, step.asymmetry];
    case "absorbance":
      return [step.full];
    case "baseline":
    case "bin":
      return [step.window];
    default:
      return "order" in step ? [step.order] : [];
  }
}

export function writeStep(step: StepRequest): string {
  return [step.kind === "ranges" ? "crop" : step.kind, ...numbersOfStep(step)].join(":");
}

export function isCrop({ kind }: StepRequest): boolean {
  return kind === "crop" || kind === "ranges";
}

export const stepList: Check<string[]> = (value, name) => {
  if (!Array.isArray(value))
    throw invalidOption(name, 'a list, such as ["snv", "sg:15:2:1"]', value);
  for (const text of value) parseStep(text, name);
  return [...value];
};

const DERIVATIVES = ["smoothing", "1st derivative", "2nd derivative", "3rd derivative"];

const STEP_NAMES: Partial<Record<StepRequest["kind"], string>> = {
  detrend: "detrending",
  area: "area normalization",
  vector: "vector normalization",
  absorbance: "absorbance",
  baseline: "rolling baseline removal",
  als: "ALS baseline removal",
};

function describeStep(step: StepRequest): string {
  if (isCrop(step))
    return inBatches(numbersOfStep(step), 2)
      .map(([from, to]) => `${shortPosition(from)} to ${shortPosition(to)}`)
      .join(" and ");
  if (step.kind === "bin") return `bins of ${step.window}`;
  if (step.kind !== "sg") return STEP_NAMES[step.kind] ?? step.kind.toUpperCase();
  return `${DERIVATIVES[step.derivative] ?? `${step.derivative}th derivative`} (${step.window} points)`;
}

export function describeSteps(steps: readonly string[]): string {
  const parts = steps.map((text, index) => {
    const step = parseStep(text);
    const link = isCrop(step) ? " from " : " + ";
    return (index > 0 ? link : "") + describeStep(step);
  });
  return parts.join("") || "raw";
}
