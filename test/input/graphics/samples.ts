import { bytes, ebcdic, field, gdf, goca } from './objects.ts';

export const area = (...orders: (Buffer | string)[]) => bytes('6880', ...orders, '6000');
export const box = (left: number, bottom: number, right: number, top: number) =>
  field('c0', '2000', left, bottom, right, top);
export const square = (x: number, y: number, side = 20) =>
  area(field('c1', x, y, x + side, y, x + side, y + side, x, y + side));
const RED_TO_BLUE = '0d 00 01 00000000 08080800 ff0000 0000ff';
export const linearGradient = (outside: string) =>
  field('fedc', '0000 0101', 50, 0, 150, 0, RED_TO_BLUE, outside, 5000, '00ff00');
export const radialGradient = () =>
  field('fedd', '0000 0102', 100, 50, '0000', 100, 50, '2800', RED_TO_BLUE, '0000');
export const customPattern = () =>
  bytes(field('de', '0000 00 0201', 0, 20, 0, 20), '0a04', area(box(0, 0, 10, 10)), '5e00');
const counting = (count: number, make: (index: number, code: string) => Buffer) =>
  Array.from({ length: count }, (_, index) => make(index, (index + 1).toString(16).padStart(2, '0')));

/** One of each thing that GOCA draws. */
export const GOCA_SAMPLE = goca([
  ...counting(16, (index, code) =>
    bytes('28', code, '68c0', box(4 + index * 12, 84, 14 + index * 12, 96), '6000'),
  ),
  ...counting(10, (index, code) => bytes('29', code, field('c2', 8 + index * 8, 76))),
  ...counting(7, (index, code) => bytes('18', code, field('c1', 100, 80 - index * 3, 195, 80 - index * 3))),
  bytes(
    '0a02',
    field('22', 10, 6, 0, 0),
    field('c7', 15, 60, '0100'),
    field('c0', '2000', 30, 50, 60, 70, 12, 8),
  ),
  bytes('0a01', area(field('e3', 80, 58, 80, 58, '0140', 30, 0, 300, 0))),
  bytes(
    field('c5', 5, 30, 15, 50, 25, 20, 35, 40),
    field('e5', 40, 30, 45, 50, 55, 10, 60, 35),
    field('a1', '0505 05fb'),
  ),
  bytes(field('d1', 75, 40, '0000', 8, 4), '9201ff 920181 920181 9201ff 9300'),
  bytes(
    field('c3', 5, 5, ebcdic('Across')),
    field('34', 0, 1),
    field('c3', 95, 5, ebcdic('Up')),
    field('34', 1, 0),
  ),
  bytes('3a02', field('c3', 60, 26, ebcdic('Dn'))),
  bytes(linearGradient('0303'), '0801 2801', area(box(100, 35, 195, 55))),
  bytes(customPattern(), '0802 2801', area(box(100, 3, 195, 30))),
]);

export const gdfSegment = (id: number, flags: string, ...orders: (Buffer | string)[]) =>
  bytes(field('70', 0, id, flags, 0, 0, 0), ...orders, '7100');
export const call = (id: number) => field('07', 0, 0, id);

/** A chart with what GDF has and GOCA lacks. */
export const GDF_SAMPLE = gdf(
  gdfSegment(9, '5480', '68c0', field('c1', 0, 0, 20, 0, 20, 40, 0, 40, 0, 0), '6800'),
  gdfSegment(
    1,
    '5400',
    field('33', 6, 10),
    field('10', '0302'),
    field('c3', 100, 98, ebcdic('Umsätze 1988')),
  ),
  gdfSegment(
    2,
    '5400',
    '4a02 090b',
    field('64', '0000 000c', 20, 20),
    call(9),
    '3f00 3f00 3f00',
    field('24', '0000 840c', '4000 6000', 50, 20),
    call(9),
  ),
  gdfSegment(3, '5400', '0a01', area(field('c1', 140, 50, 170, 50), field('86', 140, 80, 110, 50))),
  gdfSegment(
    4,
    '5400',
    field('33', 5, 8),
    field('c3', 20, 8, ebcdic('Jan')),
    field('35', 1, 3),
    field('c3', 50, 8, ebcdic('Feb')),
  ),
);
