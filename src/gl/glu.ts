/** GLU's matrix calls, which gl.xml lacks, as lines of the table of functions. */
export const GLU_TABLE = `
gluLookAt 1.0 - void eyeX:double eyeY:double eyeZ:double centerX:double centerY:double centerZ:double upX:double upY:double upZ:double
gluOrtho2D 1.0 - void left:double right:double bottom:double top:double
gluPerspective 1.0 - void fovy:double aspect:double zNear:double zFar:double
gluPickMatrix 1.0 - void x:double y:double delX:double delY:double viewport:int*:4
`;
