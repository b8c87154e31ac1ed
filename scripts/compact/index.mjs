// Minifies the core for its size in gzip, both as it is and after a user's bundler has renamed it.
import { transformSync } from "esbuild";
import { minify } from "terser";
import { splitBundle } from "./declarations.mjs";
import { inOrderOfLikeness } from "./order.mjs";
import { privateProperties } from "./private-properties.mjs";

const MODULE = { module: true, ecma: 2020 };

/** More inlining would make closures in loops, and the names in deeper scopes compress worse. */
const COMPRESS = { inline: 1, reduce_funcs: false, passes: 3, pure_getters: true };

async function shortened(code) {
  const regex = new RegExp(`^(${privateProperties(code).join("|")})$`);
  const mangle = { properties: { regex } };
  return (await minify(code, { ...MODULE, compress: COMPRESS, mangle })).code;
}

function reordered(code) {
  // Likeness is judged with esbuild's names for variables, which are the harder to compress.
  const renamed = transformSync(code, { minify: true, format: "esm" }).code;
  const { declarations, exports } = splitBundle(renamed);
  // The longest is the WebAssembly's text. In the middle, it would part the code about it.
  const longest = declarations.reduce((a, b) => (b.text.length > a.text.length ? b : a));
  const others = inOrderOfLikeness(declarations.filter((declaration) => declaration !== longest));
  return [longest.text, ...others.map(({ text }) => text), ...exports].join("\n");
}

/** Needs the type declarations in dist/, which say what is public. */
export async function compact(code) {
  const ordered = reordered(await shortened(code));
  return (await minify(ordered, { ...MODULE, compress: false })).code;
}
