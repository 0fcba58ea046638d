// The GL state that shaders can read, four floats at a time. Both languages bind it through these names.

export type MaterialFace = 'front' | 'back';

export type StateReference =
  | {
      readonly state: 'matrix';
      readonly matrix: 'modelview' | 'projection' | 'mvp' | 'texture' | 'program';
      /** Of a texture or program matrix. */
      readonly index: number;
      readonly inverse: boolean;
      readonly transpose: boolean;
      /** A column is that row of the transpose. */
      readonly row: number;
    }
  | {
      readonly state: 'material';
      readonly face: MaterialFace;
      /** `shininess` is (s, 0, 0, 1). */
      readonly property: 'ambient' | 'diffuse' | 'specular' | 'emission' | 'shininess';
    }
  | {
      readonly state: 'light';
      readonly index: number;
      /** `attenuation` ends in the spot's exponent, and `spotDirection` in its cutoff's cosine. `spotCutoff` is in x. */
      readonly property:
        | 'ambient'
        | 'diffuse'
        | 'specular'
        | 'position'
        | 'half'
        | 'attenuation'
        | 'spotDirection'
        | 'spotCutoff';
    }
  | {
      readonly state: 'lightProduct';
      readonly index: number;
      readonly face: MaterialFace;
      readonly property: 'ambient' | 'diffuse' | 'specular';
    }
  | { readonly state: 'sceneColor'; readonly face: MaterialFace }
  /** `coordinate` is 0 to 3, for s to q. */
  | { readonly state: 'eyePlane' | 'objectPlane'; readonly index: number; readonly coordinate: number }
  | { readonly state: 'clipPlane' | 'textureEnvColor' | 'programEnv' | 'programLocal'; readonly index: number }
  | {
      readonly state:
        | 'lightModelAmbient'
        | 'fogColor'
        /** Density, start, end and 1/(end - start). */
        | 'fogParameters'
        /** Size, least size, largest size and fade threshold. */
        | 'pointSize'
        /** Constant, linear, quadratic and 1. */
        | 'pointAttenuation'
        /** Near, far, their difference and 1. */
        | 'depthRange'
        /** The width and height of what is drawn to. */
        | 'targetSize'
        /** In x. */
        | 'normalScale';
    };

/** Fills some of a shader's uniform words, from `word` on. */
export type UniformBinding =
  /** Four words. */
  | { readonly word: number; readonly reference: StateReference }
  /** Floats as their bits, for a table of constants that is indexed at run time. */
  | { readonly word: number; readonly constants: readonly number[] };
