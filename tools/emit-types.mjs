// Writes the declarations that src/index.ts reaches. Each file is translated by itself, which needs no type check.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { root } from './set-up.mjs';

const ts = createRequire(import.meta.url)('typescript');

function declarationsOf(module) {
  const fileName = join(root, 'src', `${module}.ts`);
  const options = { fileName, reportDiagnostics: true };
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), options);
  if (diagnostics.length === 0) return outputText;
  throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
}

export function emitTypes(folder) {
  const modules = new Set(['index']);
  for (const module of modules) {
    const text = declarationsOf(module);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith('.')) throw new Error(`src/${module}.ts: the library's types may not need ${fileName}`);
      modules.add(join(dirname(module), fileName.replace(/\.js$/, '')));
    }
    mkdirSync(join(folder, dirname(module)), { recursive: true });
    writeFileSync(join(folder, `${module}.d.ts`), text);
  }
}
