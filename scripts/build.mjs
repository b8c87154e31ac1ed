// Builds dist/: the kernels, the bundles, and the licences of the code that they take in.
import { execSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

// AssemblyScript's loader comes in with as-bind, and its standard library with the kernels.
const BUNDLED = ["as-bind", "assemblyscript", "pure-rand", "zod"];

function licenceOf(name) {
  const folder = `node_modules/${name}`;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return files.map((file) => readFileSync(`${folder}/${file}`, "utf8").trim()).join("\n\n");
}

await import("./build-kernels.mjs");
rmSync("dist", { recursive: true, force: true });
execSync("npx tsup --silent", { stdio: "inherit" });
const notices = BUNDLED.map((name) => `=== ${name} ===\n\n${licenceOf(name)}\n`);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join("\n"));
