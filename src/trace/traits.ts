// How apitrace classes a function by its name. Call sets, hidden calls and bold text must match apitrace to the byte.
// What a call does in a replay is another matter: ask `effectsOf` in src/replay.
import type { FunctionSignature } from './call.js';

export interface Traits {
  readonly endsFrame: boolean;
  /** A frame end, or the binding of a framebuffer object. */
  readonly switchesTarget: boolean;
  readonly draws: boolean;
  /** `dump` shows it only with `-v`. `glGetError` is such a call too, but only when it returned 0. */
  readonly verbose: boolean;
  /** It has no effect, so a coloured dump does not print it in bold. */
  readonly onlyAsks: boolean;
}

const FRAME_END =
  /^(glXSwapBuffers(MscOML)?|wglSwap(Layer|Multiple)?Buffers|eglSwapBuffers(WithDamage(EXT|KHR))?|CGLFlushDrawable|glFrameTerminatorGREMEDY)$/;

const BINDS_FRAMEBUFFER = /^glBindFramebuffer[0-9A-Z]*$/;

const DRAW =
  /^gl(End|Clear|CallLists?|Rect[dfis]v?|EvalMesh[12]|DrawPixels|([A-Z][a-z]+)*Draw(Range|Mesh)?(Arrays|Elements)([A-Z][a-zA-Z]*)?|DrawTransformFeedback([A-Z][a-zA-Z]*)?|BlitFramebuffer)[0-9A-Z]*$/;

const QUERY =
  /^(gl(Get|Is|Are|DebugMessage(Control|Enable|Insert)|InsertEventMarker|Object(Ptr)?Label)|glX(Get(Client|Config|Current|Proc)|IsDirect|Query(Extension|Version))|wgl(Describe|Get)PixelFormat$|wglGet(Current(Context|DC)|(Default)?Proc|ExtensionsString)|CGLGetCurrentContext|egl(QueryString|GetProcAddress))/;

/** apitrace counts these queries as having an effect: they write to a buffer, or later calls use their answers. */
const QUERY_WITH_EFFECT =
  /^glGet(n[A-Z]|(Attrib|FragData|(Subroutine)?Uniform)Location|(Compressed)?(Multi)?Tex(ture)?(Sub)?Image|PixelMap|PolygonStipple|Query(Buffer)?Object|DebugMessageLog|(Subroutine|UniformBlock)Index|(ConvolutionFilter|SeparableFilter|Histogram|Minmax)$)/;

const VERBOSE_NAMES: Readonly<Record<string, string>> = {
  glGet: 'String Stringi',
  glIs: `Enabled List Texture TextureEXT Buffer BufferARB Query QueryARB AsyncMarkerSGIX BufferResidentNV
    EnabledIndexedEXT Enabledi FenceAPPLE FenceNV Framebuffer FramebufferEXT NameAMD NamedBufferResidentNV
    NamedStringARB ObjectBufferATI OcclusionQueryNV Program ProgramARB ProgramNV ProgramPipeline Renderbuffer
    RenderbufferEXT Sampler Shader Sync TransformFeedback TransformFeedbackNV VariantEnabledEXT VertexArray
    VertexArrayAPPLE VertexAttribEnabledAPPLE`,
  glX: `GetClientString GetConfig GetCurrentContext GetCurrentDisplay GetCurrentDisplayEXT GetCurrentDrawable
    GetCurrentReadDrawable GetCurrentReadDrawableSGI GetFBConfigAttrib GetFBConfigAttribSGIX GetProcAddress
    GetProcAddressARB IsDirect QueryExtension QueryExtensionsString QueryVersion`,
  wgl: `DescribePixelFormat GetCurrentContext GetCurrentDC GetDefaultProcAddress GetExtensionsStringARB
    GetExtensionsStringEXT GetPixelFormat GetPixelFormatAttribivARB GetPixelFormatAttribivEXT GetProcAddress`,
  egl: 'GetConfigAttrib GetProcAddress QueryString',
  CGL: 'GetCurrentContext',
};

const VERBOSE = new Set(
  Object.entries(VERBOSE_NAMES).flatMap(([prefix, names]) => names.split(/\s+/).map((name) => prefix + name)),
);

export function traitsOfName(name: string): Traits {
  const endsFrame = FRAME_END.test(name);
  return {
    endsFrame,
    switchesTarget: endsFrame || BINDS_FRAMEBUFFER.test(name),
    draws: name.length < 100 && DRAW.test(name),
    verbose: VERBOSE.has(name),
    onlyAsks: QUERY.test(name) && !QUERY_WITH_EFFECT.test(name),
  };
}

const known = new WeakMap<FunctionSignature, Traits>();

export function traitsOf(signature: FunctionSignature): Traits {
  let traits = known.get(signature);
  if (!traits) {
    traits = traitsOfName(signature.name);
    known.set(signature, traits);
  }
  return traits;
}
