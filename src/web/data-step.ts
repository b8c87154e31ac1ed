// The training file: taking it, reading it, and showing what was understood.
import { counted } from "../base/wording";
import { curvesOf } from "../io/tables/describe";
import type { Table } from "../io/tables/types";
import { background, Latest } from "./background";
import { curveFigure } from "./curve-plot";
import { exampleFile, fillList, find, onChosen, onDropped } from "./page";
import { ReadingPanel } from "./reading-panel";

const MOST_FIGURES = 3;

export interface Loaded {
  readonly table: Table;
  readonly isExample: boolean;
}

export function showCurves(table: Table, response: string): void {
  const colouring = Object.entries(table.columns).find(([name]) => name === response);
  const figures = curvesOf(table)
    .slice(0, MOST_FIGURES)
    .map((curve) => curveFigure(curve, table.rows, colouring));
  find("#curves").replaceChildren(...figures);
}

/** `onLoaded` hears nothing while there is no table to fit. */
export function startDataStep(onLoaded: (loaded?: Loaded) => void): void {
  const status = find("#data .status");
  const latest = new Latest();
  const panel = new ReadingPanel(find("#data .reading"), () => void read());
  let source: { file: File; isExample: boolean } | undefined;

  async function read(): Promise<void> {
    if (!source) return;
    const { file, isExample } = source;
    status.textContent = `Reading ${file.name}…`;
    const hasFailed = await latest.run(find("#data .error"), async (signal) => {
      const table = await background.run("readTable", [file, panel.options()], { signal });
      status.textContent = `Read ${counted(table.rows, "sample")} from ${file.name}.`;
      fillList(
        find("#data .warnings"),
        table.warnings.map(({ message }) => message),
      );
      panel.show(table);
      find("#understood").hidden = false;
      onLoaded({ table, isExample });
    });
    if (!hasFailed) return;
    status.textContent = `${file.name} could not be read as it is.`;
    find("#understood").hidden = true;
    panel.open();
    onLoaded();
  }

  function take(file: File, isExample = false): void {
    source = { file, isExample };
    void read();
  }
  onChosen(find("#data-file"), take);
  onDropped(find("#data"), take);
  find("#example").addEventListener("click", () =>
    latest.run(find("#data .error"), async () => take(await exampleFile("train.csv"), true)),
  );
}
