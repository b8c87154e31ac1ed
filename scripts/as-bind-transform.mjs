// Adds the custom section that as-bind reads. Its own transform predates this compiler.
import { Transform } from "assemblyscript/transform";

export default class AsBindTransform extends Transform {
  afterCompile(module) {
    // The kernels take and return only numbers, so as-bind has no function to wrap.
    const bindings = { typeIds: {}, importedFunctions: {}, exportedFunctions: {} };
    module.addCustomSection("as-bind_bindings", new TextEncoder().encode(JSON.stringify(bindings)));
    // Nor do they allocate. as-bind asks only that `__new` is there.
    for (const name of ["__pin", "__unpin", "__collect", "__rtti_base"]) module.removeExport(name);
  }
}
