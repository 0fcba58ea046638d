// Programs with enough vertex calls that a binary trace of them is taken in runs, while their text goes call by call.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApitraceWriter } from '../../src/trace/apitrace/writer.js';
import { scratchFolder } from './cli.js';
import { parseText } from './text.js';

const CORNERS = [
  (x, y) => `glColor3ub(${(200 * x + 300) & 255}, 9, 200); glVertex2f(${x}, ${y});`,
  (x, y) => `glMultiTexCoord2f(GL_TEXTURE1, ${y}, 0); glVertex3dv({${x}, ${y}, -0});`,
  (x, y) =>
    `glNormal3s(-3, 1, 2); glColor4fv({0.5, ${y}, 1, 1}); glMultiTexCoord2iv(GL_TEXTURE0, {1, -2}); glVertex2d(${x}, ${y});`,
];

/** A glBegin of about eight calls for each triangle. */
export function mesh(triangles: number, x = 0) {
  const corner = (i: number) => CORNERS[i % 3](x + (i % 7) / 8, (i % 5) / 8);
  return `glBegin(GL_TRIANGLES); ${Array.from({ length: 3 * triangles }, (_, i) => corner(i)).join('\n')} glEnd();`;
}

export function inBothForms(program: string) {
  const folder = scratchFolder();
  const [text, binary] = [join(folder, 'calls.txt'), join(folder, 'calls.trace')];
  writeFileSync(text, program);
  const writer = new ApitraceWriter(binary);
  for (const record of parseText(program)) writer.write(record);
  writer.close();
  return { text, binary };
}
