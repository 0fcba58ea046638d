// The names from Xlib, Windows and CGL that no Khronos registry lists, in the layout of names.generated.ts.

export const PLATFORM_CONSTANTS: string = `
False 0
True 1
None 0
FALSE 0
TRUE 1
PFD_TYPE_RGBA 0
PFD_TYPE_COLORINDEX 1
PFD_MAIN_PLANE 0
PFD_OVERLAY_PLANE 1
PFD_UNDERLAY_PLANE -1
PFD_DOUBLEBUFFER 0x1
PFD_STEREO 0x2
PFD_DRAW_TO_WINDOW 0x4
PFD_DRAW_TO_BITMAP 0x8
PFD_SUPPORT_GDI 0x10
PFD_SUPPORT_OPENGL 0x20
PFD_GENERIC_FORMAT 0x40
PFD_NEED_PALETTE 0x80
PFD_NEED_SYSTEM_PALETTE 0x100
PFD_SWAP_EXCHANGE 0x200
PFD_SWAP_COPY 0x400
PFD_SWAP_LAYER_BUFFERS 0x800
PFD_GENERIC_ACCELERATED 0x1000
PFD_SUPPORT_DIRECTDRAW 0x2000
PFD_DIRECT3D_ACCELERATED 0x4000
PFD_SUPPORT_COMPOSITION 0x8000
PFD_DEPTH_DONTCARE 0x20000000
PFD_DOUBLEBUFFER_DONTCARE 0x40000000
PFD_STEREO_DONTCARE 0x80000000
kCGLNoError 0
kCGLBadAttribute 10000
kCGLBadProperty 10001
kCGLBadPixelFormat 10002
kCGLBadRendererInfo 10003
kCGLBadContext 10004
kCGLBadDrawable 10005
kCGLBadDisplay 10006
kCGLBadState 10007
kCGLBadValue 10008
kCGLBadMatch 10009
kCGLBadEnumeration 10010
kCGLBadOffScreen 10011
kCGLBadFullScreen 10012
kCGLBadWindow 10013
kCGLBadAddress 10014
kCGLBadCodeModule 10015
kCGLBadAlloc 10016
kCGLBadConnection 10017
kCGLPFAAllRenderers 1
kCGLPFATripleBuffer 3
kCGLPFADoubleBuffer 5
kCGLPFAStereo 6
kCGLPFAAuxBuffers 7
kCGLPFAColorSize 8
kCGLPFAAlphaSize 11
kCGLPFADepthSize 12
kCGLPFAStencilSize 13
kCGLPFAAccumSize 14
kCGLPFAMinimumPolicy 51
kCGLPFAMaximumPolicy 52
kCGLPFAOffScreen 53
kCGLPFAFullScreen 54
kCGLPFASampleBuffers 55
kCGLPFASamples 56
kCGLPFAAuxDepthStencil 57
kCGLPFAColorFloat 58
kCGLPFAMultisample 59
kCGLPFASupersample 60
kCGLPFASampleAlpha 61
kCGLPFARendererID 70
kCGLPFASingleRenderer 71
kCGLPFANoRecovery 72
kCGLPFAAccelerated 73
kCGLPFAClosestPolicy 74
kCGLPFARobust 75
kCGLPFABackingStore 76
kCGLPFABackingVolatile 77
kCGLPFAMPSafe 78
kCGLPFAWindow 80
kCGLPFAMultiScreen 81
kCGLPFACompliant 83
kCGLPFADisplayMask 84
kCGLPFAPBuffer 90
kCGLPFARemotePBuffer 91
kCGLPFAAllowOfflineRenderers 96
kCGLPFAAcceleratedCompute 97
kCGLPFAOpenGLProfile 99
kCGLPFASupportsAutomaticGraphicsSwitching 101
kCGLPFAVirtualScreenCount 128
kCGLOGLPVersion_Legacy 0x1000
kCGLOGLPVersion_3_2_Core 0x3200
kCGLOGLPVersion_GL3_Core 0x3200
kCGLOGLPVersion_GL4_Core 0x4100
kCGLCPSwapRectangle 200
kCGLCPSwapInterval 222
kCGLCPDispatchTableSize 224
kCGLCPClientStorage 226
kCGLCPSurfaceTexture 228
kCGLCPSurfaceOrder 235
kCGLCPSurfaceOpacity 236
kCGLCPSurfaceBackingSize 304
kCGLCPSurfaceSurfaceVolatile 306
kCGLCPReclaimResources 308
kCGLCPCurrentRendererID 309
kCGLCPGPUVertexProcessing 310
kCGLCPGPUFragmentProcessing 311
kCGLCPHasDrawable 314
kCGLCPMPSwapsInFlight 315
kCGLCESwapRectangle 201
kCGLCESwapLimit 203
kCGLCERasterization 221
kCGLCEStateValidation 301
kCGLCESurfaceBackingSize 305
kCGLCEDisplayListOptimization 307
kCGLCEMPEngine 313
kCGLRPOffScreen 53
kCGLRPFullScreen 54
kCGLRPRendererID 70
kCGLRPAccelerated 73
kCGLRPWindow 80
kCGLRPCompliant 83
kCGLRPDisplayMask 84
kCGLRPBufferModes 100
kCGLRPColorModes 103
kCGLRPAccumModes 104
kCGLRPDepthModes 105
kCGLRPStencilModes 106
kCGLRPMaxAuxBuffers 107
kCGLRPMaxSampleBuffers 108
kCGLRPMaxSamples 109
kCGLRPVideoMemory 120
kCGLRPTextureMemory 121
kCGLRPRendererCount 128
kCGLRPOnline 129
kCGLRPVideoMemoryMegabytes 131
kCGLRPTextureMemoryMegabytes 132
`;

export const PLATFORM_FUNCTIONS: string = `
memcpy dest src n
malloc size
glSwapAPPLE -
glFlushRenderAPPLE -
glFinishRenderAPPLE -
CGLChoosePixelFormat attribs pix npix
CGLDescribePixelFormat pix pix_num attrib value
CGLDestroyPixelFormat pix
CGLRetainPixelFormat pix
CGLReleasePixelFormat pix
CGLGetPixelFormat ctx
CGLCreateContext pix share ctx
CGLDestroyContext ctx
CGLRetainContext ctx
CGLReleaseContext ctx
CGLCopyContext src dst mask
CGLSetCurrentContext ctx
CGLGetCurrentContext -
CGLSetSurface ctx cid wid sid
CGLGetSurface ctx cid wid sid
CGLFlushDrawable ctx
CGLClearDrawable ctx
CGLUpdateContext ctx
CGLLockContext ctx
CGLUnlockContext ctx
CGLEnable ctx pname
CGLDisable ctx pname
CGLIsEnabled ctx pname enable
CGLSetParameter ctx pname params
CGLGetParameter ctx pname params
CGLSetVirtualScreen ctx screen
CGLGetVirtualScreen ctx screen
CGLSetOption pname param
CGLGetOption pname param
CGLGetVersion majorvers minorvers
CGLCreatePBuffer width height target internalFormat max_level pbuffer
CGLDestroyPBuffer pbuffer
CGLSetPBuffer ctx pbuffer face level screen
CGLGetPBuffer ctx pbuffer face level screen
CGLQueryRendererInfo display_mask rend nrend
CGLDescribeRenderer rend rend_num prop value
CGLDestroyRendererInfo rend
`;
