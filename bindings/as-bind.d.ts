// The part of as-bind that we call. Its own declarations do not cover this build.
declare module "as-bind/dist/as-bind.esm.js" {
  export function instantiateSync(
    bytes: Uint8Array,
    imports: WebAssembly.Imports,
  ): { loadedModule: { instance: WebAssembly.Instance } };
}
