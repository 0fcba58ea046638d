// Turns esbuild's ES chunks into plain scripts, whose bytecode V8 can cache. Each chunk becomes a function that returns its
// exports. A chunk that never runs then costs next to nothing, and its variables are constants to V8's optimiser, which
// those of a CommonJS bundle are not.

const IMPORT = /^import (?:([^;"]+?) from )?"([^"]+)";$/gm;
const EXPORT = /^export \{([^}]*)\};$/gm;
const DYNAMIC_IMPORT = /(loadNow\(\s*)?\bimport\("\.\/([^"]+)"\)/g;

/** `names` is what stands between `import` and `from`. A package is CommonJS, so its default is the whole of it. */
function declaration(names, module) {
  if (!names) return `${module};`;
  const [, whole, named] = /^(?:(?:\* as )?([\w$]+),? ?)?(\{[^}]*\})?$/.exec(names);
  const patterns = [whole, named?.replaceAll(' as ', ': ')].filter(Boolean);
  return patterns.map((pattern) => `var ${pattern} = ${module};`).join(' ');
}

/** `idOf` gives a chunk's id for its file's name, and undefined for anything else. */
export function chunkFunction(text, idOf) {
  // Its variables would be set after their importers have copied them.
  if (/\b__esm\(/.test(text)) throw new Error('an ES module of the fast start is loaded by require');
  if (/\bloadChunk\b/.test(text)) throw new Error('a module of the fast start uses the name loadChunk');
  const load = (file) => `loadChunk(${JSON.stringify(idOf(file))})`;
  const body = text
    .replace(IMPORT, (_, names, path) =>
      declaration(names, idOf(path.slice(2)) ? load(path.slice(2)) : `require(${JSON.stringify(path)})`),
    )
    .replace(EXPORT, (_, names) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`)
    .replace(DYNAMIC_IMPORT, (whole, now, file) => {
      if (!idOf(file)) return whole;
      return now ? `(${load(file)}` : `Promise.resolve().then(() => ${load(file)})`;
    });
  return `function () {\n${body}\nreturn {};\n}`;
}

/** Shares the chunks among the scripts of `roots`, in order: each gets what its roots reach, short of another's roots. */
export function assignChunks(outputs, roots) {
  const allRoots = new Set(Object.values(roots).flat());
  const scripts = new Map();
  for (const [script, paths] of Object.entries(roots)) {
    const reached = new Set(paths);
    for (const path of reached) {
      if (scripts.has(path)) continue;
      scripts.set(path, script);
      for (const { path: next, external, kind } of outputs[path].imports)
        if (!external && !(kind === 'dynamic-import' && allRoots.has(next))) reached.add(next);
    }
  }
  return scripts;
}
