// Where files that have arrived belong: they take their place, or the user is asked.

import { listed } from "../../core/wording";
import { LABELS } from "../inputs/fields";
import { type Found, sourceOf } from "../inputs/found";
import { EMPTY_FORM } from "../inputs/recipe";
import { describeFiles, namesOf, type Picked } from "../inputs/source";
import type { Trial } from "../work/opening";
import { allAre, arrive, ask, inTurn, type Opened, refuse } from "./arrivals";
import type { Slot } from "./jobs";
import { joinInTurn } from "./joining";
import { askLoad } from "./models";
import { asJoined, correctSource, joinPresentTo, replaceWith } from "./placing";
import { presentFiles } from "./plans";
import { isSame } from "./same";
import { filesOf, withSource } from "./sources";
import type { Answer, Change, State } from "./state";
import { set } from "./store";

/** Whether training files have the hash, or the name, of one that the models were fitted on. */
function areKnownBy(
  key: "sha256" | "name",
  { models }: State,
  { slot, records = [] }: Opened,
): boolean {
  const known = models?.list.flatMap(({ files = [] }) => files.map((file) => file[key])) ?? [];
  return (
    slot === "training" && records.some((record) => record[key] && known.includes(record[key]))
  );
}

/** Only ids and one value, which no model can predict from. */
function isNarrow({ source, foundOf }: Opened): boolean {
  return filesOf(source).every((picked) => foundOf(picked)?.columns?.length === 2);
}

/** A long table has no curves either, but it can be read as a model asks. */
function isLabTable(opened: Opened): boolean {
  const { source, fault } = opened;
  return allAre("table", filesOf(source), opened) && (fault !== undefined || isNarrow(opened));
}

/** What the files may be meant for, other than to replace what is there. */
function otherUses(state: State, opened: Opened): Answer[] {
  const { slot, source, foundOf } = opened;
  const present = state.sources[slot];
  const [isTraining, hasOptions] = [slot === "training", Object.keys(present.typed).length > 0];
  const isCorrection = isSame(namesOf(present.files), namesOf(source.files));
  const wouldLose =
    hasOptions ||
    present.joined.length > source.joined.length ||
    (isTraining && !isSame(state.form, EMPTY_FORM));
  const name = describeFiles(present.files);
  const uses: (Answer | false | undefined)[] = [
    isCorrection &&
      wouldLose && {
        label: "It is the same data, corrected: keep my options and joins",
        change: correctSource(slot, source),
      },
    !isCorrection &&
      present.files.length > 0 &&
      isLabTable(opened) && {
        label: `Join it to ${name}`,
        change: joinInTurn(opened, [{ files: source.files, typed: {} }, ...source.joined]),
      },
    !isCorrection &&
      allAre("table", present.files, opened) &&
      source.files.some((picked) => foundOf(picked)?.kind === "curves") && {
        label: `Join ${name} to it`,
        change: joinPresentTo(slot, source),
      },
  ];
  return uses.filter((use) => use !== undefined && use !== false);
}

/** What files on the top zone may be meant for, while there is a model. */
function usesWithModel(state: State, opened: Opened, withModels: Change): Answer[] {
  const { slot, files, source } = opened;
  if (slot !== "training" || !state.models) return [];
  const predict = {
    label: "Predict these samples",
    change: arrive({ slot: "samples", files, isJoin: false }),
    leadsTo: "samples",
  };
  const keep = {
    label: "It is the model's training data: keep the model",
    change: inTurn(
      withSource(slot, () => source),
      withModels,
    ),
  };
  return [
    isNarrow(opened) ? [] : predict,
    state.sources.training.files.length > 0 ? [] : keep,
  ].flat();
}

function placeSamples(opened: Opened, withModels: Change): Change {
  return (state) => {
    const { slot, source, fault, response } = opened;
    const areTheirs = areKnownBy("sha256", state, opened);
    // Loaded models that still await their training data stay, for their options to be restored.
    const stay = !state.models?.recipe && (areTheirs || areKnownBy("name", state, opened));
    const staying = stay ? set({ models: state.models, shown: state.shown }) : inTurn();
    const replace = inTurn(replaceWith(opened, source), staying, withModels);
    if (response !== undefined) return replace(state);
    if (areTheirs && state.sources.training.files.length === 0)
      return inTurn(
        withSource(slot, () => source),
        withModels,
      )(state);

    const uses = [...otherUses(state, opened), ...usesWithModel(state, opened, withModels)];
    const label = slot === "training" ? "Start anew with it" : "Use it instead";
    const name = describeFiles(filesOf(source));
    if (isLabTable(opened) && uses.length > 0) {
      const message = `${name} has values, but no curves. What is it for? Nothing has changed yet.`;
      return ask(slot, message, [...uses, { label, change: replace }])(state);
    }
    if (fault) {
      const anyway = { label: `${label}, and set how it is read`, change: replace };
      return refuse(opened, fault, [...uses, anyway])(state);
    }
    const hasModel = slot === "training" && state.models;
    if (uses.length === 0 && !hasModel) return replace(state);
    const held = hasModel ? "a model" : describeFiles(state.sources[slot].files);
    const message = `You have ${held} already. What is ${name} for? Nothing has changed yet.`;
    return ask(slot, message, [...uses, { label, change: replace }])(state);
  };
}

function offerToLoad(slot: Slot, models: readonly Picked[]): Change {
  const names = listed(models.map(({ name }) => name));
  const what = models.length > 1 ? "are saved models" : "is a saved model";
  const message = `${names} ${what}, and this place is for samples. A model goes under “${LABELS.load}”, in “${LABELS.predict}”.`;
  const offer = ask(slot, message, [{ label: "Load it there", change: askLoad(models) }]);
  return (state) => (state.question ? state : offer(state));
}

function settle(opened: Opened, hasModels: boolean): Change {
  const { slot, files, isJoin, fault, foundOf } = opened;
  const models = files.filter((picked) => foundOf(picked)?.kind === "model");
  const data = files.filter((picked) => foundOf(picked)?.kind !== "model");
  const loads =
    !isJoin && (slot === "samples" || (slot === "training" && (data.length > 0 || !hasModels)));
  const withModels =
    models.length === 0 ? inTurn() : loads ? askLoad(models) : offerToLoad(slot, models);
  if (data.length === 0) return withModels;
  if (!isJoin)
    return slot === "samples"
      ? inTurn(withModels, placeSamples(opened, inTurn()))
      : placeSamples(opened, withModels);
  const join = inTurn(joinInTurn(opened, asJoined(data)), withModels);
  return fault
    ? refuse(opened, fault, [{ label: "Join it, and set how it is read", change: join }])
    : join;
}

/** Deals with the first of the arrivals, now that it is known what each file is. */
export function place(found: readonly Found[], { present = [], ...trial }: Trial = {}): Change {
  return (given) => {
    const [arrival, ...arrivals] = given.arrivals;
    const files = [...arrival.files, ...presentFiles(given, arrival)];
    const all = [...found, ...present];
    const known = new Map(files.map(({ file }, place) => [file, all[place]]));
    return settle(
      {
        ...arrival,
        ...trial,
        source: sourceOf(arrival.files, found),
        foundOf: ({ file }) => known.get(file),
      },
      given.models !== undefined,
    )({ ...given, arrivals, jobs: { ...given.jobs, sort: undefined } });
  };
}
