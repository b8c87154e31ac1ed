// From options that are each valid to settings that also fit together.

import { checkOptions, conflict } from "../core/checks";
import { CvmaError } from "../core/errors";
import { concerning, option, say } from "../core/remedies";
import { quote } from "../core/wording";
import { type EitherFitOptions, type FitOptions, fitChecks, type Settings } from "./fit-options";

const COMPONENT_OPTIONS = ["components", "variance", "minComponents"] as const;
const HELD_OUT_WEIGHTINGS = ["cv", "steady", "equal"];
const USE_NESTED = say`Add ${option("candidates", "nested")}, or leave that option out.`;

function checkAuto(settings: Settings): void {
  const given = COMPONENT_OPTIONS.find((name) => settings[name] !== undefined);
  if (given)
    throw conflict(
      say`The default candidates, auto, choose their own components, so ${option(given)} has no use. ${USE_NESTED}`,
    );
  const reason =
    "The default candidates, auto, include some that all but pass through the training rows, whose fit says nothing of their error.";
  if (settings.parsimony)
    throw conflict(say`${reason} So ${option("parsimony")} cannot price them. ${USE_NESTED}`);
  if (!HELD_OUT_WEIGHTINGS.includes(settings.weighting)) {
    throw conflict(
      concerning(
        "weighting",
        say`${reason} So they have no ${settings.weighting} weights. ${USE_NESTED}`,
      ),
    );
  }
}

function checkClasses({ response, transform, bounds, parsimony, weighting }: Settings): void {
  const lead = `${quote(response)} is a class, so`;
  if (bounds) throw conflict(say`${lead} it has no bounds. Leave out ${option("bounds")}.`);
  if (response.endsWith(":mean")) throw conflict(`${lead} it has no mean. Use :first or :last.`);
  if (transform)
    throw conflict(say`${lead} it has no ${transform}. Leave out ${option("transform")}.`);
  if (parsimony)
    throw conflict(say`${lead} ${option("parsimony")} cannot price its candidates. Leave it out.`);
  if (!HELD_OUT_WEIGHTINGS.includes(weighting)) {
    throw conflict(
      concerning("weighting", `${lead} it has no ${weighting} weights. Use steady, cv or equal.`),
    );
  }
}

function checkTogether(settings: Settings): void {
  const { candidates, components, variance, minComponents, screen } = settings;
  if (components !== undefined && variance !== undefined) {
    throw conflict(
      say`${option("components")} and ${option("variance")} both set the components. Give one.`,
    );
  }
  if (components !== undefined && minComponents !== undefined && minComponents > components) {
    throw conflict(
      say`${option("minComponents")} (${minComponents}) is more than ${option("components")} (${components}). Lower the first or raise the second.`,
    );
  }
  if (screen !== undefined && candidates !== "subsets") {
    throw conflict(
      say`${option("screen")} picks among subsets. Use ${option("candidates", "subsets")}, or leave it out.`,
    );
  }
  if (screen !== undefined && !settings.retune) {
    throw conflict(
      say`With ${option("screen")}, each fold has candidates of its own, so it must retune.`,
    );
  }
  if (settings.linear && (settings.classes || candidates !== "auto"))
    throw conflict(say`${option("linear")} is only for a number, under the default candidates.`);
  if (settings.classes) checkClasses(settings);
  if (candidates === "auto") checkAuto(settings);
  if (settings.parsimony && settings.weighting !== "cv") {
    throw conflict(say`${option("parsimony")} changes the cv weights. Use those, or leave it out.`);
  }
  const unused = [...COMPONENT_OPTIONS, "top" as const].find(
    (name) => settings[name] !== undefined,
  );
  if (typeof candidates === "object" && unused) {
    throw conflict(
      say`Listed candidates name their own components and scalars. Leave out ${option(unused)}.`,
    );
  }
}

/** The scalars as given, or else those that listed candidates name. */
function scalarsOf({ scalars, candidates }: Partial<EitherFitOptions>): readonly string[] {
  if (typeof candidates !== "object") return scalars ?? [];
  const named = [...new Set(candidates.flatMap((candidate) => candidate.scalars ?? []))];
  const unlisted = scalars && named.find((name) => !scalars.includes(name));
  if (unlisted !== undefined) {
    throw conflict(
      say`A candidate uses ${quote(unlisted)}, which ${option("scalars")} does not list. Add it there, or leave that option out.`,
    );
  }
  return scalars ?? named;
}

export function readSettings(options: unknown): Settings {
  const given = checkOptions(options ?? {}, fitChecks());
  const { response } = given;
  if (response === undefined) {
    throw new CvmaError(
      "invalid-option",
      say`${option("response")} is required: name the column to predict.`,
    );
  }
  const scalars = scalarsOf(given);
  if (scalars.includes(response)) {
    throw conflict(`${quote(response)} is the response, so take it out of the scalars.`);
  }
  const { determinations: repeats } = given;
  if (repeats && (given.classes || scalars.some((name) => repeats.includes(name))))
    throw conflict(
      say`${option("determinations")} are numbers that give the response, so they cannot be classes or scalars.`,
    );
  const stray = given.categorical?.find((name) => !scalars.includes(name));
  if (stray !== undefined)
    throw conflict(
      concerning(
        "categorical",
        `${quote(stray)} is categorical, but not among the scalars. Add it there.`,
      ),
    );
  const candidates = given.candidates ?? (given.screen === undefined ? "auto" : "subsets");
  const settings: Settings = {
    response,
    scalars,
    categorical: [],
    preprocess: [],
    candidates,
    split: "random",
    seed: 1,
    tau: candidates === "auto" ? "reml" : "ml",
    retune: true,
    knots: 6,
    smooth: false,
    weighting: candidates === "auto" ? "steady" : "cv",
    robust: candidates === "auto",
    parsimony: false,
    slim: false,
    backend: "wasm",
    ...given,
    ...(given.anonymous && { slim: true }),
  };
  checkTogether(settings);
  return settings;
}

/** The columns that a fit names, and that so are no part of a curve. */
export function namedColumns({
  response,
  determinations = [],
  scalars = [],
  group,
  batch,
}: Pick<FitOptions, "response" | "determinations" | "scalars" | "group" | "batch">): string[] {
  return [
    ...new Set([response, ...determinations, ...scalars, group || response, batch || response]),
  ];
}
