// Gathers a frame's draws into scenes, one for each place that a camera shows.
import type { Device } from '../../raster/device.js';
import type { RenderState, Vec4 } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { paint } from '../../replay/device-wrapper.js';
import type { DeviceInterceptor } from '../../replay/timeline/interceptor.js';
import type { Context } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { sameSize } from '../../support/geometry.js';
import { writesColors } from '../draw-inputs.js';
import type { FrameQuestion, FrameRecorder, FrameSetting } from '../frame-question.js';
import { isInPerspective, targetName, targetSize } from '../outline/draw-facts.js';
import type { SceneFile } from './exported.js';
import { writeGltf } from './gltf.js';
import { lensOf } from './lens.js';
import { sceneGeometry } from './scene-geometry.js';
import {
  blendsByDestinationAlpha,
  brighteningOf,
  cutoffOf,
  LayerReader,
  normalizedCoordinates,
  sceneBlend,
} from './scene-materials.js';
import { type DrawnScene, multipliedBy, type SceneDraw, surfaceOf } from './scene-surfaces.js';

/** How many draws back a later pass looks for the geometry that it covers. */
const PASSES_SEARCHED = 8;

/** Clouds are drawn on a sky's own box, where a viewer's depth test could not tell them apart. */
const SKY_LAYER_SCALE = 0.98;

const samePlaces = (a: readonly Vec4[], b: readonly Vec4[]): boolean =>
  a.length === b.length && a.every((position, i) => sameValue(position, b[i]));

/** Of a recent opaque draw of the same geometry, or -1. */
function placeOfFirstPass(draws: readonly SceneDraw[], { positions }: SceneDraw): number {
  for (let i = draws.length - 1; i >= Math.max(0, draws.length - PASSES_SEARCHED); i--)
    if (draws[i].blend === 'off' && samePlaces(draws[i].positions, positions)) return i;
  return -1;
}

/** That is the largest, in perspective if any is. A window's beats a shadow map or a reflection of twice its size. */
function mainSceneFirst(scenes: readonly DrawnScene[]): DrawnScene[] {
  const inPerspective = scenes.filter(({ lens }) => lens.perspective);
  const candidates = inPerspective.length > 0 ? inPerspective : scenes;
  const weightOf = ({ draws, isImage }: DrawnScene): number =>
    draws.reduce((sum, { indices }) => sum + indices.length, 0) * (isImage ? 1 : 2);
  const [main] = candidates.toSorted((a, b) => weightOf(b) - weightOf(a));
  return main ? [main, ...scenes.filter((scene) => scene !== main)] : [];
}

class SceneRecorder implements FrameRecorder<SceneFile> {
  readonly listener = {};
  readonly interceptor: DeviceInterceptor = {
    draw: (device, state, drawing) => {
      if ('image' in drawing || !writesColors(state)) this.leftOut++;
      else if (drawing.count > 0) this.add(device, state, drawing);
      paint(device, state, drawing);
    },
    clear: () => {},
    write: () => {},
  };
  private readonly scenes = new Map<string, DrawnScene>();
  private readonly layers = new LayerReader();
  private leftOut = 0;

  constructor(private readonly setting: FrameSetting) {}

  finish(): SceneFile {
    const scenes = mainSceneFirst([...this.scenes.values()].filter(({ draws }) => draws.length > 0));
    const surfaces = scenes.map((scene) => ({ ...scene, draws: scene.draws.map(surfaceOf) }));
    return { frame: this.setting.frame, ...writeGltf(surfaces), leftOut: this.leftOut };
  }

  private add(device: Device, state: RenderState, vertices: Vertices): void {
    const { replayer } = this.setting.driver;
    const gl = replayer.context as Context;
    const own = lensOf(state, isInPerspective(device, state, vertices));
    const name = this.sceneName(state, own.perspective);
    const isImage = state.target.surface.images !== undefined;
    const scene = this.scenes.get(name) ?? { name, isImage, lens: own, draws: [], largest: 0 };
    this.scenes.set(name, scene);
    // Flat drawing has no true size, so only one lens for all keeps the picture together.
    const lens = own.perspective ? own : scene.lens;
    const layers = this.layers.layersOf(gl, state);
    const units = layers.map(({ unit }) => unit);
    const { texCoords, ...geometry } = sceneGeometry(gl, device, state, vertices, lens, units);
    if (geometry.indices.length === 0) return;
    const isSkyLayer =
      lens.perspective && state.viewport.near === 1 && state.viewport.far === 1 && sceneBlend(state) !== 'off';
    const draw: SceneDraw = {
      ...geometry,
      positions: isSkyLayer
        ? geometry.positions.map((point) => point.map((v) => v * SKY_LAYER_SCALE))
        : geometry.positions,
      call: replayer.callNo,
      function: replayer.functionName,
      layers: layers.map((layer, i) => ({ layer, coordinates: normalizedCoordinates(layer, texCoords[i]) })),
      blend: sceneBlend(state),
      cutoff: cutoffOf(state),
      doubleSided: state.polygon.cullFront === state.polygon.cullBack,
      isShaded: state.fragmentShader !== null,
      testsDepth: state.depth !== null && state.depth.func !== 'always',
    };
    if (draw.blend === 'multiply' && this.multiplyEarlier(scene, draw, state)) return;
    // Without the mask that it is blended by, such a pass would hide the one below.
    if (blendsByDestinationAlpha(state) && placeOfFirstPass(scene.draws, draw) >= 0) {
      this.leftOut++;
      return;
    }
    scene.draws.push(draw);
    if (geometry.indices.length <= scene.largest) return;
    scene.largest = geometry.indices.length;
    scene.lens = lens;
  }

  /** A second pass over the same geometry, as for a light map, becomes further layers of the first. */
  private multiplyEarlier({ draws }: DrawnScene, draw: SceneDraw, state: RenderState): boolean {
    const brighten = brighteningOf(state);
    const i = placeOfFirstPass(draws, draw);
    if (i >= 0) {
      draws[i] = multipliedBy(draws[i], draw, brighten);
      return true;
    }
    // Alpha can only imitate darkening.
    if (brighten) this.leftOut++;
    return brighten !== null;
  }

  private sceneName({ target, viewport }: RenderState, perspective: boolean): string {
    const { replayer } = this.setting.driver;
    const { x, y, width, height } = viewport;
    const isWhole = x === 0 && y === 0 && sameSize(viewport, targetSize(replayer, target));
    const place = targetName(replayer, target);
    const kind = `${perspective ? 'perspective' : 'orthographic'} in ${place}`;
    return isWhole ? kind : `${kind}, viewport ${width}x${height} at (${x}, ${y})`;
  }
}

export const sceneQuestion: FrameQuestion<SceneFile> = (setting) => new SceneRecorder(setting);
