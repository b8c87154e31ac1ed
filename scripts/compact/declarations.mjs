// A bundle as a list of its top-level declarations, and its exports.
import ts from "typescript";
import { namesWithin, nodesWithin, parse } from "./syntax.mjs";

function canBeArrow(declaration, code) {
  if (declaration.asteriskToken || declaration.modifiers) return false;
  const name = declaration.name.text;
  if (code.includes(`new ${name}(`) || code.includes(`${name}.prototype`)) return false;
  return !nodesWithin(declaration).some(
    ({ kind, text }) => kind === ts.SyntaxKind.ThisKeyword || text === "arguments",
  );
}

/** As an arrow where it can be one, which is shorter. */
function functionText(declaration, code) {
  if (!canBeArrow(declaration, code)) return code.slice(declaration.pos, declaration.end);
  const { name, body } = declaration;
  return `var ${name.text}=${code.slice(name.end, body.pos)}=>${code.slice(body.pos, body.end)};`;
}

function declarationsOf(statement, code) {
  const described = (node, text, isFunction) => ({
    text,
    isFunction,
    declares: namesWithin(node.name),
    mentions: namesWithin(node),
  });
  if (ts.isFunctionDeclaration(statement)) {
    return described(statement, functionText(statement, code), true);
  }
  const text = code.slice(statement.pos, statement.end);
  if (ts.isClassDeclaration(statement)) return described(statement, text, false);
  if (!ts.isVariableStatement(statement)) {
    throw new Error(`The core must only declare things as it loads, but it runs ${text}`);
  }
  return statement.declarationList.declarations.map((variable) => {
    const isFunction = Boolean(variable.initializer && ts.isArrowFunction(variable.initializer));
    return described(variable, `var ${code.slice(variable.pos, variable.end)};`, isFunction);
  });
}

/** The functions among the declarations are no longer hoisted, so they need putting in order. */
export function splitBundle(code) {
  const { statements } = parse("bundle.js", code);
  const exports = statements.filter(ts.isExportDeclaration);
  return {
    declarations: statements
      .filter((statement) => !exports.includes(statement))
      .flatMap((statement) => declarationsOf(statement, code)),
    exports: exports.map(({ pos, end }) => code.slice(pos, end)),
  };
}
