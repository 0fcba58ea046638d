// A draw's vertices as a table.
import type { DrawnBatch, DrawnVertex, DrawnVertices } from '../../inspect/draw/vertices.js';
import { countOf, grouped } from '../../support/wording.js';
import { dim, type Line, line, span, strong, swatch } from '../text/line.js';
import { type ListRow, placeholder } from './rows.js';

interface Column {
  readonly title: string;
  readonly width: number;
  cell(vertex: DrawnVertex): Line;
}

const NUMBER_WIDTH = 7;
const INDEX_WIDTH = 5;

/** As many digits as fit. */
function numberText(value: number): string {
  const texts = [4, 3, 2, 1, 0].map((digits) => String(Number(value.toFixed(digits))));
  return (texts.find((text) => text.length < NUMBER_WIDTH) ?? value.toExponential(0)).padStart(NUMBER_WIDTH);
}

function numbers(title: string, count: number, read: (vertex: DrawnVertex) => readonly number[]): Column {
  return {
    title,
    width: count * NUMBER_WIDTH,
    cell: (vertex) => line(read(vertex).slice(0, count).map(numberText).join('')),
  };
}

function colors(title: string, read: (vertex: DrawnVertex) => readonly number[]): Column {
  const cell = (vertex: DrawnVertex): Line => {
    const channels = read(vertex).map((each) => Math.round(each * 255));
    return line(
      ' ',
      swatch(channels),
      channels
        .map((each) => String(each).padStart(4))
        .join('')
        .padEnd(16),
    );
  };
  return { title, width: 19, cell };
}

/** Leaves out a z of 0 and a w of 1 where all the vertices have them. */
function givenColumns({ vertices }: DrawnBatch): Column[] {
  return Object.entries(vertices[0].given).map(([name, { length }]) => {
    const read = ({ given }: DrawnVertex): readonly number[] => given[name];
    if (/color$/i.test(name)) return colors(name, read);
    const used = (at: number, usual: number): boolean => vertices.some((vertex) => read(vertex)[at] !== usual);
    return numbers(name, length < 4 ? length : used(3, 1) ? 4 : used(2, 0) ? 3 : 2, read);
  });
}

function transformedColumns({ vertices }: DrawnBatch): Column[] {
  const units = Object.keys(vertices[0].given).flatMap((name) =>
    name.startsWith('texCoord') ? Number(name.at(-1)) : [],
  );
  return [
    numbers('window', 3, ({ window }) => window),
    colors('color', ({ color }) => color),
    numbers('clip', 4, ({ clip }) => clip),
    numbers('eye', 3, ({ eye }) => eye),
    ...units.map((unit) => numbers(`texCoord${unit}`, 2, ({ texCoords }) => texCoords[unit])),
  ];
}

/** Columns that do not fit go on further lines. */
function bandsOf(columns: readonly Column[], width: number): Column[][] {
  const bands: Column[][] = [];
  let room = 0;
  for (const column of columns) {
    if (column.width + 1 > room) {
      bands.push([]);
      room = width - INDEX_WIDTH;
    }
    bands[bands.length - 1].push(column);
    room -= column.width + 1;
  }
  return bands;
}

/** A row's item is its vertex's number in the whole call, which has `first` before this batch. */
function batchRows(batch: DrawnBatch, first: number, transformed: boolean, width: number): ListRow<number>[] {
  const bands = bandsOf(transformed ? transformedColumns(batch) : givenColumns(batch), width);
  const titles = (band: readonly Column[]): string =>
    band.map(({ title, width: room }) => ` ${` ${title} `.padEnd(room, '─')}`).join('');
  const label = (vertex: DrawnVertex, i: number): Line =>
    transformed && vertex.clipped
      ? line(span('warning', `${i}✗`.padStart(INDEX_WIDTH)))
      : line(dim(`${i} `.padStart(INDEX_WIDTH)));
  return [
    {
      text: line(strong(batch.mode), dim(` ${countOf(batch.vertices.length, 'vertex', 'vertices')}`)),
      unselectable: true,
    },
    ...bands.map((band) => ({ text: line(dim(' '.repeat(INDEX_WIDTH) + titles(band))), unselectable: true })),
    ...batch.vertices.flatMap((vertex, i) =>
      bands.map((band, row) => ({
        text: () =>
          line(
            row === 0 ? label(vertex, i) : ' '.repeat(INDEX_WIDTH),
            ...band.map(({ cell }) => line(' ', cell(vertex))),
          ),
        unselectable: row > 0,
        item: first + i,
      })),
    ),
  ];
}

export function vertexRows({ draws, total }: DrawnVertices, transformed: boolean, width: number): ListRow<number>[] {
  if (total === 0) return placeholder('This draw has no vertices.', width);
  let listed = 0;
  const rows = draws.flatMap((batch) => {
    listed += batch.vertices.length;
    return batchRows(batch, listed - batch.vertices.length, transformed, width);
  });
  const left = total - listed;
  return [...rows, ...(left > 0 ? placeholder(`and ${grouped(left)} more`, width) : [])];
}
