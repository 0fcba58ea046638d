// Made by tools/generate-gl.mjs from gl.xml (The Khronos Group, Apache-2.0). Do not edit.

/** The functions that GL 3.2 removed from the core profile. */
export const REMOVED_FUNCTIONS: string = `
glNewList glEndList glCallList glCallLists glDeleteLists glGenLists glListBase glBegin glBitmap glColor3b glColor3bv
glColor3d glColor3dv glColor3f glColor3fv glColor3i glColor3iv glColor3s glColor3sv glColor3ub glColor3ubv glColor3ui
glColor3uiv glColor3us glColor3usv glColor4b glColor4bv glColor4d glColor4dv glColor4f glColor4fv glColor4i glColor4iv
glColor4s glColor4sv glColor4ub glColor4ubv glColor4ui glColor4uiv glColor4us glColor4usv glEdgeFlag glEdgeFlagv glEnd
glIndexd glIndexdv glIndexf glIndexfv glIndexi glIndexiv glIndexs glIndexsv glNormal3b glNormal3bv glNormal3d
glNormal3dv glNormal3f glNormal3fv glNormal3i glNormal3iv glNormal3s glNormal3sv glRasterPos2d glRasterPos2dv
glRasterPos2f glRasterPos2fv glRasterPos2i glRasterPos2iv glRasterPos2s glRasterPos2sv glRasterPos3d glRasterPos3dv
glRasterPos3f glRasterPos3fv glRasterPos3i glRasterPos3iv glRasterPos3s glRasterPos3sv glRasterPos4d glRasterPos4dv
glRasterPos4f glRasterPos4fv glRasterPos4i glRasterPos4iv glRasterPos4s glRasterPos4sv glRectd glRectdv glRectf
glRectfv glRecti glRectiv glRects glRectsv glTexCoord1d glTexCoord1dv glTexCoord1f glTexCoord1fv glTexCoord1i
glTexCoord1iv glTexCoord1s glTexCoord1sv glTexCoord2d glTexCoord2dv glTexCoord2f glTexCoord2fv glTexCoord2i
glTexCoord2iv glTexCoord2s glTexCoord2sv glTexCoord3d glTexCoord3dv glTexCoord3f glTexCoord3fv glTexCoord3i
glTexCoord3iv glTexCoord3s glTexCoord3sv glTexCoord4d glTexCoord4dv glTexCoord4f glTexCoord4fv glTexCoord4i
glTexCoord4iv glTexCoord4s glTexCoord4sv glVertex2d glVertex2dv glVertex2f glVertex2fv glVertex2i glVertex2iv
glVertex2s glVertex2sv glVertex3d glVertex3dv glVertex3f glVertex3fv glVertex3i glVertex3iv glVertex3s glVertex3sv
glVertex4d glVertex4dv glVertex4f glVertex4fv glVertex4i glVertex4iv glVertex4s glVertex4sv glClipPlane glColorMaterial
glFogf glFogfv glFogi glFogiv glLightf glLightfv glLighti glLightiv glLightModelf glLightModelfv glLightModeli
glLightModeliv glLineStipple glMaterialf glMaterialfv glMateriali glMaterialiv glPolygonStipple glShadeModel glTexEnvf
glTexEnvfv glTexEnvi glTexEnviv glTexGend glTexGendv glTexGenf glTexGenfv glTexGeni glTexGeniv glFeedbackBuffer
glSelectBuffer glRenderMode glInitNames glLoadName glPassThrough glPopName glPushName glClearAccum glClearIndex
glIndexMask glAccum glPopAttrib glPushAttrib glMap1d glMap1f glMap2d glMap2f glMapGrid1d glMapGrid1f glMapGrid2d
glMapGrid2f glEvalCoord1d glEvalCoord1dv glEvalCoord1f glEvalCoord1fv glEvalCoord2d glEvalCoord2dv glEvalCoord2f
glEvalCoord2fv glEvalMesh1 glEvalPoint1 glEvalMesh2 glEvalPoint2 glAlphaFunc glPixelZoom glPixelTransferf
glPixelTransferi glPixelMapfv glPixelMapuiv glPixelMapusv glCopyPixels glDrawPixels glGetClipPlane glGetLightfv
glGetLightiv glGetMapdv glGetMapfv glGetMapiv glGetMaterialfv glGetMaterialiv glGetPixelMapfv glGetPixelMapuiv
glGetPixelMapusv glGetPolygonStipple glGetTexEnvfv glGetTexEnviv glGetTexGendv glGetTexGenfv glGetTexGeniv glIsList
glFrustum glLoadIdentity glLoadMatrixf glLoadMatrixd glMatrixMode glMultMatrixf glMultMatrixd glOrtho glPopMatrix
glPushMatrix glRotated glRotatef glScaled glScalef glTranslated glTranslatef glArrayElement glColorPointer
glDisableClientState glEdgeFlagPointer glEnableClientState glIndexPointer glGetPointerv glInterleavedArrays
glNormalPointer glTexCoordPointer glVertexPointer glAreTexturesResident glPrioritizeTextures glIndexub glIndexubv
glPopClientAttrib glPushClientAttrib glClientActiveTexture glMultiTexCoord1d glMultiTexCoord1dv glMultiTexCoord1f
glMultiTexCoord1fv glMultiTexCoord1i glMultiTexCoord1iv glMultiTexCoord1s glMultiTexCoord1sv glMultiTexCoord2d
glMultiTexCoord2dv glMultiTexCoord2f glMultiTexCoord2fv glMultiTexCoord2i glMultiTexCoord2iv glMultiTexCoord2s
glMultiTexCoord2sv glMultiTexCoord3d glMultiTexCoord3dv glMultiTexCoord3f glMultiTexCoord3fv glMultiTexCoord3i
glMultiTexCoord3iv glMultiTexCoord3s glMultiTexCoord3sv glMultiTexCoord4d glMultiTexCoord4dv glMultiTexCoord4f
glMultiTexCoord4fv glMultiTexCoord4i glMultiTexCoord4iv glMultiTexCoord4s glMultiTexCoord4sv glLoadTransposeMatrixf
glLoadTransposeMatrixd glMultTransposeMatrixf glMultTransposeMatrixd glFogCoordf glFogCoordfv glFogCoordd glFogCoorddv
glFogCoordPointer glSecondaryColor3b glSecondaryColor3bv glSecondaryColor3d glSecondaryColor3dv glSecondaryColor3f
glSecondaryColor3fv glSecondaryColor3i glSecondaryColor3iv glSecondaryColor3s glSecondaryColor3sv glSecondaryColor3ub
glSecondaryColor3ubv glSecondaryColor3ui glSecondaryColor3uiv glSecondaryColor3us glSecondaryColor3usv
glSecondaryColorPointer glWindowPos2d glWindowPos2dv glWindowPos2f glWindowPos2fv glWindowPos2i glWindowPos2iv
glWindowPos2s glWindowPos2sv glWindowPos3d glWindowPos3dv glWindowPos3f glWindowPos3fv glWindowPos3i glWindowPos3iv
glWindowPos3s glWindowPos3sv
`;

/** The enums that it removed, in hex. */
export const REMOVED_ENUMS: string = `
7 9 101 102 103 104 409 40a 40b 40c 503 504 600 601 602 603 604 700 701 702 703 704 705 706 707 801 a00 a01 a02 b00 b01
b02 b03 b04 b05 b06 b07 b08 b09 b10 b24 b25 b26 b30 b31 b32 b33 b42 b43 b50 b51 b52 b53 b54 b55 b56 b57 b60 b61 b62 b63
b64 b65 b66 b80 ba0 ba1 ba3 ba4 ba5 ba6 ba7 ba8 bb0 bb1 bc0 bc1 bc2 bf1 c00 c20 c21 c30 c31 c40 c50 c51 c54 c60 c61 c62
c63 c70 c71 c72 c73 c74 c75 c76 c77 c78 c79 cb0 cb1 cb2 cb3 cb4 cb5 cb6 cb7 cb8 cb9 d10 d11 d12 d13 d14 d15 d16 d17 d18
d19 d1a d1b d1c d1d d1e d1f d30 d31 d34 d35 d36 d37 d38 d39 d3b d51 d52 d53 d54 d55 d56 d57 d58 d59 d5a d5b d70 d80 d90
d91 d92 d93 d94 d95 d96 d97 d98 db0 db1 db2 db3 db4 db5 db6 db7 db8 dd0 dd1 dd2 dd3 df0 df1 df2 df3 df4 1005 1200 1201
1202 1203 1204 1205 1206 1207 1208 1209 1300 1301 1407 1408 1409 1600 1601 1602 1603 1700 1701 1900 1909 190a 1a00 1c00
1c01 1c02 1d00 1d01 2001 2002 2003 2100 2101 2200 2201 2300 2400 2401 2402 2500 2501 2502 2900 2a20 2a21 2a22 2a23 2a24
2a25 2a26 2a27 2a28 2a29 2a2a 2a2b 2a2c 2a2d 4001 4002 4003 4004 4005 4006 4007 803a 803b 803c 803d 803e 803f 8040 8041
8042 8043 8044 8045 8046 8047 8048 8049 804a 804b 804c 804d 8060 8061 8066 8067 8074 8075 8076 8077 8078 8079 807a 807b
807c 807e 807f 8081 8082 8083 8085 8086 8088 8089 808a 808c 808e 808f 8090 8091 8092 8093 8126 8127 8129 8191 8192 81f8
81f9 81fa 8222 8450 8451 8452 8453 8454 8455 8456 8457 8458 8459 845a 845b 845c 845d 845e 845f 846d 84e1 84e2 84e3 84e4
84e5 84e6 84e7 84e9 84ea 84eb 84ec 8500 8511 8512 8570 8571 8572 8573 8574 8575 8576 8577 8578 8580 8581 8582 8588 858a
8590 8591 8592 8598 8599 859a 8643 86ae 86af 884b 8861 8862 8871 8896 8897 8898 8899 889a 889b 889c 889d 889e 891a 891b
8c14 8c15 8c44 8c45 8c46 8c47 8c4a 8c4b 8d97 10000 20000 40000 80000 20000000
`;

/** The functions of OpenGL ES 1 and its extensions. */
export const ES_FUNCTIONS: string = `
glAlphaFunc glClearColor glClearDepthf glClipPlanef glColor4f glDepthRangef glFogf glFogfv glFrustumf glGetClipPlanef
glGetFloatv glGetLightfv glGetMaterialfv glGetTexEnvfv glGetTexParameterfv glLightModelf glLightModelfv glLightf
glLightfv glLineWidth glLoadMatrixf glMaterialf glMaterialfv glMultMatrixf glMultiTexCoord4f glNormal3f glOrthof
glPointParameterf glPointParameterfv glPointSize glPolygonOffset glRotatef glScalef glTexEnvf glTexEnvfv
glTexParameterf glTexParameterfv glTranslatef glActiveTexture glAlphaFuncx glBindBuffer glBindTexture glBlendFunc
glBufferData glBufferSubData glClear glClearColorx glClearDepthx glClearStencil glClientActiveTexture glClipPlanex
glColor4ub glColor4x glColorMask glColorPointer glCompressedTexImage2D glCompressedTexSubImage2D glCopyTexImage2D
glCopyTexSubImage2D glCullFace glDeleteBuffers glDeleteTextures glDepthFunc glDepthMask glDepthRangex glDisable
glDisableClientState glDrawArrays glDrawElements glEnable glEnableClientState glFinish glFlush glFogx glFogxv
glFrontFace glFrustumx glGetBooleanv glGetBufferParameteriv glGetClipPlanex glGenBuffers glGenTextures glGetError
glGetFixedv glGetIntegerv glGetLightxv glGetMaterialxv glGetPointerv glGetString glGetTexEnviv glGetTexEnvxv
glGetTexParameteriv glGetTexParameterxv glHint glIsBuffer glIsEnabled glIsTexture glLightModelx glLightModelxv glLightx
glLightxv glLineWidthx glLoadIdentity glLoadMatrixx glLogicOp glMaterialx glMaterialxv glMatrixMode glMultMatrixx
glMultiTexCoord4x glNormal3x glNormalPointer glOrthox glPixelStorei glPointParameterx glPointParameterxv glPointSizex
glPolygonOffsetx glPopMatrix glPushMatrix glReadPixels glRotatex glSampleCoverage glSampleCoveragex glScalex glScissor
glShadeModel glStencilFunc glStencilMask glStencilOp glTexCoordPointer glTexEnvi glTexEnvx glTexEnviv glTexEnvxv
glTexImage2D glTexParameteri glTexParameterx glTexParameteriv glTexParameterxv glTexSubImage2D glTranslatex
glVertexPointer glViewport glInsertEventMarkerEXT glPushGroupMarkerEXT glPopGroupMarkerEXT glDiscardFramebufferEXT
glMapBufferRangeEXT glFlushMappedBufferRangeEXT glMultiDrawArraysEXT glMultiDrawElementsEXT
glRenderbufferStorageMultisampleEXT glFramebufferTexture2DMultisampleEXT glGetGraphicsResetStatusEXT glReadnPixelsEXT
glGetnUniformfvEXT glGetnUniformivEXT glTexStorage1DEXT glTexStorage2DEXT glTexStorage3DEXT glTextureStorage1DEXT
glTextureStorage2DEXT glTextureStorage3DEXT glCopyTextureLevelsAPPLE glRenderbufferStorageMultisampleAPPLE
glResolveMultisampleFramebufferAPPLE glFenceSyncAPPLE glIsSyncAPPLE glDeleteSyncAPPLE glClientWaitSyncAPPLE
glWaitSyncAPPLE glGetInteger64vAPPLE glGetSyncivAPPLE glRenderbufferStorageMultisampleIMG
glFramebufferTexture2DMultisampleIMG glClipPlanefIMG glClipPlanexIMG glDeleteFencesNV glGenFencesNV glIsFenceNV
glTestFenceNV glGetFenceivNV glFinishFenceNV glSetFenceNV glEGLImageTargetTexture2DOES
glEGLImageTargetRenderbufferStorageOES glBlendEquationSeparateOES glBlendFuncSeparateOES glBlendEquationOES
glDrawTexsOES glDrawTexiOES glDrawTexxOES glDrawTexsvOES glDrawTexivOES glDrawTexxvOES glDrawTexfOES glDrawTexfvOES
glAlphaFuncxOES glClearColorxOES glClearDepthxOES glClipPlanexOES glColor4xOES glDepthRangexOES glFogxOES glFogxvOES
glFrustumxOES glGetClipPlanexOES glGetFixedvOES glGetTexEnvxvOES glGetTexParameterxvOES glLightModelxOES
glLightModelxvOES glLightxOES glLightxvOES glLineWidthxOES glLoadMatrixxOES glMaterialxOES glMaterialxvOES
glMultMatrixxOES glMultiTexCoord4xOES glNormal3xOES glOrthoxOES glPointParameterxvOES glPointSizexOES
glPolygonOffsetxOES glRotatexOES glScalexOES glTexEnvxOES glTexEnvxvOES glTexParameterxOES glTexParameterxvOES
glTranslatexOES glGetLightxvOES glGetMaterialxvOES glPointParameterxOES glSampleCoveragexOES glIsRenderbufferOES
glBindRenderbufferOES glDeleteRenderbuffersOES glGenRenderbuffersOES glRenderbufferStorageOES
glGetRenderbufferParameterivOES glIsFramebufferOES glBindFramebufferOES glDeleteFramebuffersOES glGenFramebuffersOES
glCheckFramebufferStatusOES glFramebufferRenderbufferOES glFramebufferTexture2DOES
glGetFramebufferAttachmentParameterivOES glGenerateMipmapOES glMapBufferOES glUnmapBufferOES glGetBufferPointervOES
glCurrentPaletteMatrixOES glLoadPaletteFromModelViewMatrixOES glMatrixIndexPointerOES glWeightPointerOES
glPointSizePointerOES glQueryMatrixxOES glClearDepthfOES glClipPlanefOES glDepthRangefOES glFrustumfOES
glGetClipPlanefOES glOrthofOES glTexGenfOES glTexGenfvOES glTexGeniOES glTexGenivOES glTexGenxOES glTexGenxvOES
glGetTexGenfvOES glGetTexGenivOES glGetTexGenxvOES glBindVertexArrayOES glDeleteVertexArraysOES glGenVertexArraysOES
glIsVertexArrayOES glGetDriverControlsQCOM glGetDriverControlStringQCOM glEnableDriverControlQCOM
glDisableDriverControlQCOM glExtGetTexturesQCOM glExtGetBuffersQCOM glExtGetRenderbuffersQCOM glExtGetFramebuffersQCOM
glExtGetTexLevelParameterivQCOM glExtTexObjectStateOverrideiQCOM glExtGetTexSubImageQCOM glExtGetBufferPointervQCOM
glExtGetShadersQCOM glExtGetProgramsQCOM glExtIsProgramBinaryQCOM glExtGetProgramBinarySourceQCOM glStartTilingQCOM
glEndTilingQCOM
`;

/** Their enums, in hex. */
export const ES_ENUMS: string = `
0 1 2 3 4 5 6 8 10 20 40 80 100 104 200 201 202 203 204 205 206 207 300 301 302 303 304 305 306 307 308 400 404 405 408
500 501 502 503 504 505 506 800 801 900 901 b00 b02 b03 b10 b11 b12 b20 b21 b22 b44 b45 b46 b50 b52 b53 b54 b57 b60 b62
b63 b64 b65 b66 b70 b71 b72 b73 b74 b90 b91 b92 b93 b94 b95 b96 b97 b98 ba0 ba1 ba2 ba3 ba4 ba5 ba6 ba7 ba8 bc0 bc1 bc2
bd0 be0 be1 be2 bf0 bf2 c10 c11 c22 c23 c50 c51 c52 c54 cf5 d05 d1c d31 d32 d33 d36 d38 d39 d3a d50 d52 d53 d54 d55 d56
d57 de1 1000 1100 1101 1102 1200 1201 1202 1203 1204 1205 1206 1207 1208 1209 1400 1401 1402 1403 1405 1406 140c 1500
1501 1502 1503 1504 1505 1506 1507 1508 1509 150a 150b 150c 150d 150e 150f 1600 1601 1602 1700 1701 1702 1800 1801 1802
1906 1907 1908 1909 190a 1d00 1d01 1e00 1e01 1e02 1e03 1f00 1f01 1f02 1f03 2000 2100 2101 2200 2201 2300 2500 2600 2601
2700 2701 2702 2703 2800 2801 2802 2803 2901 2a00 3000 3001 3002 3003 3004 3005 4000 4001 4002 4003 4004 4005 4006 4007
8000 8006 8007 8008 8009 800a 800b 8033 8034 8037 8038 803a 803c 8040 8043 8045 8051 8052 8056 8057 8058 8059 8069 8074
8075 8076 8078 807a 807b 807c 807e 807f 8081 8082 8083 8088 8089 808a 808e 808f 8090 8092 809d 809e 809f 80a0 80a8 80a9
80aa 80ab 80c8 80c9 80ca 80cb 80e1 8126 8127 8128 8129 812f 813d 8191 8192 81a5 81a6 81a7 8210 8219 8229 822b 822d 822e
822f 8230 8252 8253 8254 8255 8256 8261 8363 8365 8366 8370 83f0 83f1 846d 846e 84c0 84c1 84c2 84c3 84c4 84c5 84c6 84c7
84c8 84c9 84ca 84cb 84cc 84cd 84ce 84cf 84d0 84d1 84d2 84d3 84d4 84d5 84d6 84d7 84d8 84d9 84da 84db 84dc 84dd 84de 84df
84e0 84e1 84e2 84e7 84e8 84f2 84f3 84f4 84f9 84fa 84fd 84fe 84ff 8500 8501 8507 8508 8511 8512 8513 8514 8515 8516 8517
8518 8519 851a 851c 8570 8571 8572 8573 8574 8575 8576 8577 8578 8580 8581 8582 8588 8589 858a 8590 8591 8592 8598 8599
859a 85b5 86a2 86a3 86a4 86a9 86aa 86ab 86ac 86ad 86ae 86af 8764 8765 87ee 87f9 87fa 8814 8815 8816 8818 8819 881a 881b
881c 881e 881f 8823 883d 8840 8842 8843 8844 8846 8847 8848 8849 8861 8862 8892 8893 8894 8895 8896 8897 8898 889a 889e
88b9 88bb 88bc 88bd 88e4 88e8 88f0 898a 898b 898c 898d 898e 898f 8a53 8b90 8b91 8b92 8b93 8b94 8b95 8b96 8b97 8b98 8b99
8b9a 8b9b 8b9c 8b9d 8b9e 8b9f 8bd2 8bd3 8bd4 8bd5 8bd6 8bd7 8bd8 8bd9 8bda 8bdb 8bdc 8c00 8c01 8c02 8c03 8c04 8c05 8c06
8c07 8c08 8c09 8c40 8c42 8c43 8c92 8c93 8ca6 8ca7 8ca8 8ca9 8caa 8cab 8cd0 8cd1 8cd2 8cd3 8cd5 8cd6 8cd7 8cd9 8cda 8cdd
8ce0 8d00 8d20 8d40 8d41 8d42 8d43 8d44 8d46 8d47 8d48 8d50 8d51 8d52 8d53 8d54 8d55 8d56 8d57 8d60 8d62 8d64 8d65 8d67
8d68 8d6c 8fa0 90f3 9111 9112 9113 9114 9115 9116 9117 9118 9119 911a 911b 911c 911d 912f 9133 9134 9135 9136 93a1
10000 20000 40000 80000 100000 200000 400000 800000 1000000 2000000 4000000 8000000 10000000 20000000 40000000 80000000
`;
