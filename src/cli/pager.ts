import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ClosedPipe, stdout, stdoutOrStop } from '../support/output.js';

/** The shell's status for a command that it cannot find. */
const NOT_FOUND = 127;

/** Shows text through `$PAGER` or `less`, reading only as far as the user does. With no pager it just prints. */
export async function page(pieces: Iterable<Uint8Array>): Promise<void> {
  const command = process.env.PAGER ?? (process.platform === 'win32' ? '' : 'less');
  if (command === '') {
    for (const piece of pieces) stdoutOrStop.write(piece);
    return;
  }
  stdout.flush();
  const fallback = process.platform === 'win32' ? '' : `; test $? -ne ${NOT_FOUND} || cat`;
  const pager = spawn(command + fallback, {
    shell: true,
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { LESS: 'FRXn', ...process.env },
  });
  const ended = once(pager, 'close');
  // Ctrl-C belongs to the pager, which must not be left behind with the terminal.
  const ignore = (): void => {};
  process.on('SIGINT', ignore);
  pager.stdin.on('error', ignore);
  try {
    for (const piece of pieces) {
      if (await new Promise((resolve) => pager.stdin.write(piece, resolve))) throw new ClosedPipe();
    }
  } finally {
    pager.stdin.end();
    await ended;
    process.off('SIGINT', ignore);
  }
}
