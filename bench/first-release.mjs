// The first release, built beside this one for the rows that compare with it.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";

const COMMIT = "7585c9d";
const FOLDER = resolve("build/first-release");
/** Written only once the build has ended well. */
const BUILT = "dist/THIRD-PARTY-LICENSES.txt";

function build() {
  console.error(`Building the first release in ${FOLDER}`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const archive = execFileSync("git", ["archive", COMMIT], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", FOLDER], { input: archive });
  const options = { cwd: FOLDER, stdio: ["ignore", "ignore", "inherit"] };
  // It needs libraries that this release has not.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", options);
  execFileSync(process.execPath, ["scripts/build.mjs"], options);
}

/** Its folder, with `dist` in it. `CVMA_FIRST_RELEASE` names one that is built already. */
export function firstRelease() {
  if (process.env.CVMA_FIRST_RELEASE) return resolve(process.env.CVMA_FIRST_RELEASE);
  if (!existsSync(join(FOLDER, BUILT))) build();
  return FOLDER;
}
