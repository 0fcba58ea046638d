// Presses the keys of docs/tutorial.md in the real debugger, and puts the screens that they give into the page.
// Usage: node tools/tutorial-screens.mjs
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cli, root } from './set-up.mjs';
import { Tmux } from './tmux.mjs';

const PAGE = join(root, 'docs', 'tutorial.md');
const STEP = /^(Press (.*):\n\n```text\n)[^`]*```/gm;
const QUIET_MS = 1500;

async function stillScreen(tmux) {
  for (let last; ; await sleep(QUIET_MS)) {
    const screen = tmux.screen();
    if (screen === last) return screen;
    last = screen;
  }
}

/** Half blocks mean nothing without their colours, and empty rows only lengthen the page. */
function withoutPicture(screen) {
  return screen.replace(/[▀▄┼]/g, ' ').replace(/^(│ +│)?\n/gm, '');
}

const tmux = new Tmux([process.execPath, cli, 'debug', '--no-session', join(root, 'traces', 'bugs.trace')]);
try {
  await tmux.shows('It ends frame 0');
  const page = readFileSync(PAGE, 'utf8');
  const blocks = [];
  for (const [, head, keys] of page.matchAll(STEP)) {
    tmux.press(...keys.split(' ').map((key) => key.slice(1, -1)));
    blocks.push(`${head}${withoutPicture(await stillScreen(tmux))}\`\`\``);
  }
  writeFileSync(
    PAGE,
    page.replace(STEP, () => blocks.shift()),
  );
} finally {
  tmux.close();
}
