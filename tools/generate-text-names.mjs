// Writes the names that text traces need beyond window system GL's: GLX, WGL, EGL and GL ES.
// Usage: node tools/generate-text-names.mjs [KHRONOS_XML_FOLDER [EGL_HEADER_FOLDER]] (Debian: khronos-api, libegl-dev)
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [xmlFolder = '/usr/share/khronos-api', eglFolder = '/usr/include/EGL'] = process.argv.slice(2);
const read = (...path) => readFileSync(join(...path), 'utf8').replace(/<!--.*?-->/gs, '');
const [gl, glx, wgl] = ['gl.xml', 'glx.xml', 'wgl.xml'].map((name) => read(xmlFolder, name));
const egl = read(eglFolder, 'egl.h') + read(eglFolder, 'eglext.h');
const windowSystem = readFileSync(new URL('../src/gl/enums.generated.ts', import.meta.url), 'utf8');

function constants() {
  const tags = [...(gl + glx + wgl).matchAll(/<enum\s[^>]*value=[^>]*>/g)].map(([tag]) => tag);
  const pairs = [
    ...tags.map((tag) => [/\bname="(\w+)"/.exec(tag)[1], /\bvalue="([^"]*)"/.exec(tag)[1]]),
    ...[...egl.matchAll(/^#define (EGL_[A-Z0-9_]+) +(?:EGL_CAST\(\w+,)?(-?\w+)\)?$/gm)].map((match) => match.slice(1)),
  ];
  const isWindowSystem = (name) => name.startsWith('GL_') && windowSystem.includes(`\n${name.slice(3)} `);
  const wanted = pairs.filter(([name, value]) => Number.isSafeInteger(Number(value)) && !isWindowSystem(name));
  return [...new Map(wanted)].map(([name, value]) => `${name} ${Number(value)}`);
}

function functions() {
  const fromXml = [...(glx + wgl).matchAll(/<proto>.*?<\/command>/gs)].map(([command]) => {
    const [name, ...parameters] = [...command.matchAll(/<name>(\w+)</g)].map((match) => match[1]);
    // apitrace records GDI's functions under the names of opengl32.dll's.
    return [/^[A-Z]/.test(name) ? `wgl${name}` : name, ...parameters];
  });
  const fromHeaders = [...egl.matchAll(/EGLAPIENTRY (egl\w+) \((.*)\);/g)].map(([, name, list]) => [
    name,
    ...(list === 'void' ? [] : list.match(/\w+(?=,|$)/g)),
  ]);
  return [...fromXml, ...fromHeaders].map((words) => (words.length > 1 ? words.join(' ') : `${words[0]} -`));
}

writeFileSync(
  new URL('../src/trace/text/names.generated.ts', import.meta.url),
  `// Made by tools/generate-text-names.mjs from The Khronos Group's registries (Apache-2.0). Do not edit.

/** Name and value. */
export const KHRONOS_CONSTANTS: string = \`\n${constants().join('\n')}\n\`;

/** Name, then the parameters' names, or a dash for none. */
export const KHRONOS_FUNCTIONS: string = \`\n${functions().join('\n')}\n\`;
`,
);
