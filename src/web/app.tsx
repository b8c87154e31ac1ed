import { render } from "preact";
import { REPORT_STYLE } from "../report/style";
import { startRunner } from "./state/runner";
import { Store } from "./state/store";
import { Workbench } from "./steps/workbench";

const store = new Store();
startRunner(store, new URL("app-worker.js", import.meta.url).href);
render(<Workbench store={store} />, document.getElementById("workbench") as HTMLElement);

// A sheet made by script is allowed where a content security policy forbids inline styles.
const sheet = new CSSStyleSheet();
sheet.replaceSync(REPORT_STYLE);
document.adoptedStyleSheets = [sheet];

// A file that is dropped beside a step must not replace the page, and all that was entered in it.
for (const name of ["dragover", "drop"])
  document.addEventListener(name, (event) => event.preventDefault());
