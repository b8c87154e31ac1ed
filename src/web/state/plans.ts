// Which work the state calls for, and with which inputs.

import { rowsByKey } from "../../core/keys";
import { canTest, optionsLike, readingAlike } from "../../io/tables/like-model";
import type { ReadOptions } from "../../io/tables/types";
import { placesOf } from "../inputs/exclusions";
import { optionsOf, PREPROCESS } from "../inputs/fields";
import { readLevel } from "../inputs/level";
import { readAcceptance, readSpecification } from "../inputs/limits";
import { fitOptionsOf } from "../inputs/recipe";
import type { Picked } from "../inputs/source";
import { excludedFrom, shownComparison, shownModel } from "./derived";
import { type Inputs, type Job, type JobName, latestOf, type Slot } from "./jobs";
import { tablesFor, typedFor } from "./responses";
import { isSame } from "./same";
import type { Arrival, Models, State } from "./state";

type Plan<Name extends JobName> = (state: State) => Inputs<Name> | undefined;

/**
 * For each model. Those that read alike share one object, and so one reading. Files on several
 * grids are brought to the model's, so a model with another grid reads them for itself.
 */
function readingsFor({ list }: Models): ReadOptions[] {
  const readings: ReadOptions[] = [];
  for (const edition of readingAlike(list)) {
    for (const places of rowsByKey(edition.map((model) => String(optionsLike([model]).grids)))) {
      const alike = places.map((place) => edition[place]);
      const reading = optionsLike(alike);
      for (const model of alike) readings[list.indexOf(model)] = reading;
    }
  }
  return readings;
}

function newSamples(slot: Slot): Plan<Slot> {
  return ({ sources: { [slot]: source }, models }) =>
    models && source.files.length > 0 ? [source, readingsFor(models)] : undefined;
}

/** More files than this are scans, and no lab's tables. */
const MOST_TABLES = 5;

/** Those of a slot's files that new ones may belong with: its tables, or what may prove to be. */
export function presentFiles({ sources }: State, { slot }: Arrival): Picked[] {
  const { files, joined, typed } = sources[slot];
  const mayBeTables = files.length <= MOST_TABLES && !typed.time && !typed.curves;
  return [...(mayBeTables ? files : []), ...joined.map((one) => one.files[0])];
}

const opening: Plan<"sort"> = (state) => {
  const {
    arrivals: [next],
    sources,
    models,
    jobs,
  } = state;
  if (!next) return undefined;
  // What was cancelled must not start again because the slot has changed.
  if (jobs.sort && jobs.sort.status !== "running") return jobs.sort.inputs;
  const { slot, files, isJoin } = next;
  const isTraining = slot === "training";
  const replaces = sources[slot].files.length > 0 || (isTraining && models !== undefined);
  const readings = !replaces ? [] : isTraining ? [{}] : models ? readingsFor(models) : [];
  const role = isJoin ? "joined" : isTraining || slot === "samples" ? slot : "other";
  return [files, { role, present: presentFiles(state, next), readings }];
};

/** A plan comes after those whose results it takes. */
const PLANS: { readonly [Name in JobName]: Plan<Name> } = {
  sort: opening,
  training: ({ sources: { training }, form }) =>
    training.files.length > 0 ? [training, [form.reading ?? {}]] : undefined,
  samples: newSamples("samples"),
  first: newSamples("first"),
  standards: newSamples("standards"),
  routine: newSamples("routine"),
  fit: ({ askedFit }) => askedFit && [askedFit],
  exportModel: ({ askedExport }) => askedExport,
  load: ({ askedLoad }) => askedLoad && [askedLoad],

  survey(state) {
    const { jobs, showsScores, form } = state;
    const table = jobs.training?.result?.[0];
    if (!table || !showsScores) return undefined;
    const excluded = excludedFrom(state).flatMap((exclusion) => placesOf(table, exclusion));
    return [table, optionsOf([PREPROCESS], form.typed), excluded];
  },

  recover({ models, sources: { training } }) {
    if (!models || models.recipe || training.files.length === 0) return undefined;
    // What is typed has no bearing on which files they are.
    const joined = training.joined.map(({ files }) => ({ files, typed: {} }));
    return [{ files: training.files, joined }, models.list];
  },

  report(state) {
    const model = shownModel(state);
    return model && [model, shownComparison(state)];
  },

  compare({ models, askedComparison }) {
    if (!models?.recipe || !models.table || !askedComparison) return undefined;
    const { place, outer } = askedComparison;
    const { classes } = models.list[place].summary.options;
    return [models.table, { ...fitOptionsOf(models.recipe.form)[place], classes }, outer];
  },

  ranges: ({ models, isOperating }) => (models && isOperating ? [models.list] : undefined),

  predict(state) {
    const { models, isOperating } = state;
    const tables = tablesFor(state, "samples");
    const { interval, problem } = readLevel(state.level);
    if (!models || !tables || problem) return undefined;
    const specs = models.list.map(({ predictor: { response, classes } }) =>
      classes ? undefined : readSpecification(typedFor(state, response)).limits,
    );
    const average = isOperating ? "if-named" : state.average;
    return [models.list, tables, { interval, average, specs }];
  },

  test(state) {
    const [model, table] = [shownModel(state), tablesFor(state, "samples")?.[state.shown]];
    if (!model || !table || state.isOperating || !canTest(model, table)) return undefined;
    const { response, classes } = model.predictor;
    const { limits } = readAcceptance(classes ? {} : typedFor(state, response));
    return [model, table, { ...limits, average: state.average }, shownComparison(state)];
  },

  transfer(state) {
    const {
      models,
      arrivals,
      jobs: { first },
    } = state;
    const standards = tablesFor(state, "standards");
    // Without the first instrument's scans, it would be a transfer of another kind.
    const awaitsFirst = (first && !first.result) || arrivals.some(({ slot }) => slot === "first");
    if (!models || !standards || awaitsFirst) return undefined;
    return [models.list, standards, first?.result];
  },

  monitor(state) {
    const [model, table] = [shownModel(state), tablesFor(state, "routine")?.[state.shown]];
    return model && table && [model, table, state.order, state.dates];
  },
};

export const JOB_NAMES = Object.keys(PLANS) as JobName[];

function jobFor(inputs: Job["inputs"] | undefined, held?: Job): Job | undefined {
  if (!inputs) return undefined;
  return held && isSame(held.inputs, inputs)
    ? held
    : { inputs, status: "running", former: latestOf(held) };
}

/** Keeps each job whose inputs still hold, and replaces or drops the rest. */
export function withJobsPlanned(given: State): State {
  const jobs: Partial<Record<JobName, Job>> = { ...given.jobs };
  const state = { ...given, jobs } as State;
  for (const name of JOB_NAMES) jobs[name] = jobFor(PLANS[name](state), jobs[name]);
  return state;
}
