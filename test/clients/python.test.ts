// Runs the Python client's own tests on the package as pip installs it.
import { execFile, execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { fitChecks } from "../../src/options/fit-options";
import { COMMAND, scratchFolder } from "../support/command";
import { PUBLIC_DATA } from "../support/data";
import { installPythonClient, lacksPython, PYTHON, PYTHON_CLIENT_NEEDS } from "../support/peers";

const { folder, cvma } = scratchFolder();
const skip = lacksPython(...PYTHON_CLIENT_NEEDS, "pytest");

test("the Python client passes its tests", { skip, timeout: 600_000 }, async () => {
  const env = {
    ...process.env,
    ...installPythonClient(folder),
    CVMA: COMMAND,
    CVMA_DATA: resolve(PUBLIC_DATA),
    PYTHONDONTWRITEBYTECODE: "1",
  };
  const words = ["-m", "pytest", "-q", "-p", "no:cacheprovider", "clients/python"];
  const { error, output } = await new Promise((done) =>
    execFile(PYTHON, words, { env }, (error, stdout, stderr) =>
      done({ error, output: stdout + stderr }),
    ),
  );
  expect(error, output).toBeNull();
  expect(output).toMatch(/\d{3} passed/);
});

test("the regressor takes each option of a fit, or leaves it out on purpose", { skip }, () => {
  // y and the choice of estimator give the first three. Python picks rows, and runs WebAssembly.
  const leftOut = ["response", "determinations", "classes", "exclude", "backend", "onProgress"];
  const aboutX = ["curves", "id"];
  const script = `from cvma import CvmaRegressor, _options as o
print(*o.options_of(CvmaRegressor().get_params()))`;
  const env = { ...process.env, PYTHONPATH: "clients/python/src" };
  const taken = String(execFileSync(PYTHON, ["-B", "-c", script], { env }))
    .trim()
    .split(" ");
  expect([...taken, ...leftOut].sort()).toEqual([...Object.keys(fitChecks()), ...aboutX].sort());
});

test("the command's help does not list the client's subcommand", () => {
  const { stdout } = cvma("--help");
  expect(stdout).toContain("predict");
  expect(stdout).not.toContain("bridge");
});
