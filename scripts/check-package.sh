#!/usr/bin/env bash
# Installs the package into empty folders, from `npm pack` and from git, and uses it in each way.
set -euo pipefail
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

usage='
const read = (name) => readTable(readFileSync(`node_modules/cvma/examples/tecator/${name}.csv`));
Promise.all([read("train"), read("test")]).then(([train, test]) => {
  const model = fit(train, { response: "fat" });
  if (summarize(model).backend !== "wasm") throw new Error("WebAssembly did not load");
  console.log(predict(model, test).prediction[0]);
});'

check() {
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{"private": true}' > package.json
  npm install --silent --no-audit --no-fund "$2"

  imported=$(node --input-type=module -e '
    import { readFileSync } from "node:fs";
    import { fit, predict, summarize } from "cvma";
    import { readTable } from "cvma/table";'"$usage")
  required=$(node --input-type=commonjs -e '
    const { readFileSync } = require("node:fs");
    const { fit, predict, summarize } = require("cvma");
    const { readTable } = require("cvma/table");'"$usage")
  data=node_modules/cvma/examples/tecator
  npx --no cvma fit $data/train.csv --response fat --out model.json > /dev/null
  commanded=$(npx --no cvma predict model.json $data/test.csv | sed -n 2p | cut -d, -f2)
  if [[ -z $imported || $imported != "$required" || $imported != "$commanded" ]]; then
    echo "From $1: import gives $imported, require $required, the command $commanded" >&2
    exit 1
  fi

  for kind in commonjs module; do
    load=$([[ $kind == module ]] && echo import || echo require)
    node --input-type=$kind -e "
      Promise.all([$load('cvma/pool'), $load('cvma/simulate'), $load('cvma/report'), $load('cvma/upkeep'), $load('cvma/export')]).then(
        async ([{ createPool }, { simulate }, { report }, { select }, { toOnnx }]) => {
          select(simulate({ rows: 20 }), { count: 5 });
          const pool = createPool();
          const model = await pool.fit(simulate({ rows: 20 }), { response: 'y' });
          report(model);
          toOnnx(model);
          await pool.close();
        });"
  done
  test ! -e node_modules/bullmq
  test -e node_modules/cvma/dist/web/index.html

  for file in types.mts types.cts; do
    echo 'import { fit, type Model } from "cvma";
      import type { Table } from "cvma/table";
      export type { Pool } from "cvma/pool";
      export type { Selection } from "cvma/upkeep";
      export const model = (table: Table): Model => fit(table, { response: "y" });' > $file
  done
  "$root/node_modules/.bin/tsc" --strict --noEmit --module nodenext types.mts types.cts
  echo "From $1: import, require and the command agree"
}

npm pack --silent --pack-destination "$scratch" > /dev/null
npx --no publint run --strict "$scratch"/cvma-*.tgz
# The worker's script is only ever named by its address, and so has no types.
npx --no attw "$scratch"/cvma-*.tgz --exclude-entrypoints dist/browser/pool-worker.js
check tarball "$scratch"/cvma-*.tgz
check git "git+file://$root"
