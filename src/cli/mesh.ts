import { type Command, Option } from 'commander';
import {
  DEFAULT_MESH_VIEW,
  LARGEST_MESH_PICTURE,
  MESH_STAGES,
  MESH_STYLES,
  MESH_ZOOM,
  type MeshView,
} from '../inspect/mesh/types.js';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { stdout } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import { addExamples, integerParser, numberParser } from './options.js';
import { addReplayOptions, type QueryFlags } from './replay-options.js';

interface Flags extends QueryFlags, Omit<MeshView, 'vertex'> {
  readonly vertex?: number;
  readonly output?: string;
}

async function mesh(trace: string, flags: Flags): Promise<void> {
  const { stage, style, yaw, pitch, zoom, vertex = null, width, height, output } = flags;
  const { askTimeline } = await import('./ask-timeline.js');
  const { meshText, meshViewAt } = await import('../inspect/mesh/question.js');
  const view = { stage, style, yaw, pitch, zoom, vertex, width, height };
  const answer = askTimeline(trace, flags, (timeline, position) => meshViewAt(timeline, position, view));
  if (typeof answer === 'string') throw new UserError(`${trace}: ${answer}`);
  const { summary, picture } = answer;
  if (output !== undefined) {
    const { PngWriter } = await import('../image/png-writer.js');
    const { scanlinesOf } = await import('../replay/scanlines.js');
    const { makeFolderOf } = await import('../support/folders.js');
    makeFolderOf(output);
    const writer = new PngWriter(false, () => {});
    writer.write({ path: output, lines: scanlinesOf(picture, 3), inputs: [trace] });
    writer.close();
  }
  if (flags.json) stdout.write(jsonText({ ...summary, path: output ?? null }));
  else stdout.write(meshText(summary) + (output === undefined ? '' : `Wrote ${escapeControls(output)}\n`));
}

export function register(program: Command): void {
  const { stage, style, yaw, pitch, zoom, width, height } = DEFAULT_MESH_VIEW;
  const command = program
    .command('mesh')
    .description("show a draw's geometry from any side")
    .argument('<trace>', 'the trace, or - for standard input')
    .requiredOption('--call <n>', 'the draw', integerParser())
    .option('-o, --output <file>', 'write the picture as PNG')
    .addOption(new Option('--stage <stage>', 'before or after transformation').choices(MESH_STAGES).default(stage))
    .addOption(new Option('--style <style>', 'how to draw polygons').choices(MESH_STYLES).default(style))
    .option('--yaw <degrees>', 'move the camera to the right', numberParser(-360, 360), yaw)
    .option('--pitch <degrees>', 'move the camera up', numberParser(-360, 360), pitch)
    .option(
      '--zoom <factor>',
      'close in, on the marked vertex if any',
      numberParser(MESH_ZOOM.least, MESH_ZOOM.most),
      zoom,
    )
    .option('--vertex <n>', 'mark this vertex, counted from 0 in drawing order', integerParser())
    .option('--width <n>', "the picture's width", integerParser(1, LARGEST_MESH_PICTURE), width)
    .option('--height <n>', "the picture's height", integerParser(1, LARGEST_MESH_PICTURE), height)
    .option('--json', 'print JSON')
    .action(mesh);
  addExamples(
    addReplayOptions(command),
    'mesh game.trace --call 8841 -o mesh.png --style shaded --yaw 90',
    'mesh game.trace --call 8841 -o mesh.png --stage after --vertex 12',
  );
}
