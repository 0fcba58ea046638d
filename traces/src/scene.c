/* A golden knot and three planets over a polished floor at dusk. The 24 frames make a loop. */
#include "sample.h"

enum { WIDTH = 800, HEIGHT = 450, FRAMES = 24, PLANETS = 3, SPARKS = 36 };

static const float HAZE[] = {0.93f, 0.47f, 0.42f, 1};
static const float SUN[] = {-0.55f, 0.75f, 0.6f, 0};
static GLuint gold, marble, glow, rings, planet_textures[PLANETS], knot, sphere, ring, sky;

/* A sphere map of the surroundings, as polished gold reflects them. */
static void paint_gold(float u, float v, float rgba[4]) {
  float x = 2 * u - 1, y = 2 * v - 1, z = sqrtf(fmaxf(0, 1 - x * x - y * y)), up = 2 * z * y, right = 2 * z * x;
  set_rgb(rgba, 0.2f, 0.06f, 0.1f);
  mix_rgb(rgba, 0.75f, 0.3f, 0.12f, smooth(-0.9f, -0.05f, up));
  mix_rgb(rgba, 1, 0.9f, 0.55f, smooth(-0.08f, 0.06f, up));
  mix_rgb(rgba, 0.95f, 0.55f, 0.16f, smooth(0.1f, 0.6f, up));
  mix_rgb(rgba, 0.5f, 0.26f, 0.25f, smooth(0.65f, 1, up));
  mix_rgb(rgba, 1, 1, 0.92f, smooth(0.34f, 0.12f, hypotf(right + 0.55f, up - 0.62f)) * (z > 0.6f));
  mix_rgb(rgba, 1, 0.62f, 0.5f, smooth(0.4f, 0.05f, z) * 0.8f);
}

static void paint_marble(float u, float v, float rgba[4]) {
  float vein = smooth(0.07f, 0, fabsf(noise(u, v, 4) - 0.5f));
  int light = (u < 0.5f) == (v < 0.5f);
  if (light) set_rgb(rgba, 0.56f, 0.42f, 0.58f);
  else set_rgb(rgba, 0.07f, 0.05f, 0.17f);
  mix_rgb(rgba, 0.32f, 0.22f, 0.42f, vein * 0.35f);
  rgba[3] = light ? 0.74f : 0.6f;
}

static void paint_glow(float u, float v, float rgba[4]) {
  float falloff = clamp01(1 - 2 * hypotf(u - 0.5f, v - 0.5f));
  set_rgb(rgba, 1, 1, 1);
  rgba[3] = falloff * falloff * falloff * 1.5f;
}

static void paint_giant(float u, float v, float rgba[4]) {
  float bands = 0.5f + 0.5f * sinf(v * 38 + noise(u, v, 6) * 5);
  set_rgb(rgba, 0.98f, 0.88f, 0.72f);
  mix_rgb(rgba, 0.8f, 0.42f, 0.26f, bands * (0.4f + 0.6f * noise(0, v, 5)));
}

static void paint_jade(float u, float v, float rgba[4]) {
  set_rgb(rgba, 0.05f, 0.55f, 0.55f);
  mix_rgb(rgba, 0.8f, 1, 0.92f, smooth(0.3f, 1, sinf(v * 14 + noise(u, v, 4) * 16)));
}

static void paint_rings(float u, float v, float rgba[4]) {
  (void)u;
  set_rgb(rgba, 1, 0.86f, 0.74f);
  rgba[3] = smooth(0, 0.15f, v) * smooth(1, 0.9f, v) * smooth(0.02f, 0.07f, fabsf(v - 0.62f)) * (0.55f + 0.4f * noise(0, v, 8));
}

static void trefoil(float t, float p[3]) {
  float radius = 1 + 0.42f * cosf(3 * t);
  p[0] = radius * sinf(2 * t), p[1] = radius * cosf(2 * t), p[2] = 0.5f * sinf(3 * t);
}

static void unit_cross(const float a[3], const float b[3], float out[3]) {
  float x = a[1] * b[2] - a[2] * b[1], y = a[2] * b[0] - a[0] * b[2], z = a[0] * b[1] - a[1] * b[0];
  float length = sqrtf(x * x + y * y + z * z);
  out[0] = x / length, out[1] = y / length, out[2] = z / length;
}

static Vertex knot_surface(float u, float v) {
  static const float axis[] = {0, 0, 1};
  float centre[3], tangent[3], side[3], up[3];
  trefoil(u * TAU, centre);
  trefoil(u * TAU + 0.01f, tangent);
  for (int c = 0; c < 3; c++) tangent[c] -= centre[c];
  unit_cross(tangent, axis, side);
  unit_cross(side, tangent, up);
  Vertex vertex = {{u, v}, {0}, {0}};
  for (int c = 0; c < 3; c++) {
    vertex.normal[c] = cosf(v * TAU) * side[c] + sinf(v * TAU) * up[c];
    vertex.position[c] = centre[c] + 0.27f * vertex.normal[c];
  }
  return vertex;
}

static Vertex ring_surface(float u, float v) {
  float radius = mix(1.25f, 2.05f, v);
  return (Vertex){{u, v}, {0, 1, 0}, {radius * cosf(u * TAU), 0, radius * sinf(u * TAU)}};
}

static void draw_sky(void) {
  static const float stops[][4] = {
      {-1, 0.93f, 0.47f, 0.42f}, {0.16f, 0.93f, 0.47f, 0.42f}, {0.3f, 0.72f, 0.3f, 0.45f},
      {0.58f, 0.29f, 0.15f, 0.42f}, {1, 0.05f, 0.05f, 0.2f},
  };
  glBegin(GL_QUAD_STRIP);
  for (int i = 0; i < 5; i++) {
    glColor3fv(&stops[i][1]);
    glVertex2f(1, stops[i][0]);
    glVertex2f(-1, stops[i][0]);
  }
  glEnd();
  glEnable(GL_BLEND);
  glBegin(GL_POINTS);
  for (int i = 0; i < 120; i++) {
    float height = hash(i, 2);
    glColor4f(1, 0.95f, 0.9f, height * hash(i, 3));
    glVertex2f(((int)(hash(i, 1) * WIDTH) + 0.5f) * 2 / WIDTH - 1, ((int)(mix(0.7f, 1, height) * HEIGHT) + 0.5f) * 2 / HEIGHT - 1);
  }
  glEnd();
  glDisable(GL_BLEND);
}

static GLuint trilinear_texture(Painter paint, int size, GLenum format) {
  GLuint texture = paint_texture(paint, size, format, 1);
  minify_with(GL_LINEAR_MIPMAP_LINEAR);
  return texture;
}

static void set_up(void) {
  gold = paint_texture(paint_gold, 128, GL_RGB, 0);
  minify_with(GL_LINEAR);
  marble = trilinear_texture(paint_marble, 128, GL_RGBA);
  glow = trilinear_texture(paint_glow, 32, GL_RGBA);
  rings = trilinear_texture(paint_rings, 32, GL_RGBA);
  planet_textures[0] = trilinear_texture(paint_giant, 64, GL_RGB);
  planet_textures[1] = trilinear_texture(paint_earth, 128, GL_RGB);
  planet_textures[2] = trilinear_texture(paint_jade, 64, GL_RGB);
  knot = compile_surface(knot_surface, 140, 16);
  sphere = compile_surface(unit_sphere, 28, 16);
  ring = compile_surface(ring_surface, 48, 1);
  sky = glGenLists(1);
  glNewList(sky, GL_COMPILE);
  draw_sky();
  glEndList();

  glLightfv(GL_LIGHT0, GL_DIFFUSE, (float[]){1, 0.95f, 0.85f, 1});
  glLightfv(GL_LIGHT1, GL_DIFFUSE, (float[]){0.9f, 0.35f, 0.4f, 1});
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0.24f, 0.2f, 0.36f, 1});
  glEnable(GL_LIGHT0);
  glEnable(GL_LIGHT1);
  glEnable(GL_COLOR_MATERIAL);
  glEnable(GL_NORMALIZE);
  glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
  glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
  glFogi(GL_FOG_MODE, GL_LINEAR);
  glFogf(GL_FOG_START, 7);
  glFogf(GL_FOG_END, 34);
  glFogfv(GL_FOG_COLOR, HAZE);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_knot(float time) {
  glPushMatrix();
  glTranslatef(0, 1.95f + 0.06f * sinf(time * TAU), 0);
  glRotatef(-18, 0, 1, 0);
  glRotatef(time * 120, 0, 0, 1);
  glBindTexture(GL_TEXTURE_2D, gold);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  glEnable(GL_TEXTURE_GEN_S);
  glEnable(GL_TEXTURE_GEN_T);
  glCallList(knot);
  glDisable(GL_TEXTURE_GEN_S);
  glDisable(GL_TEXTURE_GEN_T);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
  glPopMatrix();
}

static void draw_planet(int planet, float time) {
  static const float places[PLANETS][4] = {{3.7f, 1.75f, -0.6f, 0.74f}, {-3.2f, 1.15f, 0.6f, 0.8f}, {2, 0.55f, 2.2f, 0.38f}};
  const float *place = places[planet];
  glPushMatrix();
  glTranslatef(place[0], place[1] + 0.1f * sinf((time + planet / 3.0f) * TAU), place[2]);
  glScalef(place[3], place[3], place[3]);
  glRotatef(26, 0.8f, 0, 0.6f);
  glRotatef(25 * sinf(time * TAU), 0, 1, 0);
  glBindTexture(GL_TEXTURE_2D, planet_textures[planet]);
  glEnable(GL_LIGHTING);
  glCallList(sphere);
  glDisable(GL_LIGHTING);
  if (planet == 0) {
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBindTexture(GL_TEXTURE_2D, rings);
    glCallList(ring);
    glPopAttrib();
  }
  glPopMatrix();
}

static void draw_objects(float time) {
  glLightfv(GL_LIGHT0, GL_POSITION, SUN);
  glLightfv(GL_LIGHT1, GL_POSITION, (float[]){0.8f, -0.1f, -0.5f, 0});
  glColor3f(1, 1, 1);
  glEnable(GL_CULL_FACE);
  draw_knot(time);
  for (int planet = PLANETS - 1; planet >= 0; planet--) draw_planet(planet, time);
  glDisable(GL_CULL_FACE);
}

static void draw_floor(void) {
  static const float corners[4][2] = {{-40, 12}, {40, 12}, {40, -28}, {-40, -28}};
  glBindTexture(GL_TEXTURE_2D, marble);
  glEnable(GL_FOG);
  glBegin(GL_QUADS);
  for (int i = 0; i < 4; i++) {
    float x = corners[i][0], z = corners[i][1];
    glTexCoord2f((x + z) * 0.25f, (x - z) * 0.25f);
    glVertex3f(x, 0, z);
  }
  glEnd();
  glDisable(GL_FOG);
}

/* Glowing motes that drift upwards, drawn from arrays that change in every frame. */
static void draw_sparks(float time) {
  static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  float positions[SPARKS * 4][3], texcoords[SPARKS * 4][2];
  GLubyte colors[SPARKS * 4][4];
  for (int i = 0; i < SPARKS * 4; i++) {
    int spark = i / 4;
    const float *corner = corners[i % 4];
    float age = fmodf(time + hash(spark, 4), 1), size = mix(0.12f, 0.42f, hash(spark, 5));
    positions[i][0] = mix(-5, 5, hash(spark, 6)) + size * corner[0];
    positions[i][1] = mix(0.1f, 3.2f, hash(spark, 7)) + age * 0.4f + size * corner[1];
    positions[i][2] = mix(-3, 3, hash(spark, 8));
    texcoords[i][0] = corner[0], texcoords[i][1] = corner[1];
    colors[i][0] = 255, colors[i][1] = 205, colors[i][2] = 130, colors[i][3] = to_byte(sinf(age * PI));
  }
  glBindTexture(GL_TEXTURE_2D, glow);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE);
  glDepthMask(GL_FALSE);
  glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  glEnableClientState(GL_VERTEX_ARRAY);
  glTexCoordPointer(2, GL_FLOAT, 0, texcoords);
  glColorPointer(4, GL_UNSIGNED_BYTE, 0, colors);
  glVertexPointer(3, GL_FLOAT, 0, positions);
  glDrawArrays(GL_QUADS, 0, SPARKS * 4);
  glPopClientAttrib();
  glDepthMask(GL_TRUE);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw(int frame) {
  float time = (float)frame / FRAMES;
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  glMatrixMode(GL_MODELVIEW);
  glLoadIdentity();
  glDisable(GL_DEPTH_TEST);
  glDisable(GL_TEXTURE_2D);
  glCallList(sky);

  glMatrixMode(GL_PROJECTION);
  gluPerspective(38, (double)WIDTH / HEIGHT, 1, 60);
  glMatrixMode(GL_MODELVIEW);
  gluLookAt(0.25 * sinf(time * TAU), 1.9, 9.2, 0, 1.1, 0, 0, 1, 0);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_TEXTURE_2D);

  /* The reflection is the scene upside down, seen through the floor. */
  glColor3f(1, 1, 1);
  draw_floor();
  glClear(GL_DEPTH_BUFFER_BIT);
  glPushMatrix();
  glScalef(1, -1, 1);
  glFrontFace(GL_CW);
  draw_objects(time);
  glFrontFace(GL_CCW);
  glPopMatrix();
  glEnable(GL_BLEND);
  draw_floor();
  glDisable(GL_BLEND);

  draw_objects(time);
  glEnable(GL_BLEND);
  draw_sparks(time);
  glDisable(GL_BLEND);
}

int main(int argc, char **argv) { run(&(Sample){"scene", WIDTH, HEIGHT, FRAMES, set_up, draw}, argc, argv); }
