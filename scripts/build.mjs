// Builds dist/: the kernels, the bundles, and the licences of the code that they take in.
import { execSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

/** The folders of the packages that have code in the bundles. Removes tsup's records of them. */
function bundledPackages() {
  // AssemblyScript's standard library comes in with the kernels.
  const folders = new Set(["node_modules/assemblyscript"]);
  const records = readdirSync("dist", { recursive: true }).filter((name) => /metafile-/.test(name));
  for (const record of records) {
    const { outputs } = JSON.parse(readFileSync(`dist/${record}`, "utf8"));
    for (const input of Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs))) {
      const folder = input.match(/node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/)?.[0];
      if (folder) folders.add(folder);
    }
    rmSync(`dist/${record}`);
  }
  return [...folders].sort();
}

function noticeOf(folder) {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
  return `=== ${name} ===\n\n${texts.join("\n\n") || license}\n`;
}

await import("./build-kernels.mjs");
rmSync("dist", { recursive: true, force: true });
execSync("npx tsup --silent", { stdio: "inherit" });
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", bundledPackages().map(noticeOf).join("\n"));
