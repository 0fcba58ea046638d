// The files of src as syntax trees, with their imports, for the tests of the layout.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { root } from './cli.js';

export const parse = (text, name = 'file.ts') => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

export function nodesOf(tree) {
  const nodes = [];
  const visit = (node) => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(tree);
  return nodes;
}

const src = join(root, 'src');
const paths = readdirSync(src, { recursive: true, encoding: 'utf8' })
  .filter((path) => /(?<!\.d)\.tsx?$/.test(path))
  .map((path) => path.split(sep).join('/'));

function onlyTypes(node) {
  const clause = ts.isImportDeclaration(node) ? node.importClause : node;
  const names = (clause?.namedBindings ?? clause?.exportClause)?.elements;
  return Boolean(clause?.isTypeOnly || (!clause?.name && names?.every(({ isTypeOnly }) => isTypeOnly)));
}

/** `target` is a path in src, or a package's name. `kind` is `type`, `value`, or `lazy` for an `import()`. */
function importOf(path, node) {
  const isLazy = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const specifier = (isLazy ? node.arguments[0] : node.moduleSpecifier)?.text;
  if (specifier === undefined) return [];
  const stem = posix.join(posix.dirname(path), specifier).replace(/\.js$/, '');
  const target = specifier.startsWith('.') ? paths.find((each) => each.replace(/\.tsx?$/, '') === stem) : specifier;
  return target ? [{ target, kind: isLazy ? 'lazy' : onlyTypes(node) ? 'type' : 'value' }] : [];
}

/** By path from src, with forward slashes. */
export const SOURCES = new Map(
  paths.map((path) => {
    const nodes = nodesOf(parse(readFileSync(join(src, path), 'utf8'), path));
    return [path, { path, nodes, imports: nodes.flatMap((node) => importOf(path, node)) }];
  }),
);
