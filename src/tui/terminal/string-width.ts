// The build gives Ink this in place of the package string-width, whose emoji patterns are slow to compile and to run.
import { stripVTControlCharacters } from 'node:util';
import { textWidth } from '../../debugger/text/width.js';

export default function stringWidth(text: string): number {
  return textWidth(text.includes('\x1b') ? stripVTControlCharacters(text) : text);
}
