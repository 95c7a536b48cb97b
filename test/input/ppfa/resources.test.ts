import { expect, test } from 'vitest';
import { compile, overlay, print } from './print.ts';

const ASA = { format: 'asa' } as const;
const files = {
  'overlays/NORTH.pdf': await overlay('Northern'),
  'overlays/o1south.PDF': await overlay('Southern'),
  'segments/S1SIGN.pdf': await overlay('Signed'),
  'objects/seal.pdf': await overlay('Seal'),
  'X.pdf': await overlay('Private'),
};
const letterhead = (fallback = '') =>
  `PAGEDEF A; PRINTLINE CHANNEL 1 POSITION 1 1 PRINTDATA NO OVERLAY VARIABLE START 1 LENGTH 6 ${fallback};`;

test('the data chooses among the files of its folder, and all of them are read for publishing', async () => {
  const { pages } = await print(letterhead('0.5 -1'), '1NORTH\n1south\n', ASA, files);
  expect(pages).toEqual([['Northern@118,20'], ['Southern@118,20']]);
  expect((await compile(letterhead(), files)).used).toEqual(['overlays/NORTH.pdf', 'overlays/o1south.PDF']);
});

test.each(['../X', 'X', 'SIGN', '       .'])(
  'the name %j takes the fallback, or else holds',
  async (name) => {
    await expect(print(letterhead(), `1${name}\n`, ASA, files)).rejects.toThrow(
      /^Line 1 .* FALLBACK at a\.ppfa:1/,
    );
    expect((await print(letterhead('FALLBACK NORTH'), `1${name}\n`, ASA, files)).pages).toEqual([
      ['Northern@82,92'],
    ]);
  },
);

test('the name prints as data unless the line says otherwise', async () => {
  const source = letterhead('FALLBACK NONE').replace('PRINTDATA NO', '');
  expect((await print(source, '1EAST\n', ASA, files)).pages).toEqual([['EAST@72,72']]);
});

test('segments and objects, by record id and by fixed name', async () => {
  const { pages } = await print(
    `SETUNITS 1 POINTS 1 POINTS; PAGEDEF A; OBJECT MARK OBXNAME 'SEAL' OBTYPE OTHER OBID PDFSPO;
     LAYOUT 'SIGN' POSITION 100 ABSOLUTE 100 SEGMENT VARIABLE RECID OBJECT MARK 0 200 OBSIZE 100 100 OBMAP FIT;`,
    'SIGN\n',
    {},
    files,
  );
  expect(pages).toEqual([['Signed@110,120', 'Seal@105,335']]);
});

test('a form definition gives the offset, and copies with their own overlays and suppressions', async () => {
  const { pages, sheets } = await print(
    `FORMDEF F OFFSET 0.5 0; COPYGROUP G; OVERLAY NORTH; OVERLAY OURS SOUTH; SUPPRESSION COST;
       SUBGROUP OVERLAY NORTH SUPPRESSION COST; SUBGROUP COPIES 2 OVERLAY OURS;
     PAGEDEF A; PRINTLINE POSITION 1 1; FIELD LENGTH 3; FIELD LENGTH 1 POSITION 1 0 SUPPRESSION COST;`,
    'nut9\n',
    {},
    files,
  );
  const ours = ['Southern@10,20', 'nut@108,72', '9@180,72'];
  expect(pages).toEqual([['Northern@10,20', 'nut@108,72'], ours, ours]);
  expect(sheets[0]).toMatchObject({ width: 612, height: 792 });
});

test('a damaged file is a mistake in the configuration', async () => {
  await expect(compile(letterhead(), { 'overlays/A.png': 'no' })).rejects.toThrow(
    /^a\.ppfa:1:\d+: overlays\/A\.png cannot/,
  );
});
