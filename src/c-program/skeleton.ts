// The parts of a program before and after its frames. Each is there only if the frames need it.
import { type FunctionInfo, functionInfo, type Parameter } from '../gl/functions.js';
import { textOfCodes, utf8Bytes } from '../support/bytes.js';
import type { Size } from '../support/geometry.js';
import type { Needs } from './arguments.js';
import { stringLiteral, typeName } from './literals.js';
import type { ObjectVariables } from './object-names.js';

export interface ProgramWindow extends Size {
  readonly variable: string;
  readonly doubleBuffered: boolean;
  readonly objects: ObjectVariables;
}

export interface ProgramOutline {
  /** Without their folders. */
  readonly sourceName: string;
  readonly dataName: string;
  readonly dataBytes: number;
  readonly needs: Needs;
  readonly windows: readonly ProgramWindow[];
  readonly accumulates: boolean;
  /** The functions, in order. One may follow the last frame. */
  readonly parts: readonly string[];
  /** The last frame, with the calls that make glReadPixels read it plainly. */
  readonly picture: Size & { readonly part: number; readonly preparation: readonly string[] };
}

const fileLiteral = (name: string): string => stringLiteral(textOfCodes(utf8Bytes(name)));
const indented = (lines: readonly string[]): string => lines.map((line) => `    ${line}\n`).join('');
const paragraphs = (...parts: (string | false)[]): string => parts.filter(Boolean).join('\n');

function parameterType({ kind, type }: Parameter): string {
  const name = typeName(type);
  return {
    number: name,
    array: `const ${name} *`,
    data: `const ${name} *`,
    dataArray: `const ${name} *const *`,
    output: 'void *',
  }[kind] as string;
}

/** The macro keeps it apart from a declaration in the system's header. */
function functionPointer(name: string): string {
  const { result, parameters } = functionInfo(name) as FunctionInfo;
  const types = parameters.map(parameterType).join(', ') || 'void';
  return `#define ${name} loaded_${name}\nstatic ${typeName(result)} (APIENTRY *${name})(${types});\n`;
}

function declarationOf(type: string, names: readonly string[]): string {
  const rows = Array.from({ length: Math.ceil(names.length / 8) }, (_, row) => names.slice(8 * row, 8 * row + 8));
  return rows.map((row) => `static ${type} ${row.join(', ')};\n`).join('');
}

export function prologue({ sourceName, dataName, dataBytes, needs, windows }: ProgramOutline): string {
  const variables = [
    declarationOf(
      'GLuint',
      windows.flatMap(({ objects }) => [...objects.declared]),
    ),
    declarationOf('int', windows.length > 1 ? windows.map(({ variable }) => variable) : []),
    declarationOf(
      'void',
      [...needs.pointers.values()].map((name) => `*${name}`),
    ),
    needs.answerBytes > 0 ? 'static void *answer;\n' : '',
    dataBytes > 0 ? `static unsigned char *data; /* from ${fileLiteral(dataName)} */\n` : '',
  ].join('');
  return paragraphs(
    `/* Build: cc ${fileLiteral(sourceName)} -lglut -lGL\n * With a file name as its argument, it writes its last frame there as a PPM, and exits. */`,
    '#include <GL/freeglut.h>\n#include <GL/glext.h>\n#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n',
    Array.from(
      needs.enums,
      ([name, value]) => `#ifndef ${name}\n#define ${name} 0x${value.toString(16)}\n#endif\n`,
    ).join(''),
    Array.from(needs.functions, functionPointer).join(''),
    variables,
    'static void end_frame(void);\n\n',
  );
}

const FAIL = `static void fail(const char *what, const char *name)
{
    fprintf(stderr, "cannot %s %s\\n", what, name);
    exit(1);
}
`;

const LOAD_FUNCTION = `static void load_function(void *pointer, const char *name)
{
    GLUTproc function = glutGetProcAddress(name);
    if (!function) fail("find", name);
    memcpy(pointer, &function, sizeof function);
}
`;

const loadData = ({
  dataName,
  dataBytes,
}: ProgramOutline): string => `/* Looks beside the program, beside its source, and in the current folder. */
static void load_data(const char *program)
{
    const char *const name = ${fileLiteral(dataName)}, *const beside[] = {program, __FILE__, ""};
    FILE *file = NULL;
    for (int i = 0; i < 3 && !file; i++) {
        const char *slash = strrchr(beside[i], '/');
        char path[4096];
        snprintf(path, sizeof path, "%.*s%s", slash ? (int)(slash + 1 - beside[i]) : 0, beside[i], name);
        file = fopen(path, "rb");
    }
    data = malloc(${dataBytes});
    if (!file || !data || fread(data, ${dataBytes}, 1, file) != 1) fail("read", name);
    fclose(file);
}
`;

const frameLoop = ({ parts, picture }: ProgramOutline): string => `static void (*const parts[])(void) = {${
  parts.length > 8
    ? declarationOf('', parts)
        .replace(/static {2}(.*);\n/g, '\n    $1,')
        .concat('\n')
    : parts.join(', ')
}};
static int part;
static const char *picture_path;

static void end_frame(void)
{
    enum { width = ${picture.width}, height = ${picture.height} };
    static unsigned char rows[height][width][3];
    if (!picture_path || part != ${picture.part}) return;
${indented(picture.preparation)}    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, rows);
    FILE *file = fopen(picture_path, "wb");
    if (!file) fail("write", picture_path);
    fprintf(file, "P6\\n%d %d\\n255\\n", width, height);
    for (int y = height - 1; y >= 0; y--) fwrite(rows[y], 3, width, file);
    if (ferror(file) || fclose(file) != 0) fail("write", picture_path);
    exit(0);
}

/* Each part runs once, since it leaves the state for the next. */
static void run_part(void)
{
    parts[part]();
    if (++part == ${parts.length}) glutIdleFunc(NULL);
}

/* GLUT does not call this for a window that another covers, so it only starts the parts. */
static void display(void)
{
    if (part == 0) glutIdleFunc(run_part);
}

/* GLUT's own would set the viewport. */
static void reshape(int width, int height)
{
    (void)width, (void)height;
}
`;

function openWindow(window: ProgramWindow, { windows, accumulates, needs, sourceName }: ProgramOutline): string[] {
  const { variable, doubleBuffered, width, height, objects } = window;
  const mode = [
    'RGBA',
    'ALPHA',
    'DEPTH',
    'STENCIL',
    ...(accumulates ? ['ACCUM'] : []),
    doubleBuffered ? 'DOUBLE' : 'SINGLE',
  ];
  return [
    `glutInitDisplayMode(${mode.map((bit) => `GLUT_${bit}`).join(' | ')});`,
    `glutInitWindowSize(${width}, ${height});`,
    `${windows.length > 1 ? `${variable} = ` : ''}glutCreateWindow(${fileLiteral(sourceName)});`,
    'glutDisplayFunc(display);',
    'glutReshapeFunc(reshape);',
    ...(window === windows[0] ? Array.from(needs.functions, (name) => `load_function(&${name}, "${name}");`) : []),
    ...objects.ungenerated.map(([generator, name]) => `${generator}(1, &${name});`),
  ];
}

export function epilogue(outline: ProgramOutline): string {
  const { needs, dataBytes, windows } = outline;
  const main = [
    'glutInit(&argc, argv);',
    'picture_path = argc > 1 ? argv[1] : NULL;',
    ...(dataBytes > 0 ? ['load_data(argv[0]);'] : []),
    ...(needs.answerBytes > 0 ? [`answer = malloc(${needs.answerBytes});`] : []),
    ...windows.flatMap((window) => openWindow(window, outline)),
    'glutMainLoop();',
    'return 0;',
  ];
  return paragraphs(
    FAIL,
    needs.functions.size > 0 && LOAD_FUNCTION,
    dataBytes > 0 && loadData(outline),
    frameLoop(outline),
    `int main(int argc, char **argv)\n{\n${indented(main)}}\n`,
  );
}
