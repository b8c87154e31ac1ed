// A graph as the bytes of an ONNX file. The numbers of the fields are those of onnx.proto.

import { PbfWriter } from "pbf";
import {
  type Body,
  type Constant,
  type Input,
  type Node,
  type Output,
  type Tensor,
  TYPE_CODES,
} from "./tensors";

/** The first set in which `Equal` takes strings, and the file version that came with it. */
const [OPERATOR_SET, IR_VERSION] = [19, 9];
const ATTRIBUTE_CODES = { integer: 2, graph: 5 };
/** Equal constants of up to this many values are written once. */
const MOST_SHARED = 4096;

export interface Graph {
  readonly name: string;
  readonly inputs: ReadonlyMap<string, Input>;
  readonly outputs: ReadonlyMap<string, Output>;
  readonly metadata: ReadonlyMap<string, string>;
}

/** A message's fields, by number. Each may come several times. */
type Fields = readonly (readonly [number, number | string | Uint8Array | Fields])[];

function writeFields(fields: Fields, writer: PbfWriter): void {
  for (const [tag, value] of fields) {
    if (typeof value === "number") writer.writeVarintField(tag, value);
    else if (typeof value === "string") writer.writeStringField(tag, value);
    else if (value instanceof Uint8Array) writer.writeBytesField(tag, value);
    else writer.writeMessage(tag, writeFields, value);
  }
}

function repeated(tag: number, values: readonly Fields[number][1][]): Fields {
  return values.map((value) => [tag, value]);
}

function dataOf({ type, values }: Constant): Fields {
  if (type === "string") return repeated(6, values as string[]);
  const numbers = Float64Array.from(values as ArrayLike<number>);
  const { buffer } = type === "int64" ? BigInt64Array.from(numbers, BigInt) : numbers;
  return [[9, new Uint8Array(buffer)]];
}

function tensorProto(name: string, constant: Constant): Fields {
  const { shape, type } = constant;
  return [...repeated(1, shape), [2, TYPE_CODES[type]], [8, name], ...dataOf(constant)];
}

function valueInfoProto(name: string, { type, shape }: Input | Output): Fields {
  const lengths = shape.map((length): Fields => [[typeof length === "number" ? 1 : 2, length]]);
  const tensor: Fields = [
    [1, TYPE_CODES[type]],
    [2, repeated(1, lengths)],
  ];
  return [
    [1, name],
    [2, [[1, tensor]]],
  ];
}

/** Names the values of a graph and of its loops. The constants of all go in the outermost. */
class Encoder {
  readonly constants: Fields[] = [];
  private readonly names = new Map<Constant | Input | Node | string, string[]>();
  private count = 0;

  constructor(private readonly taken: ReadonlySet<string>) {}

  graphProto({ name, inputs, outputs }: Omit<Graph, "metadata">): Fields {
    const nodes: Fields[] = [];
    for (const [own, input] of inputs) this.names.set(input, [own]);
    for (const [own, { value }] of outputs)
      nodes.push([
        [1, this.nameOf(value, nodes)],
        [2, own],
        [4, "Identity"],
      ]);
    const infos = (values: Iterable<[string, Input | Output]>): Fields[] =>
      Array.from(values, (value) => valueInfoProto(...value));
    return [
      ...repeated(1, nodes),
      [2, name],
      ...repeated(11, infos(inputs)),
      ...repeated(12, infos(outputs)),
    ];
  }

  private newName(): string {
    const name = `t${this.count++}`;
    return this.taken.has(name) ? this.newName() : name;
  }

  /** Adds to `nodes` those that the tensor needs, each after its inputs. */
  private nameOf(tensor: Tensor, nodes: Fields[]): string {
    if (tensor.kind === "constant") return this.nameOfConstant(tensor);
    const key = tensor.kind === "input" ? tensor : tensor.node;
    if (tensor.kind === "result" && !this.names.has(key)) this.addNode(tensor.node, nodes);
    const name = this.names.get(key)?.[tensor.kind === "input" ? 0 : tensor.place];
    if (name === undefined) throw new Error("A graph uses an input that it does not list.");
    return name;
  }

  private nameOfConstant(constant: Constant): string {
    const { type, shape, values } = constant;
    const isShared = type !== "string" && values.length <= MOST_SHARED;
    const key = isShared ? `${type} ${shape} ${Array.prototype.join.call(values)}` : constant;
    const known = this.names.get(key)?.[0];
    if (known) return known;
    const name = this.newName();
    this.names.set(key, [name]);
    this.constants.push(tensorProto(name, constant));
    return name;
  }

  private attributeProto(name: string, value: number | Body): Fields {
    const named = <T>(values: readonly T[]): Map<string, T> =>
      new Map(values.map((own) => [this.newName(), own]));
    const [tag, code, content] =
      typeof value === "number"
        ? [3, ATTRIBUTE_CODES.integer, value]
        : [
            6,
            ATTRIBUTE_CODES.graph,
            this.graphProto({ name, inputs: named(value.inputs), outputs: named(value.outputs) }),
          ];
    return [
      [1, name],
      [tag, content],
      [20, code],
    ];
  }

  private addNode(node: Node, nodes: Fields[]): void {
    const inputs = node.inputs.map((input) => this.nameOf(input, nodes));
    const outputs = Array.from({ length: node.outputs }, () => this.newName());
    const attributes = Object.entries(node.attributes).map((own) => this.attributeProto(...own));
    this.names.set(node, outputs);
    nodes.push([
      ...repeated(1, inputs),
      ...repeated(2, outputs),
      [4, node.operator],
      ...repeated(5, attributes),
    ]);
  }
}

export function encode(graph: Graph): Uint8Array {
  const encoder = new Encoder(new Set([...graph.inputs.keys(), ...graph.outputs.keys()]));
  const graphProto = [...encoder.graphProto(graph), ...repeated(5, encoder.constants)];
  const metadata = Array.from(
    graph.metadata,
    ([key, value]): Fields => [
      [1, key],
      [2, value],
    ],
  );
  const writer = new PbfWriter();
  writeFields(
    [
      [1, IR_VERSION],
      [2, "cvma"],
      [7, graphProto],
      [8, [[2, OPERATOR_SET]]],
      ...repeated(14, metadata),
    ],
    writer,
  );
  // A copy, so that its buffer holds the file and no more.
  return writer.finish().slice();
}
