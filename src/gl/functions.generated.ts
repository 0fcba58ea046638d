// Made by tools/generate-gl.mjs from gl.xml (The Khronos Group, Apache-2.0). Do not edit.

/** Name, source, alias, result and parameters. */
export const FUNCTION_TABLE: string = `
glCullFace 1.0 - void mode:enum
glFrontFace 1.0 - void mode:enum
glHint 1.0 - void target:enum mode:enum
glLineWidth 1.0 - void width:float
glPointSize 1.0 - void size:float
glPolygonMode 1.0 - void face:enum mode:enum
glScissor 1.0 - void x:int y:int width:sizei height:sizei
glTexParameterf 1.0 - void target:enum pname:enum param:float
glTexParameterfv 1.0 - void target:enum pname:enum params:float*
glTexParameteri 1.0 - void target:enum pname:enum param:int
glTexParameteriv 1.0 - void target:enum pname:enum params:int*
glTexImage1D 1.0 - void target:enum level:int internalformat:int width:sizei border:int format:enum type:enum pixels:void*
glTexImage2D 1.0 - void target:enum level:int internalformat:int width:sizei height:sizei border:int format:enum type:enum pixels:void*
glDrawBuffer 1.0 - void buf:enum
glClear 1.0 - void mask:bitfield
glClearColor 1.0 - void red:float green:float blue:float alpha:float
glClearStencil 1.0 - void s:int
glClearDepth 1.0 - void depth:double
glStencilMask 1.0 - void mask:uint
glColorMask 1.0 - void red:boolean green:boolean blue:boolean alpha:boolean
glDepthMask 1.0 - void flag:boolean
glDisable 1.0 - void cap:enum
glEnable 1.0 - void cap:enum
glFinish 1.0 - void
glFlush 1.0 - void
glBlendFunc 1.0 - void sfactor:enum dfactor:enum
glLogicOp 1.0 - void opcode:enum
glStencilFunc 1.0 - void func:enum ref:int mask:uint
glStencilOp 1.0 - void fail:enum zfail:enum zpass:enum
glDepthFunc 1.0 - void func:enum
glPixelStoref 1.0 - void pname:enum param:float
glPixelStorei 1.0 - void pname:enum param:int
glReadBuffer 1.0 - void src:enum
glReadPixels 1.0 - void x:int y:int width:sizei height:sizei format:enum type:enum pixels:void&
glGetBooleanv 1.0 - void pname:enum data:boolean&
glGetDoublev 1.0 - void pname:enum data:double&
glGetError 1.0 - enum
glGetFloatv 1.0 - void pname:enum data:float&
glGetIntegerv 1.0 - void pname:enum data:int&
glGetString 1.0 - ubyte* name:enum
glGetTexImage 1.0 - void target:enum level:int format:enum type:enum pixels:void&
glGetTexParameterfv 1.0 - void target:enum pname:enum params:float&
glGetTexParameteriv 1.0 - void target:enum pname:enum params:int&
glGetTexLevelParameterfv 1.0 - void target:enum level:int pname:enum params:float&
glGetTexLevelParameteriv 1.0 - void target:enum level:int pname:enum params:int&
glIsEnabled 1.0 - boolean cap:enum
glDepthRange 1.0 - void n:double f:double
glViewport 1.0 - void x:int y:int width:sizei height:sizei
glNewList 1.0 - void list:uint mode:enum
glEndList 1.0 - void
glCallList 1.0 - void list:uint
glCallLists 1.0 - void n:sizei type:enum lists:void*
glDeleteLists 1.0 - void list:uint range:sizei
glGenLists 1.0 - uint range:sizei
glListBase 1.0 - void base:uint
glBegin 1.0 - void mode:enum
glBitmap 1.0 - void width:sizei height:sizei xorig:float yorig:float xmove:float ymove:float bitmap:ubyte*
glColor3b 1.0 - void red:byte green:byte blue:byte
glColor3bv 1.0 - void v:byte*:3
glColor3d 1.0 - void red:double green:double blue:double
glColor3dv 1.0 - void v:double*:3
glColor3f 1.0 - void red:float green:float blue:float
glColor3fv 1.0 - void v:float*:3
glColor3i 1.0 - void red:int green:int blue:int
glColor3iv 1.0 - void v:int*:3
glColor3s 1.0 - void red:short green:short blue:short
glColor3sv 1.0 - void v:short*:3
glColor3ub 1.0 - void red:ubyte green:ubyte blue:ubyte
glColor3ubv 1.0 - void v:ubyte*:3
glColor3ui 1.0 - void red:uint green:uint blue:uint
glColor3uiv 1.0 - void v:uint*:3
glColor3us 1.0 - void red:ushort green:ushort blue:ushort
glColor3usv 1.0 - void v:ushort*:3
glColor4b 1.0 - void red:byte green:byte blue:byte alpha:byte
glColor4bv 1.0 - void v:byte*:4
glColor4d 1.0 - void red:double green:double blue:double alpha:double
glColor4dv 1.0 - void v:double*:4
glColor4f 1.0 - void red:float green:float blue:float alpha:float
glColor4fv 1.0 - void v:float*:4
glColor4i 1.0 - void red:int green:int blue:int alpha:int
glColor4iv 1.0 - void v:int*:4
glColor4s 1.0 - void red:short green:short blue:short alpha:short
glColor4sv 1.0 - void v:short*:4
glColor4ub 1.0 - void red:ubyte green:ubyte blue:ubyte alpha:ubyte
glColor4ubv 1.0 - void v:ubyte*:4
glColor4ui 1.0 - void red:uint green:uint blue:uint alpha:uint
glColor4uiv 1.0 - void v:uint*:4
glColor4us 1.0 - void red:ushort green:ushort blue:ushort alpha:ushort
glColor4usv 1.0 - void v:ushort*:4
glEdgeFlag 1.0 - void flag:boolean
glEdgeFlagv 1.0 - void flag:boolean*:1
glEnd 1.0 - void
glIndexd 1.0 - void c:double
glIndexdv 1.0 - void c:double*:1
glIndexf 1.0 - void c:float
glIndexfv 1.0 - void c:float*:1
glIndexi 1.0 - void c:int
glIndexiv 1.0 - void c:int*:1
glIndexs 1.0 - void c:short
glIndexsv 1.0 - void c:short*:1
glNormal3b 1.0 - void nx:byte ny:byte nz:byte
glNormal3bv 1.0 - void v:byte*:3
glNormal3d 1.0 - void nx:double ny:double nz:double
glNormal3dv 1.0 - void v:double*:3
glNormal3f 1.0 - void nx:float ny:float nz:float
glNormal3fv 1.0 - void v:float*:3
glNormal3i 1.0 - void nx:int ny:int nz:int
glNormal3iv 1.0 - void v:int*:3
glNormal3s 1.0 - void nx:short ny:short nz:short
glNormal3sv 1.0 - void v:short*:3
glRasterPos2d 1.0 - void x:double y:double
glRasterPos2dv 1.0 - void v:double*:2
glRasterPos2f 1.0 - void x:float y:float
glRasterPos2fv 1.0 - void v:float*:2
glRasterPos2i 1.0 - void x:int y:int
glRasterPos2iv 1.0 - void v:int*:2
glRasterPos2s 1.0 - void x:short y:short
glRasterPos2sv 1.0 - void v:short*:2
glRasterPos3d 1.0 - void x:double y:double z:double
glRasterPos3dv 1.0 - void v:double*:3
glRasterPos3f 1.0 - void x:float y:float z:float
glRasterPos3fv 1.0 - void v:float*:3
glRasterPos3i 1.0 - void x:int y:int z:int
glRasterPos3iv 1.0 - void v:int*:3
glRasterPos3s 1.0 - void x:short y:short z:short
glRasterPos3sv 1.0 - void v:short*:3
glRasterPos4d 1.0 - void x:double y:double z:double w:double
glRasterPos4dv 1.0 - void v:double*:4
glRasterPos4f 1.0 - void x:float y:float z:float w:float
glRasterPos4fv 1.0 - void v:float*:4
glRasterPos4i 1.0 - void x:int y:int z:int w:int
glRasterPos4iv 1.0 - void v:int*:4
glRasterPos4s 1.0 - void x:short y:short z:short w:short
glRasterPos4sv 1.0 - void v:short*:4
glRectd 1.0 - void x1:double y1:double x2:double y2:double
glRectdv 1.0 - void v1:double*:2 v2:double*:2
glRectf 1.0 - void x1:float y1:float x2:float y2:float
glRectfv 1.0 - void v1:float*:2 v2:float*:2
glRecti 1.0 - void x1:int y1:int x2:int y2:int
glRectiv 1.0 - void v1:int*:2 v2:int*:2
glRects 1.0 - void x1:short y1:short x2:short y2:short
glRectsv 1.0 - void v1:short*:2 v2:short*:2
glTexCoord1d 1.0 - void s:double
glTexCoord1dv 1.0 - void v:double*:1
glTexCoord1f 1.0 - void s:float
glTexCoord1fv 1.0 - void v:float*:1
glTexCoord1i 1.0 - void s:int
glTexCoord1iv 1.0 - void v:int*:1
glTexCoord1s 1.0 - void s:short
glTexCoord1sv 1.0 - void v:short*:1
glTexCoord2d 1.0 - void s:double t:double
glTexCoord2dv 1.0 - void v:double*:2
glTexCoord2f 1.0 - void s:float t:float
glTexCoord2fv 1.0 - void v:float*:2
glTexCoord2i 1.0 - void s:int t:int
glTexCoord2iv 1.0 - void v:int*:2
glTexCoord2s 1.0 - void s:short t:short
glTexCoord2sv 1.0 - void v:short*:2
glTexCoord3d 1.0 - void s:double t:double r:double
glTexCoord3dv 1.0 - void v:double*:3
glTexCoord3f 1.0 - void s:float t:float r:float
glTexCoord3fv 1.0 - void v:float*:3
glTexCoord3i 1.0 - void s:int t:int r:int
glTexCoord3iv 1.0 - void v:int*:3
glTexCoord3s 1.0 - void s:short t:short r:short
glTexCoord3sv 1.0 - void v:short*:3
glTexCoord4d 1.0 - void s:double t:double r:double q:double
glTexCoord4dv 1.0 - void v:double*:4
glTexCoord4f 1.0 - void s:float t:float r:float q:float
glTexCoord4fv 1.0 - void v:float*:4
glTexCoord4i 1.0 - void s:int t:int r:int q:int
glTexCoord4iv 1.0 - void v:int*:4
glTexCoord4s 1.0 - void s:short t:short r:short q:short
glTexCoord4sv 1.0 - void v:short*:4
glVertex2d 1.0 - void x:double y:double
glVertex2dv 1.0 - void v:double*:2
glVertex2f 1.0 - void x:float y:float
glVertex2fv 1.0 - void v:float*:2
glVertex2i 1.0 - void x:int y:int
glVertex2iv 1.0 - void v:int*:2
glVertex2s 1.0 - void x:short y:short
glVertex2sv 1.0 - void v:short*:2
glVertex3d 1.0 - void x:double y:double z:double
glVertex3dv 1.0 - void v:double*:3
glVertex3f 1.0 - void x:float y:float z:float
glVertex3fv 1.0 - void v:float*:3
glVertex3i 1.0 - void x:int y:int z:int
glVertex3iv 1.0 - void v:int*:3
glVertex3s 1.0 - void x:short y:short z:short
glVertex3sv 1.0 - void v:short*:3
glVertex4d 1.0 - void x:double y:double z:double w:double
glVertex4dv 1.0 - void v:double*:4
glVertex4f 1.0 - void x:float y:float z:float w:float
glVertex4fv 1.0 - void v:float*:4
glVertex4i 1.0 - void x:int y:int z:int w:int
glVertex4iv 1.0 - void v:int*:4
glVertex4s 1.0 - void x:short y:short z:short w:short
glVertex4sv 1.0 - void v:short*:4
glClipPlane 1.0 - void plane:enum equation:double*:4
glColorMaterial 1.0 - void face:enum mode:enum
glFogf 1.0 - void pname:enum param:float
glFogfv 1.0 - void pname:enum params:float*
glFogi 1.0 - void pname:enum param:int
glFogiv 1.0 - void pname:enum params:int*
glLightf 1.0 - void light:enum pname:enum param:float
glLightfv 1.0 - void light:enum pname:enum params:float*
glLighti 1.0 - void light:enum pname:enum param:int
glLightiv 1.0 - void light:enum pname:enum params:int*
glLightModelf 1.0 - void pname:enum param:float
glLightModelfv 1.0 - void pname:enum params:float*
glLightModeli 1.0 - void pname:enum param:int
glLightModeliv 1.0 - void pname:enum params:int*
glLineStipple 1.0 - void factor:int pattern:ushort
glMaterialf 1.0 - void face:enum pname:enum param:float
glMaterialfv 1.0 - void face:enum pname:enum params:float*
glMateriali 1.0 - void face:enum pname:enum param:int
glMaterialiv 1.0 - void face:enum pname:enum params:int*
glPolygonStipple 1.0 - void mask:ubyte*
glShadeModel 1.0 - void mode:enum
glTexEnvf 1.0 - void target:enum pname:enum param:float
glTexEnvfv 1.0 - void target:enum pname:enum params:float*
glTexEnvi 1.0 - void target:enum pname:enum param:int
glTexEnviv 1.0 - void target:enum pname:enum params:int*
glTexGend 1.0 - void coord:enum pname:enum param:double
glTexGendv 1.0 - void coord:enum pname:enum params:double*
glTexGenf 1.0 - void coord:enum pname:enum param:float
glTexGenfv 1.0 - void coord:enum pname:enum params:float*
glTexGeni 1.0 - void coord:enum pname:enum param:int
glTexGeniv 1.0 - void coord:enum pname:enum params:int*
glFeedbackBuffer 1.0 - void size:sizei type:enum buffer:float&
glSelectBuffer 1.0 - void size:sizei buffer:uint&
glRenderMode 1.0 - int mode:enum
glInitNames 1.0 - void
glLoadName 1.0 - void name:uint
glPassThrough 1.0 - void token:float
glPopName 1.0 - void
glPushName 1.0 - void name:uint
glClearAccum 1.0 - void red:float green:float blue:float alpha:float
glClearIndex 1.0 - void c:float
glIndexMask 1.0 - void mask:uint
glAccum 1.0 - void op:enum value:float
glPopAttrib 1.0 - void
glPushAttrib 1.0 - void mask:bitfield
glMap1d 1.0 - void target:enum u1:double u2:double stride:int order:int points:double*
glMap1f 1.0 - void target:enum u1:float u2:float stride:int order:int points:float*
glMap2d 1.0 - void target:enum u1:double u2:double ustride:int uorder:int v1:double v2:double vstride:int vorder:int points:double*
glMap2f 1.0 - void target:enum u1:float u2:float ustride:int uorder:int v1:float v2:float vstride:int vorder:int points:float*
glMapGrid1d 1.0 - void un:int u1:double u2:double
glMapGrid1f 1.0 - void un:int u1:float u2:float
glMapGrid2d 1.0 - void un:int u1:double u2:double vn:int v1:double v2:double
glMapGrid2f 1.0 - void un:int u1:float u2:float vn:int v1:float v2:float
glEvalCoord1d 1.0 - void u:double
glEvalCoord1dv 1.0 - void u:double*:1
glEvalCoord1f 1.0 - void u:float
glEvalCoord1fv 1.0 - void u:float*:1
glEvalCoord2d 1.0 - void u:double v:double
glEvalCoord2dv 1.0 - void u:double*:2
glEvalCoord2f 1.0 - void u:float v:float
glEvalCoord2fv 1.0 - void u:float*:2
glEvalMesh1 1.0 - void mode:enum i1:int i2:int
glEvalPoint1 1.0 - void i:int
glEvalMesh2 1.0 - void mode:enum i1:int i2:int j1:int j2:int
glEvalPoint2 1.0 - void i:int j:int
glAlphaFunc 1.0 - void func:enum ref:float
glPixelZoom 1.0 - void xfactor:float yfactor:float
glPixelTransferf 1.0 - void pname:enum param:float
glPixelTransferi 1.0 - void pname:enum param:int
glPixelMapfv 1.0 - void map:enum mapsize:sizei values:float*
glPixelMapuiv 1.0 - void map:enum mapsize:sizei values:uint*
glPixelMapusv 1.0 - void map:enum mapsize:sizei values:ushort*
glCopyPixels 1.0 - void x:int y:int width:sizei height:sizei type:enum
glDrawPixels 1.0 - void width:sizei height:sizei format:enum type:enum pixels:void*
glGetClipPlane 1.0 - void plane:enum equation:double&:4
glGetLightfv 1.0 - void light:enum pname:enum params:float&
glGetLightiv 1.0 - void light:enum pname:enum params:int&
glGetMapdv 1.0 - void target:enum query:enum v:double&
glGetMapfv 1.0 - void target:enum query:enum v:float&
glGetMapiv 1.0 - void target:enum query:enum v:int&
glGetMaterialfv 1.0 - void face:enum pname:enum params:float&
glGetMaterialiv 1.0 - void face:enum pname:enum params:int&
glGetPixelMapfv 1.0 - void map:enum values:float&
glGetPixelMapuiv 1.0 - void map:enum values:uint&
glGetPixelMapusv 1.0 - void map:enum values:ushort&
glGetPolygonStipple 1.0 - void mask:ubyte&
glGetTexEnvfv 1.0 - void target:enum pname:enum params:float&
glGetTexEnviv 1.0 - void target:enum pname:enum params:int&
glGetTexGendv 1.0 - void coord:enum pname:enum params:double&
glGetTexGenfv 1.0 - void coord:enum pname:enum params:float&
glGetTexGeniv 1.0 - void coord:enum pname:enum params:int&
glIsList 1.0 - boolean list:uint
glFrustum 1.0 - void left:double right:double bottom:double top:double zNear:double zFar:double
glLoadIdentity 1.0 - void
glLoadMatrixf 1.0 - void m:float*:16
glLoadMatrixd 1.0 - void m:double*:16
glMatrixMode 1.0 - void mode:enum
glMultMatrixf 1.0 - void m:float*:16
glMultMatrixd 1.0 - void m:double*:16
glOrtho 1.0 - void left:double right:double bottom:double top:double zNear:double zFar:double
glPopMatrix 1.0 - void
glPushMatrix 1.0 - void
glRotated 1.0 - void angle:double x:double y:double z:double
glRotatef 1.0 - void angle:float x:float y:float z:float
glScaled 1.0 - void x:double y:double z:double
glScalef 1.0 - void x:float y:float z:float
glTranslated 1.0 - void x:double y:double z:double
glTranslatef 1.0 - void x:float y:float z:float
glDrawArrays 1.1 - void mode:enum first:int count:sizei
glDrawElements 1.1 - void mode:enum count:sizei type:enum indices:void*
glGetPointerv 1.1 - void pname:enum params:void&&:1
glPolygonOffset 1.1 - void factor:float units:float
glCopyTexImage1D 1.1 - void target:enum level:int internalformat:enum x:int y:int width:sizei border:int
glCopyTexImage2D 1.1 - void target:enum level:int internalformat:enum x:int y:int width:sizei height:sizei border:int
glCopyTexSubImage1D 1.1 - void target:enum level:int xoffset:int x:int y:int width:sizei
glCopyTexSubImage2D 1.1 - void target:enum level:int xoffset:int yoffset:int x:int y:int width:sizei height:sizei
glTexSubImage1D 1.1 - void target:enum level:int xoffset:int width:sizei format:enum type:enum pixels:void*
glTexSubImage2D 1.1 - void target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum type:enum pixels:void*
glBindTexture 1.1 - void target:enum texture:uint
glDeleteTextures 1.1 - void n:sizei textures:uint*
glGenTextures 1.1 - void n:sizei textures:uint&
glIsTexture 1.1 - boolean texture:uint
glArrayElement 1.1 - void i:int
glColorPointer 1.1 - void size:int type:enum stride:sizei pointer:void*
glDisableClientState 1.1 - void array:enum
glEdgeFlagPointer 1.1 - void stride:sizei pointer:void*
glEnableClientState 1.1 - void array:enum
glIndexPointer 1.1 - void type:enum stride:sizei pointer:void*
glInterleavedArrays 1.1 - void format:enum stride:sizei pointer:void*
glNormalPointer 1.1 - void type:enum stride:sizei pointer:void*
glTexCoordPointer 1.1 - void size:int type:enum stride:sizei pointer:void*
glVertexPointer 1.1 - void size:int type:enum stride:sizei pointer:void*
glAreTexturesResident 1.1 - boolean n:sizei textures:uint* residences:boolean&
glPrioritizeTextures 1.1 - void n:sizei textures:uint* priorities:float*
glIndexub 1.1 - void c:ubyte
glIndexubv 1.1 - void c:ubyte*:1
glPopClientAttrib 1.1 - void
glPushClientAttrib 1.1 - void mask:bitfield
glDrawRangeElements 1.2 - void mode:enum start:uint end:uint count:sizei type:enum indices:void*
glTexImage3D 1.2 - void target:enum level:int internalformat:int width:sizei height:sizei depth:sizei border:int format:enum type:enum pixels:void*
glTexSubImage3D 1.2 - void target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum pixels:void*
glCopyTexSubImage3D 1.2 - void target:enum level:int xoffset:int yoffset:int zoffset:int x:int y:int width:sizei height:sizei
glActiveTexture 1.3 - void texture:enum
glSampleCoverage 1.3 - void value:float invert:boolean
glCompressedTexImage3D 1.3 - void target:enum level:int internalformat:enum width:sizei height:sizei depth:sizei border:int imageSize:sizei data:void*
glCompressedTexImage2D 1.3 - void target:enum level:int internalformat:enum width:sizei height:sizei border:int imageSize:sizei data:void*
glCompressedTexImage1D 1.3 - void target:enum level:int internalformat:enum width:sizei border:int imageSize:sizei data:void*
glCompressedTexSubImage3D 1.3 - void target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum imageSize:sizei data:void*
glCompressedTexSubImage2D 1.3 - void target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum imageSize:sizei data:void*
glCompressedTexSubImage1D 1.3 - void target:enum level:int xoffset:int width:sizei format:enum imageSize:sizei data:void*
glGetCompressedTexImage 1.3 - void target:enum level:int img:void&
glClientActiveTexture 1.3 - void texture:enum
glMultiTexCoord1d 1.3 - void target:enum s:double
glMultiTexCoord1dv 1.3 - void target:enum v:double*:1
glMultiTexCoord1f 1.3 - void target:enum s:float
glMultiTexCoord1fv 1.3 - void target:enum v:float*:1
glMultiTexCoord1i 1.3 - void target:enum s:int
glMultiTexCoord1iv 1.3 - void target:enum v:int*:1
glMultiTexCoord1s 1.3 - void target:enum s:short
glMultiTexCoord1sv 1.3 - void target:enum v:short*:1
glMultiTexCoord2d 1.3 - void target:enum s:double t:double
glMultiTexCoord2dv 1.3 - void target:enum v:double*:2
glMultiTexCoord2f 1.3 - void target:enum s:float t:float
glMultiTexCoord2fv 1.3 - void target:enum v:float*:2
glMultiTexCoord2i 1.3 - void target:enum s:int t:int
glMultiTexCoord2iv 1.3 - void target:enum v:int*:2
glMultiTexCoord2s 1.3 - void target:enum s:short t:short
glMultiTexCoord2sv 1.3 - void target:enum v:short*:2
glMultiTexCoord3d 1.3 - void target:enum s:double t:double r:double
glMultiTexCoord3dv 1.3 - void target:enum v:double*:3
glMultiTexCoord3f 1.3 - void target:enum s:float t:float r:float
glMultiTexCoord3fv 1.3 - void target:enum v:float*:3
glMultiTexCoord3i 1.3 - void target:enum s:int t:int r:int
glMultiTexCoord3iv 1.3 - void target:enum v:int*:3
glMultiTexCoord3s 1.3 - void target:enum s:short t:short r:short
glMultiTexCoord3sv 1.3 - void target:enum v:short*:3
glMultiTexCoord4d 1.3 - void target:enum s:double t:double r:double q:double
glMultiTexCoord4dv 1.3 - void target:enum v:double*:4
glMultiTexCoord4f 1.3 - void target:enum s:float t:float r:float q:float
glMultiTexCoord4fv 1.3 - void target:enum v:float*:4
glMultiTexCoord4i 1.3 - void target:enum s:int t:int r:int q:int
glMultiTexCoord4iv 1.3 - void target:enum v:int*:4
glMultiTexCoord4s 1.3 - void target:enum s:short t:short r:short q:short
glMultiTexCoord4sv 1.3 - void target:enum v:short*:4
glLoadTransposeMatrixf 1.3 - void m:float*:16
glLoadTransposeMatrixd 1.3 - void m:double*:16
glMultTransposeMatrixf 1.3 - void m:float*:16
glMultTransposeMatrixd 1.3 - void m:double*:16
glBlendFuncSeparate 1.4 - void sfactorRGB:enum dfactorRGB:enum sfactorAlpha:enum dfactorAlpha:enum
glMultiDrawArrays 1.4 - void mode:enum first:int* count:sizei* drawcount:sizei
glMultiDrawElements 1.4 - void mode:enum count:sizei* type:enum indices:void** drawcount:sizei
glPointParameterf 1.4 - void pname:enum param:float
glPointParameterfv 1.4 - void pname:enum params:float*
glPointParameteri 1.4 - void pname:enum param:int
glPointParameteriv 1.4 - void pname:enum params:int*
glFogCoordf 1.4 - void coord:float
glFogCoordfv 1.4 - void coord:float*:1
glFogCoordd 1.4 - void coord:double
glFogCoorddv 1.4 - void coord:double*:1
glFogCoordPointer 1.4 - void type:enum stride:sizei pointer:void*
glSecondaryColor3b 1.4 - void red:byte green:byte blue:byte
glSecondaryColor3bv 1.4 - void v:byte*:3
glSecondaryColor3d 1.4 - void red:double green:double blue:double
glSecondaryColor3dv 1.4 - void v:double*:3
glSecondaryColor3f 1.4 - void red:float green:float blue:float
glSecondaryColor3fv 1.4 - void v:float*:3
glSecondaryColor3i 1.4 - void red:int green:int blue:int
glSecondaryColor3iv 1.4 - void v:int*:3
glSecondaryColor3s 1.4 - void red:short green:short blue:short
glSecondaryColor3sv 1.4 - void v:short*:3
glSecondaryColor3ub 1.4 - void red:ubyte green:ubyte blue:ubyte
glSecondaryColor3ubv 1.4 - void v:ubyte*:3
glSecondaryColor3ui 1.4 - void red:uint green:uint blue:uint
glSecondaryColor3uiv 1.4 - void v:uint*:3
glSecondaryColor3us 1.4 - void red:ushort green:ushort blue:ushort
glSecondaryColor3usv 1.4 - void v:ushort*:3
glSecondaryColorPointer 1.4 - void size:int type:enum stride:sizei pointer:void*
glWindowPos2d 1.4 - void x:double y:double
glWindowPos2dv 1.4 - void v:double*:2
glWindowPos2f 1.4 - void x:float y:float
glWindowPos2fv 1.4 - void v:float*:2
glWindowPos2i 1.4 - void x:int y:int
glWindowPos2iv 1.4 - void v:int*:2
glWindowPos2s 1.4 - void x:short y:short
glWindowPos2sv 1.4 - void v:short*:2
glWindowPos3d 1.4 - void x:double y:double z:double
glWindowPos3dv 1.4 - void v:double*:3
glWindowPos3f 1.4 - void x:float y:float z:float
glWindowPos3fv 1.4 - void v:float*:3
glWindowPos3i 1.4 - void x:int y:int z:int
glWindowPos3iv 1.4 - void v:int*:3
glWindowPos3s 1.4 - void x:short y:short z:short
glWindowPos3sv 1.4 - void v:short*:3
glBlendColor 1.4 - void red:float green:float blue:float alpha:float
glBlendEquation 1.4 - void mode:enum
glGenQueries 1.5 - void n:sizei ids:uint&
glDeleteQueries 1.5 - void n:sizei ids:uint*
glIsQuery 1.5 - boolean id:uint
glBeginQuery 1.5 - void target:enum id:uint
glEndQuery 1.5 - void target:enum
glGetQueryiv 1.5 - void target:enum pname:enum params:int&
glGetQueryObjectiv 1.5 - void id:uint pname:enum params:int&
glGetQueryObjectuiv 1.5 - void id:uint pname:enum params:uint&
glBindBuffer 1.5 - void target:enum buffer:uint
glDeleteBuffers 1.5 - void n:sizei buffers:uint*
glGenBuffers 1.5 - void n:sizei buffers:uint&
glIsBuffer 1.5 - boolean buffer:uint
glBufferData 1.5 - void target:enum size:sizeiptr data:void* usage:enum
glBufferSubData 1.5 - void target:enum offset:intptr size:sizeiptr data:void*
glGetBufferSubData 1.5 - void target:enum offset:intptr size:sizeiptr data:void&
glMapBuffer 1.5 - void& target:enum access:enum
glUnmapBuffer 1.5 - boolean target:enum
glGetBufferParameteriv 1.5 - void target:enum pname:enum params:int&
glGetBufferPointerv 1.5 - void target:enum pname:enum params:void&&:1
glBlendEquationSeparate 2.0 - void modeRGB:enum modeAlpha:enum
glDrawBuffers 2.0 - void n:sizei bufs:enum*
glStencilOpSeparate 2.0 - void face:enum sfail:enum dpfail:enum dppass:enum
glStencilFuncSeparate 2.0 - void face:enum func:enum ref:int mask:uint
glStencilMaskSeparate 2.0 - void face:enum mask:uint
glAttachShader 2.0 - void program:uint shader:uint
glBindAttribLocation 2.0 - void program:uint index:uint name:char*
glCompileShader 2.0 - void shader:uint
glCreateProgram 2.0 - uint
glCreateShader 2.0 - uint type:enum
glDeleteProgram 2.0 - void program:uint
glDeleteShader 2.0 - void shader:uint
glDetachShader 2.0 - void program:uint shader:uint
glDisableVertexAttribArray 2.0 - void index:uint
glEnableVertexAttribArray 2.0 - void index:uint
glGetActiveAttrib 2.0 - void program:uint index:uint bufSize:sizei length:sizei&:1 size:int&:1 type:enum&:1 name:char&
glGetActiveUniform 2.0 - void program:uint index:uint bufSize:sizei length:sizei&:1 size:int&:1 type:enum&:1 name:char&
glGetAttachedShaders 2.0 - void program:uint maxCount:sizei count:sizei&:1 shaders:uint&
glGetAttribLocation 2.0 - int program:uint name:char*
glGetProgramiv 2.0 - void program:uint pname:enum params:int&
glGetProgramInfoLog 2.0 - void program:uint bufSize:sizei length:sizei&:1 infoLog:char&
glGetShaderiv 2.0 - void shader:uint pname:enum params:int&
glGetShaderInfoLog 2.0 - void shader:uint bufSize:sizei length:sizei&:1 infoLog:char&
glGetShaderSource 2.0 - void shader:uint bufSize:sizei length:sizei&:1 source:char&
glGetUniformLocation 2.0 - int program:uint name:char*
glGetUniformfv 2.0 - void program:uint location:int params:float&
glGetUniformiv 2.0 - void program:uint location:int params:int&
glGetVertexAttribdv 2.0 - void index:uint pname:enum params:double&:4
glGetVertexAttribfv 2.0 - void index:uint pname:enum params:float&:4
glGetVertexAttribiv 2.0 - void index:uint pname:enum params:int&:4
glGetVertexAttribPointerv 2.0 - void index:uint pname:enum pointer:void&&:1
glIsProgram 2.0 - boolean program:uint
glIsShader 2.0 - boolean shader:uint
glLinkProgram 2.0 - void program:uint
glShaderSource 2.0 - void shader:uint count:sizei string:char** length:int*
glUseProgram 2.0 - void program:uint
glUniform1f 2.0 - void location:int v0:float
glUniform2f 2.0 - void location:int v0:float v1:float
glUniform3f 2.0 - void location:int v0:float v1:float v2:float
glUniform4f 2.0 - void location:int v0:float v1:float v2:float v3:float
glUniform1i 2.0 - void location:int v0:int
glUniform2i 2.0 - void location:int v0:int v1:int
glUniform3i 2.0 - void location:int v0:int v1:int v2:int
glUniform4i 2.0 - void location:int v0:int v1:int v2:int v3:int
glUniform1fv 2.0 - void location:int count:sizei value:float*
glUniform2fv 2.0 - void location:int count:sizei value:float*
glUniform3fv 2.0 - void location:int count:sizei value:float*
glUniform4fv 2.0 - void location:int count:sizei value:float*
glUniform1iv 2.0 - void location:int count:sizei value:int*
glUniform2iv 2.0 - void location:int count:sizei value:int*
glUniform3iv 2.0 - void location:int count:sizei value:int*
glUniform4iv 2.0 - void location:int count:sizei value:int*
glUniformMatrix2fv 2.0 - void location:int count:sizei transpose:boolean value:float*
glUniformMatrix3fv 2.0 - void location:int count:sizei transpose:boolean value:float*
glUniformMatrix4fv 2.0 - void location:int count:sizei transpose:boolean value:float*
glValidateProgram 2.0 - void program:uint
glVertexAttrib1d 2.0 - void index:uint x:double
glVertexAttrib1dv 2.0 - void index:uint v:double*:1
glVertexAttrib1f 2.0 - void index:uint x:float
glVertexAttrib1fv 2.0 - void index:uint v:float*:1
glVertexAttrib1s 2.0 - void index:uint x:short
glVertexAttrib1sv 2.0 - void index:uint v:short*:1
glVertexAttrib2d 2.0 - void index:uint x:double y:double
glVertexAttrib2dv 2.0 - void index:uint v:double*:2
glVertexAttrib2f 2.0 - void index:uint x:float y:float
glVertexAttrib2fv 2.0 - void index:uint v:float*:2
glVertexAttrib2s 2.0 - void index:uint x:short y:short
glVertexAttrib2sv 2.0 - void index:uint v:short*:2
glVertexAttrib3d 2.0 - void index:uint x:double y:double z:double
glVertexAttrib3dv 2.0 - void index:uint v:double*:3
glVertexAttrib3f 2.0 - void index:uint x:float y:float z:float
glVertexAttrib3fv 2.0 - void index:uint v:float*:3
glVertexAttrib3s 2.0 - void index:uint x:short y:short z:short
glVertexAttrib3sv 2.0 - void index:uint v:short*:3
glVertexAttrib4Nbv 2.0 - void index:uint v:byte*:4
glVertexAttrib4Niv 2.0 - void index:uint v:int*:4
glVertexAttrib4Nsv 2.0 - void index:uint v:short*:4
glVertexAttrib4Nub 2.0 - void index:uint x:ubyte y:ubyte z:ubyte w:ubyte
glVertexAttrib4Nubv 2.0 - void index:uint v:ubyte*:4
glVertexAttrib4Nuiv 2.0 - void index:uint v:uint*:4
glVertexAttrib4Nusv 2.0 - void index:uint v:ushort*:4
glVertexAttrib4bv 2.0 - void index:uint v:byte*:4
glVertexAttrib4d 2.0 - void index:uint x:double y:double z:double w:double
glVertexAttrib4dv 2.0 - void index:uint v:double*:4
glVertexAttrib4f 2.0 - void index:uint x:float y:float z:float w:float
glVertexAttrib4fv 2.0 - void index:uint v:float*:4
glVertexAttrib4iv 2.0 - void index:uint v:int*:4
glVertexAttrib4s 2.0 - void index:uint x:short y:short z:short w:short
glVertexAttrib4sv 2.0 - void index:uint v:short*:4
glVertexAttrib4ubv 2.0 - void index:uint v:ubyte*:4
glVertexAttrib4uiv 2.0 - void index:uint v:uint*:4
glVertexAttrib4usv 2.0 - void index:uint v:ushort*:4
glVertexAttribPointer 2.0 - void index:uint size:int type:enum normalized:boolean stride:sizei pointer:void*
glUniformMatrix2x3fv 2.1 - void location:int count:sizei transpose:boolean value:float*
glUniformMatrix3x2fv 2.1 - void location:int count:sizei transpose:boolean value:float*
glUniformMatrix2x4fv 2.1 - void location:int count:sizei transpose:boolean value:float*
glUniformMatrix4x2fv 2.1 - void location:int count:sizei transpose:boolean value:float*
glUniformMatrix3x4fv 2.1 - void location:int count:sizei transpose:boolean value:float*
glUniformMatrix4x3fv 2.1 - void location:int count:sizei transpose:boolean value:float*
glColorMaski 3.0 - void index:uint r:boolean g:boolean b:boolean a:boolean
glGetBooleani_v 3.0 - void target:enum index:uint data:boolean&
glGetIntegeri_v 3.0 - void target:enum index:uint data:int&
glEnablei 3.0 - void target:enum index:uint
glDisablei 3.0 - void target:enum index:uint
glIsEnabledi 3.0 - boolean target:enum index:uint
glBeginTransformFeedback 3.0 - void primitiveMode:enum
glEndTransformFeedback 3.0 - void
glBindBufferRange 3.0 - void target:enum index:uint buffer:uint offset:intptr size:sizeiptr
glBindBufferBase 3.0 - void target:enum index:uint buffer:uint
glTransformFeedbackVaryings 3.0 - void program:uint count:sizei varyings:char** bufferMode:enum
glGetTransformFeedbackVarying 3.0 - void program:uint index:uint bufSize:sizei length:sizei&:1 size:sizei&:1 type:enum&:1 name:char&
glClampColor 3.0 - void target:enum clamp:enum
glBeginConditionalRender 3.0 - void id:uint mode:enum
glEndConditionalRender 3.0 - void
glVertexAttribIPointer 3.0 - void index:uint size:int type:enum stride:sizei pointer:void*
glGetVertexAttribIiv 3.0 - void index:uint pname:enum params:int&:1
glGetVertexAttribIuiv 3.0 - void index:uint pname:enum params:uint&:1
glVertexAttribI1i 3.0 - void index:uint x:int
glVertexAttribI2i 3.0 - void index:uint x:int y:int
glVertexAttribI3i 3.0 - void index:uint x:int y:int z:int
glVertexAttribI4i 3.0 - void index:uint x:int y:int z:int w:int
glVertexAttribI1ui 3.0 - void index:uint x:uint
glVertexAttribI2ui 3.0 - void index:uint x:uint y:uint
glVertexAttribI3ui 3.0 - void index:uint x:uint y:uint z:uint
glVertexAttribI4ui 3.0 - void index:uint x:uint y:uint z:uint w:uint
glVertexAttribI1iv 3.0 - void index:uint v:int*:1
glVertexAttribI2iv 3.0 - void index:uint v:int*:2
glVertexAttribI3iv 3.0 - void index:uint v:int*:3
glVertexAttribI4iv 3.0 - void index:uint v:int*:4
glVertexAttribI1uiv 3.0 - void index:uint v:uint*:1
glVertexAttribI2uiv 3.0 - void index:uint v:uint*:2
glVertexAttribI3uiv 3.0 - void index:uint v:uint*:3
glVertexAttribI4uiv 3.0 - void index:uint v:uint*:4
glVertexAttribI4bv 3.0 - void index:uint v:byte*:4
glVertexAttribI4sv 3.0 - void index:uint v:short*:4
glVertexAttribI4ubv 3.0 - void index:uint v:ubyte*:4
glVertexAttribI4usv 3.0 - void index:uint v:ushort*:4
glGetUniformuiv 3.0 - void program:uint location:int params:uint&
glBindFragDataLocation 3.0 - void program:uint color:uint name:char*
glGetFragDataLocation 3.0 - int program:uint name:char*
glUniform1ui 3.0 - void location:int v0:uint
glUniform2ui 3.0 - void location:int v0:uint v1:uint
glUniform3ui 3.0 - void location:int v0:uint v1:uint v2:uint
glUniform4ui 3.0 - void location:int v0:uint v1:uint v2:uint v3:uint
glUniform1uiv 3.0 - void location:int count:sizei value:uint*
glUniform2uiv 3.0 - void location:int count:sizei value:uint*
glUniform3uiv 3.0 - void location:int count:sizei value:uint*
glUniform4uiv 3.0 - void location:int count:sizei value:uint*
glTexParameterIiv 3.0 - void target:enum pname:enum params:int*
glTexParameterIuiv 3.0 - void target:enum pname:enum params:uint*
glGetTexParameterIiv 3.0 - void target:enum pname:enum params:int&
glGetTexParameterIuiv 3.0 - void target:enum pname:enum params:uint&
glClearBufferiv 3.0 - void buffer:enum drawbuffer:int value:int*
glClearBufferuiv 3.0 - void buffer:enum drawbuffer:int value:uint*
glClearBufferfv 3.0 - void buffer:enum drawbuffer:int value:float*
glClearBufferfi 3.0 - void buffer:enum drawbuffer:int depth:float stencil:int
glGetStringi 3.0 - ubyte* name:enum index:uint
glIsRenderbuffer 3.0 - boolean renderbuffer:uint
glBindRenderbuffer 3.0 - void target:enum renderbuffer:uint
glDeleteRenderbuffers 3.0 - void n:sizei renderbuffers:uint*
glGenRenderbuffers 3.0 - void n:sizei renderbuffers:uint&
glRenderbufferStorage 3.0 - void target:enum internalformat:enum width:sizei height:sizei
glGetRenderbufferParameteriv 3.0 - void target:enum pname:enum params:int&
glIsFramebuffer 3.0 - boolean framebuffer:uint
glBindFramebuffer 3.0 - void target:enum framebuffer:uint
glDeleteFramebuffers 3.0 - void n:sizei framebuffers:uint*
glGenFramebuffers 3.0 - void n:sizei framebuffers:uint&
glCheckFramebufferStatus 3.0 - enum target:enum
glFramebufferTexture1D 3.0 - void target:enum attachment:enum textarget:enum texture:uint level:int
glFramebufferTexture2D 3.0 - void target:enum attachment:enum textarget:enum texture:uint level:int
glFramebufferTexture3D 3.0 - void target:enum attachment:enum textarget:enum texture:uint level:int zoffset:int
glFramebufferRenderbuffer 3.0 - void target:enum attachment:enum renderbuffertarget:enum renderbuffer:uint
glGetFramebufferAttachmentParameteriv 3.0 - void target:enum attachment:enum pname:enum params:int&
glGenerateMipmap 3.0 - void target:enum
glBlitFramebuffer 3.0 - void srcX0:int srcY0:int srcX1:int srcY1:int dstX0:int dstY0:int dstX1:int dstY1:int mask:bitfield filter:enum
glRenderbufferStorageMultisample 3.0 - void target:enum samples:sizei internalformat:enum width:sizei height:sizei
glFramebufferTextureLayer 3.0 - void target:enum attachment:enum texture:uint level:int layer:int
glMapBufferRange 3.0 - void& target:enum offset:intptr length:sizeiptr access:bitfield
glFlushMappedBufferRange 3.0 - void target:enum offset:intptr length:sizeiptr
glBindVertexArray 3.0 - void array:uint
glDeleteVertexArrays 3.0 - void n:sizei arrays:uint*
glGenVertexArrays 3.0 - void n:sizei arrays:uint&
glIsVertexArray 3.0 - boolean array:uint
glDrawArraysInstanced 3.1 - void mode:enum first:int count:sizei instancecount:sizei
glDrawElementsInstanced 3.1 - void mode:enum count:sizei type:enum indices:void* instancecount:sizei
glTexBuffer 3.1 - void target:enum internalformat:enum buffer:uint
glPrimitiveRestartIndex 3.1 - void index:uint
glCopyBufferSubData 3.1 - void readTarget:enum writeTarget:enum readOffset:intptr writeOffset:intptr size:sizeiptr
glGetUniformIndices 3.1 - void program:uint uniformCount:sizei uniformNames:char** uniformIndices:uint&
glGetActiveUniformsiv 3.1 - void program:uint uniformCount:sizei uniformIndices:uint* pname:enum params:int&
glGetActiveUniformName 3.1 - void program:uint uniformIndex:uint bufSize:sizei length:sizei&:1 uniformName:char&
glGetUniformBlockIndex 3.1 - uint program:uint uniformBlockName:char*
glGetActiveUniformBlockiv 3.1 - void program:uint uniformBlockIndex:uint pname:enum params:int&
glGetActiveUniformBlockName 3.1 - void program:uint uniformBlockIndex:uint bufSize:sizei length:sizei&:1 uniformBlockName:char&
glUniformBlockBinding 3.1 - void program:uint uniformBlockIndex:uint uniformBlockBinding:uint
glDrawElementsBaseVertex 3.2 - void mode:enum count:sizei type:enum indices:void* basevertex:int
glDrawRangeElementsBaseVertex 3.2 - void mode:enum start:uint end:uint count:sizei type:enum indices:void* basevertex:int
glDrawElementsInstancedBaseVertex 3.2 - void mode:enum count:sizei type:enum indices:void* instancecount:sizei basevertex:int
glMultiDrawElementsBaseVertex 3.2 - void mode:enum count:sizei* type:enum indices:void** drawcount:sizei basevertex:int*
glProvokingVertex 3.2 - void mode:enum
glFenceSync 3.2 - sync condition:enum flags:bitfield
glIsSync 3.2 - boolean sync:sync
glDeleteSync 3.2 - void sync:sync
glClientWaitSync 3.2 - enum sync:sync flags:bitfield timeout:uint64
glWaitSync 3.2 - void sync:sync flags:bitfield timeout:uint64
glGetInteger64v 3.2 - void pname:enum data:int64&
glGetSynciv 3.2 - void sync:sync pname:enum count:sizei length:sizei&:1 values:int&
glGetInteger64i_v 3.2 - void target:enum index:uint data:int64&
glGetBufferParameteri64v 3.2 - void target:enum pname:enum params:int64&
glFramebufferTexture 3.2 - void target:enum attachment:enum texture:uint level:int
glTexImage2DMultisample 3.2 - void target:enum samples:sizei internalformat:enum width:sizei height:sizei fixedsamplelocations:boolean
glTexImage3DMultisample 3.2 - void target:enum samples:sizei internalformat:enum width:sizei height:sizei depth:sizei fixedsamplelocations:boolean
glGetMultisamplefv 3.2 - void pname:enum index:uint val:float&
glSampleMaski 3.2 - void maskNumber:uint mask:bitfield
glBindFragDataLocationIndexed 3.3 - void program:uint colorNumber:uint index:uint name:char*
glGetFragDataIndex 3.3 - int program:uint name:char*
glGenSamplers 3.3 - void count:sizei samplers:uint&
glDeleteSamplers 3.3 - void count:sizei samplers:uint*
glIsSampler 3.3 - boolean sampler:uint
glBindSampler 3.3 - void unit:uint sampler:uint
glSamplerParameteri 3.3 - void sampler:uint pname:enum param:int
glSamplerParameteriv 3.3 - void sampler:uint pname:enum param:int*
glSamplerParameterf 3.3 - void sampler:uint pname:enum param:float
glSamplerParameterfv 3.3 - void sampler:uint pname:enum param:float*
glSamplerParameterIiv 3.3 - void sampler:uint pname:enum param:int*
glSamplerParameterIuiv 3.3 - void sampler:uint pname:enum param:uint*
glGetSamplerParameteriv 3.3 - void sampler:uint pname:enum params:int&
glGetSamplerParameterIiv 3.3 - void sampler:uint pname:enum params:int&
glGetSamplerParameterfv 3.3 - void sampler:uint pname:enum params:float&
glGetSamplerParameterIuiv 3.3 - void sampler:uint pname:enum params:uint&
glQueryCounter 3.3 - void id:uint target:enum
glGetQueryObjecti64v 3.3 - void id:uint pname:enum params:int64&
glGetQueryObjectui64v 3.3 - void id:uint pname:enum params:uint64&
glVertexAttribDivisor 3.3 - void index:uint divisor:uint
glVertexAttribP1ui 3.3 - void index:uint type:enum normalized:boolean value:uint
glVertexAttribP1uiv 3.3 - void index:uint type:enum normalized:boolean value:uint*:1
glVertexAttribP2ui 3.3 - void index:uint type:enum normalized:boolean value:uint
glVertexAttribP2uiv 3.3 - void index:uint type:enum normalized:boolean value:uint*:1
glVertexAttribP3ui 3.3 - void index:uint type:enum normalized:boolean value:uint
glVertexAttribP3uiv 3.3 - void index:uint type:enum normalized:boolean value:uint*:1
glVertexAttribP4ui 3.3 - void index:uint type:enum normalized:boolean value:uint
glVertexAttribP4uiv 3.3 - void index:uint type:enum normalized:boolean value:uint*:1
glVertexP2ui 3.3 - void type:enum value:uint
glVertexP2uiv 3.3 - void type:enum value:uint*:1
glVertexP3ui 3.3 - void type:enum value:uint
glVertexP3uiv 3.3 - void type:enum value:uint*:1
glVertexP4ui 3.3 - void type:enum value:uint
glVertexP4uiv 3.3 - void type:enum value:uint*:1
glTexCoordP1ui 3.3 - void type:enum coords:uint
glTexCoordP1uiv 3.3 - void type:enum coords:uint*:1
glTexCoordP2ui 3.3 - void type:enum coords:uint
glTexCoordP2uiv 3.3 - void type:enum coords:uint*:1
glTexCoordP3ui 3.3 - void type:enum coords:uint
glTexCoordP3uiv 3.3 - void type:enum coords:uint*:1
glTexCoordP4ui 3.3 - void type:enum coords:uint
glTexCoordP4uiv 3.3 - void type:enum coords:uint*:1
glMultiTexCoordP1ui 3.3 - void texture:enum type:enum coords:uint
glMultiTexCoordP1uiv 3.3 - void texture:enum type:enum coords:uint*:1
glMultiTexCoordP2ui 3.3 - void texture:enum type:enum coords:uint
glMultiTexCoordP2uiv 3.3 - void texture:enum type:enum coords:uint*:1
glMultiTexCoordP3ui 3.3 - void texture:enum type:enum coords:uint
glMultiTexCoordP3uiv 3.3 - void texture:enum type:enum coords:uint*:1
glMultiTexCoordP4ui 3.3 - void texture:enum type:enum coords:uint
glMultiTexCoordP4uiv 3.3 - void texture:enum type:enum coords:uint*:1
glNormalP3ui 3.3 - void type:enum coords:uint
glNormalP3uiv 3.3 - void type:enum coords:uint*:1
glColorP3ui 3.3 - void type:enum color:uint
glColorP3uiv 3.3 - void type:enum color:uint*:1
glColorP4ui 3.3 - void type:enum color:uint
glColorP4uiv 3.3 - void type:enum color:uint*:1
glSecondaryColorP3ui 3.3 - void type:enum color:uint
glSecondaryColorP3uiv 3.3 - void type:enum color:uint*:1
glMinSampleShading 4.0 - void value:float
glBlendEquationi 4.0 - void buf:uint mode:enum
glBlendEquationSeparatei 4.0 - void buf:uint modeRGB:enum modeAlpha:enum
glBlendFunci 4.0 - void buf:uint src:enum dst:enum
glBlendFuncSeparatei 4.0 - void buf:uint srcRGB:enum dstRGB:enum srcAlpha:enum dstAlpha:enum
glDrawArraysIndirect 4.0 - void mode:enum indirect:void*
glDrawElementsIndirect 4.0 - void mode:enum type:enum indirect:void*
glUniform1d 4.0 - void location:int x:double
glUniform2d 4.0 - void location:int x:double y:double
glUniform3d 4.0 - void location:int x:double y:double z:double
glUniform4d 4.0 - void location:int x:double y:double z:double w:double
glUniform1dv 4.0 - void location:int count:sizei value:double*
glUniform2dv 4.0 - void location:int count:sizei value:double*
glUniform3dv 4.0 - void location:int count:sizei value:double*
glUniform4dv 4.0 - void location:int count:sizei value:double*
glUniformMatrix2dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix3dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix4dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix2x3dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix2x4dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix3x2dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix3x4dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix4x2dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glUniformMatrix4x3dv 4.0 - void location:int count:sizei transpose:boolean value:double*
glGetUniformdv 4.0 - void program:uint location:int params:double&
glGetSubroutineUniformLocation 4.0 - int program:uint shadertype:enum name:char*
glGetSubroutineIndex 4.0 - uint program:uint shadertype:enum name:char*
glGetActiveSubroutineUniformiv 4.0 - void program:uint shadertype:enum index:uint pname:enum values:int&
glGetActiveSubroutineUniformName 4.0 - void program:uint shadertype:enum index:uint bufSize:sizei length:sizei&:1 name:char&
glGetActiveSubroutineName 4.0 - void program:uint shadertype:enum index:uint bufSize:sizei length:sizei&:1 name:char&
glUniformSubroutinesuiv 4.0 - void shadertype:enum count:sizei indices:uint*
glGetUniformSubroutineuiv 4.0 - void shadertype:enum location:int params:uint&:1
glGetProgramStageiv 4.0 - void program:uint shadertype:enum pname:enum values:int&:1
glPatchParameteri 4.0 - void pname:enum value:int
glPatchParameterfv 4.0 - void pname:enum values:float*
glBindTransformFeedback 4.0 - void target:enum id:uint
glDeleteTransformFeedbacks 4.0 - void n:sizei ids:uint*
glGenTransformFeedbacks 4.0 - void n:sizei ids:uint&
glIsTransformFeedback 4.0 - boolean id:uint
glPauseTransformFeedback 4.0 - void
glResumeTransformFeedback 4.0 - void
glDrawTransformFeedback 4.0 - void mode:enum id:uint
glDrawTransformFeedbackStream 4.0 - void mode:enum id:uint stream:uint
glBeginQueryIndexed 4.0 - void target:enum index:uint id:uint
glEndQueryIndexed 4.0 - void target:enum index:uint
glGetQueryIndexediv 4.0 - void target:enum index:uint pname:enum params:int&
glReleaseShaderCompiler 4.1 - void
glShaderBinary 4.1 - void count:sizei shaders:uint* binaryFormat:enum binary:void* length:sizei
glGetShaderPrecisionFormat 4.1 - void shadertype:enum precisiontype:enum range:int&:2 precision:int&:1
glDepthRangef 4.1 - void n:float f:float
glClearDepthf 4.1 - void d:float
glGetProgramBinary 4.1 - void program:uint bufSize:sizei length:sizei&:1 binaryFormat:enum&:1 binary:void&
glProgramBinary 4.1 - void program:uint binaryFormat:enum binary:void* length:sizei
glProgramParameteri 4.1 - void program:uint pname:enum value:int
glUseProgramStages 4.1 - void pipeline:uint stages:bitfield program:uint
glActiveShaderProgram 4.1 - void pipeline:uint program:uint
glCreateShaderProgramv 4.1 - uint type:enum count:sizei strings:char**
glBindProgramPipeline 4.1 - void pipeline:uint
glDeleteProgramPipelines 4.1 - void n:sizei pipelines:uint*
glGenProgramPipelines 4.1 - void n:sizei pipelines:uint&
glIsProgramPipeline 4.1 - boolean pipeline:uint
glGetProgramPipelineiv 4.1 - void pipeline:uint pname:enum params:int&
glProgramUniform1i 4.1 - void program:uint location:int v0:int
glProgramUniform1iv 4.1 - void program:uint location:int count:sizei value:int*
glProgramUniform1f 4.1 - void program:uint location:int v0:float
glProgramUniform1fv 4.1 - void program:uint location:int count:sizei value:float*
glProgramUniform1d 4.1 - void program:uint location:int v0:double
glProgramUniform1dv 4.1 - void program:uint location:int count:sizei value:double*
glProgramUniform1ui 4.1 - void program:uint location:int v0:uint
glProgramUniform1uiv 4.1 - void program:uint location:int count:sizei value:uint*
glProgramUniform2i 4.1 - void program:uint location:int v0:int v1:int
glProgramUniform2iv 4.1 - void program:uint location:int count:sizei value:int*
glProgramUniform2f 4.1 - void program:uint location:int v0:float v1:float
glProgramUniform2fv 4.1 - void program:uint location:int count:sizei value:float*
glProgramUniform2d 4.1 - void program:uint location:int v0:double v1:double
glProgramUniform2dv 4.1 - void program:uint location:int count:sizei value:double*
glProgramUniform2ui 4.1 - void program:uint location:int v0:uint v1:uint
glProgramUniform2uiv 4.1 - void program:uint location:int count:sizei value:uint*
glProgramUniform3i 4.1 - void program:uint location:int v0:int v1:int v2:int
glProgramUniform3iv 4.1 - void program:uint location:int count:sizei value:int*
glProgramUniform3f 4.1 - void program:uint location:int v0:float v1:float v2:float
glProgramUniform3fv 4.1 - void program:uint location:int count:sizei value:float*
glProgramUniform3d 4.1 - void program:uint location:int v0:double v1:double v2:double
glProgramUniform3dv 4.1 - void program:uint location:int count:sizei value:double*
glProgramUniform3ui 4.1 - void program:uint location:int v0:uint v1:uint v2:uint
glProgramUniform3uiv 4.1 - void program:uint location:int count:sizei value:uint*
glProgramUniform4i 4.1 - void program:uint location:int v0:int v1:int v2:int v3:int
glProgramUniform4iv 4.1 - void program:uint location:int count:sizei value:int*
glProgramUniform4f 4.1 - void program:uint location:int v0:float v1:float v2:float v3:float
glProgramUniform4fv 4.1 - void program:uint location:int count:sizei value:float*
glProgramUniform4d 4.1 - void program:uint location:int v0:double v1:double v2:double v3:double
glProgramUniform4dv 4.1 - void program:uint location:int count:sizei value:double*
glProgramUniform4ui 4.1 - void program:uint location:int v0:uint v1:uint v2:uint v3:uint
glProgramUniform4uiv 4.1 - void program:uint location:int count:sizei value:uint*
glProgramUniformMatrix2fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix3fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix4fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix2dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix3dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix4dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix2x3fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix3x2fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix2x4fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix4x2fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix3x4fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix4x3fv 4.1 - void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix2x3dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix3x2dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix2x4dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix4x2dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix3x4dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix4x3dv 4.1 - void program:uint location:int count:sizei transpose:boolean value:double*
glValidateProgramPipeline 4.1 - void pipeline:uint
glGetProgramPipelineInfoLog 4.1 - void pipeline:uint bufSize:sizei length:sizei&:1 infoLog:char&
glVertexAttribL1d 4.1 - void index:uint x:double
glVertexAttribL2d 4.1 - void index:uint x:double y:double
glVertexAttribL3d 4.1 - void index:uint x:double y:double z:double
glVertexAttribL4d 4.1 - void index:uint x:double y:double z:double w:double
glVertexAttribL1dv 4.1 - void index:uint v:double*:1
glVertexAttribL2dv 4.1 - void index:uint v:double*:2
glVertexAttribL3dv 4.1 - void index:uint v:double*:3
glVertexAttribL4dv 4.1 - void index:uint v:double*:4
glVertexAttribLPointer 4.1 - void index:uint size:int type:enum stride:sizei pointer:void*
glGetVertexAttribLdv 4.1 - void index:uint pname:enum params:double&
glViewportArrayv 4.1 - void first:uint count:sizei v:float*
glViewportIndexedf 4.1 - void index:uint x:float y:float w:float h:float
glViewportIndexedfv 4.1 - void index:uint v:float*:4
glScissorArrayv 4.1 - void first:uint count:sizei v:int*
glScissorIndexed 4.1 - void index:uint left:int bottom:int width:sizei height:sizei
glScissorIndexedv 4.1 - void index:uint v:int*:4
glDepthRangeArrayv 4.1 - void first:uint count:sizei v:double*
glDepthRangeIndexed 4.1 - void index:uint n:double f:double
glGetFloati_v 4.1 - void target:enum index:uint data:float&
glGetDoublei_v 4.1 - void target:enum index:uint data:double&
glDrawArraysInstancedBaseInstance 4.2 - void mode:enum first:int count:sizei instancecount:sizei baseinstance:uint
glDrawElementsInstancedBaseInstance 4.2 - void mode:enum count:sizei type:enum indices:void* instancecount:sizei baseinstance:uint
glDrawElementsInstancedBaseVertexBaseInstance 4.2 - void mode:enum count:sizei type:enum indices:void* instancecount:sizei basevertex:int baseinstance:uint
glGetInternalformativ 4.2 - void target:enum internalformat:enum pname:enum count:sizei params:int&
glGetActiveAtomicCounterBufferiv 4.2 - void program:uint bufferIndex:uint pname:enum params:int&
glBindImageTexture 4.2 - void unit:uint texture:uint level:int layered:boolean layer:int access:enum format:enum
glMemoryBarrier 4.2 - void barriers:bitfield
glTexStorage1D 4.2 - void target:enum levels:sizei internalformat:enum width:sizei
glTexStorage2D 4.2 - void target:enum levels:sizei internalformat:enum width:sizei height:sizei
glTexStorage3D 4.2 - void target:enum levels:sizei internalformat:enum width:sizei height:sizei depth:sizei
glDrawTransformFeedbackInstanced 4.2 - void mode:enum id:uint instancecount:sizei
glDrawTransformFeedbackStreamInstanced 4.2 - void mode:enum id:uint stream:uint instancecount:sizei
glClearBufferData 4.3 - void target:enum internalformat:enum format:enum type:enum data:void*
glClearBufferSubData 4.3 - void target:enum internalformat:enum offset:intptr size:sizeiptr format:enum type:enum data:void*
glDispatchCompute 4.3 - void num_groups_x:uint num_groups_y:uint num_groups_z:uint
glDispatchComputeIndirect 4.3 - void indirect:intptr
glCopyImageSubData 4.3 - void srcName:uint srcTarget:enum srcLevel:int srcX:int srcY:int srcZ:int dstName:uint dstTarget:enum dstLevel:int dstX:int dstY:int dstZ:int srcWidth:sizei srcHeight:sizei srcDepth:sizei
glFramebufferParameteri 4.3 - void target:enum pname:enum param:int
glGetFramebufferParameteriv 4.3 - void target:enum pname:enum params:int&
glGetInternalformati64v 4.3 - void target:enum internalformat:enum pname:enum count:sizei params:int64&
glInvalidateTexSubImage 4.3 - void texture:uint level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei
glInvalidateTexImage 4.3 - void texture:uint level:int
glInvalidateBufferSubData 4.3 - void buffer:uint offset:intptr length:sizeiptr
glInvalidateBufferData 4.3 - void buffer:uint
glInvalidateFramebuffer 4.3 - void target:enum numAttachments:sizei attachments:enum*
glInvalidateSubFramebuffer 4.3 - void target:enum numAttachments:sizei attachments:enum* x:int y:int width:sizei height:sizei
glMultiDrawArraysIndirect 4.3 - void mode:enum indirect:void* drawcount:sizei stride:sizei
glMultiDrawElementsIndirect 4.3 - void mode:enum type:enum indirect:void* drawcount:sizei stride:sizei
glGetProgramInterfaceiv 4.3 - void program:uint programInterface:enum pname:enum params:int&
glGetProgramResourceIndex 4.3 - uint program:uint programInterface:enum name:char*
glGetProgramResourceName 4.3 - void program:uint programInterface:enum index:uint bufSize:sizei length:sizei&:1 name:char&
glGetProgramResourceiv 4.3 - void program:uint programInterface:enum index:uint propCount:sizei props:enum* count:sizei length:sizei&:1 params:int&
glGetProgramResourceLocation 4.3 - int program:uint programInterface:enum name:char*
glGetProgramResourceLocationIndex 4.3 - int program:uint programInterface:enum name:char*
glShaderStorageBlockBinding 4.3 - void program:uint storageBlockIndex:uint storageBlockBinding:uint
glTexBufferRange 4.3 - void target:enum internalformat:enum buffer:uint offset:intptr size:sizeiptr
glTexStorage2DMultisample 4.3 - void target:enum samples:sizei internalformat:enum width:sizei height:sizei fixedsamplelocations:boolean
glTexStorage3DMultisample 4.3 - void target:enum samples:sizei internalformat:enum width:sizei height:sizei depth:sizei fixedsamplelocations:boolean
glTextureView 4.3 - void texture:uint target:enum origtexture:uint internalformat:enum minlevel:uint numlevels:uint minlayer:uint numlayers:uint
glBindVertexBuffer 4.3 - void bindingindex:uint buffer:uint offset:intptr stride:sizei
glVertexAttribFormat 4.3 - void attribindex:uint size:int type:enum normalized:boolean relativeoffset:uint
glVertexAttribIFormat 4.3 - void attribindex:uint size:int type:enum relativeoffset:uint
glVertexAttribLFormat 4.3 - void attribindex:uint size:int type:enum relativeoffset:uint
glVertexAttribBinding 4.3 - void attribindex:uint bindingindex:uint
glVertexBindingDivisor 4.3 - void bindingindex:uint divisor:uint
glDebugMessageControl 4.3 - void source:enum type:enum severity:enum count:sizei ids:uint* enabled:boolean
glDebugMessageInsert 4.3 - void source:enum type:enum id:uint severity:enum length:sizei buf:char*
glDebugMessageCallback 4.3 - void callback:DEBUGPROC userParam:void*
glGetDebugMessageLog 4.3 - uint count:uint bufSize:sizei sources:enum& types:enum& ids:uint& severities:enum& lengths:sizei& messageLog:char&
glPushDebugGroup 4.3 - void source:enum id:uint length:sizei message:char*
glPopDebugGroup 4.3 - void
glObjectLabel 4.3 - void identifier:enum name:uint length:sizei label:char*
glGetObjectLabel 4.3 - void identifier:enum name:uint bufSize:sizei length:sizei&:1 label:char&
glObjectPtrLabel 4.3 - void ptr:void* length:sizei label:char*
glGetObjectPtrLabel 4.3 - void ptr:void* bufSize:sizei length:sizei&:1 label:char&
glBufferStorage 4.4 - void target:enum size:sizeiptr data:void* flags:bitfield
glClearTexImage 4.4 - void texture:uint level:int format:enum type:enum data:void*
glClearTexSubImage 4.4 - void texture:uint level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum data:void*
glBindBuffersBase 4.4 - void target:enum first:uint count:sizei buffers:uint*
glBindBuffersRange 4.4 - void target:enum first:uint count:sizei buffers:uint* offsets:intptr* sizes:sizeiptr*
glBindTextures 4.4 - void first:uint count:sizei textures:uint*
glBindSamplers 4.4 - void first:uint count:sizei samplers:uint*
glBindImageTextures 4.4 - void first:uint count:sizei textures:uint*
glBindVertexBuffers 4.4 - void first:uint count:sizei buffers:uint* offsets:intptr* strides:sizei*
glClipControl 4.5 - void origin:enum depth:enum
glCreateTransformFeedbacks 4.5 - void n:sizei ids:uint&
glTransformFeedbackBufferBase 4.5 - void xfb:uint index:uint buffer:uint
glTransformFeedbackBufferRange 4.5 - void xfb:uint index:uint buffer:uint offset:intptr size:sizeiptr
glGetTransformFeedbackiv 4.5 - void xfb:uint pname:enum param:int&
glGetTransformFeedbacki_v 4.5 - void xfb:uint pname:enum index:uint param:int&
glGetTransformFeedbacki64_v 4.5 - void xfb:uint pname:enum index:uint param:int64&
glCreateBuffers 4.5 - void n:sizei buffers:uint&
glNamedBufferStorage 4.5 - void buffer:uint size:sizeiptr data:void* flags:bitfield
glNamedBufferData 4.5 - void buffer:uint size:sizeiptr data:void* usage:enum
glNamedBufferSubData 4.5 - void buffer:uint offset:intptr size:sizeiptr data:void*
glCopyNamedBufferSubData 4.5 - void readBuffer:uint writeBuffer:uint readOffset:intptr writeOffset:intptr size:sizeiptr
glClearNamedBufferData 4.5 - void buffer:uint internalformat:enum format:enum type:enum data:void*
glClearNamedBufferSubData 4.5 - void buffer:uint internalformat:enum offset:intptr size:sizeiptr format:enum type:enum data:void*
glMapNamedBuffer 4.5 - void& buffer:uint access:enum
glMapNamedBufferRange 4.5 - void& buffer:uint offset:intptr length:sizeiptr access:bitfield
glUnmapNamedBuffer 4.5 - boolean buffer:uint
glFlushMappedNamedBufferRange 4.5 - void buffer:uint offset:intptr length:sizeiptr
glGetNamedBufferParameteriv 4.5 - void buffer:uint pname:enum params:int&
glGetNamedBufferParameteri64v 4.5 - void buffer:uint pname:enum params:int64&
glGetNamedBufferPointerv 4.5 - void buffer:uint pname:enum params:void&&:1
glGetNamedBufferSubData 4.5 - void buffer:uint offset:intptr size:sizeiptr data:void&
glCreateFramebuffers 4.5 - void n:sizei framebuffers:uint&
glNamedFramebufferRenderbuffer 4.5 - void framebuffer:uint attachment:enum renderbuffertarget:enum renderbuffer:uint
glNamedFramebufferParameteri 4.5 - void framebuffer:uint pname:enum param:int
glNamedFramebufferTexture 4.5 - void framebuffer:uint attachment:enum texture:uint level:int
glNamedFramebufferTextureLayer 4.5 - void framebuffer:uint attachment:enum texture:uint level:int layer:int
glNamedFramebufferDrawBuffer 4.5 - void framebuffer:uint buf:enum
glNamedFramebufferDrawBuffers 4.5 - void framebuffer:uint n:sizei bufs:enum*
glNamedFramebufferReadBuffer 4.5 - void framebuffer:uint src:enum
glInvalidateNamedFramebufferData 4.5 - void framebuffer:uint numAttachments:sizei attachments:enum*
glInvalidateNamedFramebufferSubData 4.5 - void framebuffer:uint numAttachments:sizei attachments:enum* x:int y:int width:sizei height:sizei
glClearNamedFramebufferiv 4.5 - void framebuffer:uint buffer:enum drawbuffer:int value:int*
glClearNamedFramebufferuiv 4.5 - void framebuffer:uint buffer:enum drawbuffer:int value:uint*
glClearNamedFramebufferfv 4.5 - void framebuffer:uint buffer:enum drawbuffer:int value:float*
glClearNamedFramebufferfi 4.5 - void framebuffer:uint buffer:enum drawbuffer:int depth:float stencil:int
glBlitNamedFramebuffer 4.5 - void readFramebuffer:uint drawFramebuffer:uint srcX0:int srcY0:int srcX1:int srcY1:int dstX0:int dstY0:int dstX1:int dstY1:int mask:bitfield filter:enum
glCheckNamedFramebufferStatus 4.5 - enum framebuffer:uint target:enum
glGetNamedFramebufferParameteriv 4.5 - void framebuffer:uint pname:enum param:int&
glGetNamedFramebufferAttachmentParameteriv 4.5 - void framebuffer:uint attachment:enum pname:enum params:int&
glCreateRenderbuffers 4.5 - void n:sizei renderbuffers:uint&
glNamedRenderbufferStorage 4.5 - void renderbuffer:uint internalformat:enum width:sizei height:sizei
glNamedRenderbufferStorageMultisample 4.5 - void renderbuffer:uint samples:sizei internalformat:enum width:sizei height:sizei
glGetNamedRenderbufferParameteriv 4.5 - void renderbuffer:uint pname:enum params:int&
glCreateTextures 4.5 - void target:enum n:sizei textures:uint&
glTextureBuffer 4.5 - void texture:uint internalformat:enum buffer:uint
glTextureBufferRange 4.5 - void texture:uint internalformat:enum buffer:uint offset:intptr size:sizeiptr
glTextureStorage1D 4.5 - void texture:uint levels:sizei internalformat:enum width:sizei
glTextureStorage2D 4.5 - void texture:uint levels:sizei internalformat:enum width:sizei height:sizei
glTextureStorage3D 4.5 - void texture:uint levels:sizei internalformat:enum width:sizei height:sizei depth:sizei
glTextureStorage2DMultisample 4.5 - void texture:uint samples:sizei internalformat:enum width:sizei height:sizei fixedsamplelocations:boolean
glTextureStorage3DMultisample 4.5 - void texture:uint samples:sizei internalformat:enum width:sizei height:sizei depth:sizei fixedsamplelocations:boolean
glTextureSubImage1D 4.5 - void texture:uint level:int xoffset:int width:sizei format:enum type:enum pixels:void*
glTextureSubImage2D 4.5 - void texture:uint level:int xoffset:int yoffset:int width:sizei height:sizei format:enum type:enum pixels:void*
glTextureSubImage3D 4.5 - void texture:uint level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum pixels:void*
glCompressedTextureSubImage1D 4.5 - void texture:uint level:int xoffset:int width:sizei format:enum imageSize:sizei data:void*
glCompressedTextureSubImage2D 4.5 - void texture:uint level:int xoffset:int yoffset:int width:sizei height:sizei format:enum imageSize:sizei data:void*
glCompressedTextureSubImage3D 4.5 - void texture:uint level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum imageSize:sizei data:void*
glCopyTextureSubImage1D 4.5 - void texture:uint level:int xoffset:int x:int y:int width:sizei
glCopyTextureSubImage2D 4.5 - void texture:uint level:int xoffset:int yoffset:int x:int y:int width:sizei height:sizei
glCopyTextureSubImage3D 4.5 - void texture:uint level:int xoffset:int yoffset:int zoffset:int x:int y:int width:sizei height:sizei
glTextureParameterf 4.5 - void texture:uint pname:enum param:float
glTextureParameterfv 4.5 - void texture:uint pname:enum param:float*
glTextureParameteri 4.5 - void texture:uint pname:enum param:int
glTextureParameterIiv 4.5 - void texture:uint pname:enum params:int*
glTextureParameterIuiv 4.5 - void texture:uint pname:enum params:uint*
glTextureParameteriv 4.5 - void texture:uint pname:enum param:int*
glGenerateTextureMipmap 4.5 - void texture:uint
glBindTextureUnit 4.5 - void unit:uint texture:uint
glGetTextureImage 4.5 - void texture:uint level:int format:enum type:enum bufSize:sizei pixels:void&
glGetCompressedTextureImage 4.5 - void texture:uint level:int bufSize:sizei pixels:void&
glGetTextureLevelParameterfv 4.5 - void texture:uint level:int pname:enum params:float&
glGetTextureLevelParameteriv 4.5 - void texture:uint level:int pname:enum params:int&
glGetTextureParameterfv 4.5 - void texture:uint pname:enum params:float&
glGetTextureParameterIiv 4.5 - void texture:uint pname:enum params:int&
glGetTextureParameterIuiv 4.5 - void texture:uint pname:enum params:uint&
glGetTextureParameteriv 4.5 - void texture:uint pname:enum params:int&
glCreateVertexArrays 4.5 - void n:sizei arrays:uint&
glDisableVertexArrayAttrib 4.5 - void vaobj:uint index:uint
glEnableVertexArrayAttrib 4.5 - void vaobj:uint index:uint
glVertexArrayElementBuffer 4.5 - void vaobj:uint buffer:uint
glVertexArrayVertexBuffer 4.5 - void vaobj:uint bindingindex:uint buffer:uint offset:intptr stride:sizei
glVertexArrayVertexBuffers 4.5 - void vaobj:uint first:uint count:sizei buffers:uint* offsets:intptr* strides:sizei*
glVertexArrayAttribBinding 4.5 - void vaobj:uint attribindex:uint bindingindex:uint
glVertexArrayAttribFormat 4.5 - void vaobj:uint attribindex:uint size:int type:enum normalized:boolean relativeoffset:uint
glVertexArrayAttribIFormat 4.5 - void vaobj:uint attribindex:uint size:int type:enum relativeoffset:uint
glVertexArrayAttribLFormat 4.5 - void vaobj:uint attribindex:uint size:int type:enum relativeoffset:uint
glVertexArrayBindingDivisor 4.5 - void vaobj:uint bindingindex:uint divisor:uint
glGetVertexArrayiv 4.5 - void vaobj:uint pname:enum param:int&
glGetVertexArrayIndexediv 4.5 - void vaobj:uint index:uint pname:enum param:int&
glGetVertexArrayIndexed64iv 4.5 - void vaobj:uint index:uint pname:enum param:int64&
glCreateSamplers 4.5 - void n:sizei samplers:uint&
glCreateProgramPipelines 4.5 - void n:sizei pipelines:uint&
glCreateQueries 4.5 - void target:enum n:sizei ids:uint&
glGetQueryBufferObjecti64v 4.5 - void id:uint buffer:uint pname:enum offset:intptr
glGetQueryBufferObjectiv 4.5 - void id:uint buffer:uint pname:enum offset:intptr
glGetQueryBufferObjectui64v 4.5 - void id:uint buffer:uint pname:enum offset:intptr
glGetQueryBufferObjectuiv 4.5 - void id:uint buffer:uint pname:enum offset:intptr
glMemoryBarrierByRegion 4.5 - void barriers:bitfield
glGetTextureSubImage 4.5 - void texture:uint level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum bufSize:sizei pixels:void&
glGetCompressedTextureSubImage 4.5 - void texture:uint level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei bufSize:sizei pixels:void&
glGetGraphicsResetStatus 4.5 - enum
glGetnCompressedTexImage 4.5 - void target:enum lod:int bufSize:sizei pixels:void&
glGetnTexImage 4.5 - void target:enum level:int format:enum type:enum bufSize:sizei pixels:void&
glGetnUniformdv 4.5 - void program:uint location:int bufSize:sizei params:double&
glGetnUniformfv 4.5 - void program:uint location:int bufSize:sizei params:float&
glGetnUniformiv 4.5 - void program:uint location:int bufSize:sizei params:int&
glGetnUniformuiv 4.5 - void program:uint location:int bufSize:sizei params:uint&
glReadnPixels 4.5 - void x:int y:int width:sizei height:sizei format:enum type:enum bufSize:sizei data:void&
glGetnMapdv 4.5 - void target:enum query:enum bufSize:sizei v:double&
glGetnMapfv 4.5 - void target:enum query:enum bufSize:sizei v:float&
glGetnMapiv 4.5 - void target:enum query:enum bufSize:sizei v:int&
glGetnPixelMapfv 4.5 - void map:enum bufSize:sizei values:float&
glGetnPixelMapuiv 4.5 - void map:enum bufSize:sizei values:uint&
glGetnPixelMapusv 4.5 - void map:enum bufSize:sizei values:ushort&
glGetnPolygonStipple 4.5 - void bufSize:sizei pattern:ubyte&
glGetnColorTable 4.5 - void target:enum format:enum type:enum bufSize:sizei table:void&
glGetnConvolutionFilter 4.5 - void target:enum format:enum type:enum bufSize:sizei image:void&
glGetnSeparableFilter 4.5 - void target:enum format:enum type:enum rowBufSize:sizei row:void& columnBufSize:sizei column:void& span:void&:0
glGetnHistogram 4.5 - void target:enum reset:boolean format:enum type:enum bufSize:sizei values:void&
glGetnMinmax 4.5 - void target:enum reset:boolean format:enum type:enum bufSize:sizei values:void&
glTextureBarrier 4.5 - void
glSpecializeShader 4.6 - void shader:uint pEntryPoint:char* numSpecializationConstants:uint pConstantIndex:uint* pConstantValue:uint*
glMultiDrawArraysIndirectCount 4.6 - void mode:enum indirect:void* drawcount:intptr maxdrawcount:sizei stride:sizei
glMultiDrawElementsIndirectCount 4.6 - void mode:enum type:enum indirect:void* drawcount:intptr maxdrawcount:sizei stride:sizei
glPolygonOffsetClamp 4.6 - void factor:float units:float clamp:float
glPrimitiveBoundingBoxARB GL_ARB_ES3_2_compatibility glPrimitiveBoundingBox void minX:float minY:float minZ:float minW:float maxX:float maxY:float maxZ:float maxW:float
glGetTextureHandleARB GL_ARB_bindless_texture - uint64 texture:uint
glGetTextureSamplerHandleARB GL_ARB_bindless_texture - uint64 texture:uint sampler:uint
glMakeTextureHandleResidentARB GL_ARB_bindless_texture - void handle:uint64
glMakeTextureHandleNonResidentARB GL_ARB_bindless_texture - void handle:uint64
glGetImageHandleARB GL_ARB_bindless_texture - uint64 texture:uint level:int layered:boolean layer:int format:enum
glMakeImageHandleResidentARB GL_ARB_bindless_texture - void handle:uint64 access:enum
glMakeImageHandleNonResidentARB GL_ARB_bindless_texture - void handle:uint64
glUniformHandleui64ARB GL_ARB_bindless_texture - void location:int value:uint64
glUniformHandleui64vARB GL_ARB_bindless_texture - void location:int count:sizei value:uint64*
glProgramUniformHandleui64ARB GL_ARB_bindless_texture - void program:uint location:int value:uint64
glProgramUniformHandleui64vARB GL_ARB_bindless_texture - void program:uint location:int count:sizei values:uint64*
glIsTextureHandleResidentARB GL_ARB_bindless_texture - boolean handle:uint64
glIsImageHandleResidentARB GL_ARB_bindless_texture - boolean handle:uint64
glVertexAttribL1ui64ARB GL_ARB_bindless_texture - void index:uint x:uint64EXT
glVertexAttribL1ui64vARB GL_ARB_bindless_texture - void index:uint v:uint64EXT*
glGetVertexAttribLui64vARB GL_ARB_bindless_texture - void index:uint pname:enum params:uint64EXT&
glCreateSyncFromCLeventARB GL_ARB_cl_event - sync context:_cl_context& event:_cl_event& flags:bitfield
glClampColorARB GL_ARB_color_buffer_float glClampColor void target:enum clamp:enum
glDispatchComputeGroupSizeARB GL_ARB_compute_variable_group_size - void num_groups_x:uint num_groups_y:uint num_groups_z:uint group_size_x:uint group_size_y:uint group_size_z:uint
glDebugMessageControlARB GL_ARB_debug_output glDebugMessageControl void source:enum type:enum severity:enum count:sizei ids:uint* enabled:boolean
glDebugMessageInsertARB GL_ARB_debug_output glDebugMessageInsert void source:enum type:enum id:uint severity:enum length:sizei buf:char*
glDebugMessageCallbackARB GL_ARB_debug_output glDebugMessageCallback void callback:DEBUGPROC userParam:void*
glGetDebugMessageLogARB GL_ARB_debug_output glGetDebugMessageLog uint count:uint bufSize:sizei sources:enum& types:enum& ids:uint& severities:enum& lengths:sizei& messageLog:char&
glDrawBuffersARB GL_ARB_draw_buffers glDrawBuffers void n:sizei bufs:enum*
glBlendEquationiARB GL_ARB_draw_buffers_blend glBlendEquationi void buf:uint mode:enum
glBlendEquationSeparateiARB GL_ARB_draw_buffers_blend glBlendEquationSeparatei void buf:uint modeRGB:enum modeAlpha:enum
glBlendFunciARB GL_ARB_draw_buffers_blend glBlendFunci void buf:uint src:enum dst:enum
glBlendFuncSeparateiARB GL_ARB_draw_buffers_blend glBlendFuncSeparatei void buf:uint srcRGB:enum dstRGB:enum srcAlpha:enum dstAlpha:enum
glDrawArraysInstancedARB GL_ARB_draw_instanced glDrawArraysInstanced void mode:enum first:int count:sizei primcount:sizei
glDrawElementsInstancedARB GL_ARB_draw_instanced glDrawElementsInstanced void mode:enum count:sizei type:enum indices:void* primcount:sizei
glProgramStringARB GL_ARB_fragment_program - void target:enum format:enum len:sizei string:void*
glBindProgramARB GL_ARB_fragment_program - void target:enum program:uint
glDeleteProgramsARB GL_ARB_fragment_program - void n:sizei programs:uint*
glGenProgramsARB GL_ARB_fragment_program - void n:sizei programs:uint&
glProgramEnvParameter4dARB GL_ARB_fragment_program - void target:enum index:uint x:double y:double z:double w:double
glProgramEnvParameter4dvARB GL_ARB_fragment_program - void target:enum index:uint params:double*:4
glProgramEnvParameter4fARB GL_ARB_fragment_program - void target:enum index:uint x:float y:float z:float w:float
glProgramEnvParameter4fvARB GL_ARB_fragment_program - void target:enum index:uint params:float*:4
glProgramLocalParameter4dARB GL_ARB_fragment_program - void target:enum index:uint x:double y:double z:double w:double
glProgramLocalParameter4dvARB GL_ARB_fragment_program - void target:enum index:uint params:double*:4
glProgramLocalParameter4fARB GL_ARB_fragment_program - void target:enum index:uint x:float y:float z:float w:float
glProgramLocalParameter4fvARB GL_ARB_fragment_program - void target:enum index:uint params:float*:4
glGetProgramEnvParameterdvARB GL_ARB_fragment_program - void target:enum index:uint params:double&:4
glGetProgramEnvParameterfvARB GL_ARB_fragment_program - void target:enum index:uint params:float&:4
glGetProgramLocalParameterdvARB GL_ARB_fragment_program - void target:enum index:uint params:double&:4
glGetProgramLocalParameterfvARB GL_ARB_fragment_program - void target:enum index:uint params:float&:4
glGetProgramivARB GL_ARB_fragment_program - void target:enum pname:enum params:int&:1
glGetProgramStringARB GL_ARB_fragment_program - void target:enum pname:enum string:void&
glIsProgramARB GL_ARB_fragment_program - boolean program:uint
glProgramParameteriARB GL_ARB_geometry_shader4 glProgramParameteri void program:uint pname:enum value:int
glFramebufferTextureARB GL_ARB_geometry_shader4 glFramebufferTexture void target:enum attachment:enum texture:uint level:int
glFramebufferTextureLayerARB GL_ARB_geometry_shader4 glFramebufferTextureLayer void target:enum attachment:enum texture:uint level:int layer:int
glFramebufferTextureFaceARB GL_ARB_geometry_shader4 - void target:enum attachment:enum texture:uint level:int face:enum
glSpecializeShaderARB GL_ARB_gl_spirv glSpecializeShader void shader:uint pEntryPoint:char* numSpecializationConstants:uint pConstantIndex:uint* pConstantValue:uint*
glUniform1i64ARB GL_ARB_gpu_shader_int64 - void location:int x:int64
glUniform2i64ARB GL_ARB_gpu_shader_int64 - void location:int x:int64 y:int64
glUniform3i64ARB GL_ARB_gpu_shader_int64 - void location:int x:int64 y:int64 z:int64
glUniform4i64ARB GL_ARB_gpu_shader_int64 - void location:int x:int64 y:int64 z:int64 w:int64
glUniform1i64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:int64*
glUniform2i64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:int64*
glUniform3i64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:int64*
glUniform4i64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:int64*
glUniform1ui64ARB GL_ARB_gpu_shader_int64 - void location:int x:uint64
glUniform2ui64ARB GL_ARB_gpu_shader_int64 - void location:int x:uint64 y:uint64
glUniform3ui64ARB GL_ARB_gpu_shader_int64 - void location:int x:uint64 y:uint64 z:uint64
glUniform4ui64ARB GL_ARB_gpu_shader_int64 - void location:int x:uint64 y:uint64 z:uint64 w:uint64
glUniform1ui64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:uint64*
glUniform2ui64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:uint64*
glUniform3ui64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:uint64*
glUniform4ui64vARB GL_ARB_gpu_shader_int64 - void location:int count:sizei value:uint64*
glGetUniformi64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int params:int64&
glGetUniformui64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int params:uint64&
glGetnUniformi64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int bufSize:sizei params:int64&
glGetnUniformui64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int bufSize:sizei params:uint64&
glProgramUniform1i64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:int64
glProgramUniform2i64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:int64 y:int64
glProgramUniform3i64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:int64 y:int64 z:int64
glProgramUniform4i64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:int64 y:int64 z:int64 w:int64
glProgramUniform1i64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:int64*
glProgramUniform2i64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:int64*
glProgramUniform3i64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:int64*
glProgramUniform4i64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:int64*
glProgramUniform1ui64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:uint64
glProgramUniform2ui64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:uint64 y:uint64
glProgramUniform3ui64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:uint64 y:uint64 z:uint64
glProgramUniform4ui64ARB GL_ARB_gpu_shader_int64 - void program:uint location:int x:uint64 y:uint64 z:uint64 w:uint64
glProgramUniform1ui64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64*
glProgramUniform2ui64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64*
glProgramUniform3ui64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64*
glProgramUniform4ui64vARB GL_ARB_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64*
glColorTable GL_ARB_imaging - void target:enum internalformat:enum width:sizei format:enum type:enum table:void*
glColorTableParameterfv GL_ARB_imaging - void target:enum pname:enum params:float*
glColorTableParameteriv GL_ARB_imaging - void target:enum pname:enum params:int*
glCopyColorTable GL_ARB_imaging - void target:enum internalformat:enum x:int y:int width:sizei
glGetColorTable GL_ARB_imaging - void target:enum format:enum type:enum table:void&
glGetColorTableParameterfv GL_ARB_imaging - void target:enum pname:enum params:float&
glGetColorTableParameteriv GL_ARB_imaging - void target:enum pname:enum params:int&
glColorSubTable GL_ARB_imaging - void target:enum start:sizei count:sizei format:enum type:enum data:void*
glCopyColorSubTable GL_ARB_imaging - void target:enum start:sizei x:int y:int width:sizei
glConvolutionFilter1D GL_ARB_imaging - void target:enum internalformat:enum width:sizei format:enum type:enum image:void*
glConvolutionFilter2D GL_ARB_imaging - void target:enum internalformat:enum width:sizei height:sizei format:enum type:enum image:void*
glConvolutionParameterf GL_ARB_imaging - void target:enum pname:enum params:float
glConvolutionParameterfv GL_ARB_imaging - void target:enum pname:enum params:float*
glConvolutionParameteri GL_ARB_imaging - void target:enum pname:enum params:int
glConvolutionParameteriv GL_ARB_imaging - void target:enum pname:enum params:int*
glCopyConvolutionFilter1D GL_ARB_imaging - void target:enum internalformat:enum x:int y:int width:sizei
glCopyConvolutionFilter2D GL_ARB_imaging - void target:enum internalformat:enum x:int y:int width:sizei height:sizei
glGetConvolutionFilter GL_ARB_imaging - void target:enum format:enum type:enum image:void&
glGetConvolutionParameterfv GL_ARB_imaging - void target:enum pname:enum params:float&
glGetConvolutionParameteriv GL_ARB_imaging - void target:enum pname:enum params:int&
glGetSeparableFilter GL_ARB_imaging - void target:enum format:enum type:enum row:void& column:void& span:void&
glSeparableFilter2D GL_ARB_imaging - void target:enum internalformat:enum width:sizei height:sizei format:enum type:enum row:void* column:void*
glGetHistogram GL_ARB_imaging - void target:enum reset:boolean format:enum type:enum values:void&
glGetHistogramParameterfv GL_ARB_imaging - void target:enum pname:enum params:float&
glGetHistogramParameteriv GL_ARB_imaging - void target:enum pname:enum params:int&
glGetMinmax GL_ARB_imaging - void target:enum reset:boolean format:enum type:enum values:void&
glGetMinmaxParameterfv GL_ARB_imaging - void target:enum pname:enum params:float&
glGetMinmaxParameteriv GL_ARB_imaging - void target:enum pname:enum params:int&
glHistogram GL_ARB_imaging - void target:enum width:sizei internalformat:enum sink:boolean
glMinmax GL_ARB_imaging - void target:enum internalformat:enum sink:boolean
glResetHistogram GL_ARB_imaging - void target:enum
glResetMinmax GL_ARB_imaging - void target:enum
glMultiDrawArraysIndirectCountARB GL_ARB_indirect_parameters glMultiDrawArraysIndirectCount void mode:enum indirect:void* drawcount:intptr maxdrawcount:sizei stride:sizei
glMultiDrawElementsIndirectCountARB GL_ARB_indirect_parameters glMultiDrawElementsIndirectCount void mode:enum type:enum indirect:void* drawcount:intptr maxdrawcount:sizei stride:sizei
glVertexAttribDivisorARB GL_ARB_instanced_arrays glVertexAttribDivisor void index:uint divisor:uint
glCurrentPaletteMatrixARB GL_ARB_matrix_palette - void index:int
glMatrixIndexubvARB GL_ARB_matrix_palette - void size:int indices:ubyte*
glMatrixIndexusvARB GL_ARB_matrix_palette - void size:int indices:ushort*
glMatrixIndexuivARB GL_ARB_matrix_palette - void size:int indices:uint*
glMatrixIndexPointerARB GL_ARB_matrix_palette - void size:int type:enum stride:sizei pointer:void*
glSampleCoverageARB GL_ARB_multisample glSampleCoverage void value:float invert:boolean
glActiveTextureARB GL_ARB_multitexture glActiveTexture void texture:enum
glClientActiveTextureARB GL_ARB_multitexture glClientActiveTexture void texture:enum
glMultiTexCoord1dARB GL_ARB_multitexture glMultiTexCoord1d void target:enum s:double
glMultiTexCoord1dvARB GL_ARB_multitexture glMultiTexCoord1dv void target:enum v:double*:1
glMultiTexCoord1fARB GL_ARB_multitexture glMultiTexCoord1f void target:enum s:float
glMultiTexCoord1fvARB GL_ARB_multitexture glMultiTexCoord1fv void target:enum v:float*:1
glMultiTexCoord1iARB GL_ARB_multitexture glMultiTexCoord1i void target:enum s:int
glMultiTexCoord1ivARB GL_ARB_multitexture glMultiTexCoord1iv void target:enum v:int*:1
glMultiTexCoord1sARB GL_ARB_multitexture glMultiTexCoord1s void target:enum s:short
glMultiTexCoord1svARB GL_ARB_multitexture glMultiTexCoord1sv void target:enum v:short*:1
glMultiTexCoord2dARB GL_ARB_multitexture glMultiTexCoord2d void target:enum s:double t:double
glMultiTexCoord2dvARB GL_ARB_multitexture glMultiTexCoord2dv void target:enum v:double*:2
glMultiTexCoord2fARB GL_ARB_multitexture glMultiTexCoord2f void target:enum s:float t:float
glMultiTexCoord2fvARB GL_ARB_multitexture glMultiTexCoord2fv void target:enum v:float*:2
glMultiTexCoord2iARB GL_ARB_multitexture glMultiTexCoord2i void target:enum s:int t:int
glMultiTexCoord2ivARB GL_ARB_multitexture glMultiTexCoord2iv void target:enum v:int*:2
glMultiTexCoord2sARB GL_ARB_multitexture glMultiTexCoord2s void target:enum s:short t:short
glMultiTexCoord2svARB GL_ARB_multitexture glMultiTexCoord2sv void target:enum v:short*:2
glMultiTexCoord3dARB GL_ARB_multitexture glMultiTexCoord3d void target:enum s:double t:double r:double
glMultiTexCoord3dvARB GL_ARB_multitexture glMultiTexCoord3dv void target:enum v:double*:3
glMultiTexCoord3fARB GL_ARB_multitexture glMultiTexCoord3f void target:enum s:float t:float r:float
glMultiTexCoord3fvARB GL_ARB_multitexture glMultiTexCoord3fv void target:enum v:float*:3
glMultiTexCoord3iARB GL_ARB_multitexture glMultiTexCoord3i void target:enum s:int t:int r:int
glMultiTexCoord3ivARB GL_ARB_multitexture glMultiTexCoord3iv void target:enum v:int*:3
glMultiTexCoord3sARB GL_ARB_multitexture glMultiTexCoord3s void target:enum s:short t:short r:short
glMultiTexCoord3svARB GL_ARB_multitexture glMultiTexCoord3sv void target:enum v:short*:3
glMultiTexCoord4dARB GL_ARB_multitexture glMultiTexCoord4d void target:enum s:double t:double r:double q:double
glMultiTexCoord4dvARB GL_ARB_multitexture glMultiTexCoord4dv void target:enum v:double*:4
glMultiTexCoord4fARB GL_ARB_multitexture glMultiTexCoord4f void target:enum s:float t:float r:float q:float
glMultiTexCoord4fvARB GL_ARB_multitexture glMultiTexCoord4fv void target:enum v:float*:4
glMultiTexCoord4iARB GL_ARB_multitexture glMultiTexCoord4i void target:enum s:int t:int r:int q:int
glMultiTexCoord4ivARB GL_ARB_multitexture glMultiTexCoord4iv void target:enum v:int*:4
glMultiTexCoord4sARB GL_ARB_multitexture glMultiTexCoord4s void target:enum s:short t:short r:short q:short
glMultiTexCoord4svARB GL_ARB_multitexture glMultiTexCoord4sv void target:enum v:short*:4
glGenQueriesARB GL_ARB_occlusion_query glGenQueries void n:sizei ids:uint&
glDeleteQueriesARB GL_ARB_occlusion_query glDeleteQueries void n:sizei ids:uint*
glIsQueryARB GL_ARB_occlusion_query glIsQuery boolean id:uint
glBeginQueryARB GL_ARB_occlusion_query glBeginQuery void target:enum id:uint
glEndQueryARB GL_ARB_occlusion_query glEndQuery void target:enum
glGetQueryivARB GL_ARB_occlusion_query glGetQueryiv void target:enum pname:enum params:int&
glGetQueryObjectivARB GL_ARB_occlusion_query glGetQueryObjectiv void id:uint pname:enum params:int&
glGetQueryObjectuivARB GL_ARB_occlusion_query glGetQueryObjectuiv void id:uint pname:enum params:uint&
glMaxShaderCompilerThreadsARB GL_ARB_parallel_shader_compile glMaxShaderCompilerThreadsKHR void count:uint
glPointParameterfARB GL_ARB_point_parameters glPointParameterf void pname:enum param:float
glPointParameterfvARB GL_ARB_point_parameters glPointParameterfv void pname:enum params:float*
glGetGraphicsResetStatusARB GL_ARB_robustness - enum
glGetnTexImageARB GL_ARB_robustness - void target:enum level:int format:enum type:enum bufSize:sizei img:void&
glReadnPixelsARB GL_ARB_robustness glReadnPixels void x:int y:int width:sizei height:sizei format:enum type:enum bufSize:sizei data:void&
glGetnCompressedTexImageARB GL_ARB_robustness - void target:enum lod:int bufSize:sizei img:void&
glGetnUniformfvARB GL_ARB_robustness - void program:uint location:int bufSize:sizei params:float&
glGetnUniformivARB GL_ARB_robustness - void program:uint location:int bufSize:sizei params:int&
glGetnUniformuivARB GL_ARB_robustness - void program:uint location:int bufSize:sizei params:uint&
glGetnUniformdvARB GL_ARB_robustness - void program:uint location:int bufSize:sizei params:double&
glGetnMapdvARB GL_ARB_robustness - void target:enum query:enum bufSize:sizei v:double&
glGetnMapfvARB GL_ARB_robustness - void target:enum query:enum bufSize:sizei v:float&
glGetnMapivARB GL_ARB_robustness - void target:enum query:enum bufSize:sizei v:int&
glGetnPixelMapfvARB GL_ARB_robustness - void map:enum bufSize:sizei values:float&
glGetnPixelMapuivARB GL_ARB_robustness - void map:enum bufSize:sizei values:uint&
glGetnPixelMapusvARB GL_ARB_robustness - void map:enum bufSize:sizei values:ushort&
glGetnPolygonStippleARB GL_ARB_robustness - void bufSize:sizei pattern:ubyte&
glGetnColorTableARB GL_ARB_robustness - void target:enum format:enum type:enum bufSize:sizei table:void&
glGetnConvolutionFilterARB GL_ARB_robustness - void target:enum format:enum type:enum bufSize:sizei image:void&
glGetnSeparableFilterARB GL_ARB_robustness - void target:enum format:enum type:enum rowBufSize:sizei row:void& columnBufSize:sizei column:void& span:void&:0
glGetnHistogramARB GL_ARB_robustness - void target:enum reset:boolean format:enum type:enum bufSize:sizei values:void&
glGetnMinmaxARB GL_ARB_robustness - void target:enum reset:boolean format:enum type:enum bufSize:sizei values:void&
glFramebufferSampleLocationsfvARB GL_ARB_sample_locations - void target:enum start:uint count:sizei v:float*
glNamedFramebufferSampleLocationsfvARB GL_ARB_sample_locations - void framebuffer:uint start:uint count:sizei v:float*
glEvaluateDepthValuesARB GL_ARB_sample_locations - void
glMinSampleShadingARB GL_ARB_sample_shading glMinSampleShading void value:float
glDeleteObjectARB GL_ARB_shader_objects - void obj:handle
glGetHandleARB GL_ARB_shader_objects - handle pname:enum
glDetachObjectARB GL_ARB_shader_objects glDetachShader void containerObj:handle attachedObj:handle
glCreateShaderObjectARB GL_ARB_shader_objects glCreateShader handle shaderType:enum
glShaderSourceARB GL_ARB_shader_objects glShaderSource void shaderObj:handle count:sizei string:char** length:int*
glCompileShaderARB GL_ARB_shader_objects glCompileShader void shaderObj:handle
glCreateProgramObjectARB GL_ARB_shader_objects glCreateProgram handle
glAttachObjectARB GL_ARB_shader_objects glAttachShader void containerObj:handle obj:handle
glLinkProgramARB GL_ARB_shader_objects glLinkProgram void programObj:handle
glUseProgramObjectARB GL_ARB_shader_objects glUseProgram void programObj:handle
glValidateProgramARB GL_ARB_shader_objects glValidateProgram void programObj:handle
glUniform1fARB GL_ARB_shader_objects glUniform1f void location:int v0:float
glUniform2fARB GL_ARB_shader_objects glUniform2f void location:int v0:float v1:float
glUniform3fARB GL_ARB_shader_objects glUniform3f void location:int v0:float v1:float v2:float
glUniform4fARB GL_ARB_shader_objects glUniform4f void location:int v0:float v1:float v2:float v3:float
glUniform1iARB GL_ARB_shader_objects glUniform1i void location:int v0:int
glUniform2iARB GL_ARB_shader_objects glUniform2i void location:int v0:int v1:int
glUniform3iARB GL_ARB_shader_objects glUniform3i void location:int v0:int v1:int v2:int
glUniform4iARB GL_ARB_shader_objects glUniform4i void location:int v0:int v1:int v2:int v3:int
glUniform1fvARB GL_ARB_shader_objects glUniform1fv void location:int count:sizei value:float*
glUniform2fvARB GL_ARB_shader_objects glUniform2fv void location:int count:sizei value:float*
glUniform3fvARB GL_ARB_shader_objects glUniform3fv void location:int count:sizei value:float*
glUniform4fvARB GL_ARB_shader_objects glUniform4fv void location:int count:sizei value:float*
glUniform1ivARB GL_ARB_shader_objects glUniform1iv void location:int count:sizei value:int*
glUniform2ivARB GL_ARB_shader_objects glUniform2iv void location:int count:sizei value:int*
glUniform3ivARB GL_ARB_shader_objects glUniform3iv void location:int count:sizei value:int*
glUniform4ivARB GL_ARB_shader_objects glUniform4iv void location:int count:sizei value:int*
glUniformMatrix2fvARB GL_ARB_shader_objects glUniformMatrix2fv void location:int count:sizei transpose:boolean value:float*
glUniformMatrix3fvARB GL_ARB_shader_objects glUniformMatrix3fv void location:int count:sizei transpose:boolean value:float*
glUniformMatrix4fvARB GL_ARB_shader_objects glUniformMatrix4fv void location:int count:sizei transpose:boolean value:float*
glGetObjectParameterfvARB GL_ARB_shader_objects - void obj:handle pname:enum params:float&
glGetObjectParameterivARB GL_ARB_shader_objects - void obj:handle pname:enum params:int&
glGetInfoLogARB GL_ARB_shader_objects - void obj:handle maxLength:sizei length:sizei&:1 infoLog:char&
glGetAttachedObjectsARB GL_ARB_shader_objects - void containerObj:handle maxCount:sizei count:sizei&:1 obj:handle&
glGetUniformLocationARB GL_ARB_shader_objects glGetUniformLocation int programObj:handle name:char*
glGetActiveUniformARB GL_ARB_shader_objects glGetActiveUniform void programObj:handle index:uint maxLength:sizei length:sizei&:1 size:int&:1 type:enum&:1 name:char&
glGetUniformfvARB GL_ARB_shader_objects glGetUniformfv void programObj:handle location:int params:float&
glGetUniformivARB GL_ARB_shader_objects glGetUniformiv void programObj:handle location:int params:int&
glGetShaderSourceARB GL_ARB_shader_objects glGetShaderSource void obj:handle maxLength:sizei length:sizei&:1 source:char&
glNamedStringARB GL_ARB_shading_language_include - void type:enum namelen:int name:char* stringlen:int string:char*
glDeleteNamedStringARB GL_ARB_shading_language_include - void namelen:int name:char*
glCompileShaderIncludeARB GL_ARB_shading_language_include - void shader:uint count:sizei path:char** length:int*
glIsNamedStringARB GL_ARB_shading_language_include - boolean namelen:int name:char*
glGetNamedStringARB GL_ARB_shading_language_include - void namelen:int name:char* bufSize:sizei stringlen:int&:1 string:char&
glGetNamedStringivARB GL_ARB_shading_language_include - void namelen:int name:char* pname:enum params:int&
glBufferPageCommitmentARB GL_ARB_sparse_buffer - void target:enum offset:intptr size:sizeiptr commit:boolean
glNamedBufferPageCommitmentEXT GL_ARB_sparse_buffer - void buffer:uint offset:intptr size:sizeiptr commit:boolean
glNamedBufferPageCommitmentARB GL_ARB_sparse_buffer - void buffer:uint offset:intptr size:sizeiptr commit:boolean
glTexPageCommitmentARB GL_ARB_sparse_texture - void target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei commit:boolean
glTexBufferARB GL_ARB_texture_buffer_object glTexBuffer void target:enum internalformat:enum buffer:uint
glCompressedTexImage3DARB GL_ARB_texture_compression glCompressedTexImage3D void target:enum level:int internalformat:enum width:sizei height:sizei depth:sizei border:int imageSize:sizei data:void*
glCompressedTexImage2DARB GL_ARB_texture_compression glCompressedTexImage2D void target:enum level:int internalformat:enum width:sizei height:sizei border:int imageSize:sizei data:void*
glCompressedTexImage1DARB GL_ARB_texture_compression glCompressedTexImage1D void target:enum level:int internalformat:enum width:sizei border:int imageSize:sizei data:void*
glCompressedTexSubImage3DARB GL_ARB_texture_compression glCompressedTexSubImage3D void target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum imageSize:sizei data:void*
glCompressedTexSubImage2DARB GL_ARB_texture_compression glCompressedTexSubImage2D void target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum imageSize:sizei data:void*
glCompressedTexSubImage1DARB GL_ARB_texture_compression glCompressedTexSubImage1D void target:enum level:int xoffset:int width:sizei format:enum imageSize:sizei data:void*
glGetCompressedTexImageARB GL_ARB_texture_compression glGetCompressedTexImage void target:enum level:int img:void&
glLoadTransposeMatrixfARB GL_ARB_transpose_matrix glLoadTransposeMatrixf void m:float*:16
glLoadTransposeMatrixdARB GL_ARB_transpose_matrix glLoadTransposeMatrixd void m:double*:16
glMultTransposeMatrixfARB GL_ARB_transpose_matrix glMultTransposeMatrixf void m:float*:16
glMultTransposeMatrixdARB GL_ARB_transpose_matrix glMultTransposeMatrixd void m:double*:16
glWeightbvARB GL_ARB_vertex_blend - void size:int weights:byte*
glWeightsvARB GL_ARB_vertex_blend - void size:int weights:short*
glWeightivARB GL_ARB_vertex_blend - void size:int weights:int*
glWeightfvARB GL_ARB_vertex_blend - void size:int weights:float*
glWeightdvARB GL_ARB_vertex_blend - void size:int weights:double*
glWeightubvARB GL_ARB_vertex_blend - void size:int weights:ubyte*
glWeightusvARB GL_ARB_vertex_blend - void size:int weights:ushort*
glWeightuivARB GL_ARB_vertex_blend - void size:int weights:uint*
glWeightPointerARB GL_ARB_vertex_blend - void size:int type:enum stride:sizei pointer:void*
glVertexBlendARB GL_ARB_vertex_blend - void count:int
glBindBufferARB GL_ARB_vertex_buffer_object glBindBuffer void target:enum buffer:uint
glDeleteBuffersARB GL_ARB_vertex_buffer_object glDeleteBuffers void n:sizei buffers:uint*
glGenBuffersARB GL_ARB_vertex_buffer_object glGenBuffers void n:sizei buffers:uint&
glIsBufferARB GL_ARB_vertex_buffer_object glIsBuffer boolean buffer:uint
glBufferDataARB GL_ARB_vertex_buffer_object glBufferData void target:enum size:sizeiptr data:void* usage:enum
glBufferSubDataARB GL_ARB_vertex_buffer_object glBufferSubData void target:enum offset:intptr size:sizeiptr data:void*
glGetBufferSubDataARB GL_ARB_vertex_buffer_object glGetBufferSubData void target:enum offset:intptr size:sizeiptr data:void&
glMapBufferARB GL_ARB_vertex_buffer_object glMapBuffer void& target:enum access:enum
glUnmapBufferARB GL_ARB_vertex_buffer_object glUnmapBuffer boolean target:enum
glGetBufferParameterivARB GL_ARB_vertex_buffer_object glGetBufferParameteriv void target:enum pname:enum params:int&
glGetBufferPointervARB GL_ARB_vertex_buffer_object glGetBufferPointerv void target:enum pname:enum params:void&&:1
glVertexAttrib1dARB GL_ARB_vertex_program glVertexAttrib1d void index:uint x:double
glVertexAttrib1dvARB GL_ARB_vertex_program glVertexAttrib1dv void index:uint v:double*:1
glVertexAttrib1fARB GL_ARB_vertex_program glVertexAttrib1f void index:uint x:float
glVertexAttrib1fvARB GL_ARB_vertex_program glVertexAttrib1fv void index:uint v:float*:1
glVertexAttrib1sARB GL_ARB_vertex_program glVertexAttrib1s void index:uint x:short
glVertexAttrib1svARB GL_ARB_vertex_program glVertexAttrib1sv void index:uint v:short*:1
glVertexAttrib2dARB GL_ARB_vertex_program glVertexAttrib2d void index:uint x:double y:double
glVertexAttrib2dvARB GL_ARB_vertex_program glVertexAttrib2dv void index:uint v:double*:2
glVertexAttrib2fARB GL_ARB_vertex_program glVertexAttrib2f void index:uint x:float y:float
glVertexAttrib2fvARB GL_ARB_vertex_program glVertexAttrib2fv void index:uint v:float*:2
glVertexAttrib2sARB GL_ARB_vertex_program glVertexAttrib2s void index:uint x:short y:short
glVertexAttrib2svARB GL_ARB_vertex_program glVertexAttrib2sv void index:uint v:short*:2
glVertexAttrib3dARB GL_ARB_vertex_program glVertexAttrib3d void index:uint x:double y:double z:double
glVertexAttrib3dvARB GL_ARB_vertex_program glVertexAttrib3dv void index:uint v:double*:3
glVertexAttrib3fARB GL_ARB_vertex_program glVertexAttrib3f void index:uint x:float y:float z:float
glVertexAttrib3fvARB GL_ARB_vertex_program glVertexAttrib3fv void index:uint v:float*:3
glVertexAttrib3sARB GL_ARB_vertex_program glVertexAttrib3s void index:uint x:short y:short z:short
glVertexAttrib3svARB GL_ARB_vertex_program glVertexAttrib3sv void index:uint v:short*:3
glVertexAttrib4NbvARB GL_ARB_vertex_program glVertexAttrib4Nbv void index:uint v:byte*:4
glVertexAttrib4NivARB GL_ARB_vertex_program glVertexAttrib4Niv void index:uint v:int*:4
glVertexAttrib4NsvARB GL_ARB_vertex_program glVertexAttrib4Nsv void index:uint v:short*:4
glVertexAttrib4NubARB GL_ARB_vertex_program glVertexAttrib4Nub void index:uint x:ubyte y:ubyte z:ubyte w:ubyte
glVertexAttrib4NubvARB GL_ARB_vertex_program glVertexAttrib4Nubv void index:uint v:ubyte*:4
glVertexAttrib4NuivARB GL_ARB_vertex_program glVertexAttrib4Nuiv void index:uint v:uint*:4
glVertexAttrib4NusvARB GL_ARB_vertex_program glVertexAttrib4Nusv void index:uint v:ushort*:4
glVertexAttrib4bvARB GL_ARB_vertex_program glVertexAttrib4bv void index:uint v:byte*:4
glVertexAttrib4dARB GL_ARB_vertex_program glVertexAttrib4d void index:uint x:double y:double z:double w:double
glVertexAttrib4dvARB GL_ARB_vertex_program glVertexAttrib4dv void index:uint v:double*:4
glVertexAttrib4fARB GL_ARB_vertex_program glVertexAttrib4f void index:uint x:float y:float z:float w:float
glVertexAttrib4fvARB GL_ARB_vertex_program glVertexAttrib4fv void index:uint v:float*:4
glVertexAttrib4ivARB GL_ARB_vertex_program glVertexAttrib4iv void index:uint v:int*:4
glVertexAttrib4sARB GL_ARB_vertex_program glVertexAttrib4s void index:uint x:short y:short z:short w:short
glVertexAttrib4svARB GL_ARB_vertex_program glVertexAttrib4sv void index:uint v:short*:4
glVertexAttrib4ubvARB GL_ARB_vertex_program glVertexAttrib4ubv void index:uint v:ubyte*:4
glVertexAttrib4uivARB GL_ARB_vertex_program glVertexAttrib4uiv void index:uint v:uint*:4
glVertexAttrib4usvARB GL_ARB_vertex_program glVertexAttrib4usv void index:uint v:ushort*:4
glVertexAttribPointerARB GL_ARB_vertex_program glVertexAttribPointer void index:uint size:int type:enum normalized:boolean stride:sizei pointer:void*
glEnableVertexAttribArrayARB GL_ARB_vertex_program glEnableVertexAttribArray void index:uint
glDisableVertexAttribArrayARB GL_ARB_vertex_program glDisableVertexAttribArray void index:uint
glGetVertexAttribdvARB GL_ARB_vertex_program glGetVertexAttribdv void index:uint pname:enum params:double&:4
glGetVertexAttribfvARB GL_ARB_vertex_program glGetVertexAttribfv void index:uint pname:enum params:float&:4
glGetVertexAttribivARB GL_ARB_vertex_program glGetVertexAttribiv void index:uint pname:enum params:int&:4
glGetVertexAttribPointervARB GL_ARB_vertex_program glGetVertexAttribPointerv void index:uint pname:enum pointer:void&&:1
glBindAttribLocationARB GL_ARB_vertex_shader glBindAttribLocation void programObj:handle index:uint name:char*
glGetActiveAttribARB GL_ARB_vertex_shader glGetActiveAttrib void programObj:handle index:uint maxLength:sizei length:sizei&:1 size:int&:1 type:enum&:1 name:char&
glGetAttribLocationARB GL_ARB_vertex_shader glGetAttribLocation int programObj:handle name:char*
glDepthRangeArraydvNV GL_ARB_viewport_array - void first:uint count:sizei v:double*
glDepthRangeIndexeddNV GL_ARB_viewport_array - void index:uint n:double f:double
glWindowPos2dARB GL_ARB_window_pos glWindowPos2d void x:double y:double
glWindowPos2dvARB GL_ARB_window_pos glWindowPos2dv void v:double*:2
glWindowPos2fARB GL_ARB_window_pos glWindowPos2f void x:float y:float
glWindowPos2fvARB GL_ARB_window_pos glWindowPos2fv void v:float*:2
glWindowPos2iARB GL_ARB_window_pos glWindowPos2i void x:int y:int
glWindowPos2ivARB GL_ARB_window_pos glWindowPos2iv void v:int*:2
glWindowPos2sARB GL_ARB_window_pos glWindowPos2s void x:short y:short
glWindowPos2svARB GL_ARB_window_pos glWindowPos2sv void v:short*:2
glWindowPos3dARB GL_ARB_window_pos glWindowPos3d void x:double y:double z:double
glWindowPos3dvARB GL_ARB_window_pos glWindowPos3dv void v:double*:3
glWindowPos3fARB GL_ARB_window_pos glWindowPos3f void x:float y:float z:float
glWindowPos3fvARB GL_ARB_window_pos glWindowPos3fv void v:float*:3
glWindowPos3iARB GL_ARB_window_pos glWindowPos3i void x:int y:int z:int
glWindowPos3ivARB GL_ARB_window_pos glWindowPos3iv void v:int*:3
glWindowPos3sARB GL_ARB_window_pos glWindowPos3s void x:short y:short z:short
glWindowPos3svARB GL_ARB_window_pos glWindowPos3sv void v:short*:3
glEGLImageTargetTexStorageEXT GL_EXT_EGL_image_storage - void target:enum image:eglImageOES attrib_list:int*
glEGLImageTargetTextureStorageEXT GL_EXT_EGL_image_storage - void texture:uint image:eglImageOES attrib_list:int*
glUniformBufferEXT GL_EXT_bindable_uniform - void program:uint location:int buffer:uint
glGetUniformBufferSizeEXT GL_EXT_bindable_uniform - int program:uint location:int
glGetUniformOffsetEXT GL_EXT_bindable_uniform - intptr program:uint location:int
glBlendColorEXT GL_EXT_blend_color glBlendColor void red:float green:float blue:float alpha:float
glBlendEquationSeparateEXT GL_EXT_blend_equation_separate glBlendEquationSeparate void modeRGB:enum modeAlpha:enum
glBlendFuncSeparateEXT GL_EXT_blend_func_separate glBlendFuncSeparate void sfactorRGB:enum dfactorRGB:enum sfactorAlpha:enum dfactorAlpha:enum
glBlendEquationEXT GL_EXT_blend_minmax glBlendEquation void mode:enum
glColorSubTableEXT GL_EXT_color_subtable glColorSubTable void target:enum start:sizei count:sizei format:enum type:enum data:void*
glCopyColorSubTableEXT GL_EXT_color_subtable glCopyColorSubTable void target:enum start:sizei x:int y:int width:sizei
glLockArraysEXT GL_EXT_compiled_vertex_array - void first:int count:sizei
glUnlockArraysEXT GL_EXT_compiled_vertex_array - void
glConvolutionFilter1DEXT GL_EXT_convolution glConvolutionFilter1D void target:enum internalformat:enum width:sizei format:enum type:enum image:void*
glConvolutionFilter2DEXT GL_EXT_convolution glConvolutionFilter2D void target:enum internalformat:enum width:sizei height:sizei format:enum type:enum image:void*
glConvolutionParameterfEXT GL_EXT_convolution glConvolutionParameterf void target:enum pname:enum params:float
glConvolutionParameterfvEXT GL_EXT_convolution glConvolutionParameterfv void target:enum pname:enum params:float*
glConvolutionParameteriEXT GL_EXT_convolution glConvolutionParameteri void target:enum pname:enum params:int
glConvolutionParameterivEXT GL_EXT_convolution glConvolutionParameteriv void target:enum pname:enum params:int*
glCopyConvolutionFilter1DEXT GL_EXT_convolution glCopyConvolutionFilter1D void target:enum internalformat:enum x:int y:int width:sizei
glCopyConvolutionFilter2DEXT GL_EXT_convolution glCopyConvolutionFilter2D void target:enum internalformat:enum x:int y:int width:sizei height:sizei
glGetConvolutionFilterEXT GL_EXT_convolution glGetConvolutionFilter void target:enum format:enum type:enum image:void&
glGetConvolutionParameterfvEXT GL_EXT_convolution glGetConvolutionParameterfv void target:enum pname:enum params:float&
glGetConvolutionParameterivEXT GL_EXT_convolution glGetConvolutionParameteriv void target:enum pname:enum params:int&
glGetSeparableFilterEXT GL_EXT_convolution glGetSeparableFilter void target:enum format:enum type:enum row:void& column:void& span:void&
glSeparableFilter2DEXT GL_EXT_convolution glSeparableFilter2D void target:enum internalformat:enum width:sizei height:sizei format:enum type:enum row:void* column:void*
glTangent3bEXT GL_EXT_coordinate_frame - void tx:byte ty:byte tz:byte
glTangent3bvEXT GL_EXT_coordinate_frame - void v:byte*:3
glTangent3dEXT GL_EXT_coordinate_frame - void tx:double ty:double tz:double
glTangent3dvEXT GL_EXT_coordinate_frame - void v:double*:3
glTangent3fEXT GL_EXT_coordinate_frame - void tx:float ty:float tz:float
glTangent3fvEXT GL_EXT_coordinate_frame - void v:float*:3
glTangent3iEXT GL_EXT_coordinate_frame - void tx:int ty:int tz:int
glTangent3ivEXT GL_EXT_coordinate_frame - void v:int*:3
glTangent3sEXT GL_EXT_coordinate_frame - void tx:short ty:short tz:short
glTangent3svEXT GL_EXT_coordinate_frame - void v:short*:3
glBinormal3bEXT GL_EXT_coordinate_frame - void bx:byte by:byte bz:byte
glBinormal3bvEXT GL_EXT_coordinate_frame - void v:byte*:3
glBinormal3dEXT GL_EXT_coordinate_frame - void bx:double by:double bz:double
glBinormal3dvEXT GL_EXT_coordinate_frame - void v:double*:3
glBinormal3fEXT GL_EXT_coordinate_frame - void bx:float by:float bz:float
glBinormal3fvEXT GL_EXT_coordinate_frame - void v:float*:3
glBinormal3iEXT GL_EXT_coordinate_frame - void bx:int by:int bz:int
glBinormal3ivEXT GL_EXT_coordinate_frame - void v:int*:3
glBinormal3sEXT GL_EXT_coordinate_frame - void bx:short by:short bz:short
glBinormal3svEXT GL_EXT_coordinate_frame - void v:short*:3
glTangentPointerEXT GL_EXT_coordinate_frame - void type:enum stride:sizei pointer:void*
glBinormalPointerEXT GL_EXT_coordinate_frame - void type:enum stride:sizei pointer:void*
glCopyTexImage1DEXT GL_EXT_copy_texture glCopyTexImage1D void target:enum level:int internalformat:enum x:int y:int width:sizei border:int
glCopyTexImage2DEXT GL_EXT_copy_texture glCopyTexImage2D void target:enum level:int internalformat:enum x:int y:int width:sizei height:sizei border:int
glCopyTexSubImage1DEXT GL_EXT_copy_texture glCopyTexSubImage1D void target:enum level:int xoffset:int x:int y:int width:sizei
glCopyTexSubImage2DEXT GL_EXT_copy_texture glCopyTexSubImage2D void target:enum level:int xoffset:int yoffset:int x:int y:int width:sizei height:sizei
glCopyTexSubImage3DEXT GL_EXT_copy_texture glCopyTexSubImage3D void target:enum level:int xoffset:int yoffset:int zoffset:int x:int y:int width:sizei height:sizei
glCullParameterdvEXT GL_EXT_cull_vertex - void pname:enum params:double&:4
glCullParameterfvEXT GL_EXT_cull_vertex - void pname:enum params:float&:4
glLabelObjectEXT GL_EXT_debug_label - void type:enum object:uint length:sizei label:char*
glGetObjectLabelEXT GL_EXT_debug_label - void type:enum object:uint bufSize:sizei length:sizei&:1 label:char&
glInsertEventMarkerEXT GL_EXT_debug_marker - void length:sizei marker:char*
glPushGroupMarkerEXT GL_EXT_debug_marker - void length:sizei marker:char*
glPopGroupMarkerEXT GL_EXT_debug_marker - void
glDepthBoundsEXT GL_EXT_depth_bounds_test - void zmin:clampd zmax:clampd
glMatrixLoadfEXT GL_EXT_direct_state_access - void mode:enum m:float*:16
glMatrixLoaddEXT GL_EXT_direct_state_access - void mode:enum m:double*:16
glMatrixMultfEXT GL_EXT_direct_state_access - void mode:enum m:float*:16
glMatrixMultdEXT GL_EXT_direct_state_access - void mode:enum m:double*:16
glMatrixLoadIdentityEXT GL_EXT_direct_state_access - void mode:enum
glMatrixRotatefEXT GL_EXT_direct_state_access - void mode:enum angle:float x:float y:float z:float
glMatrixRotatedEXT GL_EXT_direct_state_access - void mode:enum angle:double x:double y:double z:double
glMatrixScalefEXT GL_EXT_direct_state_access - void mode:enum x:float y:float z:float
glMatrixScaledEXT GL_EXT_direct_state_access - void mode:enum x:double y:double z:double
glMatrixTranslatefEXT GL_EXT_direct_state_access - void mode:enum x:float y:float z:float
glMatrixTranslatedEXT GL_EXT_direct_state_access - void mode:enum x:double y:double z:double
glMatrixFrustumEXT GL_EXT_direct_state_access - void mode:enum left:double right:double bottom:double top:double zNear:double zFar:double
glMatrixOrthoEXT GL_EXT_direct_state_access - void mode:enum left:double right:double bottom:double top:double zNear:double zFar:double
glMatrixPopEXT GL_EXT_direct_state_access - void mode:enum
glMatrixPushEXT GL_EXT_direct_state_access - void mode:enum
glClientAttribDefaultEXT GL_EXT_direct_state_access - void mask:bitfield
glPushClientAttribDefaultEXT GL_EXT_direct_state_access - void mask:bitfield
glTextureParameterfEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum param:float
glTextureParameterfvEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:float*
glTextureParameteriEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum param:int
glTextureParameterivEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:int*
glTextureImage1DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:int width:sizei border:int format:enum type:enum pixels:void*
glTextureImage2DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:int width:sizei height:sizei border:int format:enum type:enum pixels:void*
glTextureSubImage1DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int width:sizei format:enum type:enum pixels:void*
glTextureSubImage2DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum type:enum pixels:void*
glCopyTextureImage1DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:enum x:int y:int width:sizei border:int
glCopyTextureImage2DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:enum x:int y:int width:sizei height:sizei border:int
glCopyTextureSubImage1DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int x:int y:int width:sizei
glCopyTextureSubImage2DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int yoffset:int x:int y:int width:sizei height:sizei
glGetTextureImageEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int format:enum type:enum pixels:void&
glGetTextureParameterfvEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:float&
glGetTextureParameterivEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:int&
glGetTextureLevelParameterfvEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int pname:enum params:float&
glGetTextureLevelParameterivEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int pname:enum params:int&
glTextureImage3DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:int width:sizei height:sizei depth:sizei border:int format:enum type:enum pixels:void*
glTextureSubImage3DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum pixels:void*
glCopyTextureSubImage3DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int yoffset:int zoffset:int x:int y:int width:sizei height:sizei
glBindMultiTextureEXT GL_EXT_direct_state_access - void texunit:enum target:enum texture:uint
glMultiTexCoordPointerEXT GL_EXT_direct_state_access - void texunit:enum size:int type:enum stride:sizei pointer:void*
glMultiTexEnvfEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum param:float
glMultiTexEnvfvEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:float*
glMultiTexEnviEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum param:int
glMultiTexEnvivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:int*
glMultiTexGendEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum param:double
glMultiTexGendvEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum params:double*
glMultiTexGenfEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum param:float
glMultiTexGenfvEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum params:float*
glMultiTexGeniEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum param:int
glMultiTexGenivEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum params:int*
glGetMultiTexEnvfvEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:float&
glGetMultiTexEnvivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:int&
glGetMultiTexGendvEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum params:double&
glGetMultiTexGenfvEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum params:float&
glGetMultiTexGenivEXT GL_EXT_direct_state_access - void texunit:enum coord:enum pname:enum params:int&
glMultiTexParameteriEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum param:int
glMultiTexParameterivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:int*
glMultiTexParameterfEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum param:float
glMultiTexParameterfvEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:float*
glMultiTexImage1DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:int width:sizei border:int format:enum type:enum pixels:void*
glMultiTexImage2DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:int width:sizei height:sizei border:int format:enum type:enum pixels:void*
glMultiTexSubImage1DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int width:sizei format:enum type:enum pixels:void*
glMultiTexSubImage2DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum type:enum pixels:void*
glCopyMultiTexImage1DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:enum x:int y:int width:sizei border:int
glCopyMultiTexImage2DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:enum x:int y:int width:sizei height:sizei border:int
glCopyMultiTexSubImage1DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int x:int y:int width:sizei
glCopyMultiTexSubImage2DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int yoffset:int x:int y:int width:sizei height:sizei
glGetMultiTexImageEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int format:enum type:enum pixels:void&
glGetMultiTexParameterfvEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:float&
glGetMultiTexParameterivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:int&
glGetMultiTexLevelParameterfvEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int pname:enum params:float&
glGetMultiTexLevelParameterivEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int pname:enum params:int&
glMultiTexImage3DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:int width:sizei height:sizei depth:sizei border:int format:enum type:enum pixels:void*
glMultiTexSubImage3DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum pixels:void*
glCopyMultiTexSubImage3DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int yoffset:int zoffset:int x:int y:int width:sizei height:sizei
glEnableClientStateIndexedEXT GL_EXT_direct_state_access - void array:enum index:uint
glDisableClientStateIndexedEXT GL_EXT_direct_state_access - void array:enum index:uint
glGetFloatIndexedvEXT GL_EXT_direct_state_access glGetFloati_v void target:enum index:uint data:float&
glGetDoubleIndexedvEXT GL_EXT_direct_state_access glGetDoublei_v void target:enum index:uint data:double&
glGetPointerIndexedvEXT GL_EXT_direct_state_access - void target:enum index:uint data:void&&:1
glEnableIndexedEXT GL_EXT_direct_state_access glEnablei void target:enum index:uint
glDisableIndexedEXT GL_EXT_direct_state_access glDisablei void target:enum index:uint
glIsEnabledIndexedEXT GL_EXT_direct_state_access glIsEnabledi boolean target:enum index:uint
glGetIntegerIndexedvEXT GL_EXT_direct_state_access glGetIntegeri_v void target:enum index:uint data:int&
glGetBooleanIndexedvEXT GL_EXT_direct_state_access glGetBooleani_v void target:enum index:uint data:boolean&
glCompressedTextureImage3DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:enum width:sizei height:sizei depth:sizei border:int imageSize:sizei bits:void*
glCompressedTextureImage2DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:enum width:sizei height:sizei border:int imageSize:sizei bits:void*
glCompressedTextureImage1DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int internalformat:enum width:sizei border:int imageSize:sizei bits:void*
glCompressedTextureSubImage3DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum imageSize:sizei bits:void*
glCompressedTextureSubImage2DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum imageSize:sizei bits:void*
glCompressedTextureSubImage1DEXT GL_EXT_direct_state_access - void texture:uint target:enum level:int xoffset:int width:sizei format:enum imageSize:sizei bits:void*
glGetCompressedTextureImageEXT GL_EXT_direct_state_access - void texture:uint target:enum lod:int img:void&
glCompressedMultiTexImage3DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:enum width:sizei height:sizei depth:sizei border:int imageSize:sizei bits:void*
glCompressedMultiTexImage2DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:enum width:sizei height:sizei border:int imageSize:sizei bits:void*
glCompressedMultiTexImage1DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int internalformat:enum width:sizei border:int imageSize:sizei bits:void*
glCompressedMultiTexSubImage3DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum imageSize:sizei bits:void*
glCompressedMultiTexSubImage2DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum imageSize:sizei bits:void*
glCompressedMultiTexSubImage1DEXT GL_EXT_direct_state_access - void texunit:enum target:enum level:int xoffset:int width:sizei format:enum imageSize:sizei bits:void*
glGetCompressedMultiTexImageEXT GL_EXT_direct_state_access - void texunit:enum target:enum lod:int img:void&
glMatrixLoadTransposefEXT GL_EXT_direct_state_access - void mode:enum m:float*:16
glMatrixLoadTransposedEXT GL_EXT_direct_state_access - void mode:enum m:double*:16
glMatrixMultTransposefEXT GL_EXT_direct_state_access - void mode:enum m:float*:16
glMatrixMultTransposedEXT GL_EXT_direct_state_access - void mode:enum m:double*:16
glNamedBufferDataEXT GL_EXT_direct_state_access - void buffer:uint size:sizeiptr data:void* usage:enum
glNamedBufferSubDataEXT GL_EXT_direct_state_access glNamedBufferSubData void buffer:uint offset:intptr size:sizeiptr data:void*
glMapNamedBufferEXT GL_EXT_direct_state_access - void& buffer:uint access:enum
glUnmapNamedBufferEXT GL_EXT_direct_state_access - boolean buffer:uint
glGetNamedBufferParameterivEXT GL_EXT_direct_state_access - void buffer:uint pname:enum params:int&
glGetNamedBufferPointervEXT GL_EXT_direct_state_access - void buffer:uint pname:enum params:void&&:1
glGetNamedBufferSubDataEXT GL_EXT_direct_state_access - void buffer:uint offset:intptr size:sizeiptr data:void&
glProgramUniform1fEXT GL_EXT_direct_state_access glProgramUniform1f void program:uint location:int v0:float
glProgramUniform2fEXT GL_EXT_direct_state_access glProgramUniform2f void program:uint location:int v0:float v1:float
glProgramUniform3fEXT GL_EXT_direct_state_access glProgramUniform3f void program:uint location:int v0:float v1:float v2:float
glProgramUniform4fEXT GL_EXT_direct_state_access glProgramUniform4f void program:uint location:int v0:float v1:float v2:float v3:float
glProgramUniform1iEXT GL_EXT_direct_state_access glProgramUniform1i void program:uint location:int v0:int
glProgramUniform2iEXT GL_EXT_direct_state_access glProgramUniform2i void program:uint location:int v0:int v1:int
glProgramUniform3iEXT GL_EXT_direct_state_access glProgramUniform3i void program:uint location:int v0:int v1:int v2:int
glProgramUniform4iEXT GL_EXT_direct_state_access glProgramUniform4i void program:uint location:int v0:int v1:int v2:int v3:int
glProgramUniform1fvEXT GL_EXT_direct_state_access glProgramUniform1fv void program:uint location:int count:sizei value:float*
glProgramUniform2fvEXT GL_EXT_direct_state_access glProgramUniform2fv void program:uint location:int count:sizei value:float*
glProgramUniform3fvEXT GL_EXT_direct_state_access glProgramUniform3fv void program:uint location:int count:sizei value:float*
glProgramUniform4fvEXT GL_EXT_direct_state_access glProgramUniform4fv void program:uint location:int count:sizei value:float*
glProgramUniform1ivEXT GL_EXT_direct_state_access glProgramUniform1iv void program:uint location:int count:sizei value:int*
glProgramUniform2ivEXT GL_EXT_direct_state_access glProgramUniform2iv void program:uint location:int count:sizei value:int*
glProgramUniform3ivEXT GL_EXT_direct_state_access glProgramUniform3iv void program:uint location:int count:sizei value:int*
glProgramUniform4ivEXT GL_EXT_direct_state_access glProgramUniform4iv void program:uint location:int count:sizei value:int*
glProgramUniformMatrix2fvEXT GL_EXT_direct_state_access glProgramUniformMatrix2fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix3fvEXT GL_EXT_direct_state_access glProgramUniformMatrix3fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix4fvEXT GL_EXT_direct_state_access glProgramUniformMatrix4fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix2x3fvEXT GL_EXT_direct_state_access glProgramUniformMatrix2x3fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix3x2fvEXT GL_EXT_direct_state_access glProgramUniformMatrix3x2fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix2x4fvEXT GL_EXT_direct_state_access glProgramUniformMatrix2x4fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix4x2fvEXT GL_EXT_direct_state_access glProgramUniformMatrix4x2fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix3x4fvEXT GL_EXT_direct_state_access glProgramUniformMatrix3x4fv void program:uint location:int count:sizei transpose:boolean value:float*
glProgramUniformMatrix4x3fvEXT GL_EXT_direct_state_access glProgramUniformMatrix4x3fv void program:uint location:int count:sizei transpose:boolean value:float*
glTextureBufferEXT GL_EXT_direct_state_access - void texture:uint target:enum internalformat:enum buffer:uint
glMultiTexBufferEXT GL_EXT_direct_state_access - void texunit:enum target:enum internalformat:enum buffer:uint
glTextureParameterIivEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:int*
glTextureParameterIuivEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:uint*
glGetTextureParameterIivEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:int&
glGetTextureParameterIuivEXT GL_EXT_direct_state_access - void texture:uint target:enum pname:enum params:uint&
glMultiTexParameterIivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:int*
glMultiTexParameterIuivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:uint*
glGetMultiTexParameterIivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:int&
glGetMultiTexParameterIuivEXT GL_EXT_direct_state_access - void texunit:enum target:enum pname:enum params:uint&
glProgramUniform1uiEXT GL_EXT_direct_state_access glProgramUniform1ui void program:uint location:int v0:uint
glProgramUniform2uiEXT GL_EXT_direct_state_access glProgramUniform2ui void program:uint location:int v0:uint v1:uint
glProgramUniform3uiEXT GL_EXT_direct_state_access glProgramUniform3ui void program:uint location:int v0:uint v1:uint v2:uint
glProgramUniform4uiEXT GL_EXT_direct_state_access glProgramUniform4ui void program:uint location:int v0:uint v1:uint v2:uint v3:uint
glProgramUniform1uivEXT GL_EXT_direct_state_access glProgramUniform1uiv void program:uint location:int count:sizei value:uint*
glProgramUniform2uivEXT GL_EXT_direct_state_access glProgramUniform2uiv void program:uint location:int count:sizei value:uint*
glProgramUniform3uivEXT GL_EXT_direct_state_access glProgramUniform3uiv void program:uint location:int count:sizei value:uint*
glProgramUniform4uivEXT GL_EXT_direct_state_access glProgramUniform4uiv void program:uint location:int count:sizei value:uint*
glNamedProgramLocalParameters4fvEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint count:sizei params:float*
glNamedProgramLocalParameterI4iEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint x:int y:int z:int w:int
glNamedProgramLocalParameterI4ivEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:int*:4
glNamedProgramLocalParametersI4ivEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint count:sizei params:int*
glNamedProgramLocalParameterI4uiEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint x:uint y:uint z:uint w:uint
glNamedProgramLocalParameterI4uivEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:uint*:4
glNamedProgramLocalParametersI4uivEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint count:sizei params:uint*
glGetNamedProgramLocalParameterIivEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:int&:4
glGetNamedProgramLocalParameterIuivEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:uint&:4
glEnableClientStateiEXT GL_EXT_direct_state_access - void array:enum index:uint
glDisableClientStateiEXT GL_EXT_direct_state_access - void array:enum index:uint
glGetFloati_vEXT GL_EXT_direct_state_access glGetFloati_v void pname:enum index:uint params:float&
glGetDoublei_vEXT GL_EXT_direct_state_access glGetDoublei_v void pname:enum index:uint params:double&
glGetPointeri_vEXT GL_EXT_direct_state_access - void pname:enum index:uint params:void&&:1
glNamedProgramStringEXT GL_EXT_direct_state_access - void program:uint target:enum format:enum len:sizei string:void*
glNamedProgramLocalParameter4dEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint x:double y:double z:double w:double
glNamedProgramLocalParameter4dvEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:double*:4
glNamedProgramLocalParameter4fEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint x:float y:float z:float w:float
glNamedProgramLocalParameter4fvEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:float*:4
glGetNamedProgramLocalParameterdvEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:double&:4
glGetNamedProgramLocalParameterfvEXT GL_EXT_direct_state_access - void program:uint target:enum index:uint params:float&:4
glGetNamedProgramivEXT GL_EXT_direct_state_access - void program:uint target:enum pname:enum params:int&:1
glGetNamedProgramStringEXT GL_EXT_direct_state_access - void program:uint target:enum pname:enum string:void&
glNamedRenderbufferStorageEXT GL_EXT_direct_state_access - void renderbuffer:uint internalformat:enum width:sizei height:sizei
glGetNamedRenderbufferParameterivEXT GL_EXT_direct_state_access - void renderbuffer:uint pname:enum params:int&
glNamedRenderbufferStorageMultisampleEXT GL_EXT_direct_state_access - void renderbuffer:uint samples:sizei internalformat:enum width:sizei height:sizei
glNamedRenderbufferStorageMultisampleCoverageEXT GL_EXT_direct_state_access - void renderbuffer:uint coverageSamples:sizei colorSamples:sizei internalformat:enum width:sizei height:sizei
glCheckNamedFramebufferStatusEXT GL_EXT_direct_state_access - enum framebuffer:uint target:enum
glNamedFramebufferTexture1DEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum textarget:enum texture:uint level:int
glNamedFramebufferTexture2DEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum textarget:enum texture:uint level:int
glNamedFramebufferTexture3DEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum textarget:enum texture:uint level:int zoffset:int
glNamedFramebufferRenderbufferEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum renderbuffertarget:enum renderbuffer:uint
glGetNamedFramebufferAttachmentParameterivEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum pname:enum params:int&
glGenerateTextureMipmapEXT GL_EXT_direct_state_access - void texture:uint target:enum
glGenerateMultiTexMipmapEXT GL_EXT_direct_state_access - void texunit:enum target:enum
glFramebufferDrawBufferEXT GL_EXT_direct_state_access - void framebuffer:uint mode:enum
glFramebufferDrawBuffersEXT GL_EXT_direct_state_access - void framebuffer:uint n:sizei bufs:enum*
glFramebufferReadBufferEXT GL_EXT_direct_state_access - void framebuffer:uint mode:enum
glGetFramebufferParameterivEXT GL_EXT_direct_state_access - void framebuffer:uint pname:enum params:int&
glNamedCopyBufferSubDataEXT GL_EXT_direct_state_access - void readBuffer:uint writeBuffer:uint readOffset:intptr writeOffset:intptr size:sizeiptr
glNamedFramebufferTextureEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum texture:uint level:int
glNamedFramebufferTextureLayerEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum texture:uint level:int layer:int
glNamedFramebufferTextureFaceEXT GL_EXT_direct_state_access - void framebuffer:uint attachment:enum texture:uint level:int face:enum
glTextureRenderbufferEXT GL_EXT_direct_state_access - void texture:uint target:enum renderbuffer:uint
glMultiTexRenderbufferEXT GL_EXT_direct_state_access - void texunit:enum target:enum renderbuffer:uint
glVertexArrayVertexOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint size:int type:enum stride:sizei offset:intptr
glVertexArrayColorOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint size:int type:enum stride:sizei offset:intptr
glVertexArrayEdgeFlagOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint stride:sizei offset:intptr
glVertexArrayIndexOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint type:enum stride:sizei offset:intptr
glVertexArrayNormalOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint type:enum stride:sizei offset:intptr
glVertexArrayTexCoordOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint size:int type:enum stride:sizei offset:intptr
glVertexArrayMultiTexCoordOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint texunit:enum size:int type:enum stride:sizei offset:intptr
glVertexArrayFogCoordOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint type:enum stride:sizei offset:intptr
glVertexArraySecondaryColorOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint size:int type:enum stride:sizei offset:intptr
glVertexArrayVertexAttribOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint index:uint size:int type:enum normalized:boolean stride:sizei offset:intptr
glVertexArrayVertexAttribIOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint index:uint size:int type:enum stride:sizei offset:intptr
glEnableVertexArrayEXT GL_EXT_direct_state_access - void vaobj:uint array:enum
glDisableVertexArrayEXT GL_EXT_direct_state_access - void vaobj:uint array:enum
glEnableVertexArrayAttribEXT GL_EXT_direct_state_access - void vaobj:uint index:uint
glDisableVertexArrayAttribEXT GL_EXT_direct_state_access - void vaobj:uint index:uint
glGetVertexArrayIntegervEXT GL_EXT_direct_state_access - void vaobj:uint pname:enum param:int&
glGetVertexArrayPointervEXT GL_EXT_direct_state_access - void vaobj:uint pname:enum param:void&&:1
glGetVertexArrayIntegeri_vEXT GL_EXT_direct_state_access - void vaobj:uint index:uint pname:enum param:int&
glGetVertexArrayPointeri_vEXT GL_EXT_direct_state_access - void vaobj:uint index:uint pname:enum param:void&&:1
glMapNamedBufferRangeEXT GL_EXT_direct_state_access - void& buffer:uint offset:intptr length:sizeiptr access:bitfield
glFlushMappedNamedBufferRangeEXT GL_EXT_direct_state_access - void buffer:uint offset:intptr length:sizeiptr
glNamedBufferStorageEXT GL_EXT_direct_state_access glNamedBufferStorage void buffer:uint size:sizeiptr data:void* flags:bitfield
glClearNamedBufferDataEXT GL_EXT_direct_state_access - void buffer:uint internalformat:enum format:enum type:enum data:void*
glClearNamedBufferSubDataEXT GL_EXT_direct_state_access - void buffer:uint internalformat:enum offset:sizeiptr size:sizeiptr format:enum type:enum data:void*
glNamedFramebufferParameteriEXT GL_EXT_direct_state_access - void framebuffer:uint pname:enum param:int
glGetNamedFramebufferParameterivEXT GL_EXT_direct_state_access - void framebuffer:uint pname:enum params:int&
glProgramUniform1dEXT GL_EXT_direct_state_access - void program:uint location:int x:double
glProgramUniform2dEXT GL_EXT_direct_state_access - void program:uint location:int x:double y:double
glProgramUniform3dEXT GL_EXT_direct_state_access - void program:uint location:int x:double y:double z:double
glProgramUniform4dEXT GL_EXT_direct_state_access - void program:uint location:int x:double y:double z:double w:double
glProgramUniform1dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei value:double*
glProgramUniform2dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei value:double*
glProgramUniform3dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei value:double*
glProgramUniform4dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei value:double*
glProgramUniformMatrix2dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix3dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix4dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix2x3dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix2x4dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix3x2dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix3x4dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix4x2dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glProgramUniformMatrix4x3dvEXT GL_EXT_direct_state_access - void program:uint location:int count:sizei transpose:boolean value:double*
glTextureBufferRangeEXT GL_EXT_direct_state_access - void texture:uint target:enum internalformat:enum buffer:uint offset:intptr size:sizeiptr
glTextureStorage1DEXT GL_EXT_direct_state_access - void texture:uint target:enum levels:sizei internalformat:enum width:sizei
glTextureStorage2DEXT GL_EXT_direct_state_access - void texture:uint target:enum levels:sizei internalformat:enum width:sizei height:sizei
glTextureStorage3DEXT GL_EXT_direct_state_access - void texture:uint target:enum levels:sizei internalformat:enum width:sizei height:sizei depth:sizei
glTextureStorage2DMultisampleEXT GL_EXT_direct_state_access - void texture:uint target:enum samples:sizei internalformat:enum width:sizei height:sizei fixedsamplelocations:boolean
glTextureStorage3DMultisampleEXT GL_EXT_direct_state_access - void texture:uint target:enum samples:sizei internalformat:enum width:sizei height:sizei depth:sizei fixedsamplelocations:boolean
glVertexArrayBindVertexBufferEXT GL_EXT_direct_state_access - void vaobj:uint bindingindex:uint buffer:uint offset:intptr stride:sizei
glVertexArrayVertexAttribFormatEXT GL_EXT_direct_state_access - void vaobj:uint attribindex:uint size:int type:enum normalized:boolean relativeoffset:uint
glVertexArrayVertexAttribIFormatEXT GL_EXT_direct_state_access - void vaobj:uint attribindex:uint size:int type:enum relativeoffset:uint
glVertexArrayVertexAttribLFormatEXT GL_EXT_direct_state_access - void vaobj:uint attribindex:uint size:int type:enum relativeoffset:uint
glVertexArrayVertexAttribBindingEXT GL_EXT_direct_state_access - void vaobj:uint attribindex:uint bindingindex:uint
glVertexArrayVertexBindingDivisorEXT GL_EXT_direct_state_access - void vaobj:uint bindingindex:uint divisor:uint
glVertexArrayVertexAttribLOffsetEXT GL_EXT_direct_state_access - void vaobj:uint buffer:uint index:uint size:int type:enum stride:sizei offset:intptr
glTexturePageCommitmentEXT GL_EXT_direct_state_access - void texture:uint level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei commit:boolean
glVertexArrayVertexAttribDivisorEXT GL_EXT_direct_state_access - void vaobj:uint index:uint divisor:uint
glColorMaskIndexedEXT GL_EXT_draw_buffers2 glColorMaski void index:uint r:boolean g:boolean b:boolean a:boolean
glDrawArraysInstancedEXT GL_EXT_draw_instanced glDrawArraysInstanced void mode:enum start:int count:sizei primcount:sizei
glDrawElementsInstancedEXT GL_EXT_draw_instanced glDrawElementsInstanced void mode:enum count:sizei type:enum indices:void* primcount:sizei
glDrawRangeElementsEXT GL_EXT_draw_range_elements glDrawRangeElements void mode:enum start:uint end:uint count:sizei type:enum indices:void*
glBufferStorageExternalEXT GL_EXT_external_buffer - void target:enum offset:intptr size:sizeiptr clientBuffer:eglClientBufferEXT flags:bitfield
glNamedBufferStorageExternalEXT GL_EXT_external_buffer - void buffer:uint offset:intptr size:sizeiptr clientBuffer:eglClientBufferEXT flags:bitfield
glFogCoordfEXT GL_EXT_fog_coord glFogCoordf void coord:float
glFogCoordfvEXT GL_EXT_fog_coord glFogCoordfv void coord:float*:1
glFogCoorddEXT GL_EXT_fog_coord glFogCoordd void coord:double
glFogCoorddvEXT GL_EXT_fog_coord glFogCoorddv void coord:double*:1
glFogCoordPointerEXT GL_EXT_fog_coord glFogCoordPointer void type:enum stride:sizei pointer:void*
glBlitFramebufferEXT GL_EXT_framebuffer_blit glBlitFramebuffer void srcX0:int srcY0:int srcX1:int srcY1:int dstX0:int dstY0:int dstX1:int dstY1:int mask:bitfield filter:enum
glRenderbufferStorageMultisampleEXT GL_EXT_framebuffer_multisample glRenderbufferStorageMultisample void target:enum samples:sizei internalformat:enum width:sizei height:sizei
glIsRenderbufferEXT GL_EXT_framebuffer_object glIsRenderbuffer boolean renderbuffer:uint
glBindRenderbufferEXT GL_EXT_framebuffer_object - void target:enum renderbuffer:uint
glDeleteRenderbuffersEXT GL_EXT_framebuffer_object glDeleteRenderbuffers void n:sizei renderbuffers:uint*
glGenRenderbuffersEXT GL_EXT_framebuffer_object glGenRenderbuffers void n:sizei renderbuffers:uint&
glRenderbufferStorageEXT GL_EXT_framebuffer_object glRenderbufferStorage void target:enum internalformat:enum width:sizei height:sizei
glGetRenderbufferParameterivEXT GL_EXT_framebuffer_object glGetRenderbufferParameteriv void target:enum pname:enum params:int&
glIsFramebufferEXT GL_EXT_framebuffer_object glIsFramebuffer boolean framebuffer:uint
glBindFramebufferEXT GL_EXT_framebuffer_object - void target:enum framebuffer:uint
glDeleteFramebuffersEXT GL_EXT_framebuffer_object glDeleteFramebuffers void n:sizei framebuffers:uint*
glGenFramebuffersEXT GL_EXT_framebuffer_object glGenFramebuffers void n:sizei framebuffers:uint&
glCheckFramebufferStatusEXT GL_EXT_framebuffer_object glCheckFramebufferStatus enum target:enum
glFramebufferTexture1DEXT GL_EXT_framebuffer_object glFramebufferTexture1D void target:enum attachment:enum textarget:enum texture:uint level:int
glFramebufferTexture2DEXT GL_EXT_framebuffer_object glFramebufferTexture2D void target:enum attachment:enum textarget:enum texture:uint level:int
glFramebufferTexture3DEXT GL_EXT_framebuffer_object glFramebufferTexture3D void target:enum attachment:enum textarget:enum texture:uint level:int zoffset:int
glFramebufferRenderbufferEXT GL_EXT_framebuffer_object glFramebufferRenderbuffer void target:enum attachment:enum renderbuffertarget:enum renderbuffer:uint
glGetFramebufferAttachmentParameterivEXT GL_EXT_framebuffer_object glGetFramebufferAttachmentParameteriv void target:enum attachment:enum pname:enum params:int&
glGenerateMipmapEXT GL_EXT_framebuffer_object glGenerateMipmap void target:enum
glProgramParameteriEXT GL_EXT_geometry_shader4 glProgramParameteri void program:uint pname:enum value:int
glProgramEnvParameters4fvEXT GL_EXT_gpu_program_parameters - void target:enum index:uint count:sizei params:float*
glProgramLocalParameters4fvEXT GL_EXT_gpu_program_parameters - void target:enum index:uint count:sizei params:float*
glGetUniformuivEXT GL_EXT_gpu_shader4 glGetUniformuiv void program:uint location:int params:uint&
glBindFragDataLocationEXT GL_EXT_gpu_shader4 glBindFragDataLocation void program:uint color:uint name:char*
glGetFragDataLocationEXT GL_EXT_gpu_shader4 glGetFragDataLocation int program:uint name:char*
glUniform1uiEXT GL_EXT_gpu_shader4 glUniform1ui void location:int v0:uint
glUniform2uiEXT GL_EXT_gpu_shader4 glUniform2ui void location:int v0:uint v1:uint
glUniform3uiEXT GL_EXT_gpu_shader4 glUniform3ui void location:int v0:uint v1:uint v2:uint
glUniform4uiEXT GL_EXT_gpu_shader4 glUniform4ui void location:int v0:uint v1:uint v2:uint v3:uint
glUniform1uivEXT GL_EXT_gpu_shader4 glUniform1uiv void location:int count:sizei value:uint*
glUniform2uivEXT GL_EXT_gpu_shader4 glUniform2uiv void location:int count:sizei value:uint*
glUniform3uivEXT GL_EXT_gpu_shader4 glUniform3uiv void location:int count:sizei value:uint*
glUniform4uivEXT GL_EXT_gpu_shader4 glUniform4uiv void location:int count:sizei value:uint*
glVertexAttribI1iEXT GL_EXT_gpu_shader4 glVertexAttribI1i void index:uint x:int
glVertexAttribI2iEXT GL_EXT_gpu_shader4 glVertexAttribI2i void index:uint x:int y:int
glVertexAttribI3iEXT GL_EXT_gpu_shader4 glVertexAttribI3i void index:uint x:int y:int z:int
glVertexAttribI4iEXT GL_EXT_gpu_shader4 glVertexAttribI4i void index:uint x:int y:int z:int w:int
glVertexAttribI1uiEXT GL_EXT_gpu_shader4 glVertexAttribI1ui void index:uint x:uint
glVertexAttribI2uiEXT GL_EXT_gpu_shader4 glVertexAttribI2ui void index:uint x:uint y:uint
glVertexAttribI3uiEXT GL_EXT_gpu_shader4 glVertexAttribI3ui void index:uint x:uint y:uint z:uint
glVertexAttribI4uiEXT GL_EXT_gpu_shader4 glVertexAttribI4ui void index:uint x:uint y:uint z:uint w:uint
glVertexAttribI1ivEXT GL_EXT_gpu_shader4 glVertexAttribI1iv void index:uint v:int*:1
glVertexAttribI2ivEXT GL_EXT_gpu_shader4 glVertexAttribI2iv void index:uint v:int*:2
glVertexAttribI3ivEXT GL_EXT_gpu_shader4 glVertexAttribI3iv void index:uint v:int*:3
glVertexAttribI4ivEXT GL_EXT_gpu_shader4 glVertexAttribI4iv void index:uint v:int*:4
glVertexAttribI1uivEXT GL_EXT_gpu_shader4 glVertexAttribI1uiv void index:uint v:uint*:1
glVertexAttribI2uivEXT GL_EXT_gpu_shader4 glVertexAttribI2uiv void index:uint v:uint*:2
glVertexAttribI3uivEXT GL_EXT_gpu_shader4 glVertexAttribI3uiv void index:uint v:uint*:3
glVertexAttribI4uivEXT GL_EXT_gpu_shader4 glVertexAttribI4uiv void index:uint v:uint*:4
glVertexAttribI4bvEXT GL_EXT_gpu_shader4 glVertexAttribI4bv void index:uint v:byte*:4
glVertexAttribI4svEXT GL_EXT_gpu_shader4 glVertexAttribI4sv void index:uint v:short*:4
glVertexAttribI4ubvEXT GL_EXT_gpu_shader4 glVertexAttribI4ubv void index:uint v:ubyte*:4
glVertexAttribI4usvEXT GL_EXT_gpu_shader4 glVertexAttribI4usv void index:uint v:ushort*:4
glVertexAttribIPointerEXT GL_EXT_gpu_shader4 glVertexAttribIPointer void index:uint size:int type:enum stride:sizei pointer:void*
glGetVertexAttribIivEXT GL_EXT_gpu_shader4 glGetVertexAttribIiv void index:uint pname:enum params:int&:1
glGetVertexAttribIuivEXT GL_EXT_gpu_shader4 glGetVertexAttribIuiv void index:uint pname:enum params:uint&:1
glGetHistogramEXT GL_EXT_histogram glGetHistogram void target:enum reset:boolean format:enum type:enum values:void&
glGetHistogramParameterfvEXT GL_EXT_histogram glGetHistogramParameterfv void target:enum pname:enum params:float&
glGetHistogramParameterivEXT GL_EXT_histogram glGetHistogramParameteriv void target:enum pname:enum params:int&
glGetMinmaxEXT GL_EXT_histogram glGetMinmax void target:enum reset:boolean format:enum type:enum values:void&
glGetMinmaxParameterfvEXT GL_EXT_histogram glGetMinmaxParameterfv void target:enum pname:enum params:float&
glGetMinmaxParameterivEXT GL_EXT_histogram glGetMinmaxParameteriv void target:enum pname:enum params:int&
glHistogramEXT GL_EXT_histogram glHistogram void target:enum width:sizei internalformat:enum sink:boolean
glMinmaxEXT GL_EXT_histogram glMinmax void target:enum internalformat:enum sink:boolean
glResetHistogramEXT GL_EXT_histogram glResetHistogram void target:enum
glResetMinmaxEXT GL_EXT_histogram glResetMinmax void target:enum
glIndexFuncEXT GL_EXT_index_func - void func:enum ref:clampf
glIndexMaterialEXT GL_EXT_index_material - void face:enum mode:enum
glApplyTextureEXT GL_EXT_light_texture - void mode:enum
glTextureLightEXT GL_EXT_light_texture - void pname:enum
glTextureMaterialEXT GL_EXT_light_texture - void face:enum mode:enum
glGetUnsignedBytevEXT GL_EXT_memory_object - void pname:enum data:ubyte&
glGetUnsignedBytei_vEXT GL_EXT_memory_object - void target:enum index:uint data:ubyte&
glDeleteMemoryObjectsEXT GL_EXT_memory_object - void n:sizei memoryObjects:uint*
glIsMemoryObjectEXT GL_EXT_memory_object - boolean memoryObject:uint
glCreateMemoryObjectsEXT GL_EXT_memory_object - void n:sizei memoryObjects:uint&
glMemoryObjectParameterivEXT GL_EXT_memory_object - void memoryObject:uint pname:enum params:int*
glGetMemoryObjectParameterivEXT GL_EXT_memory_object - void memoryObject:uint pname:enum params:int&
glTexStorageMem2DEXT GL_EXT_memory_object - void target:enum levels:sizei internalFormat:enum width:sizei height:sizei memory:uint offset:uint64
glTexStorageMem2DMultisampleEXT GL_EXT_memory_object - void target:enum samples:sizei internalFormat:enum width:sizei height:sizei fixedSampleLocations:boolean memory:uint offset:uint64
glTexStorageMem3DEXT GL_EXT_memory_object - void target:enum levels:sizei internalFormat:enum width:sizei height:sizei depth:sizei memory:uint offset:uint64
glTexStorageMem3DMultisampleEXT GL_EXT_memory_object - void target:enum samples:sizei internalFormat:enum width:sizei height:sizei depth:sizei fixedSampleLocations:boolean memory:uint offset:uint64
glBufferStorageMemEXT GL_EXT_memory_object - void target:enum size:sizeiptr memory:uint offset:uint64
glTextureStorageMem2DEXT GL_EXT_memory_object - void texture:uint levels:sizei internalFormat:enum width:sizei height:sizei memory:uint offset:uint64
glTextureStorageMem2DMultisampleEXT GL_EXT_memory_object - void texture:uint samples:sizei internalFormat:enum width:sizei height:sizei fixedSampleLocations:boolean memory:uint offset:uint64
glTextureStorageMem3DEXT GL_EXT_memory_object - void texture:uint levels:sizei internalFormat:enum width:sizei height:sizei depth:sizei memory:uint offset:uint64
glTextureStorageMem3DMultisampleEXT GL_EXT_memory_object - void texture:uint samples:sizei internalFormat:enum width:sizei height:sizei depth:sizei fixedSampleLocations:boolean memory:uint offset:uint64
glNamedBufferStorageMemEXT GL_EXT_memory_object - void buffer:uint size:sizeiptr memory:uint offset:uint64
glTexStorageMem1DEXT GL_EXT_memory_object - void target:enum levels:sizei internalFormat:enum width:sizei memory:uint offset:uint64
glTextureStorageMem1DEXT GL_EXT_memory_object - void texture:uint levels:sizei internalFormat:enum width:sizei memory:uint offset:uint64
glImportMemoryFdEXT GL_EXT_memory_object_fd - void memory:uint size:uint64 handleType:enum fd:int
glImportMemoryWin32HandleEXT GL_EXT_memory_object_win32 - void memory:uint size:uint64 handleType:enum handle:void&
glImportMemoryWin32NameEXT GL_EXT_memory_object_win32 - void memory:uint size:uint64 handleType:enum name:void*
glMultiDrawArraysEXT GL_EXT_multi_draw_arrays glMultiDrawArrays void mode:enum first:int* count:sizei* primcount:sizei
glMultiDrawElementsEXT GL_EXT_multi_draw_arrays glMultiDrawElements void mode:enum count:sizei* type:enum indices:void** primcount:sizei
glSampleMaskEXT GL_EXT_multisample - void value:clampf invert:boolean
glSamplePatternEXT GL_EXT_multisample - void pattern:enum
glColorTableEXT GL_EXT_paletted_texture glColorTable void target:enum internalFormat:enum width:sizei format:enum type:enum table:void*
glGetColorTableEXT GL_EXT_paletted_texture glGetColorTable void target:enum format:enum type:enum data:void&
glGetColorTableParameterivEXT GL_EXT_paletted_texture glGetColorTableParameteriv void target:enum pname:enum params:int&
glGetColorTableParameterfvEXT GL_EXT_paletted_texture glGetColorTableParameterfv void target:enum pname:enum params:float&
glPixelTransformParameteriEXT GL_EXT_pixel_transform - void target:enum pname:enum param:int
glPixelTransformParameterfEXT GL_EXT_pixel_transform - void target:enum pname:enum param:float
glPixelTransformParameterivEXT GL_EXT_pixel_transform - void target:enum pname:enum params:int*:1
glPixelTransformParameterfvEXT GL_EXT_pixel_transform - void target:enum pname:enum params:float*:1
glGetPixelTransformParameterivEXT GL_EXT_pixel_transform - void target:enum pname:enum params:int&
glGetPixelTransformParameterfvEXT GL_EXT_pixel_transform - void target:enum pname:enum params:float&
glPointParameterfEXT GL_EXT_point_parameters glPointParameterf void pname:enum param:float
glPointParameterfvEXT GL_EXT_point_parameters glPointParameterfv void pname:enum params:float*
glPolygonOffsetEXT GL_EXT_polygon_offset glPolygonOffset void factor:float bias:float
glPolygonOffsetClampEXT GL_EXT_polygon_offset_clamp glPolygonOffsetClamp void factor:float units:float clamp:float
glProvokingVertexEXT GL_EXT_provoking_vertex glProvokingVertex void mode:enum
glRasterSamplesEXT GL_EXT_raster_multisample - void samples:uint fixedsamplelocations:boolean
glGenSemaphoresEXT GL_EXT_semaphore - void n:sizei semaphores:uint&
glDeleteSemaphoresEXT GL_EXT_semaphore - void n:sizei semaphores:uint*
glIsSemaphoreEXT GL_EXT_semaphore - boolean semaphore:uint
glSemaphoreParameterui64vEXT GL_EXT_semaphore - void semaphore:uint pname:enum params:uint64*
glGetSemaphoreParameterui64vEXT GL_EXT_semaphore - void semaphore:uint pname:enum params:uint64&
glWaitSemaphoreEXT GL_EXT_semaphore - void semaphore:uint numBufferBarriers:uint buffers:uint* numTextureBarriers:uint textures:uint* srcLayouts:enum*
glSignalSemaphoreEXT GL_EXT_semaphore - void semaphore:uint numBufferBarriers:uint buffers:uint* numTextureBarriers:uint textures:uint* dstLayouts:enum*
glImportSemaphoreFdEXT GL_EXT_semaphore_fd - void semaphore:uint handleType:enum fd:int
glImportSemaphoreWin32HandleEXT GL_EXT_semaphore_win32 - void semaphore:uint handleType:enum handle:void&
glImportSemaphoreWin32NameEXT GL_EXT_semaphore_win32 - void semaphore:uint handleType:enum name:void*
glSecondaryColor3bEXT GL_EXT_secondary_color glSecondaryColor3b void red:byte green:byte blue:byte
glSecondaryColor3bvEXT GL_EXT_secondary_color glSecondaryColor3bv void v:byte*:3
glSecondaryColor3dEXT GL_EXT_secondary_color glSecondaryColor3d void red:double green:double blue:double
glSecondaryColor3dvEXT GL_EXT_secondary_color glSecondaryColor3dv void v:double*:3
glSecondaryColor3fEXT GL_EXT_secondary_color glSecondaryColor3f void red:float green:float blue:float
glSecondaryColor3fvEXT GL_EXT_secondary_color glSecondaryColor3fv void v:float*:3
glSecondaryColor3iEXT GL_EXT_secondary_color glSecondaryColor3i void red:int green:int blue:int
glSecondaryColor3ivEXT GL_EXT_secondary_color glSecondaryColor3iv void v:int*:3
glSecondaryColor3sEXT GL_EXT_secondary_color glSecondaryColor3s void red:short green:short blue:short
glSecondaryColor3svEXT GL_EXT_secondary_color glSecondaryColor3sv void v:short*:3
glSecondaryColor3ubEXT GL_EXT_secondary_color glSecondaryColor3ub void red:ubyte green:ubyte blue:ubyte
glSecondaryColor3ubvEXT GL_EXT_secondary_color glSecondaryColor3ubv void v:ubyte*:3
glSecondaryColor3uiEXT GL_EXT_secondary_color glSecondaryColor3ui void red:uint green:uint blue:uint
glSecondaryColor3uivEXT GL_EXT_secondary_color glSecondaryColor3uiv void v:uint*:3
glSecondaryColor3usEXT GL_EXT_secondary_color glSecondaryColor3us void red:ushort green:ushort blue:ushort
glSecondaryColor3usvEXT GL_EXT_secondary_color glSecondaryColor3usv void v:ushort*:3
glSecondaryColorPointerEXT GL_EXT_secondary_color glSecondaryColorPointer void size:int type:enum stride:sizei pointer:void*
glUseShaderProgramEXT GL_EXT_separate_shader_objects - void type:enum program:uint
glActiveProgramEXT GL_EXT_separate_shader_objects - void program:uint
glCreateShaderProgramEXT GL_EXT_separate_shader_objects - uint type:enum string:char*
glFramebufferFetchBarrierEXT GL_EXT_shader_framebuffer_fetch_non_coherent - void
glBindImageTextureEXT GL_EXT_shader_image_load_store - void index:uint texture:uint level:int layered:boolean layer:int access:enum format:int
glMemoryBarrierEXT GL_EXT_shader_image_load_store glMemoryBarrier void barriers:bitfield
glStencilClearTagEXT GL_EXT_stencil_clear_tag - void stencilTagBits:sizei stencilClearTag:uint
glActiveStencilFaceEXT GL_EXT_stencil_two_side - void face:enum
glTexSubImage1DEXT GL_EXT_subtexture glTexSubImage1D void target:enum level:int xoffset:int width:sizei format:enum type:enum pixels:void*
glTexSubImage2DEXT GL_EXT_subtexture glTexSubImage2D void target:enum level:int xoffset:int yoffset:int width:sizei height:sizei format:enum type:enum pixels:void*
glTexImage3DEXT GL_EXT_texture3D glTexImage3D void target:enum level:int internalformat:enum width:sizei height:sizei depth:sizei border:int format:enum type:enum pixels:void*
glTexSubImage3DEXT GL_EXT_texture3D glTexSubImage3D void target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum pixels:void*
glFramebufferTextureLayerEXT GL_EXT_texture_array glFramebufferTextureLayer void target:enum attachment:enum texture:uint level:int layer:int
glTexBufferEXT GL_EXT_texture_buffer_object glTexBuffer void target:enum internalformat:enum buffer:uint
glTexParameterIivEXT GL_EXT_texture_integer glTexParameterIiv void target:enum pname:enum params:int*
glTexParameterIuivEXT GL_EXT_texture_integer glTexParameterIuiv void target:enum pname:enum params:uint*
glGetTexParameterIivEXT GL_EXT_texture_integer glGetTexParameterIiv void target:enum pname:enum params:int&
glGetTexParameterIuivEXT GL_EXT_texture_integer glGetTexParameterIuiv void target:enum pname:enum params:uint&
glClearColorIiEXT GL_EXT_texture_integer - void red:int green:int blue:int alpha:int
glClearColorIuiEXT GL_EXT_texture_integer - void red:uint green:uint blue:uint alpha:uint
glAreTexturesResidentEXT GL_EXT_texture_object glAreTexturesResident boolean n:sizei textures:uint* residences:boolean&
glBindTextureEXT GL_EXT_texture_object glBindTexture void target:enum texture:uint
glDeleteTexturesEXT GL_EXT_texture_object glDeleteTextures void n:sizei textures:uint*
glGenTexturesEXT GL_EXT_texture_object glGenTextures void n:sizei textures:uint&
glIsTextureEXT GL_EXT_texture_object glIsTexture boolean texture:uint
glPrioritizeTexturesEXT GL_EXT_texture_object glPrioritizeTextures void n:sizei textures:uint* priorities:clampf*
glTextureNormalEXT GL_EXT_texture_perturb_normal - void mode:enum
glTexStorage1DEXT GL_EXT_texture_storage glTexStorage1D void target:enum levels:sizei internalformat:enum width:sizei
glTexStorage2DEXT GL_EXT_texture_storage glTexStorage2D void target:enum levels:sizei internalformat:enum width:sizei height:sizei
glTexStorage3DEXT GL_EXT_texture_storage glTexStorage3D void target:enum levels:sizei internalformat:enum width:sizei height:sizei depth:sizei
glGetQueryObjecti64vEXT GL_EXT_timer_query glGetQueryObjecti64v void id:uint pname:enum params:int64&
glGetQueryObjectui64vEXT GL_EXT_timer_query glGetQueryObjectui64v void id:uint pname:enum params:uint64&
glBeginTransformFeedbackEXT GL_EXT_transform_feedback glBeginTransformFeedback void primitiveMode:enum
glEndTransformFeedbackEXT GL_EXT_transform_feedback glEndTransformFeedback void
glBindBufferRangeEXT GL_EXT_transform_feedback glBindBufferRange void target:enum index:uint buffer:uint offset:intptr size:sizeiptr
glBindBufferOffsetEXT GL_EXT_transform_feedback - void target:enum index:uint buffer:uint offset:intptr
glBindBufferBaseEXT GL_EXT_transform_feedback glBindBufferBase void target:enum index:uint buffer:uint
glTransformFeedbackVaryingsEXT GL_EXT_transform_feedback glTransformFeedbackVaryings void program:uint count:sizei varyings:char** bufferMode:enum
glGetTransformFeedbackVaryingEXT GL_EXT_transform_feedback glGetTransformFeedbackVarying void program:uint index:uint bufSize:sizei length:sizei&:1 size:sizei&:1 type:enum&:1 name:char&
glArrayElementEXT GL_EXT_vertex_array glArrayElement void i:int
glColorPointerEXT GL_EXT_vertex_array - void size:int type:enum stride:sizei count:sizei pointer:void*
glDrawArraysEXT GL_EXT_vertex_array glDrawArrays void mode:enum first:int count:sizei
glEdgeFlagPointerEXT GL_EXT_vertex_array - void stride:sizei count:sizei pointer:boolean*
glGetPointervEXT GL_EXT_vertex_array glGetPointerv void pname:enum params:void&&:1
glIndexPointerEXT GL_EXT_vertex_array - void type:enum stride:sizei count:sizei pointer:void*
glNormalPointerEXT GL_EXT_vertex_array - void type:enum stride:sizei count:sizei pointer:void*
glTexCoordPointerEXT GL_EXT_vertex_array - void size:int type:enum stride:sizei count:sizei pointer:void*
glVertexPointerEXT GL_EXT_vertex_array - void size:int type:enum stride:sizei count:sizei pointer:void*
glVertexAttribL1dEXT GL_EXT_vertex_attrib_64bit glVertexAttribL1d void index:uint x:double
glVertexAttribL2dEXT GL_EXT_vertex_attrib_64bit glVertexAttribL2d void index:uint x:double y:double
glVertexAttribL3dEXT GL_EXT_vertex_attrib_64bit glVertexAttribL3d void index:uint x:double y:double z:double
glVertexAttribL4dEXT GL_EXT_vertex_attrib_64bit glVertexAttribL4d void index:uint x:double y:double z:double w:double
glVertexAttribL1dvEXT GL_EXT_vertex_attrib_64bit glVertexAttribL1dv void index:uint v:double*:1
glVertexAttribL2dvEXT GL_EXT_vertex_attrib_64bit glVertexAttribL2dv void index:uint v:double*:2
glVertexAttribL3dvEXT GL_EXT_vertex_attrib_64bit glVertexAttribL3dv void index:uint v:double*:3
glVertexAttribL4dvEXT GL_EXT_vertex_attrib_64bit glVertexAttribL4dv void index:uint v:double*:4
glVertexAttribLPointerEXT GL_EXT_vertex_attrib_64bit glVertexAttribLPointer void index:uint size:int type:enum stride:sizei pointer:void*
glGetVertexAttribLdvEXT GL_EXT_vertex_attrib_64bit glGetVertexAttribLdv void index:uint pname:enum params:double&
glBeginVertexShaderEXT GL_EXT_vertex_shader - void
glEndVertexShaderEXT GL_EXT_vertex_shader - void
glBindVertexShaderEXT GL_EXT_vertex_shader - void id:uint
glGenVertexShadersEXT GL_EXT_vertex_shader - uint range:uint
glDeleteVertexShaderEXT GL_EXT_vertex_shader - void id:uint
glShaderOp1EXT GL_EXT_vertex_shader - void op:enum res:uint arg1:uint
glShaderOp2EXT GL_EXT_vertex_shader - void op:enum res:uint arg1:uint arg2:uint
glShaderOp3EXT GL_EXT_vertex_shader - void op:enum res:uint arg1:uint arg2:uint arg3:uint
glSwizzleEXT GL_EXT_vertex_shader - void res:uint in:uint outX:enum outY:enum outZ:enum outW:enum
glWriteMaskEXT GL_EXT_vertex_shader - void res:uint in:uint outX:enum outY:enum outZ:enum outW:enum
glInsertComponentEXT GL_EXT_vertex_shader - void res:uint src:uint num:uint
glExtractComponentEXT GL_EXT_vertex_shader - void res:uint src:uint num:uint
glGenSymbolsEXT GL_EXT_vertex_shader - uint datatype:enum storagetype:enum range:enum components:uint
glSetInvariantEXT GL_EXT_vertex_shader - void id:uint type:enum addr:void*
glSetLocalConstantEXT GL_EXT_vertex_shader - void id:uint type:enum addr:void*
glVariantbvEXT GL_EXT_vertex_shader - void id:uint addr:byte*
glVariantsvEXT GL_EXT_vertex_shader - void id:uint addr:short*
glVariantivEXT GL_EXT_vertex_shader - void id:uint addr:int*
glVariantfvEXT GL_EXT_vertex_shader - void id:uint addr:float*
glVariantdvEXT GL_EXT_vertex_shader - void id:uint addr:double*
glVariantubvEXT GL_EXT_vertex_shader - void id:uint addr:ubyte*
glVariantusvEXT GL_EXT_vertex_shader - void id:uint addr:ushort*
glVariantuivEXT GL_EXT_vertex_shader - void id:uint addr:uint*
glVariantPointerEXT GL_EXT_vertex_shader - void id:uint type:enum stride:uint addr:void*
glEnableVariantClientStateEXT GL_EXT_vertex_shader - void id:uint
glDisableVariantClientStateEXT GL_EXT_vertex_shader - void id:uint
glBindLightParameterEXT GL_EXT_vertex_shader - uint light:enum value:enum
glBindMaterialParameterEXT GL_EXT_vertex_shader - uint face:enum value:enum
glBindTexGenParameterEXT GL_EXT_vertex_shader - uint unit:enum coord:enum value:enum
glBindTextureUnitParameterEXT GL_EXT_vertex_shader - uint unit:enum value:enum
glBindParameterEXT GL_EXT_vertex_shader - uint value:enum
glIsVariantEnabledEXT GL_EXT_vertex_shader - boolean id:uint cap:enum
glGetVariantBooleanvEXT GL_EXT_vertex_shader - void id:uint value:enum data:boolean&
glGetVariantIntegervEXT GL_EXT_vertex_shader - void id:uint value:enum data:int&
glGetVariantFloatvEXT GL_EXT_vertex_shader - void id:uint value:enum data:float&
glGetVariantPointervEXT GL_EXT_vertex_shader - void id:uint value:enum data:void&&
glGetInvariantBooleanvEXT GL_EXT_vertex_shader - void id:uint value:enum data:boolean&
glGetInvariantIntegervEXT GL_EXT_vertex_shader - void id:uint value:enum data:int&
glGetInvariantFloatvEXT GL_EXT_vertex_shader - void id:uint value:enum data:float&
glGetLocalConstantBooleanvEXT GL_EXT_vertex_shader - void id:uint value:enum data:boolean&
glGetLocalConstantIntegervEXT GL_EXT_vertex_shader - void id:uint value:enum data:int&
glGetLocalConstantFloatvEXT GL_EXT_vertex_shader - void id:uint value:enum data:float&
glVertexWeightfEXT GL_EXT_vertex_weighting - void weight:float
glVertexWeightfvEXT GL_EXT_vertex_weighting - void weight:float*:1
glVertexWeightPointerEXT GL_EXT_vertex_weighting - void size:int type:enum stride:sizei pointer:void*
glAcquireKeyedMutexWin32EXT GL_EXT_win32_keyed_mutex - boolean memory:uint key:uint64 timeout:uint
glReleaseKeyedMutexWin32EXT GL_EXT_win32_keyed_mutex - boolean memory:uint key:uint64
glWindowRectanglesEXT GL_EXT_window_rectangles - void mode:enum count:sizei box:int*
glImportSyncEXT GL_EXT_x11_sync_object - sync external_sync_type:enum external_sync:intptr flags:bitfield
glTbufferMask3DFX GL_3DFX_tbuffer - void mask:uint
glDebugMessageEnableAMD GL_AMD_debug_output - void category:enum severity:enum count:sizei ids:uint* enabled:boolean
glDebugMessageInsertAMD GL_AMD_debug_output - void category:enum severity:enum id:uint length:sizei buf:char*
glDebugMessageCallbackAMD GL_AMD_debug_output - void callback:DEBUGPROCAMD userParam:void&
glGetDebugMessageLogAMD GL_AMD_debug_output - uint count:uint bufSize:sizei categories:enum& severities:uint& ids:uint& lengths:sizei& message:char&
glBlendFuncIndexedAMD GL_AMD_draw_buffers_blend glBlendFunci void buf:uint src:enum dst:enum
glBlendFuncSeparateIndexedAMD GL_AMD_draw_buffers_blend glBlendFuncSeparatei void buf:uint srcRGB:enum dstRGB:enum srcAlpha:enum dstAlpha:enum
glBlendEquationIndexedAMD GL_AMD_draw_buffers_blend glBlendEquationi void buf:uint mode:enum
glBlendEquationSeparateIndexedAMD GL_AMD_draw_buffers_blend glBlendEquationSeparatei void buf:uint modeRGB:enum modeAlpha:enum
glRenderbufferStorageMultisampleAdvancedAMD GL_AMD_framebuffer_multisample_advanced - void target:enum samples:sizei storageSamples:sizei internalformat:enum width:sizei height:sizei
glNamedRenderbufferStorageMultisampleAdvancedAMD GL_AMD_framebuffer_multisample_advanced - void renderbuffer:uint samples:sizei storageSamples:sizei internalformat:enum width:sizei height:sizei
glFramebufferSamplePositionsfvAMD GL_AMD_framebuffer_sample_positions - void target:enum numsamples:uint pixelindex:uint values:float*
glNamedFramebufferSamplePositionsfvAMD GL_AMD_framebuffer_sample_positions - void framebuffer:uint numsamples:uint pixelindex:uint values:float*
glGetFramebufferParameterfvAMD GL_AMD_framebuffer_sample_positions - void target:enum pname:enum numsamples:uint pixelindex:uint size:sizei values:float&
glGetNamedFramebufferParameterfvAMD GL_AMD_framebuffer_sample_positions - void framebuffer:uint pname:enum numsamples:uint pixelindex:uint size:sizei values:float&
glUniform1i64NV GL_AMD_gpu_shader_int64 - void location:int x:int64EXT
glUniform2i64NV GL_AMD_gpu_shader_int64 - void location:int x:int64EXT y:int64EXT
glUniform3i64NV GL_AMD_gpu_shader_int64 - void location:int x:int64EXT y:int64EXT z:int64EXT
glUniform4i64NV GL_AMD_gpu_shader_int64 - void location:int x:int64EXT y:int64EXT z:int64EXT w:int64EXT
glUniform1i64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:int64EXT*
glUniform2i64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:int64EXT*
glUniform3i64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:int64EXT*
glUniform4i64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:int64EXT*
glUniform1ui64NV GL_AMD_gpu_shader_int64 - void location:int x:uint64EXT
glUniform2ui64NV GL_AMD_gpu_shader_int64 - void location:int x:uint64EXT y:uint64EXT
glUniform3ui64NV GL_AMD_gpu_shader_int64 - void location:int x:uint64EXT y:uint64EXT z:uint64EXT
glUniform4ui64NV GL_AMD_gpu_shader_int64 - void location:int x:uint64EXT y:uint64EXT z:uint64EXT w:uint64EXT
glUniform1ui64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:uint64EXT*
glUniform2ui64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:uint64EXT*
glUniform3ui64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:uint64EXT*
glUniform4ui64vNV GL_AMD_gpu_shader_int64 - void location:int count:sizei value:uint64EXT*
glGetUniformi64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int params:int64EXT&
glGetUniformui64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int params:uint64EXT&
glProgramUniform1i64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:int64EXT
glProgramUniform2i64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:int64EXT y:int64EXT
glProgramUniform3i64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:int64EXT y:int64EXT z:int64EXT
glProgramUniform4i64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:int64EXT y:int64EXT z:int64EXT w:int64EXT
glProgramUniform1i64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:int64EXT*
glProgramUniform2i64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:int64EXT*
glProgramUniform3i64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:int64EXT*
glProgramUniform4i64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:int64EXT*
glProgramUniform1ui64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:uint64EXT
glProgramUniform2ui64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:uint64EXT y:uint64EXT
glProgramUniform3ui64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:uint64EXT y:uint64EXT z:uint64EXT
glProgramUniform4ui64NV GL_AMD_gpu_shader_int64 - void program:uint location:int x:uint64EXT y:uint64EXT z:uint64EXT w:uint64EXT
glProgramUniform1ui64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64EXT*
glProgramUniform2ui64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64EXT*
glProgramUniform3ui64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64EXT*
glProgramUniform4ui64vNV GL_AMD_gpu_shader_int64 - void program:uint location:int count:sizei value:uint64EXT*
glVertexAttribParameteriAMD GL_AMD_interleaved_elements - void index:uint pname:enum param:int
glMultiDrawArraysIndirectAMD GL_AMD_multi_draw_indirect glMultiDrawArraysIndirect void mode:enum indirect:void* primcount:sizei stride:sizei
glMultiDrawElementsIndirectAMD GL_AMD_multi_draw_indirect glMultiDrawElementsIndirect void mode:enum type:enum indirect:void* primcount:sizei stride:sizei
glGenNamesAMD GL_AMD_name_gen_delete - void identifier:enum num:uint names:uint&
glDeleteNamesAMD GL_AMD_name_gen_delete - void identifier:enum num:uint names:uint*
glIsNameAMD GL_AMD_name_gen_delete - boolean identifier:enum name:uint
glQueryObjectParameteruiAMD GL_AMD_occlusion_query_event - void target:enum id:uint pname:enum param:uint
glGetPerfMonitorGroupsAMD GL_AMD_performance_monitor - void numGroups:int&:1 groupsSize:sizei groups:uint&
glGetPerfMonitorCountersAMD GL_AMD_performance_monitor - void group:uint numCounters:int&:1 maxActiveCounters:int&:1 counterSize:sizei counters:uint&
glGetPerfMonitorGroupStringAMD GL_AMD_performance_monitor - void group:uint bufSize:sizei length:sizei&:1 groupString:char&
glGetPerfMonitorCounterStringAMD GL_AMD_performance_monitor - void group:uint counter:uint bufSize:sizei length:sizei&:1 counterString:char&
glGetPerfMonitorCounterInfoAMD GL_AMD_performance_monitor - void group:uint counter:uint pname:enum data:void&
glGenPerfMonitorsAMD GL_AMD_performance_monitor - void n:sizei monitors:uint&
glDeletePerfMonitorsAMD GL_AMD_performance_monitor - void n:sizei monitors:uint&
glSelectPerfMonitorCountersAMD GL_AMD_performance_monitor - void monitor:uint enable:boolean group:uint numCounters:int counterList:uint&
glBeginPerfMonitorAMD GL_AMD_performance_monitor - void monitor:uint
glEndPerfMonitorAMD GL_AMD_performance_monitor - void monitor:uint
glGetPerfMonitorCounterDataAMD GL_AMD_performance_monitor - void monitor:uint pname:enum dataSize:sizei data:uint& bytesWritten:int&:1
glSetMultisamplefvAMD GL_AMD_sample_positions - void pname:enum index:uint val:float*:2
glTexStorageSparseAMD GL_AMD_sparse_texture - void target:enum internalFormat:enum width:sizei height:sizei depth:sizei layers:sizei flags:bitfield
glTextureStorageSparseAMD GL_AMD_sparse_texture - void texture:uint target:enum internalFormat:enum width:sizei height:sizei depth:sizei layers:sizei flags:bitfield
glStencilOpValueAMD GL_AMD_stencil_operation_extended - void face:enum value:uint
glTessellationFactorAMD GL_AMD_vertex_shader_tessellator - void factor:float
glTessellationModeAMD GL_AMD_vertex_shader_tessellator - void mode:enum
glElementPointerAPPLE GL_APPLE_element_array - void type:enum pointer:void*
glDrawElementArrayAPPLE GL_APPLE_element_array - void mode:enum first:int count:sizei
glDrawRangeElementArrayAPPLE GL_APPLE_element_array - void mode:enum start:uint end:uint first:int count:sizei
glMultiDrawElementArrayAPPLE GL_APPLE_element_array - void mode:enum first:int* count:sizei* primcount:sizei
glMultiDrawRangeElementArrayAPPLE GL_APPLE_element_array - void mode:enum start:uint end:uint first:int* count:sizei* primcount:sizei
glGenFencesAPPLE GL_APPLE_fence - void n:sizei fences:uint&
glDeleteFencesAPPLE GL_APPLE_fence - void n:sizei fences:uint*
glSetFenceAPPLE GL_APPLE_fence - void fence:uint
glIsFenceAPPLE GL_APPLE_fence - boolean fence:uint
glTestFenceAPPLE GL_APPLE_fence - boolean fence:uint
glFinishFenceAPPLE GL_APPLE_fence - void fence:uint
glTestObjectAPPLE GL_APPLE_fence - boolean object:enum name:uint
glFinishObjectAPPLE GL_APPLE_fence - void object:enum name:int
glBufferParameteriAPPLE GL_APPLE_flush_buffer_range - void target:enum pname:enum param:int
glFlushMappedBufferRangeAPPLE GL_APPLE_flush_buffer_range glFlushMappedBufferRange void target:enum offset:intptr size:sizeiptr
glObjectPurgeableAPPLE GL_APPLE_object_purgeable - enum objectType:enum name:uint option:enum
glObjectUnpurgeableAPPLE GL_APPLE_object_purgeable - enum objectType:enum name:uint option:enum
glGetObjectParameterivAPPLE GL_APPLE_object_purgeable - void objectType:enum name:uint pname:enum params:int&
glTextureRangeAPPLE GL_APPLE_texture_range - void target:enum length:sizei pointer:void*
glGetTexParameterPointervAPPLE GL_APPLE_texture_range - void target:enum pname:enum params:void&&:1
glBindVertexArrayAPPLE GL_APPLE_vertex_array_object - void array:uint
glDeleteVertexArraysAPPLE GL_APPLE_vertex_array_object glDeleteVertexArrays void n:sizei arrays:uint*
glGenVertexArraysAPPLE GL_APPLE_vertex_array_object glGenVertexArrays void n:sizei arrays:uint&
glIsVertexArrayAPPLE GL_APPLE_vertex_array_object glIsVertexArray boolean array:uint
glVertexArrayRangeAPPLE GL_APPLE_vertex_array_range - void length:sizei pointer:void&
glFlushVertexArrayRangeAPPLE GL_APPLE_vertex_array_range - void length:sizei pointer:void&
glVertexArrayParameteriAPPLE GL_APPLE_vertex_array_range - void pname:enum param:int
glEnableVertexAttribAPPLE GL_APPLE_vertex_program_evaluators - void index:uint pname:enum
glDisableVertexAttribAPPLE GL_APPLE_vertex_program_evaluators - void index:uint pname:enum
glIsVertexAttribEnabledAPPLE GL_APPLE_vertex_program_evaluators - boolean index:uint pname:enum
glMapVertexAttrib1dAPPLE GL_APPLE_vertex_program_evaluators - void index:uint size:uint u1:double u2:double stride:int order:int points:double*
glMapVertexAttrib1fAPPLE GL_APPLE_vertex_program_evaluators - void index:uint size:uint u1:float u2:float stride:int order:int points:float*
glMapVertexAttrib2dAPPLE GL_APPLE_vertex_program_evaluators - void index:uint size:uint u1:double u2:double ustride:int uorder:int v1:double v2:double vstride:int vorder:int points:double*
glMapVertexAttrib2fAPPLE GL_APPLE_vertex_program_evaluators - void index:uint size:uint u1:float u2:float ustride:int uorder:int v1:float v2:float vstride:int vorder:int points:float*
glDrawBuffersATI GL_ATI_draw_buffers glDrawBuffers void n:sizei bufs:enum*
glElementPointerATI GL_ATI_element_array - void type:enum pointer:void*
glDrawElementArrayATI GL_ATI_element_array - void mode:enum count:sizei
glDrawRangeElementArrayATI GL_ATI_element_array - void mode:enum start:uint end:uint count:sizei
glTexBumpParameterivATI GL_ATI_envmap_bumpmap - void pname:enum param:int*
glTexBumpParameterfvATI GL_ATI_envmap_bumpmap - void pname:enum param:float*
glGetTexBumpParameterivATI GL_ATI_envmap_bumpmap - void pname:enum param:int&
glGetTexBumpParameterfvATI GL_ATI_envmap_bumpmap - void pname:enum param:float&
glGenFragmentShadersATI GL_ATI_fragment_shader - uint range:uint
glBindFragmentShaderATI GL_ATI_fragment_shader - void id:uint
glDeleteFragmentShaderATI GL_ATI_fragment_shader - void id:uint
glBeginFragmentShaderATI GL_ATI_fragment_shader - void
glEndFragmentShaderATI GL_ATI_fragment_shader - void
glPassTexCoordATI GL_ATI_fragment_shader - void dst:uint coord:uint swizzle:enum
glSampleMapATI GL_ATI_fragment_shader - void dst:uint interp:uint swizzle:enum
glColorFragmentOp1ATI GL_ATI_fragment_shader - void op:enum dst:uint dstMask:uint dstMod:uint arg1:uint arg1Rep:uint arg1Mod:uint
glColorFragmentOp2ATI GL_ATI_fragment_shader - void op:enum dst:uint dstMask:uint dstMod:uint arg1:uint arg1Rep:uint arg1Mod:uint arg2:uint arg2Rep:uint arg2Mod:uint
glColorFragmentOp3ATI GL_ATI_fragment_shader - void op:enum dst:uint dstMask:uint dstMod:uint arg1:uint arg1Rep:uint arg1Mod:uint arg2:uint arg2Rep:uint arg2Mod:uint arg3:uint arg3Rep:uint arg3Mod:uint
glAlphaFragmentOp1ATI GL_ATI_fragment_shader - void op:enum dst:uint dstMod:uint arg1:uint arg1Rep:uint arg1Mod:uint
glAlphaFragmentOp2ATI GL_ATI_fragment_shader - void op:enum dst:uint dstMod:uint arg1:uint arg1Rep:uint arg1Mod:uint arg2:uint arg2Rep:uint arg2Mod:uint
glAlphaFragmentOp3ATI GL_ATI_fragment_shader - void op:enum dst:uint dstMod:uint arg1:uint arg1Rep:uint arg1Mod:uint arg2:uint arg2Rep:uint arg2Mod:uint arg3:uint arg3Rep:uint arg3Mod:uint
glSetFragmentShaderConstantATI GL_ATI_fragment_shader - void dst:uint value:float*:4
glMapObjectBufferATI GL_ATI_map_object_buffer - void& buffer:uint
glUnmapObjectBufferATI GL_ATI_map_object_buffer - void buffer:uint
glPNTrianglesiATI GL_ATI_pn_triangles - void pname:enum param:int
glPNTrianglesfATI GL_ATI_pn_triangles - void pname:enum param:float
glStencilOpSeparateATI GL_ATI_separate_stencil glStencilOpSeparate void face:enum sfail:enum dpfail:enum dppass:enum
glStencilFuncSeparateATI GL_ATI_separate_stencil - void frontfunc:enum backfunc:enum ref:int mask:uint
glNewObjectBufferATI GL_ATI_vertex_array_object - uint size:sizei pointer:void* usage:enum
glIsObjectBufferATI GL_ATI_vertex_array_object - boolean buffer:uint
glUpdateObjectBufferATI GL_ATI_vertex_array_object - void buffer:uint offset:uint size:sizei pointer:void* preserve:enum
glGetObjectBufferfvATI GL_ATI_vertex_array_object - void buffer:uint pname:enum params:float&:1
glGetObjectBufferivATI GL_ATI_vertex_array_object - void buffer:uint pname:enum params:int&:1
glFreeObjectBufferATI GL_ATI_vertex_array_object - void buffer:uint
glArrayObjectATI GL_ATI_vertex_array_object - void array:enum size:int type:enum stride:sizei buffer:uint offset:uint
glGetArrayObjectfvATI GL_ATI_vertex_array_object - void array:enum pname:enum params:float&:1
glGetArrayObjectivATI GL_ATI_vertex_array_object - void array:enum pname:enum params:int&:1
glVariantArrayObjectATI GL_ATI_vertex_array_object - void id:uint type:enum stride:sizei buffer:uint offset:uint
glGetVariantArrayObjectfvATI GL_ATI_vertex_array_object - void id:uint pname:enum params:float&:1
glGetVariantArrayObjectivATI GL_ATI_vertex_array_object - void id:uint pname:enum params:int&:1
glVertexAttribArrayObjectATI GL_ATI_vertex_attrib_array_object - void index:uint size:int type:enum normalized:boolean stride:sizei buffer:uint offset:uint
glGetVertexAttribArrayObjectfvATI GL_ATI_vertex_attrib_array_object - void index:uint pname:enum params:float&
glGetVertexAttribArrayObjectivATI GL_ATI_vertex_attrib_array_object - void index:uint pname:enum params:int&
glVertexStream1sATI GL_ATI_vertex_streams - void stream:enum x:short
glVertexStream1svATI GL_ATI_vertex_streams - void stream:enum coords:short*:1
glVertexStream1iATI GL_ATI_vertex_streams - void stream:enum x:int
glVertexStream1ivATI GL_ATI_vertex_streams - void stream:enum coords:int*:1
glVertexStream1fATI GL_ATI_vertex_streams - void stream:enum x:float
glVertexStream1fvATI GL_ATI_vertex_streams - void stream:enum coords:float*:1
glVertexStream1dATI GL_ATI_vertex_streams - void stream:enum x:double
glVertexStream1dvATI GL_ATI_vertex_streams - void stream:enum coords:double*:1
glVertexStream2sATI GL_ATI_vertex_streams - void stream:enum x:short y:short
glVertexStream2svATI GL_ATI_vertex_streams - void stream:enum coords:short*:2
glVertexStream2iATI GL_ATI_vertex_streams - void stream:enum x:int y:int
glVertexStream2ivATI GL_ATI_vertex_streams - void stream:enum coords:int*:2
glVertexStream2fATI GL_ATI_vertex_streams - void stream:enum x:float y:float
glVertexStream2fvATI GL_ATI_vertex_streams - void stream:enum coords:float*:2
glVertexStream2dATI GL_ATI_vertex_streams - void stream:enum x:double y:double
glVertexStream2dvATI GL_ATI_vertex_streams - void stream:enum coords:double*:2
glVertexStream3sATI GL_ATI_vertex_streams - void stream:enum x:short y:short z:short
glVertexStream3svATI GL_ATI_vertex_streams - void stream:enum coords:short*:3
glVertexStream3iATI GL_ATI_vertex_streams - void stream:enum x:int y:int z:int
glVertexStream3ivATI GL_ATI_vertex_streams - void stream:enum coords:int*:3
glVertexStream3fATI GL_ATI_vertex_streams - void stream:enum x:float y:float z:float
glVertexStream3fvATI GL_ATI_vertex_streams - void stream:enum coords:float*:3
glVertexStream3dATI GL_ATI_vertex_streams - void stream:enum x:double y:double z:double
glVertexStream3dvATI GL_ATI_vertex_streams - void stream:enum coords:double*:3
glVertexStream4sATI GL_ATI_vertex_streams - void stream:enum x:short y:short z:short w:short
glVertexStream4svATI GL_ATI_vertex_streams - void stream:enum coords:short*:4
glVertexStream4iATI GL_ATI_vertex_streams - void stream:enum x:int y:int z:int w:int
glVertexStream4ivATI GL_ATI_vertex_streams - void stream:enum coords:int*:4
glVertexStream4fATI GL_ATI_vertex_streams - void stream:enum x:float y:float z:float w:float
glVertexStream4fvATI GL_ATI_vertex_streams - void stream:enum coords:float*:4
glVertexStream4dATI GL_ATI_vertex_streams - void stream:enum x:double y:double z:double w:double
glVertexStream4dvATI GL_ATI_vertex_streams - void stream:enum coords:double*:4
glNormalStream3bATI GL_ATI_vertex_streams - void stream:enum nx:byte ny:byte nz:byte
glNormalStream3bvATI GL_ATI_vertex_streams - void stream:enum coords:byte*:3
glNormalStream3sATI GL_ATI_vertex_streams - void stream:enum nx:short ny:short nz:short
glNormalStream3svATI GL_ATI_vertex_streams - void stream:enum coords:short*:3
glNormalStream3iATI GL_ATI_vertex_streams - void stream:enum nx:int ny:int nz:int
glNormalStream3ivATI GL_ATI_vertex_streams - void stream:enum coords:int*:3
glNormalStream3fATI GL_ATI_vertex_streams - void stream:enum nx:float ny:float nz:float
glNormalStream3fvATI GL_ATI_vertex_streams - void stream:enum coords:float*:3
glNormalStream3dATI GL_ATI_vertex_streams - void stream:enum nx:double ny:double nz:double
glNormalStream3dvATI GL_ATI_vertex_streams - void stream:enum coords:double*:3
glClientActiveVertexStreamATI GL_ATI_vertex_streams - void stream:enum
glVertexBlendEnviATI GL_ATI_vertex_streams - void pname:enum param:int
glVertexBlendEnvfATI GL_ATI_vertex_streams - void pname:enum param:float
glCreateSemaphoresNV GL_NV_timeline_semaphore - void n:sizei semaphores:uint&
glSemaphoreParameterivNV GL_NV_timeline_semaphore - void semaphore:uint pname:enum params:int*
glGetSemaphoreParameterivNV GL_NV_timeline_semaphore - void semaphore:uint pname:enum params:int&
glFrameTerminatorGREMEDY GL_GREMEDY_frame_terminator - void
glStringMarkerGREMEDY GL_GREMEDY_string_marker - void len:sizei string:void*
glImageTransformParameteriHP GL_HP_image_transform - void target:enum pname:enum param:int
glImageTransformParameterfHP GL_HP_image_transform - void target:enum pname:enum param:float
glImageTransformParameterivHP GL_HP_image_transform - void target:enum pname:enum params:int*
glImageTransformParameterfvHP GL_HP_image_transform - void target:enum pname:enum params:float*
glGetImageTransformParameterivHP GL_HP_image_transform - void target:enum pname:enum params:int&
glGetImageTransformParameterfvHP GL_HP_image_transform - void target:enum pname:enum params:float&
glMultiModeDrawArraysIBM GL_IBM_multimode_draw_arrays - void mode:enum* first:int* count:sizei* primcount:sizei modestride:int
glMultiModeDrawElementsIBM GL_IBM_multimode_draw_arrays - void mode:enum* count:sizei* type:enum indices:void** primcount:sizei modestride:int
glFlushStaticDataIBM GL_IBM_static_data - void target:enum
glColorPointerListIBM GL_IBM_vertex_array_lists - void size:int type:enum stride:int pointer:void** ptrstride:int
glSecondaryColorPointerListIBM GL_IBM_vertex_array_lists - void size:int type:enum stride:int pointer:void** ptrstride:int
glEdgeFlagPointerListIBM GL_IBM_vertex_array_lists - void stride:int pointer:boolean** ptrstride:int
glFogCoordPointerListIBM GL_IBM_vertex_array_lists - void type:enum stride:int pointer:void** ptrstride:int
glIndexPointerListIBM GL_IBM_vertex_array_lists - void type:enum stride:int pointer:void** ptrstride:int
glNormalPointerListIBM GL_IBM_vertex_array_lists - void type:enum stride:int pointer:void** ptrstride:int
glTexCoordPointerListIBM GL_IBM_vertex_array_lists - void size:int type:enum stride:int pointer:void** ptrstride:int
glVertexPointerListIBM GL_IBM_vertex_array_lists - void size:int type:enum stride:int pointer:void** ptrstride:int
glBlendFuncSeparateINGR GL_INGR_blend_func_separate glBlendFuncSeparate void sfactorRGB:enum dfactorRGB:enum sfactorAlpha:enum dfactorAlpha:enum
glApplyFramebufferAttachmentCMAAINTEL GL_INTEL_framebuffer_CMAA - void
glSyncTextureINTEL GL_INTEL_map_texture - void texture:uint
glUnmapTexture2DINTEL GL_INTEL_map_texture - void texture:uint level:int
glMapTexture2DINTEL GL_INTEL_map_texture - void& texture:uint level:int access:bitfield stride:int&:1 layout:enum&:1
glVertexPointervINTEL GL_INTEL_parallel_arrays - void size:int type:enum pointer:void**:4
glNormalPointervINTEL GL_INTEL_parallel_arrays - void type:enum pointer:void**:4
glColorPointervINTEL GL_INTEL_parallel_arrays - void size:int type:enum pointer:void**:4
glTexCoordPointervINTEL GL_INTEL_parallel_arrays - void size:int type:enum pointer:void**:4
glBeginPerfQueryINTEL GL_INTEL_performance_query - void queryHandle:uint
glCreatePerfQueryINTEL GL_INTEL_performance_query - void queryId:uint queryHandle:uint&
glDeletePerfQueryINTEL GL_INTEL_performance_query - void queryHandle:uint
glEndPerfQueryINTEL GL_INTEL_performance_query - void queryHandle:uint
glGetFirstPerfQueryIdINTEL GL_INTEL_performance_query - void queryId:uint&
glGetNextPerfQueryIdINTEL GL_INTEL_performance_query - void queryId:uint nextQueryId:uint&
glGetPerfCounterInfoINTEL GL_INTEL_performance_query - void queryId:uint counterId:uint counterNameLength:uint counterName:char& counterDescLength:uint counterDesc:char& counterOffset:uint& counterDataSize:uint& counterTypeEnum:uint& counterDataTypeEnum:uint& rawCounterMaxValue:uint64&
glGetPerfQueryDataINTEL GL_INTEL_performance_query - void queryHandle:uint flags:uint dataSize:sizei data:void& bytesWritten:uint&
glGetPerfQueryIdByNameINTEL GL_INTEL_performance_query - void queryName:char& queryId:uint&
glGetPerfQueryInfoINTEL GL_INTEL_performance_query - void queryId:uint queryNameLength:uint queryName:char& dataSize:uint& noCounters:uint& noInstances:uint& capsMask:uint&
glBlendBarrierKHR GL_KHR_blend_equation_advanced glBlendBarrier void
glMaxShaderCompilerThreadsKHR GL_KHR_parallel_shader_compile - void count:uint
glFramebufferParameteriMESA GL_MESA_framebuffer_flip_y - void target:enum pname:enum param:int
glGetFramebufferParameterivMESA GL_MESA_framebuffer_flip_y - void target:enum pname:enum params:int&
glResizeBuffersMESA GL_MESA_resize_buffers - void
glWindowPos2dMESA GL_MESA_window_pos glWindowPos2d void x:double y:double
glWindowPos2dvMESA GL_MESA_window_pos glWindowPos2dv void v:double*:2
glWindowPos2fMESA GL_MESA_window_pos glWindowPos2f void x:float y:float
glWindowPos2fvMESA GL_MESA_window_pos glWindowPos2fv void v:float*:2
glWindowPos2iMESA GL_MESA_window_pos glWindowPos2i void x:int y:int
glWindowPos2ivMESA GL_MESA_window_pos glWindowPos2iv void v:int*:2
glWindowPos2sMESA GL_MESA_window_pos glWindowPos2s void x:short y:short
glWindowPos2svMESA GL_MESA_window_pos glWindowPos2sv void v:short*:2
glWindowPos3dMESA GL_MESA_window_pos glWindowPos3d void x:double y:double z:double
glWindowPos3dvMESA GL_MESA_window_pos glWindowPos3dv void v:double*:3
glWindowPos3fMESA GL_MESA_window_pos glWindowPos3f void x:float y:float z:float
glWindowPos3fvMESA GL_MESA_window_pos glWindowPos3fv void v:float*:3
glWindowPos3iMESA GL_MESA_window_pos glWindowPos3i void x:int y:int z:int
glWindowPos3ivMESA GL_MESA_window_pos glWindowPos3iv void v:int*:3
glWindowPos3sMESA GL_MESA_window_pos glWindowPos3s void x:short y:short z:short
glWindowPos3svMESA GL_MESA_window_pos glWindowPos3sv void v:short*:3
glWindowPos4dMESA GL_MESA_window_pos - void x:double y:double z:double w:double
glWindowPos4dvMESA GL_MESA_window_pos - void v:double*:4
glWindowPos4fMESA GL_MESA_window_pos - void x:float y:float z:float w:float
glWindowPos4fvMESA GL_MESA_window_pos - void v:float*:4
glWindowPos4iMESA GL_MESA_window_pos - void x:int y:int z:int w:int
glWindowPos4ivMESA GL_MESA_window_pos - void v:int*:4
glWindowPos4sMESA GL_MESA_window_pos - void x:short y:short z:short w:short
glWindowPos4svMESA GL_MESA_window_pos - void v:short*:4
glBeginConditionalRenderNVX GL_NVX_conditional_render - void id:uint
glEndConditionalRenderNVX GL_NVX_conditional_render glEndConditionalRender void
glLGPUNamedBufferSubDataNVX GL_NVX_linked_gpu_multicast - void gpuMask:bitfield buffer:uint offset:intptr size:sizeiptr data:void*
glLGPUCopyImageSubDataNVX GL_NVX_linked_gpu_multicast - void sourceGpu:uint destinationGpuMask:bitfield srcName:uint srcTarget:enum srcLevel:int srcX:int srxY:int srcZ:int dstName:uint dstTarget:enum dstLevel:int dstX:int dstY:int dstZ:int width:sizei height:sizei depth:sizei
glLGPUInterlockNVX GL_NVX_linked_gpu_multicast - void
glAlphaToCoverageDitherControlNV GL_NV_alpha_to_coverage_dither_control - void mode:enum
glMultiDrawArraysIndirectBindlessNV GL_NV_bindless_multi_draw_indirect - void mode:enum indirect:void* drawCount:sizei stride:sizei vertexBufferCount:int
glMultiDrawElementsIndirectBindlessNV GL_NV_bindless_multi_draw_indirect - void mode:enum type:enum indirect:void* drawCount:sizei stride:sizei vertexBufferCount:int
glMultiDrawArraysIndirectBindlessCountNV GL_NV_bindless_multi_draw_indirect_count - void mode:enum indirect:void* drawCount:sizei maxDrawCount:sizei stride:sizei vertexBufferCount:int
glMultiDrawElementsIndirectBindlessCountNV GL_NV_bindless_multi_draw_indirect_count - void mode:enum type:enum indirect:void* drawCount:sizei maxDrawCount:sizei stride:sizei vertexBufferCount:int
glGetTextureHandleNV GL_NV_bindless_texture - uint64 texture:uint
glGetTextureSamplerHandleNV GL_NV_bindless_texture - uint64 texture:uint sampler:uint
glMakeTextureHandleResidentNV GL_NV_bindless_texture - void handle:uint64
glMakeTextureHandleNonResidentNV GL_NV_bindless_texture - void handle:uint64
glGetImageHandleNV GL_NV_bindless_texture - uint64 texture:uint level:int layered:boolean layer:int format:enum
glMakeImageHandleResidentNV GL_NV_bindless_texture - void handle:uint64 access:enum
glMakeImageHandleNonResidentNV GL_NV_bindless_texture - void handle:uint64
glUniformHandleui64NV GL_NV_bindless_texture - void location:int value:uint64
glUniformHandleui64vNV GL_NV_bindless_texture - void location:int count:sizei value:uint64*
glProgramUniformHandleui64NV GL_NV_bindless_texture - void program:uint location:int value:uint64
glProgramUniformHandleui64vNV GL_NV_bindless_texture - void program:uint location:int count:sizei values:uint64*
glIsTextureHandleResidentNV GL_NV_bindless_texture - boolean handle:uint64
glIsImageHandleResidentNV GL_NV_bindless_texture - boolean handle:uint64
glBlendParameteriNV GL_NV_blend_equation_advanced - void pname:enum value:int
glBlendBarrierNV GL_NV_blend_equation_advanced glBlendBarrier void
glViewportPositionWScaleNV GL_NV_clip_space_w_scaling - void index:uint xcoeff:float ycoeff:float
glCreateStatesNV GL_NV_command_list - void n:sizei states:uint&
glDeleteStatesNV GL_NV_command_list - void n:sizei states:uint*
glIsStateNV GL_NV_command_list - boolean state:uint
glStateCaptureNV GL_NV_command_list - void state:uint mode:enum
glGetCommandHeaderNV GL_NV_command_list - uint tokenID:enum size:uint
glGetStageIndexNV GL_NV_command_list - ushort shadertype:enum
glDrawCommandsNV GL_NV_command_list - void primitiveMode:enum buffer:uint indirects:intptr* sizes:sizei* count:uint
glDrawCommandsAddressNV GL_NV_command_list - void primitiveMode:enum indirects:uint64* sizes:sizei* count:uint
glDrawCommandsStatesNV GL_NV_command_list - void buffer:uint indirects:intptr* sizes:sizei* states:uint* fbos:uint* count:uint
glDrawCommandsStatesAddressNV GL_NV_command_list - void indirects:uint64* sizes:sizei* states:uint* fbos:uint* count:uint
glCreateCommandListsNV GL_NV_command_list - void n:sizei lists:uint&
glDeleteCommandListsNV GL_NV_command_list - void n:sizei lists:uint*
glIsCommandListNV GL_NV_command_list - boolean list:uint
glListDrawCommandsStatesClientNV GL_NV_command_list - void list:uint segment:uint indirects:void** sizes:sizei* states:uint* fbos:uint* count:uint
glCommandListSegmentsNV GL_NV_command_list - void list:uint segments:uint
glCompileCommandListNV GL_NV_command_list - void list:uint
glCallCommandListNV GL_NV_command_list - void list:uint
glBeginConditionalRenderNV GL_NV_conditional_render glBeginConditionalRender void id:uint mode:enum
glEndConditionalRenderNV GL_NV_conditional_render glEndConditionalRender void
glSubpixelPrecisionBiasNV GL_NV_conservative_raster - void xbits:uint ybits:uint
glConservativeRasterParameterfNV GL_NV_conservative_raster_dilate - void pname:enum value:float
glConservativeRasterParameteriNV GL_NV_conservative_raster_pre_snap_triangles - void pname:enum param:int
glCopyImageSubDataNV GL_NV_copy_image - void srcName:uint srcTarget:enum srcLevel:int srcX:int srcY:int srcZ:int dstName:uint dstTarget:enum dstLevel:int dstX:int dstY:int dstZ:int width:sizei height:sizei depth:sizei
glDepthRangedNV GL_NV_depth_buffer_float - void zNear:double zFar:double
glClearDepthdNV GL_NV_depth_buffer_float - void depth:double
glDepthBoundsdNV GL_NV_depth_buffer_float - void zmin:double zmax:double
glDrawTextureNV GL_NV_draw_texture - void texture:uint sampler:uint x0:float y0:float x1:float y1:float z:float s0:float t0:float s1:float t1:float
glDrawVkImageNV GL_NV_draw_vulkan_image - void vkImage:uint64 sampler:uint x0:float y0:float x1:float y1:float z:float s0:float t0:float s1:float t1:float
glGetVkProcAddrNV GL_NV_draw_vulkan_image - VULKANPROCNV name:char*
glWaitVkSemaphoreNV GL_NV_draw_vulkan_image - void vkSemaphore:uint64
glSignalVkSemaphoreNV GL_NV_draw_vulkan_image - void vkSemaphore:uint64
glSignalVkFenceNV GL_NV_draw_vulkan_image - void vkFence:uint64
glMapControlPointsNV GL_NV_evaluators - void target:enum index:uint type:enum ustride:sizei vstride:sizei uorder:int vorder:int packed:boolean points:void*
glMapParameterivNV GL_NV_evaluators - void target:enum pname:enum params:int*
glMapParameterfvNV GL_NV_evaluators - void target:enum pname:enum params:float*
glGetMapControlPointsNV GL_NV_evaluators - void target:enum index:uint type:enum ustride:sizei vstride:sizei packed:boolean points:void&
glGetMapParameterivNV GL_NV_evaluators - void target:enum pname:enum params:int&
glGetMapParameterfvNV GL_NV_evaluators - void target:enum pname:enum params:float&
glGetMapAttribParameterivNV GL_NV_evaluators - void target:enum index:uint pname:enum params:int&
glGetMapAttribParameterfvNV GL_NV_evaluators - void target:enum index:uint pname:enum params:float&
glEvalMapsNV GL_NV_evaluators - void target:enum mode:enum
glGetMultisamplefvNV GL_NV_explicit_multisample glGetMultisamplefv void pname:enum index:uint val:float&:2
glSampleMaskIndexedNV GL_NV_explicit_multisample - void index:uint mask:bitfield
glTexRenderbufferNV GL_NV_explicit_multisample - void target:enum renderbuffer:uint
glDeleteFencesNV GL_NV_fence - void n:sizei fences:uint*
glGenFencesNV GL_NV_fence - void n:sizei fences:uint&
glIsFenceNV GL_NV_fence - boolean fence:uint
glTestFenceNV GL_NV_fence - boolean fence:uint
glGetFenceivNV GL_NV_fence - void fence:uint pname:enum params:int&
glFinishFenceNV GL_NV_fence - void fence:uint
glSetFenceNV GL_NV_fence - void fence:uint condition:enum
glFragmentCoverageColorNV GL_NV_fragment_coverage_to_color - void color:uint
glProgramNamedParameter4fNV GL_NV_fragment_program - void id:uint len:sizei name:ubyte*:1 x:float y:float z:float w:float
glProgramNamedParameter4fvNV GL_NV_fragment_program - void id:uint len:sizei name:ubyte*:1 v:float*:4
glProgramNamedParameter4dNV GL_NV_fragment_program - void id:uint len:sizei name:ubyte*:1 x:double y:double z:double w:double
glProgramNamedParameter4dvNV GL_NV_fragment_program - void id:uint len:sizei name:ubyte*:1 v:double*:4
glGetProgramNamedParameterfvNV GL_NV_fragment_program - void id:uint len:sizei name:ubyte*:1 params:float&:4
glGetProgramNamedParameterdvNV GL_NV_fragment_program - void id:uint len:sizei name:ubyte*:1 params:double&:4
glCoverageModulationTableNV GL_NV_framebuffer_mixed_samples - void n:sizei v:float*
glGetCoverageModulationTableNV GL_NV_framebuffer_mixed_samples - void bufSize:sizei v:float&
glCoverageModulationNV GL_NV_framebuffer_mixed_samples - void components:enum
glRenderbufferStorageMultisampleCoverageNV GL_NV_framebuffer_multisample_coverage - void target:enum coverageSamples:sizei colorSamples:sizei internalformat:enum width:sizei height:sizei
glProgramVertexLimitNV GL_NV_geometry_program4 - void target:enum limit:int
glFramebufferTextureEXT GL_NV_geometry_program4 glFramebufferTexture void target:enum attachment:enum texture:uint level:int
glFramebufferTextureFaceEXT GL_NV_geometry_program4 glFramebufferTextureFaceARB void target:enum attachment:enum texture:uint level:int face:enum
glProgramLocalParameterI4iNV GL_NV_gpu_program4 - void target:enum index:uint x:int y:int z:int w:int
glProgramLocalParameterI4ivNV GL_NV_gpu_program4 - void target:enum index:uint params:int*:4
glProgramLocalParametersI4ivNV GL_NV_gpu_program4 - void target:enum index:uint count:sizei params:int*
glProgramLocalParameterI4uiNV GL_NV_gpu_program4 - void target:enum index:uint x:uint y:uint z:uint w:uint
glProgramLocalParameterI4uivNV GL_NV_gpu_program4 - void target:enum index:uint params:uint*:4
glProgramLocalParametersI4uivNV GL_NV_gpu_program4 - void target:enum index:uint count:sizei params:uint*
glProgramEnvParameterI4iNV GL_NV_gpu_program4 - void target:enum index:uint x:int y:int z:int w:int
glProgramEnvParameterI4ivNV GL_NV_gpu_program4 - void target:enum index:uint params:int*:4
glProgramEnvParametersI4ivNV GL_NV_gpu_program4 - void target:enum index:uint count:sizei params:int*
glProgramEnvParameterI4uiNV GL_NV_gpu_program4 - void target:enum index:uint x:uint y:uint z:uint w:uint
glProgramEnvParameterI4uivNV GL_NV_gpu_program4 - void target:enum index:uint params:uint*:4
glProgramEnvParametersI4uivNV GL_NV_gpu_program4 - void target:enum index:uint count:sizei params:uint*
glGetProgramLocalParameterIivNV GL_NV_gpu_program4 - void target:enum index:uint params:int&:4
glGetProgramLocalParameterIuivNV GL_NV_gpu_program4 - void target:enum index:uint params:uint&:4
glGetProgramEnvParameterIivNV GL_NV_gpu_program4 - void target:enum index:uint params:int&:4
glGetProgramEnvParameterIuivNV GL_NV_gpu_program4 - void target:enum index:uint params:uint&:4
glProgramSubroutineParametersuivNV GL_NV_gpu_program5 - void target:enum count:sizei params:uint*
glGetProgramSubroutineParameteruivNV GL_NV_gpu_program5 - void target:enum index:uint param:uint&
glVertex2hNV GL_NV_half_float - void x:halfNV y:halfNV
glVertex2hvNV GL_NV_half_float - void v:halfNV*:2
glVertex3hNV GL_NV_half_float - void x:halfNV y:halfNV z:halfNV
glVertex3hvNV GL_NV_half_float - void v:halfNV*:3
glVertex4hNV GL_NV_half_float - void x:halfNV y:halfNV z:halfNV w:halfNV
glVertex4hvNV GL_NV_half_float - void v:halfNV*:4
glNormal3hNV GL_NV_half_float - void nx:halfNV ny:halfNV nz:halfNV
glNormal3hvNV GL_NV_half_float - void v:halfNV*:3
glColor3hNV GL_NV_half_float - void red:halfNV green:halfNV blue:halfNV
glColor3hvNV GL_NV_half_float - void v:halfNV*:3
glColor4hNV GL_NV_half_float - void red:halfNV green:halfNV blue:halfNV alpha:halfNV
glColor4hvNV GL_NV_half_float - void v:halfNV*:4
glTexCoord1hNV GL_NV_half_float - void s:halfNV
glTexCoord1hvNV GL_NV_half_float - void v:halfNV*:1
glTexCoord2hNV GL_NV_half_float - void s:halfNV t:halfNV
glTexCoord2hvNV GL_NV_half_float - void v:halfNV*:2
glTexCoord3hNV GL_NV_half_float - void s:halfNV t:halfNV r:halfNV
glTexCoord3hvNV GL_NV_half_float - void v:halfNV*:3
glTexCoord4hNV GL_NV_half_float - void s:halfNV t:halfNV r:halfNV q:halfNV
glTexCoord4hvNV GL_NV_half_float - void v:halfNV*:4
glMultiTexCoord1hNV GL_NV_half_float - void target:enum s:halfNV
glMultiTexCoord1hvNV GL_NV_half_float - void target:enum v:halfNV*:1
glMultiTexCoord2hNV GL_NV_half_float - void target:enum s:halfNV t:halfNV
glMultiTexCoord2hvNV GL_NV_half_float - void target:enum v:halfNV*:2
glMultiTexCoord3hNV GL_NV_half_float - void target:enum s:halfNV t:halfNV r:halfNV
glMultiTexCoord3hvNV GL_NV_half_float - void target:enum v:halfNV*:3
glMultiTexCoord4hNV GL_NV_half_float - void target:enum s:halfNV t:halfNV r:halfNV q:halfNV
glMultiTexCoord4hvNV GL_NV_half_float - void target:enum v:halfNV*:4
glFogCoordhNV GL_NV_half_float - void fog:halfNV
glFogCoordhvNV GL_NV_half_float - void fog:halfNV*:1
glSecondaryColor3hNV GL_NV_half_float - void red:halfNV green:halfNV blue:halfNV
glSecondaryColor3hvNV GL_NV_half_float - void v:halfNV*:3
glVertexWeighthNV GL_NV_half_float - void weight:halfNV
glVertexWeighthvNV GL_NV_half_float - void weight:halfNV*:1
glVertexAttrib1hNV GL_NV_half_float - void index:uint x:halfNV
glVertexAttrib1hvNV GL_NV_half_float - void index:uint v:halfNV*:1
glVertexAttrib2hNV GL_NV_half_float - void index:uint x:halfNV y:halfNV
glVertexAttrib2hvNV GL_NV_half_float - void index:uint v:halfNV*:2
glVertexAttrib3hNV GL_NV_half_float - void index:uint x:halfNV y:halfNV z:halfNV
glVertexAttrib3hvNV GL_NV_half_float - void index:uint v:halfNV*:3
glVertexAttrib4hNV GL_NV_half_float - void index:uint x:halfNV y:halfNV z:halfNV w:halfNV
glVertexAttrib4hvNV GL_NV_half_float - void index:uint v:halfNV*:4
glVertexAttribs1hvNV GL_NV_half_float - void index:uint n:sizei v:halfNV*
glVertexAttribs2hvNV GL_NV_half_float - void index:uint n:sizei v:halfNV*
glVertexAttribs3hvNV GL_NV_half_float - void index:uint n:sizei v:halfNV*
glVertexAttribs4hvNV GL_NV_half_float - void index:uint n:sizei v:halfNV*
glGetInternalformatSampleivNV GL_NV_internalformat_sample_query - void target:enum internalformat:enum samples:sizei pname:enum count:sizei params:int&
glRenderGpuMaskNV GL_NV_gpu_multicast - void mask:bitfield
glMulticastBufferSubDataNV GL_NV_gpu_multicast - void gpuMask:bitfield buffer:uint offset:intptr size:sizeiptr data:void*
glMulticastCopyBufferSubDataNV GL_NV_gpu_multicast - void readGpu:uint writeGpuMask:bitfield readBuffer:uint writeBuffer:uint readOffset:intptr writeOffset:intptr size:sizeiptr
glMulticastCopyImageSubDataNV GL_NV_gpu_multicast - void srcGpu:uint dstGpuMask:bitfield srcName:uint srcTarget:enum srcLevel:int srcX:int srcY:int srcZ:int dstName:uint dstTarget:enum dstLevel:int dstX:int dstY:int dstZ:int srcWidth:sizei srcHeight:sizei srcDepth:sizei
glMulticastBlitFramebufferNV GL_NV_gpu_multicast - void srcGpu:uint dstGpu:uint srcX0:int srcY0:int srcX1:int srcY1:int dstX0:int dstY0:int dstX1:int dstY1:int mask:bitfield filter:enum
glMulticastFramebufferSampleLocationsfvNV GL_NV_gpu_multicast - void gpu:uint framebuffer:uint start:uint count:sizei v:float*
glMulticastBarrierNV GL_NV_gpu_multicast - void
glMulticastWaitSyncNV GL_NV_gpu_multicast - void signalGpu:uint waitGpuMask:bitfield
glMulticastGetQueryObjectivNV GL_NV_gpu_multicast - void gpu:uint id:uint pname:enum params:int&
glMulticastGetQueryObjectuivNV GL_NV_gpu_multicast - void gpu:uint id:uint pname:enum params:uint&
glMulticastGetQueryObjecti64vNV GL_NV_gpu_multicast - void gpu:uint id:uint pname:enum params:int64&
glMulticastGetQueryObjectui64vNV GL_NV_gpu_multicast - void gpu:uint id:uint pname:enum params:uint64&
glUploadGpuMaskNVX GL_NVX_gpu_multicast2 - void mask:bitfield
glMulticastViewportArrayvNVX GL_NVX_gpu_multicast2 - void gpu:uint first:uint count:sizei v:float*
glMulticastViewportPositionWScaleNVX GL_NVX_gpu_multicast2 - void gpu:uint index:uint xcoeff:float ycoeff:float
glMulticastScissorArrayvNVX GL_NVX_gpu_multicast2 - void gpu:uint first:uint count:sizei v:int*
glAsyncCopyBufferSubDataNVX GL_NVX_gpu_multicast2 - uint waitSemaphoreCount:sizei waitSemaphoreArray:uint* fenceValueArray:uint64* readGpu:uint writeGpuMask:bitfield readBuffer:uint writeBuffer:uint readOffset:intptr writeOffset:intptr size:sizeiptr signalSemaphoreCount:sizei signalSemaphoreArray:uint* signalValueArray:uint64*
glAsyncCopyImageSubDataNVX GL_NVX_gpu_multicast2 - uint waitSemaphoreCount:sizei waitSemaphoreArray:uint* waitValueArray:uint64* srcGpu:uint dstGpuMask:bitfield srcName:uint srcTarget:enum srcLevel:int srcX:int srcY:int srcZ:int dstName:uint dstTarget:enum dstLevel:int dstX:int dstY:int dstZ:int srcWidth:sizei srcHeight:sizei srcDepth:sizei signalSemaphoreCount:sizei signalSemaphoreArray:uint* signalValueArray:uint64*
glCreateProgressFenceNVX GL_NVX_progress_fence - uint
glSignalSemaphoreui64NVX GL_NVX_progress_fence - void signalGpu:uint fenceObjectCount:sizei semaphoreArray:uint* fenceValueArray:uint64*
glWaitSemaphoreui64NVX GL_NVX_progress_fence - void waitGpu:uint fenceObjectCount:sizei semaphoreArray:uint* fenceValueArray:uint64*
glClientWaitSemaphoreui64NVX GL_NVX_progress_fence - void fenceObjectCount:sizei semaphoreArray:uint* fenceValueArray:uint64*
glGetMemoryObjectDetachedResourcesuivNV GL_NV_memory_attachment - void memory:uint pname:enum first:int count:sizei params:uint&
glResetMemoryObjectParameterNV GL_NV_memory_attachment - void memory:uint pname:enum
glTexAttachMemoryNV GL_NV_memory_attachment - void target:enum memory:uint offset:uint64
glBufferAttachMemoryNV GL_NV_memory_attachment - void target:enum memory:uint offset:uint64
glTextureAttachMemoryNV GL_NV_memory_attachment - void texture:uint memory:uint offset:uint64
glNamedBufferAttachMemoryNV GL_NV_memory_attachment - void buffer:uint memory:uint offset:uint64
glBufferPageCommitmentMemNV GL_NV_memory_object_sparse - void target:enum offset:intptr size:sizeiptr memory:uint memOffset:uint64 commit:boolean
glTexPageCommitmentMemNV GL_NV_memory_object_sparse - void target:enum layer:int level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei memory:uint offset:uint64 commit:boolean
glNamedBufferPageCommitmentMemNV GL_NV_memory_object_sparse - void buffer:uint offset:intptr size:sizeiptr memory:uint memOffset:uint64 commit:boolean
glTexturePageCommitmentMemNV GL_NV_memory_object_sparse - void texture:uint layer:int level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei memory:uint offset:uint64 commit:boolean
glDrawMeshTasksNV GL_NV_mesh_shader - void first:uint count:uint
glDrawMeshTasksIndirectNV GL_NV_mesh_shader - void indirect:intptr
glMultiDrawMeshTasksIndirectNV GL_NV_mesh_shader - void indirect:intptr drawcount:sizei stride:sizei
glMultiDrawMeshTasksIndirectCountNV GL_NV_mesh_shader - void indirect:intptr drawcount:intptr maxdrawcount:sizei stride:sizei
glGenOcclusionQueriesNV GL_NV_occlusion_query - void n:sizei ids:uint&
glDeleteOcclusionQueriesNV GL_NV_occlusion_query - void n:sizei ids:uint*
glIsOcclusionQueryNV GL_NV_occlusion_query - boolean id:uint
glBeginOcclusionQueryNV GL_NV_occlusion_query - void id:uint
glEndOcclusionQueryNV GL_NV_occlusion_query - void
glGetOcclusionQueryivNV GL_NV_occlusion_query - void id:uint pname:enum params:int&
glGetOcclusionQueryuivNV GL_NV_occlusion_query - void id:uint pname:enum params:uint&
glProgramBufferParametersfvNV GL_NV_parameter_buffer_object - void target:enum bindingIndex:uint wordIndex:uint count:sizei params:float*
glProgramBufferParametersIivNV GL_NV_parameter_buffer_object - void target:enum bindingIndex:uint wordIndex:uint count:sizei params:int*
glProgramBufferParametersIuivNV GL_NV_parameter_buffer_object - void target:enum bindingIndex:uint wordIndex:uint count:sizei params:uint*
glGenPathsNV GL_NV_path_rendering - uint range:sizei
glDeletePathsNV GL_NV_path_rendering - void path:uint range:sizei
glIsPathNV GL_NV_path_rendering - boolean path:uint
glPathCommandsNV GL_NV_path_rendering - void path:uint numCommands:sizei commands:ubyte* numCoords:sizei coordType:enum coords:void*
glPathCoordsNV GL_NV_path_rendering - void path:uint numCoords:sizei coordType:enum coords:void*
glPathSubCommandsNV GL_NV_path_rendering - void path:uint commandStart:sizei commandsToDelete:sizei numCommands:sizei commands:ubyte* numCoords:sizei coordType:enum coords:void*
glPathSubCoordsNV GL_NV_path_rendering - void path:uint coordStart:sizei numCoords:sizei coordType:enum coords:void*
glPathStringNV GL_NV_path_rendering - void path:uint format:enum length:sizei pathString:void*
glPathGlyphsNV GL_NV_path_rendering - void firstPathName:uint fontTarget:enum fontName:void* fontStyle:bitfield numGlyphs:sizei type:enum charcodes:void* handleMissingGlyphs:enum pathParameterTemplate:uint emScale:float
glPathGlyphRangeNV GL_NV_path_rendering - void firstPathName:uint fontTarget:enum fontName:void* fontStyle:bitfield firstGlyph:uint numGlyphs:sizei handleMissingGlyphs:enum pathParameterTemplate:uint emScale:float
glWeightPathsNV GL_NV_path_rendering - void resultPath:uint numPaths:sizei paths:uint* weights:float*
glCopyPathNV GL_NV_path_rendering - void resultPath:uint srcPath:uint
glInterpolatePathsNV GL_NV_path_rendering - void resultPath:uint pathA:uint pathB:uint weight:float
glTransformPathNV GL_NV_path_rendering - void resultPath:uint srcPath:uint transformType:enum transformValues:float*
glPathParameterivNV GL_NV_path_rendering - void path:uint pname:enum value:int*
glPathParameteriNV GL_NV_path_rendering - void path:uint pname:enum value:int
glPathParameterfvNV GL_NV_path_rendering - void path:uint pname:enum value:float*
glPathParameterfNV GL_NV_path_rendering - void path:uint pname:enum value:float
glPathDashArrayNV GL_NV_path_rendering - void path:uint dashCount:sizei dashArray:float*
glPathStencilFuncNV GL_NV_path_rendering - void func:enum ref:int mask:uint
glPathStencilDepthOffsetNV GL_NV_path_rendering - void factor:float units:float
glStencilFillPathNV GL_NV_path_rendering - void path:uint fillMode:enum mask:uint
glStencilStrokePathNV GL_NV_path_rendering - void path:uint reference:int mask:uint
glStencilFillPathInstancedNV GL_NV_path_rendering - void numPaths:sizei pathNameType:enum paths:void* pathBase:uint fillMode:enum mask:uint transformType:enum transformValues:float*
glStencilStrokePathInstancedNV GL_NV_path_rendering - void numPaths:sizei pathNameType:enum paths:void* pathBase:uint reference:int mask:uint transformType:enum transformValues:float*
glPathCoverDepthFuncNV GL_NV_path_rendering - void func:enum
glCoverFillPathNV GL_NV_path_rendering - void path:uint coverMode:enum
glCoverStrokePathNV GL_NV_path_rendering - void path:uint coverMode:enum
glCoverFillPathInstancedNV GL_NV_path_rendering - void numPaths:sizei pathNameType:enum paths:void* pathBase:uint coverMode:enum transformType:enum transformValues:float*
glCoverStrokePathInstancedNV GL_NV_path_rendering - void numPaths:sizei pathNameType:enum paths:void* pathBase:uint coverMode:enum transformType:enum transformValues:float*
glGetPathParameterivNV GL_NV_path_rendering - void path:uint pname:enum value:int&:4
glGetPathParameterfvNV GL_NV_path_rendering - void path:uint pname:enum value:float&:4
glGetPathCommandsNV GL_NV_path_rendering - void path:uint commands:ubyte&
glGetPathCoordsNV GL_NV_path_rendering - void path:uint coords:float&
glGetPathDashArrayNV GL_NV_path_rendering - void path:uint dashArray:float&
glGetPathMetricsNV GL_NV_path_rendering - void metricQueryMask:bitfield numPaths:sizei pathNameType:enum paths:void* pathBase:uint stride:sizei metrics:float&
glGetPathMetricRangeNV GL_NV_path_rendering - void metricQueryMask:bitfield firstPathName:uint numPaths:sizei stride:sizei metrics:float&
glGetPathSpacingNV GL_NV_path_rendering - void pathListMode:enum numPaths:sizei pathNameType:enum paths:void* pathBase:uint advanceScale:float kerningScale:float transformType:enum returnedSpacing:float&
glIsPointInFillPathNV GL_NV_path_rendering - boolean path:uint mask:uint x:float y:float
glIsPointInStrokePathNV GL_NV_path_rendering - boolean path:uint x:float y:float
glGetPathLengthNV GL_NV_path_rendering - float path:uint startSegment:sizei numSegments:sizei
glPointAlongPathNV GL_NV_path_rendering - boolean path:uint startSegment:sizei numSegments:sizei distance:float x:float&:1 y:float&:1 tangentX:float&:1 tangentY:float&:1
glMatrixLoad3x2fNV GL_NV_path_rendering - void matrixMode:enum m:float*
glMatrixLoad3x3fNV GL_NV_path_rendering - void matrixMode:enum m:float*
glMatrixLoadTranspose3x3fNV GL_NV_path_rendering - void matrixMode:enum m:float*
glMatrixMult3x2fNV GL_NV_path_rendering - void matrixMode:enum m:float*
glMatrixMult3x3fNV GL_NV_path_rendering - void matrixMode:enum m:float*
glMatrixMultTranspose3x3fNV GL_NV_path_rendering - void matrixMode:enum m:float*
glStencilThenCoverFillPathNV GL_NV_path_rendering - void path:uint fillMode:enum mask:uint coverMode:enum
glStencilThenCoverStrokePathNV GL_NV_path_rendering - void path:uint reference:int mask:uint coverMode:enum
glStencilThenCoverFillPathInstancedNV GL_NV_path_rendering - void numPaths:sizei pathNameType:enum paths:void* pathBase:uint fillMode:enum mask:uint coverMode:enum transformType:enum transformValues:float*
glStencilThenCoverStrokePathInstancedNV GL_NV_path_rendering - void numPaths:sizei pathNameType:enum paths:void* pathBase:uint reference:int mask:uint coverMode:enum transformType:enum transformValues:float*
glPathGlyphIndexRangeNV GL_NV_path_rendering - enum fontTarget:enum fontName:void* fontStyle:bitfield pathParameterTemplate:uint emScale:float baseAndCount:uint&:2
glPathGlyphIndexArrayNV GL_NV_path_rendering - enum firstPathName:uint fontTarget:enum fontName:void* fontStyle:bitfield firstGlyphIndex:uint numGlyphs:sizei pathParameterTemplate:uint emScale:float
glPathMemoryGlyphIndexArrayNV GL_NV_path_rendering - enum firstPathName:uint fontTarget:enum fontSize:sizeiptr fontData:void* faceIndex:sizei firstGlyphIndex:uint numGlyphs:sizei pathParameterTemplate:uint emScale:float
glProgramPathFragmentInputGenNV GL_NV_path_rendering - void program:uint location:int genMode:enum components:int coeffs:float*
glGetProgramResourcefvNV GL_NV_path_rendering - void program:uint programInterface:enum index:uint propCount:sizei props:enum* count:sizei length:sizei&:1 params:float&
glPathColorGenNV GL_NV_path_rendering - void color:enum genMode:enum colorFormat:enum coeffs:float*
glPathTexGenNV GL_NV_path_rendering - void texCoordSet:enum genMode:enum components:int coeffs:float*
glPathFogGenNV GL_NV_path_rendering - void genMode:enum
glGetPathColorGenivNV GL_NV_path_rendering - void color:enum pname:enum value:int&
glGetPathColorGenfvNV GL_NV_path_rendering - void color:enum pname:enum value:float&
glGetPathTexGenivNV GL_NV_path_rendering - void texCoordSet:enum pname:enum value:int&
glGetPathTexGenfvNV GL_NV_path_rendering - void texCoordSet:enum pname:enum value:float&
glPixelDataRangeNV GL_NV_pixel_data_range - void target:enum length:sizei pointer:void*
glFlushPixelDataRangeNV GL_NV_pixel_data_range - void target:enum
glPointParameteriNV GL_NV_point_sprite glPointParameteri void pname:enum param:int
glPointParameterivNV GL_NV_point_sprite glPointParameteriv void pname:enum params:int*
glPresentFrameKeyedNV GL_NV_present_video - void video_slot:uint minPresentTime:uint64EXT beginPresentTimeId:uint presentDurationId:uint type:enum target0:enum fill0:uint key0:uint target1:enum fill1:uint key1:uint
glPresentFrameDualFillNV GL_NV_present_video - void video_slot:uint minPresentTime:uint64EXT beginPresentTimeId:uint presentDurationId:uint type:enum target0:enum fill0:uint target1:enum fill1:uint target2:enum fill2:uint target3:enum fill3:uint
glGetVideoivNV GL_NV_present_video - void video_slot:uint pname:enum params:int&
glGetVideouivNV GL_NV_present_video - void video_slot:uint pname:enum params:uint&
glGetVideoi64vNV GL_NV_present_video - void video_slot:uint pname:enum params:int64EXT&
glGetVideoui64vNV GL_NV_present_video - void video_slot:uint pname:enum params:uint64EXT&
glPrimitiveRestartNV GL_NV_primitive_restart - void
glPrimitiveRestartIndexNV GL_NV_primitive_restart - void index:uint
glQueryResourceNV GL_NV_query_resource - int queryType:enum tagId:int count:uint buffer:int&
glGenQueryResourceTagNV GL_NV_query_resource_tag - void n:sizei tagIds:int&
glDeleteQueryResourceTagNV GL_NV_query_resource_tag - void n:sizei tagIds:int*
glQueryResourceTagNV GL_NV_query_resource_tag - void tagId:int tagString:char*
glCombinerParameterfvNV GL_NV_register_combiners - void pname:enum params:float*
glCombinerParameterfNV GL_NV_register_combiners - void pname:enum param:float
glCombinerParameterivNV GL_NV_register_combiners - void pname:enum params:int*
glCombinerParameteriNV GL_NV_register_combiners - void pname:enum param:int
glCombinerInputNV GL_NV_register_combiners - void stage:enum portion:enum variable:enum input:enum mapping:enum componentUsage:enum
glCombinerOutputNV GL_NV_register_combiners - void stage:enum portion:enum abOutput:enum cdOutput:enum sumOutput:enum scale:enum bias:enum abDotProduct:boolean cdDotProduct:boolean muxSum:boolean
glFinalCombinerInputNV GL_NV_register_combiners - void variable:enum input:enum mapping:enum componentUsage:enum
glGetCombinerInputParameterfvNV GL_NV_register_combiners - void stage:enum portion:enum variable:enum pname:enum params:float&
glGetCombinerInputParameterivNV GL_NV_register_combiners - void stage:enum portion:enum variable:enum pname:enum params:int&
glGetCombinerOutputParameterfvNV GL_NV_register_combiners - void stage:enum portion:enum pname:enum params:float&
glGetCombinerOutputParameterivNV GL_NV_register_combiners - void stage:enum portion:enum pname:enum params:int&
glGetFinalCombinerInputParameterfvNV GL_NV_register_combiners - void variable:enum pname:enum params:float&
glGetFinalCombinerInputParameterivNV GL_NV_register_combiners - void variable:enum pname:enum params:int&
glCombinerStageParameterfvNV GL_NV_register_combiners2 - void stage:enum pname:enum params:float*
glGetCombinerStageParameterfvNV GL_NV_register_combiners2 - void stage:enum pname:enum params:float&
glFramebufferSampleLocationsfvNV GL_NV_sample_locations - void target:enum start:uint count:sizei v:float*
glNamedFramebufferSampleLocationsfvNV GL_NV_sample_locations - void framebuffer:uint start:uint count:sizei v:float*
glResolveDepthValuesNV GL_NV_sample_locations - void
glScissorExclusiveNV GL_NV_scissor_exclusive - void x:int y:int width:sizei height:sizei
glScissorExclusiveArrayvNV GL_NV_scissor_exclusive - void first:uint count:sizei v:int*
glMakeBufferResidentNV GL_NV_shader_buffer_load - void target:enum access:enum
glMakeBufferNonResidentNV GL_NV_shader_buffer_load - void target:enum
glIsBufferResidentNV GL_NV_shader_buffer_load - boolean target:enum
glMakeNamedBufferResidentNV GL_NV_shader_buffer_load - void buffer:uint access:enum
glMakeNamedBufferNonResidentNV GL_NV_shader_buffer_load - void buffer:uint
glIsNamedBufferResidentNV GL_NV_shader_buffer_load - boolean buffer:uint
glGetBufferParameterui64vNV GL_NV_shader_buffer_load - void target:enum pname:enum params:uint64EXT&
glGetNamedBufferParameterui64vNV GL_NV_shader_buffer_load - void buffer:uint pname:enum params:uint64EXT&
glGetIntegerui64vNV GL_NV_shader_buffer_load - void value:enum result:uint64EXT&
glUniformui64NV GL_NV_shader_buffer_load - void location:int value:uint64EXT
glUniformui64vNV GL_NV_shader_buffer_load - void location:int count:sizei value:uint64EXT*
glProgramUniformui64NV GL_NV_shader_buffer_load - void program:uint location:int value:uint64EXT
glProgramUniformui64vNV GL_NV_shader_buffer_load - void program:uint location:int count:sizei value:uint64EXT*
glBindShadingRateImageNV GL_NV_shading_rate_image - void texture:uint
glGetShadingRateImagePaletteNV GL_NV_shading_rate_image - void viewport:uint entry:uint rate:enum&:1
glGetShadingRateSampleLocationivNV GL_NV_shading_rate_image - void rate:enum samples:uint index:uint location:int&:3
glShadingRateImageBarrierNV GL_NV_shading_rate_image - void synchronize:boolean
glShadingRateImagePaletteNV GL_NV_shading_rate_image - void viewport:uint first:uint count:sizei rates:enum*
glShadingRateSampleOrderNV GL_NV_shading_rate_image - void order:enum
glShadingRateSampleOrderCustomNV GL_NV_shading_rate_image - void rate:enum samples:uint locations:int*
glTextureBarrierNV GL_NV_texture_barrier - void
glTexImage2DMultisampleCoverageNV GL_NV_texture_multisample - void target:enum coverageSamples:sizei colorSamples:sizei internalFormat:int width:sizei height:sizei fixedSampleLocations:boolean
glTexImage3DMultisampleCoverageNV GL_NV_texture_multisample - void target:enum coverageSamples:sizei colorSamples:sizei internalFormat:int width:sizei height:sizei depth:sizei fixedSampleLocations:boolean
glTextureImage2DMultisampleNV GL_NV_texture_multisample - void texture:uint target:enum samples:sizei internalFormat:int width:sizei height:sizei fixedSampleLocations:boolean
glTextureImage3DMultisampleNV GL_NV_texture_multisample - void texture:uint target:enum samples:sizei internalFormat:int width:sizei height:sizei depth:sizei fixedSampleLocations:boolean
glTextureImage2DMultisampleCoverageNV GL_NV_texture_multisample - void texture:uint target:enum coverageSamples:sizei colorSamples:sizei internalFormat:int width:sizei height:sizei fixedSampleLocations:boolean
glTextureImage3DMultisampleCoverageNV GL_NV_texture_multisample - void texture:uint target:enum coverageSamples:sizei colorSamples:sizei internalFormat:int width:sizei height:sizei depth:sizei fixedSampleLocations:boolean
glBeginTransformFeedbackNV GL_NV_transform_feedback glBeginTransformFeedback void primitiveMode:enum
glEndTransformFeedbackNV GL_NV_transform_feedback glEndTransformFeedback void
glTransformFeedbackAttribsNV GL_NV_transform_feedback - void count:sizei attribs:int* bufferMode:enum
glBindBufferRangeNV GL_NV_transform_feedback glBindBufferRange void target:enum index:uint buffer:uint offset:intptr size:sizeiptr
glBindBufferOffsetNV GL_NV_transform_feedback glBindBufferOffsetEXT void target:enum index:uint buffer:uint offset:intptr
glBindBufferBaseNV GL_NV_transform_feedback glBindBufferBase void target:enum index:uint buffer:uint
glTransformFeedbackVaryingsNV GL_NV_transform_feedback - void program:uint count:sizei locations:int* bufferMode:enum
glActiveVaryingNV GL_NV_transform_feedback - void program:uint name:char*
glGetVaryingLocationNV GL_NV_transform_feedback - int program:uint name:char*
glGetActiveVaryingNV GL_NV_transform_feedback - void program:uint index:uint bufSize:sizei length:sizei&:1 size:sizei&:1 type:enum&:1 name:char&
glGetTransformFeedbackVaryingNV GL_NV_transform_feedback - void program:uint index:uint location:int&:1
glTransformFeedbackStreamAttribsNV GL_NV_transform_feedback - void count:sizei attribs:int* nbuffers:sizei bufstreams:int* bufferMode:enum
glBindTransformFeedbackNV GL_NV_transform_feedback2 - void target:enum id:uint
glDeleteTransformFeedbacksNV GL_NV_transform_feedback2 glDeleteTransformFeedbacks void n:sizei ids:uint*
glGenTransformFeedbacksNV GL_NV_transform_feedback2 glGenTransformFeedbacks void n:sizei ids:uint&
glIsTransformFeedbackNV GL_NV_transform_feedback2 glIsTransformFeedback boolean id:uint
glPauseTransformFeedbackNV GL_NV_transform_feedback2 glPauseTransformFeedback void
glResumeTransformFeedbackNV GL_NV_transform_feedback2 glResumeTransformFeedback void
glDrawTransformFeedbackNV GL_NV_transform_feedback2 glDrawTransformFeedback void mode:enum id:uint
glVDPAUInitNV GL_NV_vdpau_interop - void vdpDevice:void* getProcAddress:void*
glVDPAUFiniNV GL_NV_vdpau_interop - void
glVDPAURegisterVideoSurfaceNV GL_NV_vdpau_interop - vdpauSurfaceNV vdpSurface:void* target:enum numTextureNames:sizei textureNames:uint*
glVDPAURegisterOutputSurfaceNV GL_NV_vdpau_interop - vdpauSurfaceNV vdpSurface:void* target:enum numTextureNames:sizei textureNames:uint*
glVDPAUIsSurfaceNV GL_NV_vdpau_interop - boolean surface:vdpauSurfaceNV
glVDPAUUnregisterSurfaceNV GL_NV_vdpau_interop - void surface:vdpauSurfaceNV
glVDPAUGetSurfaceivNV GL_NV_vdpau_interop - void surface:vdpauSurfaceNV pname:enum count:sizei length:sizei& values:int&
glVDPAUSurfaceAccessNV GL_NV_vdpau_interop - void surface:vdpauSurfaceNV access:enum
glVDPAUMapSurfacesNV GL_NV_vdpau_interop - void numSurfaces:sizei surfaces:vdpauSurfaceNV*
glVDPAUUnmapSurfacesNV GL_NV_vdpau_interop - void numSurface:sizei surfaces:vdpauSurfaceNV*
glVDPAURegisterVideoSurfaceWithPictureStructureNV GL_NV_vdpau_interop2 - vdpauSurfaceNV vdpSurface:void* target:enum numTextureNames:sizei textureNames:uint* isFrameStructure:boolean
glFlushVertexArrayRangeNV GL_NV_vertex_array_range - void
glVertexArrayRangeNV GL_NV_vertex_array_range - void length:sizei pointer:void*
glVertexAttribL1i64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:int64EXT
glVertexAttribL2i64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:int64EXT y:int64EXT
glVertexAttribL3i64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:int64EXT y:int64EXT z:int64EXT
glVertexAttribL4i64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:int64EXT y:int64EXT z:int64EXT w:int64EXT
glVertexAttribL1i64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:int64EXT*:1
glVertexAttribL2i64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:int64EXT*:2
glVertexAttribL3i64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:int64EXT*:3
glVertexAttribL4i64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:int64EXT*:4
glVertexAttribL1ui64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:uint64EXT
glVertexAttribL2ui64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:uint64EXT y:uint64EXT
glVertexAttribL3ui64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:uint64EXT y:uint64EXT z:uint64EXT
glVertexAttribL4ui64NV GL_NV_vertex_attrib_integer_64bit - void index:uint x:uint64EXT y:uint64EXT z:uint64EXT w:uint64EXT
glVertexAttribL1ui64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:uint64EXT*:1
glVertexAttribL2ui64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:uint64EXT*:2
glVertexAttribL3ui64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:uint64EXT*:3
glVertexAttribL4ui64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint v:uint64EXT*:4
glGetVertexAttribLi64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint pname:enum params:int64EXT&
glGetVertexAttribLui64vNV GL_NV_vertex_attrib_integer_64bit - void index:uint pname:enum params:uint64EXT&
glVertexAttribLFormatNV GL_NV_vertex_attrib_integer_64bit - void index:uint size:int type:enum stride:sizei
glBufferAddressRangeNV GL_NV_vertex_buffer_unified_memory - void pname:enum index:uint address:uint64EXT length:sizeiptr
glVertexFormatNV GL_NV_vertex_buffer_unified_memory - void size:int type:enum stride:sizei
glNormalFormatNV GL_NV_vertex_buffer_unified_memory - void type:enum stride:sizei
glColorFormatNV GL_NV_vertex_buffer_unified_memory - void size:int type:enum stride:sizei
glIndexFormatNV GL_NV_vertex_buffer_unified_memory - void type:enum stride:sizei
glTexCoordFormatNV GL_NV_vertex_buffer_unified_memory - void size:int type:enum stride:sizei
glEdgeFlagFormatNV GL_NV_vertex_buffer_unified_memory - void stride:sizei
glSecondaryColorFormatNV GL_NV_vertex_buffer_unified_memory - void size:int type:enum stride:sizei
glFogCoordFormatNV GL_NV_vertex_buffer_unified_memory - void type:enum stride:sizei
glVertexAttribFormatNV GL_NV_vertex_buffer_unified_memory - void index:uint size:int type:enum normalized:boolean stride:sizei
glVertexAttribIFormatNV GL_NV_vertex_buffer_unified_memory - void index:uint size:int type:enum stride:sizei
glGetIntegerui64i_vNV GL_NV_vertex_buffer_unified_memory - void value:enum index:uint result:uint64EXT&
glAreProgramsResidentNV GL_NV_vertex_program - boolean n:sizei programs:uint* residences:boolean&
glBindProgramNV GL_NV_vertex_program glBindProgramARB void target:enum id:uint
glDeleteProgramsNV GL_NV_vertex_program glDeleteProgramsARB void n:sizei programs:uint*
glExecuteProgramNV GL_NV_vertex_program - void target:enum id:uint params:float*:4
glGenProgramsNV GL_NV_vertex_program glGenProgramsARB void n:sizei programs:uint&
glGetProgramParameterdvNV GL_NV_vertex_program - void target:enum index:uint pname:enum params:double&:4
glGetProgramParameterfvNV GL_NV_vertex_program - void target:enum index:uint pname:enum params:float&:4
glGetProgramivNV GL_NV_vertex_program - void id:uint pname:enum params:int&:4
glGetProgramStringNV GL_NV_vertex_program - void id:uint pname:enum program:ubyte&
glGetTrackMatrixivNV GL_NV_vertex_program - void target:enum address:uint pname:enum params:int&:1
glGetVertexAttribdvNV GL_NV_vertex_program glGetVertexAttribdv void index:uint pname:enum params:double&:1
glGetVertexAttribfvNV GL_NV_vertex_program glGetVertexAttribfv void index:uint pname:enum params:float&:1
glGetVertexAttribivNV GL_NV_vertex_program glGetVertexAttribiv void index:uint pname:enum params:int&:1
glGetVertexAttribPointervNV GL_NV_vertex_program glGetVertexAttribPointerv void index:uint pname:enum pointer:void&&:1
glIsProgramNV GL_NV_vertex_program glIsProgramARB boolean id:uint
glLoadProgramNV GL_NV_vertex_program - void target:enum id:uint len:sizei program:ubyte*
glProgramParameter4dNV GL_NV_vertex_program - void target:enum index:uint x:double y:double z:double w:double
glProgramParameter4dvNV GL_NV_vertex_program - void target:enum index:uint v:double*:4
glProgramParameter4fNV GL_NV_vertex_program - void target:enum index:uint x:float y:float z:float w:float
glProgramParameter4fvNV GL_NV_vertex_program - void target:enum index:uint v:float*:4
glProgramParameters4dvNV GL_NV_vertex_program - void target:enum index:uint count:sizei v:double*
glProgramParameters4fvNV GL_NV_vertex_program - void target:enum index:uint count:sizei v:float*
glRequestResidentProgramsNV GL_NV_vertex_program - void n:sizei programs:uint*
glTrackMatrixNV GL_NV_vertex_program - void target:enum address:uint matrix:enum transform:enum
glVertexAttribPointerNV GL_NV_vertex_program - void index:uint fsize:int type:enum stride:sizei pointer:void*
glVertexAttrib1dNV GL_NV_vertex_program glVertexAttrib1d void index:uint x:double
glVertexAttrib1dvNV GL_NV_vertex_program glVertexAttrib1dv void index:uint v:double*:1
glVertexAttrib1fNV GL_NV_vertex_program glVertexAttrib1f void index:uint x:float
glVertexAttrib1fvNV GL_NV_vertex_program glVertexAttrib1fv void index:uint v:float*:1
glVertexAttrib1sNV GL_NV_vertex_program glVertexAttrib1s void index:uint x:short
glVertexAttrib1svNV GL_NV_vertex_program glVertexAttrib1sv void index:uint v:short*:1
glVertexAttrib2dNV GL_NV_vertex_program glVertexAttrib2d void index:uint x:double y:double
glVertexAttrib2dvNV GL_NV_vertex_program glVertexAttrib2dv void index:uint v:double*:2
glVertexAttrib2fNV GL_NV_vertex_program glVertexAttrib2f void index:uint x:float y:float
glVertexAttrib2fvNV GL_NV_vertex_program glVertexAttrib2fv void index:uint v:float*:2
glVertexAttrib2sNV GL_NV_vertex_program glVertexAttrib2s void index:uint x:short y:short
glVertexAttrib2svNV GL_NV_vertex_program glVertexAttrib2sv void index:uint v:short*:2
glVertexAttrib3dNV GL_NV_vertex_program glVertexAttrib3d void index:uint x:double y:double z:double
glVertexAttrib3dvNV GL_NV_vertex_program glVertexAttrib3dv void index:uint v:double*:3
glVertexAttrib3fNV GL_NV_vertex_program glVertexAttrib3f void index:uint x:float y:float z:float
glVertexAttrib3fvNV GL_NV_vertex_program glVertexAttrib3fv void index:uint v:float*:3
glVertexAttrib3sNV GL_NV_vertex_program glVertexAttrib3s void index:uint x:short y:short z:short
glVertexAttrib3svNV GL_NV_vertex_program glVertexAttrib3sv void index:uint v:short*:3
glVertexAttrib4dNV GL_NV_vertex_program glVertexAttrib4d void index:uint x:double y:double z:double w:double
glVertexAttrib4dvNV GL_NV_vertex_program glVertexAttrib4dv void index:uint v:double*:4
glVertexAttrib4fNV GL_NV_vertex_program glVertexAttrib4f void index:uint x:float y:float z:float w:float
glVertexAttrib4fvNV GL_NV_vertex_program glVertexAttrib4fv void index:uint v:float*:4
glVertexAttrib4sNV GL_NV_vertex_program glVertexAttrib4s void index:uint x:short y:short z:short w:short
glVertexAttrib4svNV GL_NV_vertex_program glVertexAttrib4sv void index:uint v:short*:4
glVertexAttrib4ubNV GL_NV_vertex_program glVertexAttrib4Nub void index:uint x:ubyte y:ubyte z:ubyte w:ubyte
glVertexAttrib4ubvNV GL_NV_vertex_program glVertexAttrib4Nubv void index:uint v:ubyte*:4
glVertexAttribs1dvNV GL_NV_vertex_program - void index:uint count:sizei v:double*
glVertexAttribs1fvNV GL_NV_vertex_program - void index:uint count:sizei v:float*
glVertexAttribs1svNV GL_NV_vertex_program - void index:uint count:sizei v:short*
glVertexAttribs2dvNV GL_NV_vertex_program - void index:uint count:sizei v:double*
glVertexAttribs2fvNV GL_NV_vertex_program - void index:uint count:sizei v:float*
glVertexAttribs2svNV GL_NV_vertex_program - void index:uint count:sizei v:short*
glVertexAttribs3dvNV GL_NV_vertex_program - void index:uint count:sizei v:double*
glVertexAttribs3fvNV GL_NV_vertex_program - void index:uint count:sizei v:float*
glVertexAttribs3svNV GL_NV_vertex_program - void index:uint count:sizei v:short*
glVertexAttribs4dvNV GL_NV_vertex_program - void index:uint count:sizei v:double*
glVertexAttribs4fvNV GL_NV_vertex_program - void index:uint count:sizei v:float*
glVertexAttribs4svNV GL_NV_vertex_program - void index:uint count:sizei v:short*
glVertexAttribs4ubvNV GL_NV_vertex_program - void index:uint count:sizei v:ubyte*
glBeginVideoCaptureNV GL_NV_video_capture - void video_capture_slot:uint
glBindVideoCaptureStreamBufferNV GL_NV_video_capture - void video_capture_slot:uint stream:uint frame_region:enum offset:intptr
glBindVideoCaptureStreamTextureNV GL_NV_video_capture - void video_capture_slot:uint stream:uint frame_region:enum target:enum texture:uint
glEndVideoCaptureNV GL_NV_video_capture - void video_capture_slot:uint
glGetVideoCaptureivNV GL_NV_video_capture - void video_capture_slot:uint pname:enum params:int&
glGetVideoCaptureStreamivNV GL_NV_video_capture - void video_capture_slot:uint stream:uint pname:enum params:int&
glGetVideoCaptureStreamfvNV GL_NV_video_capture - void video_capture_slot:uint stream:uint pname:enum params:float&
glGetVideoCaptureStreamdvNV GL_NV_video_capture - void video_capture_slot:uint stream:uint pname:enum params:double&
glVideoCaptureNV GL_NV_video_capture - enum video_capture_slot:uint sequence_num:uint& capture_time:uint64EXT&
glVideoCaptureStreamParameterivNV GL_NV_video_capture - void video_capture_slot:uint stream:uint pname:enum params:int*
glVideoCaptureStreamParameterfvNV GL_NV_video_capture - void video_capture_slot:uint stream:uint pname:enum params:float*
glVideoCaptureStreamParameterdvNV GL_NV_video_capture - void video_capture_slot:uint stream:uint pname:enum params:double*
glViewportSwizzleNV GL_NV_viewport_swizzle - void index:uint swizzlex:enum swizzley:enum swizzlez:enum swizzlew:enum
glMultiTexCoord1bOES GL_OES_byte_coordinates - void texture:enum s:byte
glMultiTexCoord1bvOES GL_OES_byte_coordinates - void texture:enum coords:byte*:1
glMultiTexCoord2bOES GL_OES_byte_coordinates - void texture:enum s:byte t:byte
glMultiTexCoord2bvOES GL_OES_byte_coordinates - void texture:enum coords:byte*:2
glMultiTexCoord3bOES GL_OES_byte_coordinates - void texture:enum s:byte t:byte r:byte
glMultiTexCoord3bvOES GL_OES_byte_coordinates - void texture:enum coords:byte*:3
glMultiTexCoord4bOES GL_OES_byte_coordinates - void texture:enum s:byte t:byte r:byte q:byte
glMultiTexCoord4bvOES GL_OES_byte_coordinates - void texture:enum coords:byte*:4
glTexCoord1bOES GL_OES_byte_coordinates - void s:byte
glTexCoord1bvOES GL_OES_byte_coordinates - void coords:byte*:1
glTexCoord2bOES GL_OES_byte_coordinates - void s:byte t:byte
glTexCoord2bvOES GL_OES_byte_coordinates - void coords:byte*:2
glTexCoord3bOES GL_OES_byte_coordinates - void s:byte t:byte r:byte
glTexCoord3bvOES GL_OES_byte_coordinates - void coords:byte*:3
glTexCoord4bOES GL_OES_byte_coordinates - void s:byte t:byte r:byte q:byte
glTexCoord4bvOES GL_OES_byte_coordinates - void coords:byte*:4
glVertex2bOES GL_OES_byte_coordinates - void x:byte y:byte
glVertex2bvOES GL_OES_byte_coordinates - void coords:byte*:2
glVertex3bOES GL_OES_byte_coordinates - void x:byte y:byte z:byte
glVertex3bvOES GL_OES_byte_coordinates - void coords:byte*:3
glVertex4bOES GL_OES_byte_coordinates - void x:byte y:byte z:byte w:byte
glVertex4bvOES GL_OES_byte_coordinates - void coords:byte*:4
glAlphaFuncxOES GL_OES_fixed_point glAlphaFuncx void func:enum ref:fixed
glClearColorxOES GL_OES_fixed_point glClearColorx void red:fixed green:fixed blue:fixed alpha:fixed
glClearDepthxOES GL_OES_fixed_point glClearDepthx void depth:fixed
glClipPlanexOES GL_OES_fixed_point glClipPlanex void plane:enum equation:fixed*:4
glColor4xOES GL_OES_fixed_point glColor4x void red:fixed green:fixed blue:fixed alpha:fixed
glDepthRangexOES GL_OES_fixed_point glDepthRangex void n:fixed f:fixed
glFogxOES GL_OES_fixed_point glFogx void pname:enum param:fixed
glFogxvOES GL_OES_fixed_point glFogxv void pname:enum param:fixed*
glFrustumxOES GL_OES_fixed_point glFrustumx void l:fixed r:fixed b:fixed t:fixed n:fixed f:fixed
glGetClipPlanexOES GL_OES_fixed_point glGetClipPlanex void plane:enum equation:fixed&:4
glGetFixedvOES GL_OES_fixed_point glGetFixedv void pname:enum params:fixed&
glGetTexEnvxvOES GL_OES_fixed_point glGetTexEnvxv void target:enum pname:enum params:fixed&
glGetTexParameterxvOES GL_OES_fixed_point glGetTexParameterxv void target:enum pname:enum params:fixed&
glLightModelxOES GL_OES_fixed_point glLightModelx void pname:enum param:fixed
glLightModelxvOES GL_OES_fixed_point glLightModelxv void pname:enum param:fixed*
glLightxOES GL_OES_fixed_point glLightx void light:enum pname:enum param:fixed
glLightxvOES GL_OES_fixed_point glLightxv void light:enum pname:enum params:fixed*
glLineWidthxOES GL_OES_fixed_point glLineWidthx void width:fixed
glLoadMatrixxOES GL_OES_fixed_point glLoadMatrixx void m:fixed*:16
glMaterialxOES GL_OES_fixed_point glMaterialx void face:enum pname:enum param:fixed
glMaterialxvOES GL_OES_fixed_point glMaterialxv void face:enum pname:enum param:fixed*
glMultMatrixxOES GL_OES_fixed_point glMultMatrixx void m:fixed*:16
glMultiTexCoord4xOES GL_OES_fixed_point glMultiTexCoord4x void texture:enum s:fixed t:fixed r:fixed q:fixed
glNormal3xOES GL_OES_fixed_point glNormal3x void nx:fixed ny:fixed nz:fixed
glOrthoxOES GL_OES_fixed_point glOrthox void l:fixed r:fixed b:fixed t:fixed n:fixed f:fixed
glPointParameterxvOES GL_OES_fixed_point glPointParameterxv void pname:enum params:fixed*
glPointSizexOES GL_OES_fixed_point glPointSizex void size:fixed
glPolygonOffsetxOES GL_OES_fixed_point glPolygonOffsetx void factor:fixed units:fixed
glRotatexOES GL_OES_fixed_point glRotatex void angle:fixed x:fixed y:fixed z:fixed
glScalexOES GL_OES_fixed_point glScalex void x:fixed y:fixed z:fixed
glTexEnvxOES GL_OES_fixed_point glTexEnvx void target:enum pname:enum param:fixed
glTexEnvxvOES GL_OES_fixed_point glTexEnvxv void target:enum pname:enum params:fixed*
glTexParameterxOES GL_OES_fixed_point glTexParameterx void target:enum pname:enum param:fixed
glTexParameterxvOES GL_OES_fixed_point glTexParameterxv void target:enum pname:enum params:fixed*
glTranslatexOES GL_OES_fixed_point glTranslatex void x:fixed y:fixed z:fixed
glAccumxOES GL_OES_fixed_point - void op:enum value:fixed
glBitmapxOES GL_OES_fixed_point - void width:sizei height:sizei xorig:fixed yorig:fixed xmove:fixed ymove:fixed bitmap:ubyte*
glBlendColorxOES GL_OES_fixed_point - void red:fixed green:fixed blue:fixed alpha:fixed
glClearAccumxOES GL_OES_fixed_point - void red:fixed green:fixed blue:fixed alpha:fixed
glColor3xOES GL_OES_fixed_point - void red:fixed green:fixed blue:fixed
glColor3xvOES GL_OES_fixed_point - void components:fixed*:3
glColor4xvOES GL_OES_fixed_point - void components:fixed*:4
glConvolutionParameterxOES GL_OES_fixed_point - void target:enum pname:enum param:fixed
glConvolutionParameterxvOES GL_OES_fixed_point - void target:enum pname:enum params:fixed*
glEvalCoord1xOES GL_OES_fixed_point - void u:fixed
glEvalCoord1xvOES GL_OES_fixed_point - void coords:fixed*:1
glEvalCoord2xOES GL_OES_fixed_point - void u:fixed v:fixed
glEvalCoord2xvOES GL_OES_fixed_point - void coords:fixed*:2
glFeedbackBufferxOES GL_OES_fixed_point - void n:sizei type:enum buffer:fixed*
glGetConvolutionParameterxvOES GL_OES_fixed_point - void target:enum pname:enum params:fixed&
glGetHistogramParameterxvOES GL_OES_fixed_point - void target:enum pname:enum params:fixed&
glGetLightxOES GL_OES_fixed_point - void light:enum pname:enum params:fixed&
glGetMapxvOES GL_OES_fixed_point - void target:enum query:enum v:fixed&
glGetMaterialxOES GL_OES_fixed_point - void face:enum pname:enum param:fixed
glGetPixelMapxv GL_OES_fixed_point - void map:enum size:int values:fixed&
glGetTexGenxvOES GL_OES_fixed_point - void coord:enum pname:enum params:fixed&
glGetTexLevelParameterxvOES GL_OES_fixed_point - void target:enum level:int pname:enum params:fixed&
glIndexxOES GL_OES_fixed_point - void component:fixed
glIndexxvOES GL_OES_fixed_point - void component:fixed*:1
glLoadTransposeMatrixxOES GL_OES_fixed_point - void m:fixed*:16
glMap1xOES GL_OES_fixed_point - void target:enum u1:fixed u2:fixed stride:int order:int points:fixed
glMap2xOES GL_OES_fixed_point - void target:enum u1:fixed u2:fixed ustride:int uorder:int v1:fixed v2:fixed vstride:int vorder:int points:fixed
glMapGrid1xOES GL_OES_fixed_point - void n:int u1:fixed u2:fixed
glMapGrid2xOES GL_OES_fixed_point - void n:int u1:fixed u2:fixed v1:fixed v2:fixed
glMultTransposeMatrixxOES GL_OES_fixed_point - void m:fixed*:16
glMultiTexCoord1xOES GL_OES_fixed_point - void texture:enum s:fixed
glMultiTexCoord1xvOES GL_OES_fixed_point - void texture:enum coords:fixed*:1
glMultiTexCoord2xOES GL_OES_fixed_point - void texture:enum s:fixed t:fixed
glMultiTexCoord2xvOES GL_OES_fixed_point - void texture:enum coords:fixed*:2
glMultiTexCoord3xOES GL_OES_fixed_point - void texture:enum s:fixed t:fixed r:fixed
glMultiTexCoord3xvOES GL_OES_fixed_point - void texture:enum coords:fixed*:3
glMultiTexCoord4xvOES GL_OES_fixed_point - void texture:enum coords:fixed*:4
glNormal3xvOES GL_OES_fixed_point - void coords:fixed*:3
glPassThroughxOES GL_OES_fixed_point - void token:fixed
glPixelMapx GL_OES_fixed_point - void map:enum size:int values:fixed*
glPixelStorex GL_OES_fixed_point - void pname:enum param:fixed
glPixelTransferxOES GL_OES_fixed_point - void pname:enum param:fixed
glPixelZoomxOES GL_OES_fixed_point - void xfactor:fixed yfactor:fixed
glPrioritizeTexturesxOES GL_OES_fixed_point - void n:sizei textures:uint* priorities:fixed*
glRasterPos2xOES GL_OES_fixed_point - void x:fixed y:fixed
glRasterPos2xvOES GL_OES_fixed_point - void coords:fixed*:2
glRasterPos3xOES GL_OES_fixed_point - void x:fixed y:fixed z:fixed
glRasterPos3xvOES GL_OES_fixed_point - void coords:fixed*:3
glRasterPos4xOES GL_OES_fixed_point - void x:fixed y:fixed z:fixed w:fixed
glRasterPos4xvOES GL_OES_fixed_point - void coords:fixed*:4
glRectxOES GL_OES_fixed_point - void x1:fixed y1:fixed x2:fixed y2:fixed
glRectxvOES GL_OES_fixed_point - void v1:fixed*:2 v2:fixed*:2
glTexCoord1xOES GL_OES_fixed_point - void s:fixed
glTexCoord1xvOES GL_OES_fixed_point - void coords:fixed*:1
glTexCoord2xOES GL_OES_fixed_point - void s:fixed t:fixed
glTexCoord2xvOES GL_OES_fixed_point - void coords:fixed*:2
glTexCoord3xOES GL_OES_fixed_point - void s:fixed t:fixed r:fixed
glTexCoord3xvOES GL_OES_fixed_point - void coords:fixed*:3
glTexCoord4xOES GL_OES_fixed_point - void s:fixed t:fixed r:fixed q:fixed
glTexCoord4xvOES GL_OES_fixed_point - void coords:fixed*:4
glTexGenxOES GL_OES_fixed_point - void coord:enum pname:enum param:fixed
glTexGenxvOES GL_OES_fixed_point - void coord:enum pname:enum params:fixed*
glVertex2xOES GL_OES_fixed_point - void x:fixed
glVertex2xvOES GL_OES_fixed_point - void coords:fixed*:2
glVertex3xOES GL_OES_fixed_point - void x:fixed y:fixed
glVertex3xvOES GL_OES_fixed_point - void coords:fixed*:3
glVertex4xOES GL_OES_fixed_point - void x:fixed y:fixed z:fixed
glVertex4xvOES GL_OES_fixed_point - void coords:fixed*:4
glQueryMatrixxOES GL_OES_query_matrix - bitfield mantissa:fixed&:16 exponent:int&:16
glClearDepthfOES GL_OES_single_precision glClearDepthf void depth:clampf
glClipPlanefOES GL_OES_single_precision glClipPlanef void plane:enum equation:float*:4
glDepthRangefOES GL_OES_single_precision glDepthRangef void n:clampf f:clampf
glFrustumfOES GL_OES_single_precision glFrustumf void l:float r:float b:float t:float n:float f:float
glGetClipPlanefOES GL_OES_single_precision glGetClipPlanef void plane:enum equation:float&:4
glOrthofOES GL_OES_single_precision glOrthof void l:float r:float b:float t:float n:float f:float
glFramebufferTextureMultiviewOVR GL_OVR_multiview - void target:enum attachment:enum texture:uint level:int baseViewIndex:int numViews:sizei
glHintPGI GL_PGI_misc_hints - void target:enum mode:int
glDetailTexFuncSGIS GL_SGIS_detail_texture - void target:enum n:sizei points:float*
glGetDetailTexFuncSGIS GL_SGIS_detail_texture - void target:enum points:float&
glFogFuncSGIS GL_SGIS_fog_function - void n:sizei points:float*
glGetFogFuncSGIS GL_SGIS_fog_function - void points:float&
glSampleMaskSGIS GL_SGIS_multisample glSampleMaskEXT void value:clampf invert:boolean
glSamplePatternSGIS GL_SGIS_multisample glSamplePatternEXT void pattern:enum
glPixelTexGenParameteriSGIS GL_SGIS_pixel_texture - void pname:enum param:int
glPixelTexGenParameterivSGIS GL_SGIS_pixel_texture - void pname:enum params:int*
glPixelTexGenParameterfSGIS GL_SGIS_pixel_texture - void pname:enum param:float
glPixelTexGenParameterfvSGIS GL_SGIS_pixel_texture - void pname:enum params:float*
glGetPixelTexGenParameterivSGIS GL_SGIS_pixel_texture - void pname:enum params:int&
glGetPixelTexGenParameterfvSGIS GL_SGIS_pixel_texture - void pname:enum params:float&
glPointParameterfSGIS GL_SGIS_point_parameters glPointParameterf void pname:enum param:float
glPointParameterfvSGIS GL_SGIS_point_parameters glPointParameterfv void pname:enum params:float*
glSharpenTexFuncSGIS GL_SGIS_sharpen_texture - void target:enum n:sizei points:float*
glGetSharpenTexFuncSGIS GL_SGIS_sharpen_texture - void target:enum points:float&
glTexImage4DSGIS GL_SGIS_texture4D - void target:enum level:int internalformat:enum width:sizei height:sizei depth:sizei size4d:sizei border:int format:enum type:enum pixels:void*
glTexSubImage4DSGIS GL_SGIS_texture4D - void target:enum level:int xoffset:int yoffset:int zoffset:int woffset:int width:sizei height:sizei depth:sizei size4d:sizei format:enum type:enum pixels:void*
glTextureColorMaskSGIS GL_SGIS_texture_color_mask - void red:boolean green:boolean blue:boolean alpha:boolean
glGetTexFilterFuncSGIS GL_SGIS_texture_filter4 - void target:enum filter:enum weights:float&
glTexFilterFuncSGIS GL_SGIS_texture_filter4 - void target:enum filter:enum n:sizei weights:float*
glAsyncMarkerSGIX GL_SGIX_async - void marker:uint
glFinishAsyncSGIX GL_SGIX_async - int markerp:uint&:1
glPollAsyncSGIX GL_SGIX_async - int markerp:uint&:1
glGenAsyncMarkersSGIX GL_SGIX_async - uint range:sizei
glDeleteAsyncMarkersSGIX GL_SGIX_async - void marker:uint range:sizei
glIsAsyncMarkerSGIX GL_SGIX_async - boolean marker:uint
glFlushRasterSGIX GL_SGIX_flush_raster - void
glFragmentColorMaterialSGIX GL_SGIX_fragment_lighting - void face:enum mode:enum
glFragmentLightfSGIX GL_SGIX_fragment_lighting - void light:enum pname:enum param:float
glFragmentLightfvSGIX GL_SGIX_fragment_lighting - void light:enum pname:enum params:float*
glFragmentLightiSGIX GL_SGIX_fragment_lighting - void light:enum pname:enum param:int
glFragmentLightivSGIX GL_SGIX_fragment_lighting - void light:enum pname:enum params:int*
glFragmentLightModelfSGIX GL_SGIX_fragment_lighting - void pname:enum param:float
glFragmentLightModelfvSGIX GL_SGIX_fragment_lighting - void pname:enum params:float*
glFragmentLightModeliSGIX GL_SGIX_fragment_lighting - void pname:enum param:int
glFragmentLightModelivSGIX GL_SGIX_fragment_lighting - void pname:enum params:int*
glFragmentMaterialfSGIX GL_SGIX_fragment_lighting - void face:enum pname:enum param:float
glFragmentMaterialfvSGIX GL_SGIX_fragment_lighting - void face:enum pname:enum params:float*
glFragmentMaterialiSGIX GL_SGIX_fragment_lighting - void face:enum pname:enum param:int
glFragmentMaterialivSGIX GL_SGIX_fragment_lighting - void face:enum pname:enum params:int*
glGetFragmentLightfvSGIX GL_SGIX_fragment_lighting - void light:enum pname:enum params:float&
glGetFragmentLightivSGIX GL_SGIX_fragment_lighting - void light:enum pname:enum params:int&
glGetFragmentMaterialfvSGIX GL_SGIX_fragment_lighting - void face:enum pname:enum params:float&
glGetFragmentMaterialivSGIX GL_SGIX_fragment_lighting - void face:enum pname:enum params:int&
glLightEnviSGIX GL_SGIX_fragment_lighting - void pname:enum param:int
glFrameZoomSGIX GL_SGIX_framezoom - void factor:int
glIglooInterfaceSGIX GL_SGIX_igloo_interface - void pname:enum params:void*
glGetInstrumentsSGIX GL_SGIX_instruments - int
glInstrumentsBufferSGIX GL_SGIX_instruments - void size:sizei buffer:int&
glPollInstrumentsSGIX GL_SGIX_instruments - int marker_p:int&:1
glReadInstrumentsSGIX GL_SGIX_instruments - void marker:int
glStartInstrumentsSGIX GL_SGIX_instruments - void
glStopInstrumentsSGIX GL_SGIX_instruments - void marker:int
glGetListParameterfvSGIX GL_SGIX_list_priority - void list:uint pname:enum params:float&
glGetListParameterivSGIX GL_SGIX_list_priority - void list:uint pname:enum params:int&
glListParameterfSGIX GL_SGIX_list_priority - void list:uint pname:enum param:float
glListParameterfvSGIX GL_SGIX_list_priority - void list:uint pname:enum params:float*
glListParameteriSGIX GL_SGIX_list_priority - void list:uint pname:enum param:int
glListParameterivSGIX GL_SGIX_list_priority - void list:uint pname:enum params:int*
glPixelTexGenSGIX GL_SGIX_pixel_texture - void mode:enum
glDeformationMap3dSGIX GL_SGIX_polynomial_ffd - void target:enum u1:double u2:double ustride:int uorder:int v1:double v2:double vstride:int vorder:int w1:double w2:double wstride:int worder:int points:double*
glDeformationMap3fSGIX GL_SGIX_polynomial_ffd - void target:enum u1:float u2:float ustride:int uorder:int v1:float v2:float vstride:int vorder:int w1:float w2:float wstride:int worder:int points:float*
glDeformSGIX GL_SGIX_polynomial_ffd - void mask:bitfield
glLoadIdentityDeformationMapSGIX GL_SGIX_polynomial_ffd - void mask:bitfield
glReferencePlaneSGIX GL_SGIX_reference_plane - void equation:double*:4
glSpriteParameterfSGIX GL_SGIX_sprite - void pname:enum param:float
glSpriteParameterfvSGIX GL_SGIX_sprite - void pname:enum params:float*
glSpriteParameteriSGIX GL_SGIX_sprite - void pname:enum param:int
glSpriteParameterivSGIX GL_SGIX_sprite - void pname:enum params:int*
glTagSampleBufferSGIX GL_SGIX_tag_sample_buffer - void
glColorTableSGI GL_SGI_color_table glColorTable void target:enum internalformat:enum width:sizei format:enum type:enum table:void*
glColorTableParameterfvSGI GL_SGI_color_table glColorTableParameterfv void target:enum pname:enum params:float*
glColorTableParameterivSGI GL_SGI_color_table glColorTableParameteriv void target:enum pname:enum params:int*
glCopyColorTableSGI GL_SGI_color_table glCopyColorTable void target:enum internalformat:enum x:int y:int width:sizei
glGetColorTableSGI GL_SGI_color_table - void target:enum format:enum type:enum table:void&
glGetColorTableParameterfvSGI GL_SGI_color_table - void target:enum pname:enum params:float&
glGetColorTableParameterivSGI GL_SGI_color_table - void target:enum pname:enum params:int&
glFinishTextureSUNX GL_SUNX_constant_data - void
glGlobalAlphaFactorbSUN GL_SUN_global_alpha - void factor:byte
glGlobalAlphaFactorsSUN GL_SUN_global_alpha - void factor:short
glGlobalAlphaFactoriSUN GL_SUN_global_alpha - void factor:int
glGlobalAlphaFactorfSUN GL_SUN_global_alpha - void factor:float
glGlobalAlphaFactordSUN GL_SUN_global_alpha - void factor:double
glGlobalAlphaFactorubSUN GL_SUN_global_alpha - void factor:ubyte
glGlobalAlphaFactorusSUN GL_SUN_global_alpha - void factor:ushort
glGlobalAlphaFactoruiSUN GL_SUN_global_alpha - void factor:uint
glDrawMeshArraysSUN GL_SUN_mesh_array - void mode:enum first:int count:sizei width:sizei
glReplacementCodeuiSUN GL_SUN_triangle_list - void code:uint
glReplacementCodeusSUN GL_SUN_triangle_list - void code:ushort
glReplacementCodeubSUN GL_SUN_triangle_list - void code:ubyte
glReplacementCodeuivSUN GL_SUN_triangle_list - void code:uint*
glReplacementCodeusvSUN GL_SUN_triangle_list - void code:ushort*
glReplacementCodeubvSUN GL_SUN_triangle_list - void code:ubyte*
glReplacementCodePointerSUN GL_SUN_triangle_list - void type:enum stride:sizei pointer:void**
glColor4ubVertex2fSUN GL_SUN_vertex - void r:ubyte g:ubyte b:ubyte a:ubyte x:float y:float
glColor4ubVertex2fvSUN GL_SUN_vertex - void c:ubyte*:4 v:float*:2
glColor4ubVertex3fSUN GL_SUN_vertex - void r:ubyte g:ubyte b:ubyte a:ubyte x:float y:float z:float
glColor4ubVertex3fvSUN GL_SUN_vertex - void c:ubyte*:4 v:float*:3
glColor3fVertex3fSUN GL_SUN_vertex - void r:float g:float b:float x:float y:float z:float
glColor3fVertex3fvSUN GL_SUN_vertex - void c:float*:3 v:float*:3
glNormal3fVertex3fSUN GL_SUN_vertex - void nx:float ny:float nz:float x:float y:float z:float
glNormal3fVertex3fvSUN GL_SUN_vertex - void n:float*:3 v:float*:3
glColor4fNormal3fVertex3fSUN GL_SUN_vertex - void r:float g:float b:float a:float nx:float ny:float nz:float x:float y:float z:float
glColor4fNormal3fVertex3fvSUN GL_SUN_vertex - void c:float*:4 n:float*:3 v:float*:3
glTexCoord2fVertex3fSUN GL_SUN_vertex - void s:float t:float x:float y:float z:float
glTexCoord2fVertex3fvSUN GL_SUN_vertex - void tc:float*:2 v:float*:3
glTexCoord4fVertex4fSUN GL_SUN_vertex - void s:float t:float p:float q:float x:float y:float z:float w:float
glTexCoord4fVertex4fvSUN GL_SUN_vertex - void tc:float*:4 v:float*:4
glTexCoord2fColor4ubVertex3fSUN GL_SUN_vertex - void s:float t:float r:ubyte g:ubyte b:ubyte a:ubyte x:float y:float z:float
glTexCoord2fColor4ubVertex3fvSUN GL_SUN_vertex - void tc:float*:2 c:ubyte*:4 v:float*:3
glTexCoord2fColor3fVertex3fSUN GL_SUN_vertex - void s:float t:float r:float g:float b:float x:float y:float z:float
glTexCoord2fColor3fVertex3fvSUN GL_SUN_vertex - void tc:float*:2 c:float*:3 v:float*:3
glTexCoord2fNormal3fVertex3fSUN GL_SUN_vertex - void s:float t:float nx:float ny:float nz:float x:float y:float z:float
glTexCoord2fNormal3fVertex3fvSUN GL_SUN_vertex - void tc:float*:2 n:float*:3 v:float*:3
glTexCoord2fColor4fNormal3fVertex3fSUN GL_SUN_vertex - void s:float t:float r:float g:float b:float a:float nx:float ny:float nz:float x:float y:float z:float
glTexCoord2fColor4fNormal3fVertex3fvSUN GL_SUN_vertex - void tc:float*:2 c:float*:4 n:float*:3 v:float*:3
glTexCoord4fColor4fNormal3fVertex4fSUN GL_SUN_vertex - void s:float t:float p:float q:float r:float g:float b:float a:float nx:float ny:float nz:float x:float y:float z:float w:float
glTexCoord4fColor4fNormal3fVertex4fvSUN GL_SUN_vertex - void tc:float*:4 c:float*:4 n:float*:3 v:float*:4
glReplacementCodeuiVertex3fSUN GL_SUN_vertex - void rc:uint x:float y:float z:float
glReplacementCodeuiVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 v:float*:3
glReplacementCodeuiColor4ubVertex3fSUN GL_SUN_vertex - void rc:uint r:ubyte g:ubyte b:ubyte a:ubyte x:float y:float z:float
glReplacementCodeuiColor4ubVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 c:ubyte*:4 v:float*:3
glReplacementCodeuiColor3fVertex3fSUN GL_SUN_vertex - void rc:uint r:float g:float b:float x:float y:float z:float
glReplacementCodeuiColor3fVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 c:float*:3 v:float*:3
glReplacementCodeuiNormal3fVertex3fSUN GL_SUN_vertex - void rc:uint nx:float ny:float nz:float x:float y:float z:float
glReplacementCodeuiNormal3fVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 n:float*:3 v:float*:3
glReplacementCodeuiColor4fNormal3fVertex3fSUN GL_SUN_vertex - void rc:uint r:float g:float b:float a:float nx:float ny:float nz:float x:float y:float z:float
glReplacementCodeuiColor4fNormal3fVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 c:float*:4 n:float*:3 v:float*:3
glReplacementCodeuiTexCoord2fVertex3fSUN GL_SUN_vertex - void rc:uint s:float t:float x:float y:float z:float
glReplacementCodeuiTexCoord2fVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 tc:float*:2 v:float*:3
glReplacementCodeuiTexCoord2fNormal3fVertex3fSUN GL_SUN_vertex - void rc:uint s:float t:float nx:float ny:float nz:float x:float y:float z:float
glReplacementCodeuiTexCoord2fNormal3fVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 tc:float*:2 n:float*:3 v:float*:3
glReplacementCodeuiTexCoord2fColor4fNormal3fVertex3fSUN GL_SUN_vertex - void rc:uint s:float t:float r:float g:float b:float a:float nx:float ny:float nz:float x:float y:float z:float
glReplacementCodeuiTexCoord2fColor4fNormal3fVertex3fvSUN GL_SUN_vertex - void rc:uint*:1 tc:float*:2 c:float*:4 n:float*:3 v:float*:3
glClipPlanef GL_VERSION_ES_CM_1_0 - void p:enum eqn:float*:4
glFrustumf GL_VERSION_ES_CM_1_0 - void l:float r:float b:float t:float n:float f:float
glGetClipPlanef GL_VERSION_ES_CM_1_0 - void plane:enum equation:float&:4
glOrthof GL_VERSION_ES_CM_1_0 - void l:float r:float b:float t:float n:float f:float
glAlphaFuncx GL_VERSION_ES_CM_1_0 - void func:enum ref:fixed
glClearColorx GL_VERSION_ES_CM_1_0 - void red:fixed green:fixed blue:fixed alpha:fixed
glClearDepthx GL_VERSION_ES_CM_1_0 - void depth:fixed
glClipPlanex GL_VERSION_ES_CM_1_0 - void plane:enum equation:fixed*:4
glColor4x GL_VERSION_ES_CM_1_0 - void red:fixed green:fixed blue:fixed alpha:fixed
glDepthRangex GL_VERSION_ES_CM_1_0 - void n:fixed f:fixed
glFogx GL_VERSION_ES_CM_1_0 - void pname:enum param:fixed
glFogxv GL_VERSION_ES_CM_1_0 - void pname:enum param:fixed*
glFrustumx GL_VERSION_ES_CM_1_0 - void l:fixed r:fixed b:fixed t:fixed n:fixed f:fixed
glGetClipPlanex GL_VERSION_ES_CM_1_0 - void plane:enum equation:fixed&:4
glGetFixedv GL_VERSION_ES_CM_1_0 - void pname:enum params:fixed&
glGetLightxv GL_VERSION_ES_CM_1_0 - void light:enum pname:enum params:fixed&
glGetMaterialxv GL_VERSION_ES_CM_1_0 - void face:enum pname:enum params:fixed&
glGetTexEnvxv GL_VERSION_ES_CM_1_0 - void target:enum pname:enum params:fixed&
glGetTexParameterxv GL_VERSION_ES_CM_1_0 - void target:enum pname:enum params:fixed&
glLightModelx GL_VERSION_ES_CM_1_0 - void pname:enum param:fixed
glLightModelxv GL_VERSION_ES_CM_1_0 - void pname:enum param:fixed*
glLightx GL_VERSION_ES_CM_1_0 - void light:enum pname:enum param:fixed
glLightxv GL_VERSION_ES_CM_1_0 - void light:enum pname:enum params:fixed*
glLineWidthx GL_VERSION_ES_CM_1_0 - void width:fixed
glLoadMatrixx GL_VERSION_ES_CM_1_0 - void m:fixed*:16
glMaterialx GL_VERSION_ES_CM_1_0 - void face:enum pname:enum param:fixed
glMaterialxv GL_VERSION_ES_CM_1_0 - void face:enum pname:enum param:fixed*
glMultMatrixx GL_VERSION_ES_CM_1_0 - void m:fixed*:16
glMultiTexCoord4x GL_VERSION_ES_CM_1_0 - void texture:enum s:fixed t:fixed r:fixed q:fixed
glNormal3x GL_VERSION_ES_CM_1_0 - void nx:fixed ny:fixed nz:fixed
glOrthox GL_VERSION_ES_CM_1_0 - void l:fixed r:fixed b:fixed t:fixed n:fixed f:fixed
glPointParameterx GL_VERSION_ES_CM_1_0 - void pname:enum param:fixed
glPointParameterxv GL_VERSION_ES_CM_1_0 - void pname:enum params:fixed*
glPointSizex GL_VERSION_ES_CM_1_0 - void size:fixed
glPolygonOffsetx GL_VERSION_ES_CM_1_0 - void factor:fixed units:fixed
glRotatex GL_VERSION_ES_CM_1_0 - void angle:fixed x:fixed y:fixed z:fixed
glSampleCoveragex GL_VERSION_ES_CM_1_0 - void value:clampx invert:boolean
glScalex GL_VERSION_ES_CM_1_0 - void x:fixed y:fixed z:fixed
glTexEnvx GL_VERSION_ES_CM_1_0 - void target:enum pname:enum param:fixed
glTexEnvxv GL_VERSION_ES_CM_1_0 - void target:enum pname:enum params:fixed*
glTexParameterx GL_VERSION_ES_CM_1_0 - void target:enum pname:enum param:fixed
glTexParameterxv GL_VERSION_ES_CM_1_0 - void target:enum pname:enum params:fixed*
glTranslatex GL_VERSION_ES_CM_1_0 - void x:fixed y:fixed z:fixed
glDiscardFramebufferEXT GL_EXT_discard_framebuffer - void target:enum numAttachments:sizei attachments:enum*
glMapBufferRangeEXT GL_EXT_map_buffer_range glMapBufferRange void& target:enum offset:intptr length:sizeiptr access:bitfield
glFlushMappedBufferRangeEXT GL_EXT_map_buffer_range glFlushMappedBufferRange void target:enum offset:intptr length:sizeiptr
glFramebufferTexture2DMultisampleEXT GL_EXT_multisampled_render_to_texture - void target:enum attachment:enum textarget:enum texture:uint level:int samples:sizei
glGetGraphicsResetStatusEXT GL_EXT_robustness glGetGraphicsResetStatus enum
glReadnPixelsEXT GL_EXT_robustness glReadnPixels void x:int y:int width:sizei height:sizei format:enum type:enum bufSize:sizei data:void&
glGetnUniformfvEXT GL_EXT_robustness glGetnUniformfv void program:uint location:int bufSize:sizei params:float&
glGetnUniformivEXT GL_EXT_robustness glGetnUniformiv void program:uint location:int bufSize:sizei params:int&
glCopyTextureLevelsAPPLE GL_APPLE_copy_texture_levels - void destinationTexture:uint sourceTexture:uint sourceBaseLevel:int sourceLevelCount:sizei
glRenderbufferStorageMultisampleAPPLE GL_APPLE_framebuffer_multisample - void target:enum samples:sizei internalformat:enum width:sizei height:sizei
glResolveMultisampleFramebufferAPPLE GL_APPLE_framebuffer_multisample - void
glFenceSyncAPPLE GL_APPLE_sync glFenceSync sync condition:enum flags:bitfield
glIsSyncAPPLE GL_APPLE_sync glIsSync boolean sync:sync
glDeleteSyncAPPLE GL_APPLE_sync glDeleteSync void sync:sync
glClientWaitSyncAPPLE GL_APPLE_sync glClientWaitSync enum sync:sync flags:bitfield timeout:uint64
glWaitSyncAPPLE GL_APPLE_sync glWaitSync void sync:sync flags:bitfield timeout:uint64
glGetInteger64vAPPLE GL_APPLE_sync glGetInteger64v void pname:enum params:int64&
glGetSyncivAPPLE GL_APPLE_sync glGetSynciv void sync:sync pname:enum count:sizei length:sizei& values:int&
glRenderbufferStorageMultisampleIMG GL_IMG_multisampled_render_to_texture - void target:enum samples:sizei internalformat:enum width:sizei height:sizei
glFramebufferTexture2DMultisampleIMG GL_IMG_multisampled_render_to_texture - void target:enum attachment:enum textarget:enum texture:uint level:int samples:sizei
glClipPlanefIMG GL_IMG_user_clip_plane - void p:enum eqn:float*:4
glClipPlanexIMG GL_IMG_user_clip_plane - void p:enum eqn:fixed*:4
glEGLImageTargetTexture2DOES GL_OES_EGL_image - void target:enum image:eglImageOES
glEGLImageTargetRenderbufferStorageOES GL_OES_EGL_image - void target:enum image:eglImageOES
glBlendEquationSeparateOES GL_OES_blend_equation_separate glBlendEquationSeparate void modeRGB:enum modeAlpha:enum
glBlendFuncSeparateOES GL_OES_blend_func_separate glBlendFuncSeparate void srcRGB:enum dstRGB:enum srcAlpha:enum dstAlpha:enum
glBlendEquationOES GL_OES_blend_subtract glBlendEquation void mode:enum
glDrawTexsOES GL_OES_draw_texture - void x:short y:short z:short width:short height:short
glDrawTexiOES GL_OES_draw_texture - void x:int y:int z:int width:int height:int
glDrawTexxOES GL_OES_draw_texture - void x:fixed y:fixed z:fixed width:fixed height:fixed
glDrawTexsvOES GL_OES_draw_texture - void coords:short*:5
glDrawTexivOES GL_OES_draw_texture - void coords:int*:5
glDrawTexxvOES GL_OES_draw_texture - void coords:fixed*:5
glDrawTexfOES GL_OES_draw_texture - void x:float y:float z:float width:float height:float
glDrawTexfvOES GL_OES_draw_texture - void coords:float*:5
glGetLightxvOES GL_OES_fixed_point glGetLightxv void light:enum pname:enum params:fixed&
glGetMaterialxvOES GL_OES_fixed_point glGetMaterialxv void face:enum pname:enum params:fixed&
glPointParameterxOES GL_OES_fixed_point glPointParameterx void pname:enum param:fixed
glSampleCoveragexOES GL_OES_fixed_point glSampleCoveragex void value:clampx invert:boolean
glIsRenderbufferOES GL_OES_framebuffer_object glIsRenderbuffer boolean renderbuffer:uint
glBindRenderbufferOES GL_OES_framebuffer_object glBindRenderbuffer void target:enum renderbuffer:uint
glDeleteRenderbuffersOES GL_OES_framebuffer_object glDeleteRenderbuffers void n:sizei renderbuffers:uint*
glGenRenderbuffersOES GL_OES_framebuffer_object glGenRenderbuffers void n:sizei renderbuffers:uint&
glRenderbufferStorageOES GL_OES_framebuffer_object glRenderbufferStorage void target:enum internalformat:enum width:sizei height:sizei
glGetRenderbufferParameterivOES GL_OES_framebuffer_object glGetRenderbufferParameteriv void target:enum pname:enum params:int&
glIsFramebufferOES GL_OES_framebuffer_object glIsFramebuffer boolean framebuffer:uint
glBindFramebufferOES GL_OES_framebuffer_object glBindFramebuffer void target:enum framebuffer:uint
glDeleteFramebuffersOES GL_OES_framebuffer_object glDeleteFramebuffers void n:sizei framebuffers:uint*
glGenFramebuffersOES GL_OES_framebuffer_object glGenFramebuffers void n:sizei framebuffers:uint&
glCheckFramebufferStatusOES GL_OES_framebuffer_object glCheckFramebufferStatus enum target:enum
glFramebufferRenderbufferOES GL_OES_framebuffer_object glFramebufferRenderbuffer void target:enum attachment:enum renderbuffertarget:enum renderbuffer:uint
glFramebufferTexture2DOES GL_OES_framebuffer_object glFramebufferTexture2D void target:enum attachment:enum textarget:enum texture:uint level:int
glGetFramebufferAttachmentParameterivOES GL_OES_framebuffer_object glGetFramebufferAttachmentParameteriv void target:enum attachment:enum pname:enum params:int&
glGenerateMipmapOES GL_OES_framebuffer_object glGenerateMipmap void target:enum
glMapBufferOES GL_OES_mapbuffer glMapBuffer void& target:enum access:enum
glUnmapBufferOES GL_OES_mapbuffer glUnmapBuffer boolean target:enum
glGetBufferPointervOES GL_OES_mapbuffer glGetBufferPointerv void target:enum pname:enum params:void&&:1
glCurrentPaletteMatrixOES GL_OES_matrix_palette - void matrixpaletteindex:uint
glLoadPaletteFromModelViewMatrixOES GL_OES_matrix_palette - void
glMatrixIndexPointerOES GL_OES_matrix_palette - void size:int type:enum stride:sizei pointer:void*
glWeightPointerOES GL_OES_matrix_palette - void size:int type:enum stride:sizei pointer:void*
glPointSizePointerOES GL_OES_point_size_array - void type:enum stride:sizei pointer:void*
glTexGenfOES GL_OES_texture_cube_map glTexGenf void coord:enum pname:enum param:float
glTexGenfvOES GL_OES_texture_cube_map glTexGenfv void coord:enum pname:enum params:float*
glTexGeniOES GL_OES_texture_cube_map glTexGeni void coord:enum pname:enum param:int
glTexGenivOES GL_OES_texture_cube_map glTexGeniv void coord:enum pname:enum params:int*
glGetTexGenfvOES GL_OES_texture_cube_map glGetTexGenfv void coord:enum pname:enum params:float&
glGetTexGenivOES GL_OES_texture_cube_map glGetTexGeniv void coord:enum pname:enum params:int&
glBindVertexArrayOES GL_OES_vertex_array_object glBindVertexArray void array:uint
glDeleteVertexArraysOES GL_OES_vertex_array_object glDeleteVertexArrays void n:sizei arrays:uint*
glGenVertexArraysOES GL_OES_vertex_array_object glGenVertexArrays void n:sizei arrays:uint&
glIsVertexArrayOES GL_OES_vertex_array_object glIsVertexArray boolean array:uint
glGetDriverControlsQCOM GL_QCOM_driver_control - void num:int& size:sizei driverControls:uint&
glGetDriverControlStringQCOM GL_QCOM_driver_control - void driverControl:uint bufSize:sizei length:sizei& driverControlString:char&
glEnableDriverControlQCOM GL_QCOM_driver_control - void driverControl:uint
glDisableDriverControlQCOM GL_QCOM_driver_control - void driverControl:uint
glExtGetTexturesQCOM GL_QCOM_extended_get - void textures:uint& maxTextures:int numTextures:int&
glExtGetBuffersQCOM GL_QCOM_extended_get - void buffers:uint& maxBuffers:int numBuffers:int&:1
glExtGetRenderbuffersQCOM GL_QCOM_extended_get - void renderbuffers:uint& maxRenderbuffers:int numRenderbuffers:int&:1
glExtGetFramebuffersQCOM GL_QCOM_extended_get - void framebuffers:uint& maxFramebuffers:int numFramebuffers:int&:1
glExtGetTexLevelParameterivQCOM GL_QCOM_extended_get - void texture:uint face:enum level:int pname:enum params:int&
glExtTexObjectStateOverrideiQCOM GL_QCOM_extended_get - void target:enum pname:enum param:int
glExtGetTexSubImageQCOM GL_QCOM_extended_get - void target:enum level:int xoffset:int yoffset:int zoffset:int width:sizei height:sizei depth:sizei format:enum type:enum texels:void&
glExtGetBufferPointervQCOM GL_QCOM_extended_get - void target:enum params:void&&:1
glExtGetShadersQCOM GL_QCOM_extended_get2 - void shaders:uint& maxShaders:int numShaders:int&:1
glExtGetProgramsQCOM GL_QCOM_extended_get2 - void programs:uint& maxPrograms:int numPrograms:int&:1
glExtIsProgramBinaryQCOM GL_QCOM_extended_get2 - boolean program:uint
glExtGetProgramBinarySourceQCOM GL_QCOM_extended_get2 - void program:uint shadertype:enum source:char& length:int&
glStartTilingQCOM GL_QCOM_tiled_rendering - void x:uint y:uint width:uint height:uint preserveMask:bitfield
glEndTilingQCOM GL_QCOM_tiled_rendering - void preserveMask:bitfield
`;
