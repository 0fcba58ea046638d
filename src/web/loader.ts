// The one script that a document holds as it is. It unpacks the page, or says why it cannot.
import { chosenStart, elementText } from './document.js';
import { prepareWorker } from './early-worker.js';
import { ELEMENT_IDS } from './start.js';
import { scriptUrl, unpack } from './unpack.js';

const BROWSERS = 'Chrome 111, Firefox 121, Safari 16.4 or a later one';

function showFailure(text: string): void {
  const message = document.createElement('p');
  message.setAttribute('role', 'alert');
  message.textContent = text;
  (document.getElementById(ELEMENT_IDS.root) ?? document.body).replaceChildren(message);
}

/** A report makes way for the page, and keeps only its data. */
function clearReport(): void {
  for (const element of document.querySelectorAll('style, body > :not(script)')) element.remove();
  document.body.removeAttribute('class');
  document.body.prepend(Object.assign(document.createElement('div'), { id: ELEMENT_IDS.root }));
}

async function load(): Promise<void> {
  const start = chosenStart();
  if (!start) return;
  if (typeof WebAssembly === 'undefined')
    return showFailure('This browser has no WebAssembly, or has it turned off. The page needs it to draw the trace.');
  if (typeof DecompressionStream === 'undefined' || typeof Worker === 'undefined')
    return showFailure(`This browser is too old for the page. It needs ${BROWSERS}.`);
  if (!document.getElementById(ELEMENT_IDS.root)) {
    clearReport();
    elementOfStarts().textContent = JSON.stringify([start]);
  }
  const [style, src] = await Promise.all([
    unpack(elementText(ELEMENT_IDS.style)),
    scriptUrl(elementText(ELEMENT_IDS.page)),
  ]);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(new TextDecoder().decode(style));
  document.adoptedStyleSheets = [sheet];
  document.body.append(Object.assign(document.createElement('script'), { src }));
}

const elementOfStarts = (): HTMLElement => document.getElementById(ELEMENT_IDS.starts) as HTMLElement;

// The worker's element is whole once the next one has begun.
new MutationObserver((_, observer) => {
  if (!document.getElementById(ELEMENT_IDS.style)) return;
  observer.disconnect();
  try {
    if (chosenStart()) prepareWorker();
  } catch {
    // `load` reports the damage.
  }
}).observe(document.body, { childList: true });

// The script comes before the data, so that it runs even where the file was cut short.
addEventListener('DOMContentLoaded', () =>
  load().catch(() =>
    showFailure('This file is damaged, or was cut short. Ask for it again, or write it anew with glrewind.'),
  ),
);
