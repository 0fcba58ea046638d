// The textures as thumbnails, those in use first.
import { type KeyboardEvent, useEffect, useState } from 'react';
import type { CommandName } from '../../../debugger/keys.js';
import { clamp } from '../../../support/geometry.js';
import type { SendRequest, TextureWindow } from '../../protocol.js';
import { commandOfEvent } from '../keyboard.js';
import { ImageCanvas } from '../parts/image-canvas.js';
import { ListBox, ListItem } from '../parts/list-box.js';
import { useWindow } from '../parts/use-window.js';

const COLUMNS = 3;
const BAND_HEIGHT = 156;
const STRIDES: Readonly<Partial<Record<CommandName, number>>> = {
  horizontal: 1,
  vertical: COLUMNS,
  page: 4 * COLUMNS,
  end: Infinity,
};

export function TextureGrid({ first, total, tiles, send }: TextureWindow & { readonly send: SendRequest }) {
  const { ref, range, reveal } = useWindow({ itemSize: BAND_HEIGHT, margin: 1 });
  const [cursor, setCursor] = useState(0);
  useEffect(
    () =>
      send({ kind: 'window', list: 'textures', range: { first: range.first * COLUMNS, count: range.count * COLUMNS } }),
    [range, send],
  );
  const press = (event: KeyboardEvent): void => {
    const command = commandOfEvent(event);
    const stride = command && STRIDES[command.name];
    if (command?.name === 'open' && tiles[cursor - first]) send({ kind: 'texture', key: tiles[cursor - first].key });
    else if (!stride) return;
    else {
      const next = clamp(cursor + stride * command.amount, 0, total - 1);
      setCursor(next);
      reveal(Math.floor(next / COLUMNS));
    }
    event.preventDefault();
  };
  return (
    <ListBox ref={ref} label="Textures" cursor={`texture-${cursor}`} onKeyDown={press}>
      <div
        className="textures"
        style={{ height: Math.ceil(total / COLUMNS) * BAND_HEIGHT, paddingTop: (first / COLUMNS) * BAND_HEIGHT }}
      >
        {tiles.map(({ key, label, shape, use, incomplete, image }, i) => (
          <ListItem
            key={key}
            id={`texture-${first + i}`}
            isSelected={first + i === cursor}
            title={incomplete ?? shape}
            onClick={() => send({ kind: 'texture', key })}
          >
            <ImageCanvas image={image} className="thumbnail" />
            <b>{label}</b> <small>{shape}</small>
            {(incomplete || use) && (
              <span className={`badge ${incomplete ? 'warning' : 'good'}`}>{incomplete ? 'incomplete' : use}</span>
            )}
          </ListItem>
        ))}
      </div>
    </ListBox>
  );
}
