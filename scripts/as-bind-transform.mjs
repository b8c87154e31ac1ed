// Adds the custom section that as-bind reads. Its own transform predates this compiler.
import { Transform } from "assemblyscript/transform";

export default class AsBindTransform extends Transform {
  afterCompile(module) {
    const exportedFunctions = {};
    for (const file of this.program.filesByName.values()) {
      if (file.source.internalPath !== "assembly/index") continue;
      for (const [name, prototype] of file.exports) {
        const { signature } = prototype.instances.get("");
        exportedFunctions[name] = {
          returnType: signature.returnType.toString(),
          parameters: signature.parameterTypes.map(String),
        };
      }
    }
    const bindings = { typeIds: {}, importedFunctions: {}, exportedFunctions };
    module.addCustomSection("as-bind_bindings", new TextEncoder().encode(JSON.stringify(bindings)));
  }
}
