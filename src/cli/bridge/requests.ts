// The client's requests. It keeps each model's text, and gives it a key by which it is held here.

import { CvmaError } from "../../core/errors";
import { stagesOfEach } from "../../fit/fit";
import { openModel } from "../../model/format/open";
import { parseModel } from "../../model/format/parse";
import { serializeModel } from "../../model/format/serialize";
import { spreadStages } from "../../pool/spread";
import type { PredictOptions } from "../../predict/predict";
import { predictForClient } from "../client-predictions";
import { withHelpers } from "../pooled";
import type { SentTable } from "./frame-table";
import { bytesOf, type Frame, numbersIn } from "./frames";
import { HeldModel } from "./held-model";
import { readTraining, type Training } from "./training";
import { errorInPython, warningInPython } from "./voice";

/** Its part is the table's numbers. The answer's is the model. */
interface Fit extends Training {
  readonly call: "fit";
  readonly table: SentTable;
  readonly workers: number;
  /** What the client needs to load the model as it was, such as the order of the columns. */
  readonly python: object;
}

/** Its part is the model. */
interface Open {
  readonly call: "open";
  readonly key: number;
}

/** Its part is the table's numbers. The answer's are columns of numbers. */
interface Predict {
  readonly call: "predict";
  readonly key: number;
  readonly table: SentTable;
  readonly options: PredictOptions;
}

/** `free` has the keys of models that the client no longer has. */
export type Request = (Fit | Open | Predict) & { readonly free: readonly number[] };

async function fitted(request: Fit, numbers: Float64Array, beat: () => void): Promise<Frame> {
  const { data, settings, warnings } = readTraining({ ...request.table, numbers }, request);
  const [model] = await withHelpers(request.workers, (helpers) =>
    spreadStages(stagesOfEach(data, [settings], beat), data, helpers),
  );
  const summary = { ...model.summary, python: request.python };
  return {
    head: { warnings: [...warnings, ...summary.warnings].map(warningInPython) },
    parts: [Buffer.from(`${serializeModel({ ...model, summary })}\n`)],
  };
}

function described(held: HeldModel): Frame {
  const { summary, predictor } = held.model;
  return {
    head: {
      summary: { ...summary, warnings: summary.warnings.map(warningInPython) },
      classes: predictor.classes,
      columns: held.plainColumns(),
    },
    parts: [],
  };
}

function predicted(held: HeldModel, { table, options }: Predict, numbers: Float64Array): Frame {
  const result = predictForClient(openModel(held.model), held.read({ ...table, numbers }), options);
  const columns =
    "probability" in result
      ? (held.model.predictor.classes ?? []).map((name) => result.probability[name])
      : [result.prediction, result.lower, result.upper].filter((one) => one !== undefined);
  return {
    head: { flags: result.flag, warnings: result.warnings.map(warningInPython) },
    parts: columns.map(bytesOf),
  };
}

/** `beat` is called often during a fit. An error that is not the user's ends the process. */
export function answerer(beat: () => void): (request: Frame<Request>) => Promise<Frame> {
  const models = new Map<number, HeldModel>();

  function answer({ head, parts: [part] }: Frame<Request>): Frame | Promise<Frame> {
    for (const key of head.free) models.delete(key);
    if (head.call === "fit") return fitted(head, numbersIn(part), beat);
    if (head.call === "open") {
      const held = new HeldModel(parseModel(new TextDecoder().decode(part)));
      models.set(head.key, held);
      return described(held);
    }
    const held = models.get(head.key);
    if (!held) throw new CvmaError("not-a-model", `No model is open under the key ${head.key}.`);
    return predicted(held, head, numbersIn(part));
  }

  return async (request) => {
    try {
      return await answer(request);
    } catch (error) {
      if (!(error instanceof CvmaError)) throw error;
      return { head: { error: errorInPython(error) }, parts: [] };
    }
  };
}
