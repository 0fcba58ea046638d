// The features that glrewind implements. glGetString reports them, and their enums are errors in the wrong place.

export const IMPLEMENTED_VERSION = '2.1';
export const IMPLEMENTED_GLSL = '1.30';

/** As gl.xml names them. */
export const IMPLEMENTED_EXTENSIONS: readonly string[] =
  `ARB_fragment_shader ARB_shader_objects ARB_shader_texture_lod ARB_shading_language_100 ARB_vertex_shader
  ARB_depth_texture ARB_multisample ARB_multitexture ARB_occlusion_query ARB_pixel_buffer_object
  ARB_point_parameters ARB_point_sprite ARB_shadow ARB_texture_border_clamp ARB_texture_compression ARB_texture_cube_map
  ARB_texture_env_add ARB_texture_env_combine ARB_texture_env_crossbar ARB_texture_env_dot3 ARB_texture_mirrored_repeat
  ARB_texture_non_power_of_two ARB_texture_rectangle ARB_transpose_matrix ARB_vertex_buffer_object ARB_window_pos
  EXT_abgr EXT_bgra EXT_blend_color EXT_blend_equation_separate EXT_blend_func_separate EXT_blend_logic_op EXT_blend_minmax
  EXT_blend_subtract EXT_compiled_vertex_array EXT_copy_texture EXT_draw_range_elements EXT_fog_coord
  EXT_multi_draw_arrays EXT_packed_pixels EXT_paletted_texture EXT_point_parameters EXT_polygon_offset
  EXT_rescale_normal EXT_secondary_color EXT_separate_specular_color EXT_shadow_funcs EXT_shared_texture_palette EXT_stencil_wrap EXT_subtexture
  EXT_texture3D EXT_texture_compression_s3tc EXT_texture_env_add EXT_texture_env_combine EXT_texture_env_dot3
  EXT_texture_filter_anisotropic EXT_texture_lod_bias EXT_texture_object EXT_vertex_array MESA_window_pos
  NV_blend_square NV_texgen_reflection SGIS_generate_mipmap SGIS_texture_edge_clamp SGIS_texture_lod
  ARB_draw_buffers ARB_framebuffer_object ATI_draw_buffers EXT_draw_buffers2 EXT_framebuffer_blit EXT_framebuffer_multisample
  EXT_framebuffer_object EXT_packed_depth_stencil
  APPLE_vertex_array_object ARB_vertex_array_object ARB_vertex_program ARB_fragment_program ARB_fragment_program_shadow
  ARB_vertex_array_bgra EXT_gpu_program_parameters EXT_vertex_array_bgra
  ARB_color_buffer_float ARB_depth_buffer_float ARB_framebuffer_sRGB ARB_half_float_pixel ARB_texture_float ARB_texture_rg
  ARB_texture_storage ARB_texture_swizzle ATI_texture_float EXT_framebuffer_sRGB EXT_packed_float EXT_texture_shared_exponent EXT_texture_sRGB
  EXT_texture_sRGB_decode EXT_texture_swizzle
  APPLE_flush_buffer_range ARB_depth_clamp ARB_half_float_vertex ARB_map_buffer_range ATI_separate_stencil
  ATI_texture_env_combine3 EXT_stencil_two_side NV_depth_clamp NV_texture_env_combine4`
    .split(/\s+/)
    .map((name) => `GL_${name}`);

/** Those of an OpenGL ES 1.1 context. */
export const IMPLEMENTED_ES_EXTENSIONS: readonly string[] =
  `APPLE_texture_max_level EXT_blend_minmax EXT_discard_framebuffer EXT_multi_draw_arrays EXT_read_format_bgra
  EXT_texture_compression_dxt1 EXT_texture_filter_anisotropic EXT_texture_format_BGRA8888 EXT_texture_lod_bias
  OES_blend_equation_separate OES_blend_func_separate OES_blend_subtract OES_compressed_ETC1_RGB8_texture
  OES_compressed_paletted_texture OES_draw_texture OES_element_index_uint OES_fixed_point OES_mapbuffer OES_matrix_get
  OES_depth24 OES_framebuffer_object OES_packed_depth_stencil OES_rgb8_rgba8 OES_stencil8
  OES_point_size_array OES_point_sprite OES_query_matrix OES_read_format OES_single_precision OES_stencil_wrap
  OES_texture_cube_map OES_texture_env_crossbar OES_texture_mirrored_repeat OES_texture_npot OES_vertex_array_object`
    .split(/\s+/)
    .map((name) => `GL_${name}`);

/** gl.xml's name for OpenGL ES 1.0 and 1.1. */
const ES_VERSION = 'GL_VERSION_ES_CM_1_0';

/** The enums that glrewind has of features that it does not have whole. */
export const IMPLEMENTED_ENUMS: readonly string[] = `IMPLEMENTATION_COLOR_READ_FORMAT IMPLEMENTATION_COLOR_READ_TYPE
  POINT_SPRITE_COORD_ORIGIN LOWER_LEFT UPPER_LEFT DEPTH_STENCIL UNSIGNED_INT_24_8 DEPTH24_STENCIL8 TEXTURE_STENCIL_SIZE
  STENCIL_BACK_REF STENCIL_BACK_VALUE_MASK STENCIL_BACK_WRITEMASK BUFFER_ACCESS_FLAGS BUFFER_MAP_OFFSET BUFFER_MAP_LENGTH
  MAX_TEXTURE_COORDS MAX_TEXTURE_IMAGE_UNITS MAX_COMBINED_TEXTURE_IMAGE_UNITS
  VERTEX_ATTRIB_ARRAY_INTEGER CURRENT_RASTER_SECONDARY_COLOR CLIP_VOLUME_CLIPPING_HINT_EXT RGB_S3TC RGB4_S3TC RGBA_S3TC RGBA4_S3TC
  COMPRESSED_RED COMPRESSED_RG`.split(/\s+/);

/** Takes a version ("1.3") or an extension ("GL_EXT_abgr"). */
export function isImplemented(feature: string): boolean {
  return /^\d/.test(feature) ? feature <= IMPLEMENTED_VERSION : IMPLEMENTED_EXTENSIONS.includes(feature);
}

/** "OpenGL 1.3", or an extension's name. */
export function featureName(feature: string): string {
  if (feature === ES_VERSION) return 'OpenGL ES 1.1';
  return feature.startsWith('GL_') ? feature : `OpenGL ${feature}`;
}
