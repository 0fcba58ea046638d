/* A lit globe is drawn into a texture, which a second pass shows with darker corners. One line of the first shader has a bug.
   Built with -DFIXED=1, it has none. */
#define GL_GLEXT_PROTOTYPES
#include "sample.h"

#ifndef FIXED
#define FIXED 0
#endif

enum { WIDTH = 256, HEIGHT = 192, FRAMES = 4 };

static const char *GLOBE_VERTEX =
    "varying vec3 normal;\n"
    "varying vec2 uv;\n"
    "void main() {\n"
    "  normal = gl_NormalMatrix * gl_Normal;\n"
    "  uv = gl_MultiTexCoord0.xy;\n"
    "  gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;\n"
    "}\n";

static const char *GLOBE_FRAGMENT =
    "uniform sampler2D earth;\n"
    "uniform vec3 sun;\n"
    "varying vec3 normal;\n"
    "varying vec2 uv;\n"
    "void main() {\n"
    "  vec3 ground = texture2D(earth, uv).rgb;\n"
    "  float facing = dot(normalize(normal), sun);\n"
#if FIXED
    "  float day = sqrt(max(facing, 0.0));\n"
#else
    /* The bug: on the night side `facing` is negative. Its root is NaN, which swallows the ambient light too. */
    "  float day = sqrt(facing);\n"
#endif
    "  vec3 color = ground * (0.35 + 0.75 * day);\n"
    "  gl_FragColor = vec4(color, 1.0);\n"
    "}\n";

static const char *SCREEN_FRAGMENT =
    "uniform sampler2D scene;\n"
    "uniform float vignette;\n"
    "void main() {\n"
    "  vec2 at = gl_TexCoord[0].xy;\n"
    "  vec3 color = texture2D(scene, at).rgb;\n"
    "  float shade = 1.0 - vignette * length(at - 0.5);\n"
    "  gl_FragColor = vec4(color * shade, 1.0);\n"
    "}\n";

static GLuint earth, scene, framebuffer, sphere, globe_program, screen_program;

static void attach_shader(GLuint program, GLenum type, const char *source) {
  GLuint shader = glCreateShader(type);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

/* Without a vertex shader, that stage stays fixed. */
static GLuint use_new_program(const char *vertex, const char *fragment) {
  GLuint program = glCreateProgram();
  if (vertex) attach_shader(program, GL_VERTEX_SHADER, vertex);
  attach_shader(program, GL_FRAGMENT_SHADER, fragment);
  glLinkProgram(program);
  glUseProgram(program);
  return program;
}

static void make_render_target(void) {
  GLuint depth;
  glGenTextures(1, &scene);
  glBindTexture(GL_TEXTURE_2D, scene);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  minify_with(GL_LINEAR);
  glGenRenderbuffers(1, &depth);
  glBindRenderbuffer(GL_RENDERBUFFER, depth);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, WIDTH, HEIGHT);
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, scene, 0);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
}

static void set_up(void) {
  earth = paint_texture(paint_earth, 64, GL_RGB, 0);
  minify_with(GL_LINEAR);
  make_render_target();
  sphere = compile_surface(unit_sphere, 24, 12);
  globe_program = use_new_program(GLOBE_VERTEX, GLOBE_FRAGMENT);
  glUniform1i(glGetUniformLocation(globe_program, "earth"), 0);
  glUniform3f(glGetUniformLocation(globe_program, "sun"), -0.8f, 0.48f, 0.36f);
  screen_program = use_new_program(NULL, SCREEN_FRAGMENT);
  glUniform1i(glGetUniformLocation(screen_program, "scene"), 0);
  glUniform1f(glGetUniformLocation(screen_program, "vignette"), 0.7f);
  glEnable(GL_CULL_FACE);
  glClearColor(0.2f, 0.22f, 0.36f, 1);
}

static void draw_globe(int frame) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glEnable(GL_DEPTH_TEST);
  glUseProgram(globe_program);
  glBindTexture(GL_TEXTURE_2D, earth);
  glMatrixMode(GL_PROJECTION);
  glOrtho(-1.6, 1.6, -1.2, 1.2, -2, 2);
  glMatrixMode(GL_MODELVIEW);
  glRotatef(20, 1, 0, -1);
  glRotatef(frame * 10, 0, 1, 0);
  glCallList(sphere);
  glDisable(GL_DEPTH_TEST);
}

static void show_scene(void) {
  static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glUseProgram(screen_program);
  glBindTexture(GL_TEXTURE_2D, scene);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  glBegin(GL_QUADS);
  for (int i = 0; i < 4; i++) {
    glTexCoord2fv(corners[i]);
    glVertex2f(2 * corners[i][0] - 1, 2 * corners[i][1] - 1);
  }
  glEnd();
}

static void draw(int frame) {
  draw_globe(frame);
  show_scene();
}

int main(int argc, char **argv) { run(&(Sample){"shaders", WIDTH, HEIGHT, FRAMES, set_up, draw}, argc, argv); }
