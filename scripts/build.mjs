// Builds dist/: the kernels, the bundles, and the licences of the code that they take in.
import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { ifChanged } from "./if-changed.mjs";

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

function bundle() {
  rmSync("dist", { recursive: true, force: true });
  execSync("npx tsup --silent", { stdio: "inherit" });

  // The declarations are the same for CommonJS, which TypeScript looks for under another ending.
  for (const name of readdirSync("dist").filter((own) => own.endsWith(".d.ts"))) {
    const text = readFileSync(`dist/${name}`, "utf8").replace(
      /(from '\.\/[^']+|import '\.\/[^']+)\.js'/g,
      "$1.cjs'",
    );
    writeFileSync(`dist/${name.replace(".d.ts", ".d.cts")}`, text);
  }

  // workerpool's embedded worker names a source map that is not shipped, and bundlers go looking for it.
  for (const folder of ["dist/browser", "dist/web"]) {
    for (const name of readdirSync(folder).filter((file) => file.endsWith(".js"))) {
      const code = readFileSync(`${folder}/${name}`, "utf8");
      writeFileSync(`${folder}/${name}`, code.replace(/\/\/# sourceMappingURL=[\w.-]+/g, ""));
    }
  }

  cpSync("src/web/static", "dist/web", { recursive: true });
  for (const name of ["train.csv", "test.csv", "PERMISSION.txt"])
    cpSync(`examples/tecator/${name}`, `dist/web/${name}`);
  const notices = bundledPackages().map(noticeOf).join("\n");
  for (const folder of ["dist", "dist/web"])
    writeFileSync(`${folder}/THIRD-PARTY-LICENSES.txt`, notices);
}

const inputs = [
  ...["src", "bindings", "assembly", "build/kernels.ts", "examples/tecator", "scripts"],
  ...["package.json", "package-lock.json", "tsconfig.json", "tsup.config.ts"],
];
await import("./build-kernels.mjs");
await ifChanged("dist", { inputs, outputs: ["dist"] }, bundle);
