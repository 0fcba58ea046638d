// Reads the data that a page's document holds. `view/document.ts` writes it.
import { ELEMENT_IDS, type PageStart, START_KEY } from './start.js';

export function elementText(id: string): string {
  const text = document.getElementById(id)?.textContent;
  if (typeof text !== 'string') throw new Error('a part of it is missing');
  return text;
}

/** Undefined where the document is a report, and its address asks for none. */
export function chosenStart(): PageStart | undefined {
  const starts: PageStart[] = JSON.parse(elementText(ELEMENT_IDS.starts));
  if (document.getElementById(ELEMENT_IDS.root)) return starts[0];
  return starts[Number(new URLSearchParams(location.search).get(START_KEY) ?? Number.NaN)];
}
