// New samples, from a file to a download of their predictions.
import { counted, rounded } from "../base/wording";
import type { Model } from "../format/model";
import { optionsLike } from "../io/tables/like-model";
import { background, Latest } from "./background";
import { download, exampleFile, fillList, find, onChosen, onDropped } from "./page";
import { ReadingPanel } from "./reading-panel";

const predicting = new Latest();
const panel = new ReadingPanel(find("#samples .reading"), () => void predict());
let model: Model | undefined;
let file: File | undefined;
let csv = "";

async function predict(): Promise<void> {
  const [chosen, source] = [model, file];
  if (!chosen || !source) return;
  const status = find("#samples .status");
  const level = find<HTMLInputElement>("#level").value;
  let isRead = false;
  status.textContent = `Predicting ${source.name}…`;
  find("#predicted").hidden = true;
  const hasFailed = await predicting.run(find("#samples .error"), async (signal) => {
    const table = await background.run(
      "readTable",
      [source, { ...panel.options(), ...optionsLike([chosen]) }],
      { signal },
    );
    isRead = true;
    panel.show(table);
    const interval = level === "" ? undefined : Number(level) / 100;
    const result = await background.run("predictTable", [chosen, table, { interval }], { signal });
    csv = result.csv;
    const shown = result.shown < table.rows ? ` The first ${result.shown} are shown.` : "";
    status.textContent = `Predicted ${counted(table.rows, "sample")} from ${source.name}, and flagged ${result.flagged}.${shown}`;
    fillList(find("#predicted .warnings"), result.warnings);
    find("#predictions").innerHTML = result.preview;
    find("#predicted").hidden = false;
  });
  if (!hasFailed) return;
  status.textContent = `${source.name} was not predicted.`;
  if (!isRead) panel.open();
}

export function useModel(next: Model, isExample = false): void {
  model = next;
  const { response, rows, error } = next.summary;
  find("#model-status").textContent =
    `Using the model of ${response}, from ${counted(rows, "row")} (RMSE ${rounded(error.rmse, 3)}).`;
  find("#model-error").textContent = "";
  find("#samples").hidden = false;
  find("#example-samples").hidden = !isExample;
  void predict();
}

export function startPredictStep(onModel: (model: Model) => void): void {
  const loading = new Latest();
  function loadModel(saved: File): void {
    void loading.run(find("#model-error"), async (signal) =>
      onModel(await background.run("parseModel", [await saved.text()], { signal })),
    );
  }
  function take(samples: File): void {
    file = samples;
    void predict();
  }
  onChosen(find("#model-file"), loadModel);
  onChosen(find("#samples-file"), take);
  onDropped(find("#predict"), (dropped) =>
    (dropped.name.endsWith(".json") || !model ? loadModel : take)(dropped),
  );
  find("#example-samples").addEventListener("click", () =>
    predicting.run(find("#samples .error"), async () => take(await exampleFile("test.csv"))),
  );
  find("#level").addEventListener("change", predict);
  find("#save-predictions").addEventListener("click", () =>
    download("predictions.csv", csv, "text/csv"),
  );
}
