// Writes src/gl/*.generated.ts from Khronos's registry. Usage: node tools/generate-gl.mjs [PATH_TO_GL_XML]
import { readFileSync, writeFileSync } from 'node:fs';

/** The extensions whose enums become `GL` constants, besides those of GL 1.0 to 2.1. */
const CONSTANT_SOURCES = `ARB_shader_objects ARB_vertex_shader ARB_fragment_shader EXT_gpu_shader4
  ARB_imaging ARB_point_sprite ARB_texture_rectangle ARB_pixel_buffer_object ARB_half_float_pixel
  EXT_texture_sRGB EXT_texture_sRGB_decode EXT_framebuffer_sRGB ARB_texture_float ARB_color_buffer_float ARB_texture_rg
  ARB_depth_buffer_float ARB_texture_storage ARB_texture_swizzle EXT_packed_float EXT_texture_shared_exponent
  EXT_abgr EXT_compiled_vertex_array EXT_paletted_texture EXT_shared_texture_palette EXT_texture_compression_s3tc
  EXT_texture_filter_anisotropic EXT_blend_equation_separate EXT_clip_volume_hint EXT_polygon_offset EXT_vertex_array
  EXT_packed_depth_stencil S3_s3tc OES_compressed_paletted_texture OES_read_format OES_point_size_array OES_matrix_get
  OES_draw_texture OES_compressed_ETC1_RGB8_texture ATI_texture_env_combine3 NV_texture_env_combine4
  ARB_vertex_program ARB_fragment_program ARB_vertex_array_object
  ARB_framebuffer_object EXT_framebuffer_object EXT_stencil_two_side ARB_depth_clamp ARB_map_buffer_range APPLE_flush_buffer_range`.split(
  /\s+/,
);
const LATER_CONSTANTS = `POINT_SPRITE_COORD_ORIGIN LOWER_LEFT UPPER_LEFT MAX_TEXTURE_COORDS MAX_TEXTURE_IMAGE_UNITS
  SHADING_LANGUAGE_VERSION NUM_EXTENSIONS MAJOR_VERSION MINOR_VERSION CONTEXT_FLAGS CONTEXT_PROFILE_MASK FIXED
  TEXTURE_GEN_STR_OES MAX_COMBINED_TEXTURE_IMAGE_UNITS STENCIL_BACK_FUNC STENCIL_BACK_REF STENCIL_BACK_VALUE_MASK
  STENCIL_BACK_WRITEMASK STENCIL_BACK_FAIL STENCIL_BACK_PASS_DEPTH_FAIL STENCIL_BACK_PASS_DEPTH_PASS BUFFER_ACCESS_FLAGS
  COMPRESSED_RED COMPRESSED_RG BUFFER_MAP_OFFSET BUFFER_MAP_LENGTH MAP_PERSISTENT_BIT MAP_COHERENT_BIT`.split(/\s+/);
const HEADER = '// Made by tools/generate-gl.mjs from gl.xml (The Khronos Group, Apache-2.0). Do not edit.\n';

const xml = readFileSync(process.argv[2] ?? '/usr/share/khronos-api/gl.xml', 'utf8').replace(/<!--.*?-->/gs, '');
const attribute = (text, name) => new RegExp(`\\b${name}="([^"]*)"`).exec(text)?.[1];
const elements = (text, tag) =>
  [...text.matchAll(new RegExp(`<${tag}(\\s[^>]*?)?(?:/>|>(.*?)</${tag}>)`, 'gs'))].map((match) => ({
    head: match[1] ?? '',
    body: match[2] ?? '',
  }));
const withoutSuffix = (name) => name.replace(/_?(ARB|EXT|SGIS|MESA)$/, '');
const isExtension = (source) => /^GL_(?!(VERSION_)?ES_)/.test(source);
const isFixedFunctionVersion = (source) => /^1\.\d$/.test(source);

/** An API's versions, oldest first, then its extensions: ARB, EXT and the vendors'. */
function readSources(api) {
  const versions = elements(xml, 'feature').filter(({ head }) => attribute(head, 'api') === api);
  const rank = ({ head }) => ['GL_ARB', 'GL_EXT', ''].findIndex((start) => attribute(head, 'name').startsWith(start));
  const extensions = elements(xml, 'extension')
    .filter(({ head }) => attribute(head, 'supported').split('|').includes(api))
    .sort((a, b) => rank(a) - rank(b));
  return [...versions, ...extensions].map(({ head, body }) => {
    const listed = (kind) => {
      const blocks = elements(body, kind).filter((block) => (attribute(block.head, 'api') ?? api) === api);
      const names = (tag) => blocks.flatMap((block) => elements(block.body, tag).map((e) => attribute(e.head, 'name')));
      return { enums: names('enum'), commands: names('command') };
    };
    const name = (api === 'gl' ? attribute(head, 'number') : undefined) ?? attribute(head, 'name');
    return { name, ...listed('require'), removed: listed('remove') };
  });
}

/** Each name with the first source that requires it, in the sources' order. */
function firstSources(sources, key) {
  const first = new Map();
  for (const source of sources) for (const name of source[key]) if (!first.has(name)) first.set(name, source.name);
  return first;
}

function readEnums(sources) {
  const values = new Map();
  for (const block of elements(xml, 'enums')) {
    for (const { head } of elements(block.body, 'enum')) {
      const value = Number(attribute(head, 'value'));
      if ((attribute(head, 'api') ?? 'gl') !== 'gl' || value < 0 || value > 0xffffffff) continue;
      values.set(attribute(head, 'name'), { value, bit: attribute(block.head, 'type') === 'bitmask' });
    }
  }
  const sourcesByName = new Map();
  for (const source of sources)
    for (const name of source.enums) sourcesByName.set(name, (sourcesByName.get(name) ?? new Set()).add(source.name));
  return [...sourcesByName]
    .filter(([name]) => values.has(name))
    .map(([name, all]) => ({ name: name.slice(3), sources: [...all], ...values.get(name) }));
}

function constantsText(enums, sources) {
  const chosen = sources.filter(({ name }) => /^[12]\.\d$/.test(name) || CONSTANT_SOURCES.includes(name.slice(3)));
  const wanted = new Set([
    ...chosen.flatMap((source) => source.enums.map((name) => name.slice(3))),
    ...LATER_CONSTANTS,
  ]);
  const constants = new Map();
  for (const { name, value } of enums) {
    if (wanted.has(name) && !constants.has(withoutSuffix(name))) constants.set(withoutSuffix(name), value);
  }
  const lines = [...constants].map(
    ([name, v]) => `  ${/^\d/.test(name) ? `'${name}'` : name} = 0x${v.toString(16)},\n`,
  );
  return `${HEADER}\n/** An enum, so that the bundler inlines the values. Names have no ARB or EXT suffix. */\nexport enum GL {\n${lines.join('')}}\n`;
}

/** `name:type:length`, where the type has a `*` for each pointer to input and a `&` for one to output. */
function parameterText({ head, body }) {
  const name = /<name>(.*?)<\/name>/.exec(body)[1];
  const declaration = body.replace(/<name>.*/s, '');
  const type = (/<ptype>(.*?)<\/ptype>/.exec(body)?.[1] ?? 'void').replace(/^GL|^struct |ARB$/g, '');
  const pointers = (declaration.includes('const') ? '*' : '&').repeat(declaration.split('*').length - 1);
  const length = /^\d+$/.exec(attribute(head, 'len') ?? '');
  return `${name}:${type}${pointers}${length && pointers ? `:${length[0]}` : ''}`;
}

function readCommands() {
  const commands = new Map();
  for (const { body } of elements(elements(xml, 'commands')[0].body, 'command')) {
    const [name, result] = parameterText(elements(body, 'proto')[0]).split(':');
    const alias = attribute(elements(body, 'alias')[0]?.head ?? '', 'name');
    commands.set(name, { result, alias, parameters: elements(body, 'param').map(parameterText) });
  }
  return commands;
}

function functionLines(sources) {
  const commands = readCommands();
  const first = firstSources(sources, 'commands');
  // The registry gives no alias where only the GLX protocol differs, as for glGenTexturesEXT.
  const twin = (name) => {
    if (name.endsWith('OES') && commands.has(name.slice(0, -3))) return name.slice(0, -3);
    const base = withoutSuffix(name);
    const same = base !== name && commands.get(base)?.parameters.length === commands.get(name).parameters.length;
    return same && (isFixedFunctionVersion(first.get(base)) || first.get(base) === 'GL_ARB_imaging') ? base : '-';
  };
  return [...first].map(([name, source]) => {
    const { result, alias, parameters } = commands.get(name);
    return [name, source, alias ?? twin(name), result, ...parameters].join(' ');
  });
}

/** What the core profile lacks and what OpenGL ES 1 has. An enum goes by its value, which may have several names. */
function profilesText(desktop, es, enums) {
  const values = new Map(enums.map(({ name, value }) => [`GL_${name}`, value]));
  const hex = (names) =>
    [...new Set(names.flatMap((name) => values.get(name) ?? []))].sort((a, b) => a - b).map((v) => v.toString(16));
  const removed = (key) => desktop.flatMap((source) => source.removed[key]);
  const removedEnums = new Set(removed('enums'));
  const versions = desktop.filter(({ name }) => /^\d/.test(name));
  const kept = new Set(hex(versions.flatMap((source) => source.enums).filter((name) => !removedEnums.has(name))));
  const lists = [
    ['The functions that GL 3.2 removed from the core profile.', 'REMOVED_FUNCTIONS', removed('commands')],
    ['The enums that it removed, in hex.', 'REMOVED_ENUMS', hex([...removedEnums]).filter((value) => !kept.has(value))],
    ['The functions of OpenGL ES 1 and its extensions.', 'ES_FUNCTIONS', es.flatMap((source) => source.commands)],
    ['Their enums, in hex.', 'ES_ENUMS', hex(es.flatMap((source) => source.enums))],
  ];
  const wrapped = (words) => [...new Set(words)].join(' ').replace(/(.{1,119})(?: |$)/g, '$1\n');
  const list = ([comment, name, words]) =>
    `\n/** ${comment} */\nexport const ${name}: string = \`\n${wrapped(words)}\`;\n`;
  return HEADER + lists.map(list).join('');
}

function write(name, text) {
  writeFileSync(new URL(`../src/gl/${name}.generated.ts`, import.meta.url), text);
}

const tableText = (comment, name, lines) =>
  `${HEADER}\n/** ${comment} */\nexport const ${name}: string = \`\n${lines.join('\n')}\n\`;\n`;

const [desktop, es] = ['gl', 'gles1'].map(readSources);
const sources = [...desktop, ...es];
// Of later ES versions only the enums matter, so that they are known as features that glrewind lacks.
const enums = readEnums([...sources, ...readSources('gles2')]);
const enumLines = enums.map(
  ({ name, value, bit, sources: [first, ...later] }) =>
    `${name} ${bit ? '|' : '='}${value.toString(16)} ${[first, ...(isFixedFunctionVersion(first) ? [] : later.filter(isExtension))].join(' ')}`,
);
write('constants', constantsText(enums, sources));
write(
  'enums',
  tableText(
    'Name, hex value (after `|` for a bit), first source and other extensions; the oldest first.',
    'ENUM_TABLE',
    enumLines,
  ),
);
write('functions', tableText('Name, source, alias, result and parameters.', 'FUNCTION_TABLE', functionLines(sources)));
write('profiles', profilesText(desktop, es, enums));
