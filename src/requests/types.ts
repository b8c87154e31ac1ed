import type { Warning } from "../core/errors";
import type { ReadOptions } from "../io/tables/types";
import type { PredictOptions } from "../predict/predict";

/** What a request's query asks for. */
export interface Query {
  /** Already checked. */
  readonly options: PredictOptions;
  readonly reading: ReadOptions;
  readonly keep?: readonly string[];
  /** Of the file that the body is. */
  readonly name?: string;
}

/** Plain data, so that it can go to a worker. */
export interface PredictRequest extends Query {
  readonly body: Uint8Array;
  /** Whether its Content-Type says so. */
  readonly claimsJson: boolean;
}

export interface Answer {
  /** What `cvma predict --json` prints. */
  readonly json: string;
  readonly rows: number;
  readonly warnings: readonly Warning[];
}
