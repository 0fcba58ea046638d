/* Five objects, each with one classic bug. Built with -DFIXED=1, it has none. */
#include "sample.h"

#ifndef FIXED
#define FIXED 0
#endif

enum { OBJECTS = 5, SLOT = 128, WIDTH = OBJECTS * SLOT, HEIGHT = 180, FRAMES = 8 };

static GLuint wood, earth, die_faces[6], sphere, torus, labels;
static int pips;

static void paint_wood(float u, float v, float rgba[4]) {
  float edge = fminf(fminf(u, 1 - u), fminf(v, 1 - v));
  set_rgb(rgba, 0.85f, 0.6f, 0.3f);
  mix_rgb(rgba, 0.55f, 0.33f, 0.14f, fmodf(v * 5, 1) < 0.15f ? 1 : noise(u / 8, v, 8) * 0.6f);
  if (edge < 0.13f || fabsf(u - v) < 0.09f) set_rgb(rgba, 0.5f, 0.29f, 0.12f);
}

static void paint_die_face(float u, float v, float rgba[4]) {
  static const int layouts[6] = {0020, 0401, 0421, 0505, 0525, 0555};
  set_rgb(rgba, 0.9f, 0.15f, 0.2f);
  for (int i = 0; i < 9; i++) {
    float distance = hypotf(u - 0.25f * (1 + i % 3), v - 0.25f * (1 + i / 3));
    if (layouts[pips - 1] >> i & 1) mix_rgb(rgba, 1, 1, 1, smooth(0.11f, 0.08f, distance));
  }
}

static Vertex torus_surface(float u, float v) {
  float x = cosf(u * TAU), y = sinf(u * TAU), out = cosf(v * TAU), z = sinf(v * TAU), radius = 0.5f + 0.16f * out;
  return (Vertex){{u, v}, {x * out, y * out, z}, {x * radius, y * radius, 0.16f * z}};
}

static void set_up(void) {
  static const char *names[OBJECTS] = {"crate", "star", "globe", "die", "rings"};
  wood = paint_texture(paint_wood, 64, GL_RGB, 0);
  /* Bug 1: the default filter needs mipmaps. Without them the texture is incomplete, and the crate is plain. */
  if (FIXED) minify_with(GL_LINEAR);
  earth = paint_texture(paint_earth, 64, GL_RGB, 0);
  minify_with(GL_LINEAR);
  for (pips = 1; pips <= 6; pips++) {
    die_faces[pips - 1] = paint_texture(paint_die_face, 32, GL_RGB, 0);
    minify_with(GL_LINEAR);
  }
  sphere = compile_surface(unit_sphere, 24, 12);
  torus = compile_surface(torus_surface, 28, 10);
  labels = glGenLists(1);
  glNewList(labels, GL_COMPILE);
  glColor3f(0.85f, 0.85f, 0.9f);
  for (int i = 0; i < OBJECTS; i++) label((i + 0.5f) * SLOT, 14, names[i]);
  glEndList();

  glMatrixMode(GL_PROJECTION);
  glOrtho(0, WIDTH, 0, HEIGHT, -SLOT, SLOT);
  glMatrixMode(GL_MODELVIEW);
  glLightfv(GL_LIGHT0, GL_POSITION, (float[]){-0.6f, 0.6f, 0.55f, 0});
  glEnable(GL_LIGHT0);
  glEnable(GL_COLOR_MATERIAL);
  glEnable(GL_NORMALIZE);
  glEnable(GL_CULL_FACE);
  glClearColor(0.12f, 0.14f, 0.22f, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static void cube_face(int face) {
  static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  int axis = face % 3;
  float sign = face < 3 ? 1 : -1, normal[3] = {0}, position[3];
  normal[axis] = sign;
  glNormal3fv(normal);
  for (int i = 0; i < 4; i++) {
    position[axis] = sign * 0.55f;
    position[(axis + 1) % 3] = sign * (corners[i][0] - 0.5f) * 1.1f;
    position[(axis + 2) % 3] = (corners[i][1] - 0.5f) * 1.1f;
    glTexCoord2fv(corners[i]);
    glVertex3fv(position);
  }
}

static void draw_crate(int frame) {
  glRotatef(25, 1, 0, 0);
  glRotatef(20 + frame * 4, 0, 1, 0);
  glEnable(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, wood);
  glBegin(GL_QUADS);
  for (int face = 0; face < 6; face++) cube_face(face);
  glEnd();
  glDisable(GL_TEXTURE_2D);
}

static void draw_star(int frame) {
  /* Bug 2: the points go round clockwise, so every triangle faces away and is culled. */
  float direction = FIXED ? -1 : 1;
  glRotatef(frame * 4, 0, 0, 1);
  glDisable(GL_LIGHTING);
  glBegin(GL_TRIANGLE_FAN);
  glColor3f(1, 0.95f, 0.6f);
  glVertex2f(0, 0);
  glColor3f(1, 0.65f, 0.1f);
  for (int i = 0; i <= 10; i++) {
    float radius = i % 2 ? 0.38f : 0.9f, angle = direction * (i % 10) * TAU / 10;
    glVertex2f(radius * sinf(angle), radius * cosf(angle));
  }
  glEnd();
  glEnable(GL_LIGHTING);
}

static void draw_globe(int frame) {
  glScalef(0.85f, 0.85f, 0.85f);
  glRotatef(20, 1, 0, -1);
  glRotatef(frame * 6, 0, 1, 0);
  glEnable(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, earth);
  /* Bug 3: GL_DECAL puts the texel in place of the lit colour, so the globe looks flat. */
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, FIXED ? GL_MODULATE : GL_DECAL);
  glCallList(sphere);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
  glDisable(GL_TEXTURE_2D);
}

static void draw_die(int frame) {
  glRotatef(30, 1, 0, 0);
  glRotatef(25 + frame * 4, 0, 1, 0);
  glEnable(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, die_faces[0]);
  for (int face = 0; face < 6; face++) {
    GLuint texture = die_faces[face < 3 ? face : 8 - face];
    if (FIXED) glBindTexture(GL_TEXTURE_2D, texture);
    glBegin(GL_QUADS);
    /* Bug 4: GL refuses glBindTexture inside glBegin, so every face shows one pip. */
    if (!FIXED) glBindTexture(GL_TEXTURE_2D, texture);
    cube_face(face);
    glEnd();
  }
  glDisable(GL_TEXTURE_2D);
}

/* The only object that is not convex, and so the only one that needs the depth test. */
static void draw_rings(int frame) {
  glEnable(GL_DEPTH_TEST);
  glRotatef(35, 0, 0, 1);
  glRotatef(5 + frame * 6, 1, 0, 0);
  glTranslatef(-0.27f, 0, 0);
  glColor3f(0.3f, 0.9f, 0.8f);
  glCallList(torus);
  glTranslatef(0.54f, 0, 0);
  glRotatef(90, 1, 0, 0);
  glColor3f(1, 0.5f, 0.75f);
  glCallList(torus);
  glDisable(GL_DEPTH_TEST);
}

static void draw(int frame) {
  static void (*const objects[OBJECTS])(int) = {draw_crate, draw_star, draw_globe, draw_die, draw_rings};
  /* Bug 5: no frame clears the depth buffer, so the rings hide behind where they were before. */
  glClear(FIXED ? GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT : GL_COLOR_BUFFER_BIT);
  glCallList(labels);
  glEnable(GL_LIGHTING);
  for (int i = 0; i < OBJECTS; i++) {
    glPushMatrix();
    glTranslatef((i + 0.5f) * SLOT, 104, 0);
    glScalef(SLOT / 2, SLOT / 2, SLOT / 2);
    glColor3f(1, 1, 1);
    objects[i](frame);
    glPopMatrix();
  }
  glDisable(GL_LIGHTING);
}

int main(int argc, char **argv) { run(&(Sample){"bugs", WIDTH, HEIGHT, FRAMES, set_up, draw}, argc, argv); }
