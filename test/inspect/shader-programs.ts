// Pieces of text traces with shaders and render targets.
const quoted = (text: string) => JSON.stringify(text);

const shader = (name: number, type: string, text: string) =>
  `glCreateShader(${type}) = ${name}; glShaderSource(${name}, 1, {${quoted(text)}}, NULL); glCompileShader(${name}); glAttachShader(1, ${name});`;

/** Program 1, with fragment shader 2 and vertex shader 3. */
export const glsl = (fragment: string, vertex?: string) =>
  `glCreateProgram() = 1; ${shader(2, 'GL_FRAGMENT_SHADER', fragment)} ${vertex ? shader(3, 'GL_VERTEX_SHADER', vertex) : ''}
   glLinkProgram(1); glUseProgram(1);`;

export const located = (name: string, location: number) => `glGetUniformLocation(1, "${name}") = ${location};`;

export const assembly = (stage: 'VERTEX' | 'FRAGMENT', text: string) =>
  `glBindProgramARB(GL_${stage}_PROGRAM_ARB, ${stage.length}); glEnable(GL_${stage}_PROGRAM_ARB);
   glProgramStringARB(GL_${stage}_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, ${text.length}, ${quoted(text)});`;

/** A texture of 16×16, attached to framebuffer 1, which stays bound. */
export const attached = (name: number, point: string, format = 'GL_RGBA8', base = 'GL_RGBA') =>
  `glBindTexture(GL_TEXTURE_2D, ${name}); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glTexImage2D(GL_TEXTURE_2D, 0, ${format}, 16, 16, 0, ${base}, GL_FLOAT, NULL); glBindFramebuffer(GL_FRAMEBUFFER, 1);
   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_${point}, GL_TEXTURE_2D, ${name}, 0);`;

export const FILL = 'glRecti(0, 0, 16, 16);';
