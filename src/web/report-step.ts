import type { Model } from "../format/model";
import { REPORT_STYLE } from "../report/style";
import { background, Latest } from "./background";
import { download, find } from "./page";

const drawing = new Latest();
let shown: { model: Model; page?: string } | undefined;

export async function showReport(model: Model): Promise<void> {
  const current: NonNullable<typeof shown> = { model };
  shown = current;
  find("#result").hidden = false;
  find("#report").textContent = "Drawing the report…";
  await drawing.run(find("#result .error"), async (signal) => {
    const { body, page } = await background.run("reportOf", [model], { signal });
    current.page = page;
    // The report has escaped every name from the data.
    find("#report").innerHTML = body;
  });
}

export function startReportStep(): void {
  // A sheet made by script is allowed where a content security policy forbids inline styles.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(REPORT_STYLE);
  document.adoptedStyleSheets = [sheet];

  find("#save-model").addEventListener("click", () =>
    new Latest().run(find("#result .error"), async () => {
      if (!shown) return;
      const { model } = shown;
      const text = await background.run("serializeModel", [
        model,
        { slim: find<HTMLInputElement>("#slim").checked },
      ]);
      download(`${model.summary.response}.json`, `${text}\n`, "application/json");
    }),
  );
  find("#save-report").addEventListener("click", () => {
    if (shown?.page) download(`${shown.model.summary.response}.html`, shown.page, "text/html");
  });
}
