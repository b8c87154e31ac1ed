// Leaves out valibot's wording of issues. A damaged model is described from an issue's path alone.
import { readFileSync } from "node:fs";

/** Patterns in the file of the pinned version, and what takes their place. */
const CUTS = [
  // An issue's message, and all that it is made from.
  [
    /(?<=^function _addIssue\(.*\n)[\s\S]*?(?=\tif \(isSchema\) dataset\.typed)/m,
    'const issue = { path: other?.path }, isSchema = context.kind === "schema";\n',
  ],
  [/^\t+(reference|expects|message): .*,\n/gm, ""],
  [/, \{ received: .* \}\)/g, ")"],
  // What only asynchronous schemas and other libraries read.
  [/^\t+async: false,\n/gm, ""],
  [/schema\["~standard"\] = \{[\s\S]*?\};/, ""],
];

function withCut(code, [pattern, instead]) {
  const shorter = code.replace(pattern, instead);
  if (shorter === code) throw new Error(`valibot has changed. Revise the cut ${pattern}`);
  return shorter;
}

/** A plugin for esbuild. */
export const trimValibot = {
  name: "trim-valibot",
  setup(build) {
    build.onLoad({ filter: /valibot.dist.index\.mjs$/ }, ({ path }) => ({
      contents: CUTS.reduce(withCut, readFileSync(path, "utf8")),
    }));
  },
};
