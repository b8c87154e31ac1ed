import {
  anyInteger,
  type Check,
  type Checks,
  checkOptions,
  integer,
  satisfying,
} from "../../core/checks";
import { randomStream } from "../../core/random";
import { DESIGNS, type DesignNumber } from "./designs";
import { draw, type Simulated } from "./draw";

export interface SimulateOptions {
  /** Default: 1. */
  design?: DesignNumber;
  /** Default: 100. */
  rows?: number;
  /** The share of y's variance that its true mean has. Default: 0.5. */
  r2?: number;
  /** Default: 1. */
  seed?: number;
}

export const designNumber = integer(1, 3) as Check<DesignNumber>;

export const signalShare: Check<number> = satisfying(
  "a share above 0 and at most 1, such as 0.5",
  (value) => typeof value === "number" && value >= 1e-9 && value <= 1,
);

const CHECKS: Checks<SimulateOptions> = {
  design: designNumber,
  rows: integer(1, 1_000_000),
  r2: signalShare,
  seed: anyInteger,
};

/** Draws rows from one of the paper's designs. */
export function simulate(options: SimulateOptions = {}): Simulated {
  const { design = 1, rows = 100, r2 = 0.5, seed = 1 } = checkOptions(options, CHECKS);
  return draw(DESIGNS[design], rows, r2, randomStream(seed, design)).data;
}
