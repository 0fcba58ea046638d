import type { Command } from 'commander';
import type { TextureExportOptions } from '../inspect/export/exported.js';
import { checkWritable, writeFileAtomic } from '../support/atomic-file.js';
import { escapeControls } from '../support/escape.js';
import { makeFolderOf } from '../support/folders.js';
import { stdout } from '../support/output.js';
import { countOf, jsonText } from '../support/wording.js';
import { addFrameOptions, askOfFrame, type FrameFlags } from './ask-frame.js';
import { addExamples, integerParser } from './options.js';
import { addReplayOptions } from './replay-options.js';

interface Flags extends FrameFlags, TextureExportOptions {
  readonly output: string;
}

async function textures(trace: string, flags: Flags): Promise<void> {
  const { askWholeTrace } = await import('./ask-whole-trace.js');
  const { writeTextureFolder } = await import('../platform/texture-folder.js');
  const index = askWholeTrace(trace, flags, (timeline) => writeTextureFolder(timeline, flags.output, flags));
  if (flags.json) return stdout.write(jsonText(index));
  const leftOut = index.leftOut > 0 ? `; --max-versions left out ${countOf(index.leftOut, 'image')}` : '';
  stdout.write(`Wrote ${countOf(index.files, 'image')} and index.json to ${escapeControls(flags.output)}${leftOut}\n`);
}

async function scene(trace: string, flags: Flags): Promise<void> {
  const { sceneQuestion } = await import('../inspect/export/scene.js');
  makeFolderOf(flags.output);
  checkWritable(flags.output, [trace]);
  const { glb, ...summary } = await askOfFrame(trace, flags, sceneQuestion);
  writeFileAtomic(flags.output, glb, { inputs: [trace] });
  if (flags.json) return stdout.write(jsonText(summary));
  const { frame, meshes, images, scenes, leftOut } = summary;
  const lines = [
    `Wrote frame ${frame} to ${escapeControls(flags.output)}: ${countOf(meshes, 'mesh', 'meshes')}, ${countOf(images, 'image')}`,
    ...scenes.map(({ name, draws }, i) => `  scene ${i}: ${name}, ${countOf(draws, 'draw')}`),
    ...(leftOut > 0 ? [`  left out: ${countOf(leftOut, 'batch', 'batches')} that glTF cannot show`] : []),
  ];
  stdout.write(`${lines.join('\n')}\n`);
}

export function register(program: Command): void {
  const examples = ['export textures game.trace -o textures/', 'export scene game.trace --frame 120 -o frame.glb'];
  const command = program.command('export').description("write a trace's textures as PNG, or a frame as glTF");
  addExamples(command, ...examples);

  const texturesCommand = command
    .command('textures')
    .description('write each distinct texture image once, as PNG, with an index')
    .argument('<trace>', 'the trace, or - for standard input')
    .requiredOption('-o, --output <dir>', 'the folder')
    .option('--flip', 'put t = 0 at the top of each picture, not at the bottom')
    .option('--no-mipmaps', 'write only level 0')
    .option('--max-versions <n>', 'write at most so many states of one image, as of a video', integerParser(1))
    .option('--every-version', 'also write each step of an image that only fills up, as a glyph cache does')
    .option('--json', 'print the index')
    .action(textures);
  addExamples(addReplayOptions(texturesCommand), examples[0], `${examples[0]} --flip --no-mipmaps --max-versions 3`);

  const sceneCommand = command
    .command('scene')
    .description("write a frame's meshes, textures and camera as binary glTF")
    .requiredOption('-o, --output <file>', 'the .glb file')
    .action(scene);
  addExamples(addFrameOptions(sceneCommand), examples[1]);
}
