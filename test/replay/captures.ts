// Pieces of traces as each window system's tracer records them.
import { clearTo } from './helpers.js';

export const descriptor = (flags = 37, more = 'cDepthBits = 24') => `&{dwFlags = ${flags}, iPixelType = 0, ${more}}`;
export const setFormat = (dc: number, flags = 37) => `wglSetPixelFormat(${dc}, ${flags}, ${descriptor(flags)}) = 1;`;
export const viewport = (width: number, height = width) => `glViewport(0, 0, ${width}, ${height});`;
export const current = (dc: number, context = 500) => `wglMakeCurrent(${dc}, ${context}) = 1;`;
export const swap = (dc = 100) => `wglSwapBuffers(${dc}) = 1;`;
export const RELEASE = 'wglMakeCurrent(NULL, NULL) = 1;';

/** A double-buffered window of 40 by 40, with DC 100 and context 500. */
export const WGL = `${setFormat(100)} wglCreateContext(100) = 500; ${current(100)} ${viewport(40)}`;
export const GLX = `glXChooseVisual(1, 0, {4, 5, 12, 16, 13, 1, 0}) = 2; glXCreateContext(1, 2, NULL, 1) = 10;
  glXMakeCurrent(1, 100, 10) = 1; ${viewport(40)}`;
export const GLX_SWAP = 'glXSwapBuffers(1, 100);';

export const paint = (dc: number, calls: string, context = 500) =>
  `${current(dc, context)} ${calls} ${swap(dc)} ${RELEASE}`;

export const color = (rgb: number, alpha = 255) =>
  `glColor4ub(${rgb & 255}, ${(rgb >> 8) & 255}, ${rgb >> 16}, ${alpha});`;
export const fill = (rgb: number, z = 0) =>
  `${color(rgb)} glBegin(GL_QUADS); glVertex3f(-1, -1, ${z}); glVertex3f(1, -1, ${z}); glVertex3f(1, 1, ${z}); glVertex3f(-1, 1, ${z}); glEnd();`;
/** The top half in one colour, and the bottom half in another. */
export const halves = (top: number, bottom: number) => `${clearTo(bottom)} ${color(top)} glRectf(-1, 0, 1, 1);`;

export const texturing = (target = 'GL_TEXTURE_2D', filter = 'GL_NEAREST') => `glEnable(${target});
  glBindTexture(${target}, 1); glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  glTexParameteri(${target}, GL_TEXTURE_MIN_FILTER, ${filter}); glTexParameteri(${target}, GL_TEXTURE_MAG_FILTER, GL_NEAREST);`;
export const showTexture = (end = 1) => `glBegin(GL_QUADS); glTexCoord2f(0, 0); glVertex2f(-1, -1);
  glTexCoord2f(${end}, 0); glVertex2f(1, -1); glTexCoord2f(${end}, ${end}); glVertex2f(1, 1);
  glTexCoord2f(0, ${end}); glVertex2f(-1, 1); glEnd();`;

/** Pbuffer 600 of 8 by 8, with DC 601 and context 501. */
export const wglPbuffer = (attributes: string, format = '') => `
  wglChoosePixelFormatARB(100, {WGL_DRAW_TO_PBUFFER_ARB, 1, ${format} 0}, NULL, 1, &9, &1) = 1;
  wglCreatePbufferARB(100, 9, 8, 8, {${attributes}, 0}) = 600; wglGetPbufferDCARB(600) = 601; wglCreateContext(601) = 501;`;
export const inPbuffer = (calls: string) => `${current(601, 501)} ${viewport(8)} ${calls} ${current(100)}`;
export const RGBA_2D = 'WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_RGBA_ARB, WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_2D_ARB';
export const bindPbuffer = (buffer = 'WGL_FRONT_LEFT_ARB') => `wglBindTexImageARB(600, ${buffer}) = 1;`;
