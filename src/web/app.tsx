import { render } from "preact";
import { REPORT_STYLE } from "../report/style";
import { KeptWork } from "./controls/kept-work";
import { UndoBar } from "./controls/undo-bar";
import { startRunner } from "./state/runner";
import { Store } from "./state/store";
import { Workbench } from "./steps/workbench";
import { tableFinder } from "./storage/fitted-table";
import { Keeper } from "./storage/keeper";

const store = new Store();
const threads = startRunner(store, new URL("app-worker.js", import.meta.url).href);
const keeper = new Keeper(store, tableFinder(threads));
render(<KeptWork store={store} keeper={keeper} />, document.getElementById("kept") as HTMLElement);
render(<UndoBar store={store} keeper={keeper} />, document.getElementById("undo") as HTMLElement);
render(<Workbench store={store} />, document.getElementById("workbench") as HTMLElement);

addEventListener("beforeunload", (event) => {
  if (keeper.keeping.isAtRisk) event.preventDefault();
});

// A sheet made by script is allowed where a content security policy forbids inline styles.
const sheet = new CSSStyleSheet();
sheet.replaceSync(REPORT_STYLE);
document.adoptedStyleSheets = [sheet];

// A file that is dropped beside a step must not replace the page, and all that was entered in it.
for (const name of ["dragover", "drop"])
  document.addEventListener(name, (event) => event.preventDefault());
