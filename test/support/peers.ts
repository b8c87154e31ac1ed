// Python and R, which some tests need. Without them those are skipped, unless CVMA_REQUIRE_PEERS is set.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";

export const PYTHON = process.env.CVMA_PYTHON ?? "python3";
export const PYTHON_CLIENT_NEEDS = ["pip", "setuptools", "sklearn", "pandas"];

const lacks = (program, words) =>
  !process.env.CVMA_REQUIRE_PEERS && spawnSync(program, words).status !== 0;

export const lacksPython = (...modules) => lacks(PYTHON, ["-c", `import ${modules.join(", ")}`]);

export const lacksR = (...packages) =>
  lacks("Rscript", ["-e", packages.map((name) => `loadNamespace("${name}")`).join(";")]);

/** Installs the Python client in `folder`, and gives the variables by which Python finds it. */
export function installPythonClient(folder) {
  // pip builds in the folder that it is given.
  const [source, target] = [join(folder, "python-source"), join(folder, "python-packages")];
  // What an earlier build left there would be installed too.
  const filter = (path) => !/[\\/]build$|\.egg-info$/.test(path);
  cpSync("clients/python", source, { recursive: true, filter });
  const offline = ["--no-index", "--no-deps", "--no-build-isolation"];
  execFileSync(PYTHON, ["-m", "pip", "install", ...offline, "--target", target, source], {
    stdio: "pipe",
  });
  return { PYTHONPATH: target };
}

/** Installs the R package in `folder`, and gives the variables by which R finds it. */
export function installRClient(folder) {
  const library = join(folder, "r-packages");
  mkdirSync(library);
  execFileSync("R", ["CMD", "INSTALL", `--library=${library}`, "clients/r"], { stdio: "pipe" });
  return { R_LIBS: library };
}
