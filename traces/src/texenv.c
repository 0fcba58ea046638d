/* The texture environment's table: a row per base format, a column per mode. */
#include "sample.h"

enum { FORMATS = 6, MODES = 4, CELL_WIDTH = 96, CELL_HEIGHT = 56, GAP = 8, LEFT = 144, TOP = 28 };
enum { WIDTH = LEFT + MODES * (CELL_WIDTH + GAP), HEIGHT = TOP + FORMATS * (CELL_HEIGHT + GAP) };

typedef struct {
  GLenum value;
  const char *name;
} Named;

static const Named formats[FORMATS] = {
    {GL_ALPHA, "ALPHA"},         {GL_LUMINANCE, "LUMINANCE"}, {GL_LUMINANCE_ALPHA, "LUMINANCE_ALPHA"},
    {GL_INTENSITY, "INTENSITY"}, {GL_RGB, "RGB"},             {GL_RGBA, "RGBA"},
};
static const Named modes[MODES] = {{GL_MODULATE, "MODULATE"}, {GL_DECAL, "DECAL"}, {GL_BLEND, "BLEND"}, {GL_REPLACE, "REPLACE"}};
static GLuint textures[FORMATS], backdrop;

/* Red, which the grey formats keep, runs across; alpha falls away from the middle. */
static void paint_pattern(float u, float v, float rgba[4]) {
  set_rgb(rgba, u, v, 1 - u * v);
  rgba[3] = smooth(0.55f, 0.25f, hypotf(u - 0.5f, v - 0.5f));
}

static void paint_backdrop(float u, float v, float rgba[4]) {
  float grey = (u < 0.5f) == (v < 0.5f) ? 0.25f : 0.4f;
  set_rgb(rgba, grey, grey, grey);
}

static void set_up(void) {
  for (int row = 0; row < FORMATS; row++) {
    textures[row] = paint_texture(paint_pattern, 32, formats[row].value, 0);
    minify_with(GL_LINEAR);
  }
  backdrop = paint_texture(paint_backdrop, 2, GL_RGB, 0);
  minify_with(GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glMatrixMode(GL_PROJECTION);
  glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
  glMatrixMode(GL_MODELVIEW);
  glClearColor(0.1f, 0.1f, 0.14f, 1);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0.1f, 0.5f, 1, 0.5f});
}

static void draw_cell(int x, int y, GLuint texture, GLenum mode, const float s[2], const float t[2]) {
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
  glEnable(GL_TEXTURE_2D);
  glBegin(GL_QUADS);
  for (int i = 0; i < 4; i++) {
    int right = i == 1 || i == 2, top = i >= 2;
    glTexCoord2f(s[right], t[top]);
    glVertex2i(x + right * CELL_WIDTH, y + top * CELL_HEIGHT);
  }
  glEnd();
  glDisable(GL_TEXTURE_2D);
}

static void draw(int frame) {
  static const float texel_centres[] = {1 / 64.0f, 63 / 64.0f};
  (void)frame;
  glClear(GL_COLOR_BUFFER_BIT);
  glEnable(GL_BLEND);
  for (int row = 0; row < FORMATS; row++) {
    int y = HEIGHT - TOP - row * (CELL_HEIGHT + GAP) - CELL_HEIGHT;
    glColor3f(0.9f, 0.9f, 0.9f);
    label(LEFT / 2, y + CELL_HEIGHT / 2 - 4, formats[row].name);
    for (int column = 0; column < MODES; column++) {
      int x = LEFT + column * (CELL_WIDTH + GAP);
      glColor3f(0.9f, 0.9f, 0.9f);
      if (row == 0) label(x + CELL_WIDTH / 2, HEIGHT - 19, modes[column].name);
      if (modes[column].value == GL_DECAL && formats[row].value != GL_RGB && formats[row].value != GL_RGBA) {
        glColor3f(0.5f, 0.5f, 0.55f);
        label(x + CELL_WIDTH / 2, y + CELL_HEIGHT / 2 - 4, "undefined");
        continue;
      }
      draw_cell(x, y, backdrop, GL_REPLACE, (float[]){0, CELL_WIDTH / 16.0f}, (float[]){0, CELL_HEIGHT / 16.0f});
      glColor4f(1, 0.6f, 0.2f, 0.9f);
      draw_cell(x, y, textures[row], modes[column].value, texel_centres, texel_centres);
    }
  }
}

int main(int argc, char **argv) { run(&(Sample){"texenv", WIDTH, HEIGHT, 1, set_up, draw}, argc, argv); }
