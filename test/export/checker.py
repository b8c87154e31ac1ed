"""Checks an ONNX file, runs it on inputs given as JSON, and prints its metadata and outputs."""

import json
import sys

import numpy as np
import onnx
import onnxruntime

path = sys.argv[1]
model = onnx.load(path)
onnx.checker.check_model(model, full_check=True)
graph = onnx.shape_inference.infer_shapes(model, strict_mode=True).graph
types = {value.type.tensor_type.elem_type for value in graph.value_info}
types |= {constant.data_type for constant in graph.initializer}

session = onnxruntime.InferenceSession(path)
outputs = session.run(None, {name: np.array(cells) for name, cells in json.load(sys.stdin).items()})
found = {
    "metadata": session.get_modelmeta().custom_metadata_map,
    "domains": [operators.domain for operators in model.opset_import],
    "types": sorted(onnx.TensorProto.DataType.Name(code) for code in types),
    "outputs": {
        own.name: values.tolist()
        for own, values in zip(session.get_outputs(), outputs, strict=True)
    },
}
print(json.dumps(found))
