// Reads JavaScript and TypeScript as trees.
import ts from "typescript";

export function parse(name, text) {
  return ts.createSourceFile(name, text, ts.ScriptTarget.ES2022);
}

export function nodesWithin(root) {
  const nodes = [];
  const visit = (node) => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

export function namesWithin(root) {
  const identifiers = nodesWithin(root).filter(ts.isIdentifier);
  return identifiers.map(({ text }) => text);
}
