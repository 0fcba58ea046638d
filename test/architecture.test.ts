import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { root } from './helpers/cli.js';

const src = join(root, 'src');
const files = readdirSync(src, { recursive: true, encoding: 'utf8' }).filter((path) => /\.tsx?$/.test(path));
const textOf = (file: string) => readFileSync(join(src, file), 'utf8');
const layerOf = (file: string) => file.split(sep)[0];

const BASE = ['support', 'gl', 'trace'];
/** What each layer may import beside itself. The command line and the library's entry points may import anything. */
const ALLOWED: Record<string, string[]> = {
  support: [],
  gl: ['support'],
  trace: ['support', 'gl'],
  raster: ['support'],
  state: ['support', 'gl', 'raster'],
  replay: [...BASE, 'raster', 'state'],
  inspect: [...BASE, 'raster', 'state', 'replay'],
  diff: [...BASE, 'raster', 'state', 'replay', 'inspect'],
  debugger: [...BASE, 'raster', 'state', 'replay', 'image', 'inspect', 'diff'],
  tui: [...BASE, 'raster', 'image', 'debugger'],
};

function importedLayers(file: string) {
  const specifiers = ts.preProcessFile(textOf(file)).importedFiles.map(({ fileName }) => fileName);
  return specifiers
    .filter((name) => name.startsWith('.'))
    .map((name) => layerOf(relative(src, join(src, dirname(file), name))));
}

describe('imports run one way', () => {
  test.each(Object.entries(ALLOWED))('%s', (layer, allowed) => {
    const faults = files
      .filter((file) => layerOf(file) === layer)
      .flatMap((file) =>
        importedLayers(file)
          .filter((target) => target !== layer && !allowed.includes(target))
          .map((target) => `${file} imports ${target}`),
      );
    expect(faults).toEqual([]);
  });

  test('nothing but the command line imports the command line', () => {
    expect(files.filter((file) => layerOf(file) !== 'cli' && importedLayers(file).includes('cli'))).toEqual([]);
  });
});

/** ECMAScript defines these to the last bit. */
const EXACT = new Set(
  'abs ceil clz32 floor fround imul max min round sign sqrt trunc E LN2 LN10 LOG2E LOG10E PI SQRT1_2 SQRT2'.split(' '),
);

function inexactMath(text: string) {
  const found: string[] = [];
  const visit = (node: ts.Node, parent?: ts.Node) => {
    if (ts.isIdentifier(node) && node.text === 'Math') {
      const member = parent && ts.isPropertyAccessExpression(parent) ? parent.name.text : '?';
      if (!EXACT.has(member)) found.push(`Math.${member}`);
    }
    if (node.kind === ts.SyntaxKind.AsteriskAsteriskToken || node.kind === ts.SyntaxKind.AsteriskAsteriskEqualsToken)
      found.push('**');
    ts.forEachChild(node, (child) => visit(child, node));
  };
  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest));
  return found;
}

describe('arithmetic that differs between machines', () => {
  test('is recognised', () => {
    expect(inexactMath('/** Math.cos */ Math.sin(2 ** x) + Math.sqrt(x); const { pow } = Math;')).toEqual([
      'Math.sin',
      '**',
      'Math.?',
    ]);
  });

  test('stays out of replay code', () => {
    const replayCode = files.filter((file) => ['gl', 'raster', 'state', 'replay'].includes(layerOf(file)));
    expect(replayCode.flatMap((file) => inexactMath(textOf(file)).map((use) => `${file}: ${use}`))).toEqual([]);
  });
});
