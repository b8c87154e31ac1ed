import { expect, test } from "vitest";
import { distance } from "../support/algebra";
import { cellsOf, TEST, TRAIN } from "../support/app";
import { inBothBrowsers } from "../support/both-browsers";
import { scratchFolder } from "../support/command";
import { asText, HEADER, ROWS } from "../support/tables";

const { path, write, cvma } = scratchFolder();

inBothBrowsers("the app", (open, browser) => {
  test("fits, predicts and tests as the command does", async () => {
    const { see, press, fill, drop, choose, downloaded } = await open();
    await drop("#data .drop", TRAIN);
    await press("Scores and unusual samples");
    await see("unusual row");
    await fill("What to predict", "fat");
    await press("Fit the model");
    await see("Predicted against measured");
    write("fat.json", (await downloaded("Download the model")).text);
    await choose("#samples-file", TEST);
    await see("ISO 12099");
    const ours = cellsOf((await downloaded("Download the predictions")).text);

    cvma(`fit ${TRAIN} --response fat --out command.json`);
    const inNode = (model) => JSON.parse(cvma(`predict ${model} ${TEST} --json`).stdout).prediction;
    const predictions = ours.slice(1).map((row) => Number(row[2]));
    expect(distance(predictions, inNode("fat.json"))).toBeLessThan(1e-12);
    expect(distance(predictions, inNode("command.json"))).toBeLessThan(1e-6);
  });

  // Chromium asks for a changed file again.
  test.runIf(browser === "Firefox")(
    "reads all of a file that has grown since it was chosen",
    async () => {
      const { see, press, fill, choose } = await open();
      await choose(
        "#training-file",
        path(write("growing.csv", asText([HEADER, ...ROWS.slice(0, 9)]))),
      );
      await see("Read 9 rows");
      write("growing.csv", asText([HEADER, ...ROWS]));
      await press("How the file was read");
      await fill("Missing values", "-999");
      await see("Read 14 rows from growing.csv (Missing values: -999).");
      await choose("#training-file", TRAIN);
      await see("Read 172 rows from train.csv.");
    },
  );
});
