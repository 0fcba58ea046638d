// Lifts a dark picture's shadows, as a game's gamma setting does.
import type { SendRequest } from '../../protocol.js';
import { IconButton } from '../parts/icon.js';

const LEVELS = [1, 1.5, 2.5];

export function Brightness({ brightness, send }: { readonly brightness: number; readonly send: SendRequest }) {
  const next = LEVELS.find((level) => level > brightness) ?? 1;
  return (
    <IconButton
      icon="sun"
      label={next === 1 ? 'Back to the true brightness' : 'Brighten the picture'}
      keys={next === 1 ? '[' : ']'}
      className={brightness === 1 ? '' : 'active'}
      onClick={() => send({ kind: 'brightness', brightness: next })}
    />
  );
}
