/** For a trace that makes no context, since glretrace draws nothing without one. */
export const CONTEXT_CALLS = `glXCreateContext(dpy = 0x1, vis = NULL, shareList = NULL, direct = True) = 0x7fff0001
  glXMakeCurrent(dpy = 0x1, drawable = 2147418113, ctx = 0x7fff0001) = True`;
