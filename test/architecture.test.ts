import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { nodesOf, parse, SOURCES } from './helpers/sources.js';

/** Each may import itself and those before it. */
const LAYERS =
  'support gl wasm trace shader raster state replay image inspect drivers trim c-program diff platform debugger tui web view library cli'.split(
    ' ',
  );
/** What a layer may not import although it comes before. */
const UNKNOWN_TO = { shader: ['gl', 'trace'], raster: ['gl', 'trace'], state: ['trace'] };
const CORE = ['gl', 'wasm', 'shader', 'raster', 'state', 'replay', 'inspect'];

const sources = [...SOURCES.values()];
/** The files at the top are the library's entry points. */
const layerOf = (path) => (path.includes('/') ? path.split('/')[0] : 'library');
const filesWith = (matches, among = sources) =>
  among.filter(({ nodes }) => nodes.some(matches)).map(({ path }) => path);
const callsMethod = (name) => (node) => ts.isCallExpression(node) && node.expression.name?.text === name;
const ownImports = ({ imports }, kinds) =>
  imports.filter(({ target, kind }) => SOURCES.has(target) && kinds.includes(kind));

describe('imports', () => {
  test('run one way', () => {
    const faults = sources.flatMap((source) => {
      const layer = layerOf(source.path);
      const allowed = LAYERS.slice(0, LAYERS.indexOf(layer) + 1).filter((each) => !UNKNOWN_TO[layer]?.includes(each));
      return ownImports(source, ['type', 'value', 'lazy'])
        .filter(({ target }) => !allowed.includes(layerOf(target)))
        .map(({ target }) => `${source.path} imports ${target}`);
    });
    expect(faults).toEqual([]);
  });

  test('of values form no circle', () => {
    const circles = [];
    const done = new Set();
    const visit = (path, trail) => {
      if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
      if (trail.includes(path) || done.has(path)) return;
      for (const { target } of ownImports(SOURCES.get(path), ['value'])) visit(target, [...trail, path]);
      done.add(path);
    };
    for (const { path } of sources) visit(path, []);
    expect(circles).toEqual([]);
  });

  test('of Ink and React stay in the views', () => {
    const users = sources.filter(({ imports }) => imports.some(({ target }) => /^(ink|react)\b/.test(target)));
    expect(new Set(users.map(({ path }) => layerOf(path)))).toEqual(new Set(['tui', 'web']));
  });
});

test('the core, with all that it imports, needs nothing of Node', () => {
  const reached = new Set(sources.filter(({ path }) => CORE.includes(layerOf(path))));
  for (const source of reached) {
    for (const { target } of ownImports(source, ['value', 'lazy'])) reached.add(SOURCES.get(target));
  }
  const usesNode = (node) =>
    ts.isIdentifier(node)
      ? ['Buffer', 'process', 'require'].includes(node.text) && node.parent.name !== node
      : ts.isStringLiteral(node) && node.text.startsWith('node:');
  expect(filesWith(usesNode, [...reached])).toEqual([]);
  expect(filesWith(usesNode)).toContain('platform/node.ts');
});

describe('there is one engine:', () => {
  test('only the driver, skipping and edits run calls', () => {
    const runners = filesWith(callsMethod('execute')).filter((path) => !/^replay\/(skipping|edits)\//.test(path));
    expect(runners).toEqual(['replay/driver.ts']);
  });

  test('only the driver sets who listens', () => {
    expect(filesWith(callsMethod('setListener'))).toEqual(['replay/driver.ts']);
  });

  test('nothing subclasses the context, or hides behind a Proxy', () => {
    const subclasses = (node) =>
      ts.isHeritageClause(node) &&
      node.types.some(({ expression }) => /^(Context|Shared|Namespace|Immediate|Replayer)$/.test(expression.text));
    expect(filesWith(subclasses)).toEqual([]);
    expect(filesWith((node) => ts.isNewExpression(node) && node.expression.text === 'Proxy')).toEqual([]);
  });

  test('only the assembler makes WebAssembly modules', () => {
    const compiles = (node) => ts.isNewExpression(node) && node.expression.getText() === 'WebAssembly.Module';
    // The cache's checksum is assembled by the build.
    expect(filesWith(compiles).sort()).toEqual(['cli/bytecode-cache.ts', 'wasm/module.ts']);
  });

  /** Where a function's name is itself the subject: in files, in bindings, in gl.xml, or in a stored format's rules. */
  const MATCHES_NAMES = [
    'c-program/statements.ts',
    'diff/baseline/call-digest.ts',
    'diff/read-data.ts',
    'inspect/apitrace-state.ts',
    'inspect/requirements.ts',
    'replay/binding.ts',
    'replay/edits/setters.ts',
    'replay/window-system/glx.ts',
    'trace/dump/dump.ts',
    'trace/summary.ts',
    'trace/text/call-parser.ts',
    'trace/text/gaps.ts',
    'trace/traits.ts',
  ];

  test('tools ask for declared effects, and match no function names', () => {
    const isName = (node) => ts.isStringLiteral(node) && /^gl[A-Z]\w*$/.test(node.text);
    const isCompared = ({ parent }) =>
      (ts.isBinaryExpression(parent) && /[=!]==/.test(parent.operatorToken.getText())) ||
      ts.isCaseClause(parent) ||
      (ts.isArrayLiteralExpression(parent) && parent.elements.every(ts.isStringLiteral)) ||
      /^(startsWith|endsWith|includes|has)$/.test(parent.expression?.name?.text);
    const matchesName = (node) =>
      (isName(node) && isCompared(node)) || (ts.isRegularExpressionLiteral(node) && /\bgl[A-Z(]/.test(node.text));
    const outsideState = sources.filter(({ path }) => layerOf(path) !== 'state');
    expect(filesWith(matchesName, outsideState).sort()).toEqual(MATCHES_NAMES);
  });
});

test('no two exported types share a name', () => {
  const declaresType = (node) =>
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
  const places = new Map();
  for (const { path, nodes } of sources) {
    for (const node of nodes.filter(declaresType)) {
      if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export)
        places.set(node.name.text, [...(places.get(node.name.text) ?? []), path]);
    }
  }
  expect([...places].filter(([, paths]) => paths.length > 1)).toEqual([]);
});

/** ECMAScript defines these to the last bit. */
const EXACT = new Set(
  'abs ceil clz32 floor fround imul max min round sign sqrt trunc E LN2 LN10 LOG2E LOG10E PI SQRT1_2 SQRT2'.split(' '),
);

function inexactMath(nodes) {
  return nodes.flatMap((node) => {
    if (node.kind === ts.SyntaxKind.AsteriskAsteriskToken || node.kind === ts.SyntaxKind.AsteriskAsteriskEqualsToken)
      return ['**'];
    if (!ts.isIdentifier(node) || node.text !== 'Math') return [];
    const member = ts.isPropertyAccessExpression(node.parent) ? node.parent.name.text : '?';
    return EXACT.has(member) ? [] : [`Math.${member}`];
  });
}

describe('arithmetic that differs between machines', () => {
  test('is recognised', () => {
    const sample = parse('/** Math.cos */ Math.sin(2 ** x) + Math.sqrt(x); const { pow } = Math;');
    expect(inexactMath(nodesOf(sample))).toEqual(['Math.sin', '**', 'Math.?']);
  });

  test('stays out of replay code', () => {
    const replayCode = sources.filter(({ path }) =>
      ['gl', 'wasm', 'shader', 'raster', 'state', 'replay'].includes(layerOf(path)),
    );
    expect(replayCode.flatMap(({ path, nodes }) => inexactMath(nodes).map((use) => `${path}: ${use}`))).toEqual([]);
  });
});
