/* What the samples share: a window that draws a fixed number of frames, labels and noise. */
#include <GL/glut.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PI 3.14159265358979f
#define TAU (2 * PI)

typedef struct {
  const char *title;
  int width, height, frames;
  void (*set_up)(void);
  void (*draw)(int frame);
} Sample;

static const Sample *running;

/* Time is the frame number, so that every recording holds the same calls. */
static void draw_all_frames(void) {
  glViewport(0, 0, running->width, running->height);
  running->set_up();
  for (int frame = 0; frame < running->frames; frame++) {
    running->draw(frame);
    glutSwapBuffers();
  }
  exit(0);
}

static inline void run(const Sample *sample, int argc, char **argv) {
  running = sample;
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
  glutInitWindowSize(sample->width, sample->height);
  glutCreateWindow(sample->title);
  glutDisplayFunc(draw_all_frames);
  glutMainLoop();
}

/* Writes text centred on x, where a unit is a pixel. */
static inline void label(float x, float y, const char *text) {
  glRasterPos2f(x - strlen(text) * 4, y);
  for (; *text; text++) glutBitmapCharacter(GLUT_BITMAP_8_BY_13, *text);
}

static inline float mix(float a, float b, float t) { return a + (b - a) * t; }

static inline float clamp01(float x) { return x < 0 ? 0 : x > 1 ? 1 : x; }

static inline float smooth(float from, float to, float x) {
  float t = clamp01((x - from) / (to - from));
  return t * t * (3 - 2 * t);
}

static inline GLubyte to_byte(float x) { return (GLubyte)(clamp01(x) * 255 + 0.5f); }

/* A number from 0 to 1 that depends only on x and y. */
static inline float hash(unsigned x, unsigned y) {
  unsigned h = x * 0x9e3779b1u + y * 0x7feb352du + 0x1234567u;
  h = (h ^ h >> 15) * 0x846ca68bu;
  return ((h ^ h >> 14) & 0xffff) / 65535.0f;
}

/* Four octaves of value noise, from 0 to 1, that tile over the unit square. */
static inline float noise(float u, float v, int cells) {
  float sum = 0;
  for (float weight = 8 / 15.0f; weight > 0.05f; weight /= 2, cells *= 2) {
    int x = (int)(u * cells), y = (int)(v * cells), x1 = (x + 1) % cells, y1 = (y + 1) % cells;
    float s = smooth(0, 1, u * cells - x), t = smooth(0, 1, v * cells - y);
    sum += weight * mix(mix(hash(x, y), hash(x1, y), s), mix(hash(x, y1), hash(x1, y1), s), t);
  }
  return sum;
}

/* Gives the colour of a texture at (u, v). */
typedef void (*Painter)(float u, float v, float rgba[4]);

static inline void set_rgb(float rgba[4], float r, float g, float b) { rgba[0] = r, rgba[1] = g, rgba[2] = b; }

static inline void mix_rgb(float rgba[4], float r, float g, float b, float t) {
  set_rgb(rgba, mix(rgba[0], r, t), mix(rgba[1], g, t), mix(rgba[2], b, t));
}

/* Makes and binds a texture. Its minification filter is left at GL's default, which needs mipmaps. */
static inline GLuint paint_texture(Painter paint, int size, GLenum format, int mipmapped) {
  GLubyte *texels = malloc(size * size * 4);
  for (int i = 0; i < size * size; i++) {
    float rgba[4] = {0, 0, 0, 1};
    paint((i % size + 0.5f) / size, (i / size + 0.5f) / size, rgba);
    for (int c = 0; c < 4; c++) texels[i * 4 + c] = to_byte(rgba[c]);
  }
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  if (mipmapped) gluBuild2DMipmaps(GL_TEXTURE_2D, format, size, size, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  else glTexImage2D(GL_TEXTURE_2D, 0, format, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  free(texels);
  return texture;
}

static inline void minify_with(GLenum filter) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter); }

typedef struct {
  float texcoord[2], normal[3], position[3];
} Vertex;

/* Gives the vertex of a surface at (u, v), both from 0 to 1. */
typedef Vertex (*Surface)(float u, float v);

/* Draws a surface from vertex arrays. */
static inline void draw_surface(Surface surface, int columns, int rows) {
  int count = (columns + 1) * (rows + 1);
  float *texcoords = malloc(count * 8 * sizeof(float)), *normals = texcoords + count * 2, *positions = normals + count * 3;
  GLushort *indices = malloc(columns * rows * 4 * sizeof(GLushort)), *index = indices;
  for (int i = 0; i < count; i++) {
    int column = i % (columns + 1), row = i / (columns + 1);
    Vertex vertex = surface((float)column / columns, (float)row / rows);
    for (int c = 0; c < 2; c++) texcoords[i * 2 + c] = vertex.texcoord[c];
    for (int c = 0; c < 3; c++) normals[i * 3 + c] = vertex.normal[c], positions[i * 3 + c] = vertex.position[c];
    if (column < columns && row < rows) *index++ = i, *index++ = i + 1, *index++ = i + columns + 2, *index++ = i + columns + 1;
  }
  glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glEnableClientState(GL_NORMAL_ARRAY);
  glEnableClientState(GL_VERTEX_ARRAY);
  glTexCoordPointer(2, GL_FLOAT, 0, texcoords);
  glNormalPointer(GL_FLOAT, 0, normals);
  glVertexPointer(3, GL_FLOAT, 0, positions);
  glDrawElements(GL_QUADS, columns * rows * 4, GL_UNSIGNED_SHORT, indices);
  glPopClientAttrib();
  free(texcoords);
  free(indices);
}

static inline GLuint compile_surface(Surface surface, int columns, int rows) {
  GLuint list = glGenLists(1);
  glNewList(list, GL_COMPILE);
  draw_surface(surface, columns, rows);
  glEndList();
  return list;
}

static inline Vertex unit_sphere(float u, float v) {
  float x = sinf(v * PI) * sinf(u * TAU), y = -cosf(v * PI), z = sinf(v * PI) * cosf(u * TAU);
  return (Vertex){{u, v}, {x, y, z}, {x, y, z}};
}

static inline void paint_earth(float u, float v, float rgba[4]) {
  float height = noise(u, v, 5);
  set_rgb(rgba, 0.08f, 0.3f, 0.8f);
  mix_rgb(rgba, 0.15f, 0.7f, 0.9f, smooth(0.4f, 0.54f, height));
  mix_rgb(rgba, 0.35f, 0.72f, 0.3f, smooth(0.53f, 0.55f, height));
  mix_rgb(rgba, 0.85f, 0.75f, 0.45f, smooth(0.6f, 0.72f, height));
  mix_rgb(rgba, 1, 1, 1, smooth(0.36f, 0.4f, fabsf(v - 0.5f) + (height - 0.5f) * 0.2f));
}
