import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { readSpool } from '../../../shared/input/spool/read-spool.ts';
import { asPrinted } from '../../../shared/output/as-printed/as-printed.ts';
import { mistakes, render } from '../../output/design/render.ts';
import { colorName, hasCheckers, pdfOf, pictureOf, wordsOf } from '../../output/pdf/pdf-tools.ts';
import { site } from '../../support/site.ts';
import { admgdf, bytes, ebcdic, gdf } from './objects.ts';
import { GDF_SAMPLE, square } from './samples.ts';

async function read(file: Buffer, settings = {}) {
  const spool = await readSpool(Readable.from([file]), settings, 'CHART');
  const pages = [];
  for await (const page of spool.pages) pages.push(page);
  return { spool, pages };
}
const FAULTY = gdf('ee00', square(0, 0));

describe.skipIf(!hasCheckers)('a GDDM picture', () => {
  it.each([
    ['GDF', GDF_SAMPLE],
    ['ADMGDF', admgdf(GDF_SAMPLE)],
  ])('is detected as %s, and becomes a page with its text on the grid', async (_, file) => {
    const { spool, pages } = await read(file);
    expect([spool.format, spool.encoding, pages.length, pages[0].omissions]).toEqual([
      'gdf',
      'IBM-037',
      1,
      undefined,
    ]);
    expect(pages[0].lines.filter(Boolean).map((line) => line.trim().split(/ {2,}/))).toEqual([
      ['Umsätze 1988'],
      ['Jan', 'Feb'],
    ]);
    const pdf = await pdfOf(asPrinted(pages));
    expect([wordsOf(pdf).length, colorName(pictureOf(pdf)(140, 30))]).toEqual([4, 'blue']);
  });

  it('goes through the pipeline, which holds one that is not drawn in full', async () => {
    const place = site({ reports: [{ name: 'r', deliver: [{ file: { path: '{{ job.id }}.pdf' } }] }] });
    const [, faulty] = [await place.run(GDF_SAMPLE), await place.run(FAULTY)];
    expect(place.files().map((name) => colorName(pictureOf(place.file(name))(140, 30)))).toEqual(['blue']);
    expect(faulty.documents[0].reason).toMatch(/order X'EE' at offset \d+: it is not known/);
  });

  it('is refused if it is no picture, or too large', async () => {
    await expect(read(ebcdic('A REPORT'), { format: 'gdf' })).rejects.toThrow(
      /^CHART: this cannot be read as a GDDM picture/,
    );
    await expect(read(bytes(GDF_SAMPLE, Buffer.alloc(2 ** 24)))).rejects.toThrow(/over 16 MB/);
  });

  it('is placed by a design, which refuses one that is not drawn in full', async () => {
    const design = 'elements: [{ image: { file: chart.admgdf, at: [100, 100], width: 400 } }]';
    const { pdfs } = await render(design, 'x', { files: { 'chart.admgdf': admgdf(GDF_SAMPLE) } });
    const at = pictureOf(pdfs[0]);
    expect([at(380, 160), at(380, 210)].map(colorName)).toEqual(['blue', 'white']);
    expect(await mistakes(design, { files: { 'chart.admgdf': FAULTY } })).toMatch(
      /chart.admgdf cannot be drawn in full: order X'EE'/,
    );
  });
});
