import { expect, test } from 'vitest';
import { hasCheckers, pictureOf } from '../../output/pdf/pdf-tools.ts';
import { print } from './print.ts';

const boxes = (more: string) =>
  print(
    `PAGEDEF A RECIDLEN 1; LAYOUT 'a' POSITION 1 ABSOLUTE 1; DRAWGRAPHIC BOX BOXSIZE 1 1 LINEWT 0 ${more};`,
    'a\n',
  );

test.skipIf(!hasCheckers).each(['VERTLN', 'HORZLN', 'BLTR1', 'TLBR1'])(
  '%s reaches every corner of a copy',
  async (fill) => {
    const at = pictureOf((await boxes(`COPY ACROSS 2 FILL ${fill}`)).pdf, 2);
    const isInked = ([x, y]: number[]) =>
      Array.from({ length: 256 }, (_, dot) => at(x + (dot % 16) / 2, y + (dot >> 4) / 2)).some(
        ([red]) => red < 230,
      );
    const corners = [217, 279].flatMap((x) => [85, 147].map((y) => [x, y]));
    expect([...corners, [290, 100]].map(isInked)).toEqual([true, true, true, true, false]);
  },
);

test('a far copy has no more lines than the first', async () => {
  const { sheets } = await boxes('COPY DOWN 255 FILL VERTLN');
  expect(JSON.stringify(sheets).split('"line"').length).toBeLessThan(256 * 22);
});
