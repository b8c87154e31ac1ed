import { startDataStep } from "./data-step";
import { offerColumns, startFitStep } from "./fit-step";
import { find } from "./page";
import { startPredictStep, useModel } from "./predict-step";
import { showReport, startReportStep } from "./report-step";

startDataStep(offerColumns);
startFitStep(async (model, isExample) => {
  useModel(model, isExample);
  await showReport(model);
  find("#result-title").focus();
  find("#result").scrollIntoView();
});
startReportStep();
startPredictStep(async (model) => {
  useModel(model);
  await showReport(model);
  // The report has come in above, and pushed this step down.
  find("#predict").scrollIntoView();
});

// A file that is dropped beside a step must not replace the page, and all that was entered in it.
for (const name of ["dragover", "drop"])
  document.addEventListener(name, (event) => event.preventDefault());
