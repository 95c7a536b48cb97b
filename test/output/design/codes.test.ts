import { expect, it } from 'vitest';
import { hasTool } from '../../support/outside.ts';
import { png } from './assets.ts';
import { colors, expectNear, KEYED, render, scan, spool } from './render.ts';

const elements = [{ copy: { at: [100, 100] } }];

it('are plain text unless enabled', async () => {
  expect((await render({ elements }, '¶U1Due\n')).texts).toEqual([['¶U1Due']]);
});

it.skipIf(!hasTool('pdftoppm'))("underline, and draw the design's own logo and a barcode", async () => {
  const codes = {
    images: ['own', 'global'],
    imageWidth: 40,
    barcodes: { A: { type: 'ean13', length: 12, width: 110, height: 50 } },
  };
  const { pdfs, texts } = await render({ codes, elements }, '¶U1Due¶U0 ¶GLOGO ¶CA400638133393\n', {
    files: { 'own/logo.png': png('ff0000'), 'global/LOGO.png': png('0000ff') },
  });
  expect(texts[0]![0]).toMatch(/^Due[ \d]*$/);
  expect(await scan(pdfs[0]!)).toEqual(['4006381333931']);
  const at = colors(pdfs[0]!);
  expect(at(140, 115)).toBe('ff0000');
  expect([at(106, 110), at(121, 110)].map((color) => color === 'ffffff')).toEqual([false, true]);
});

it('close up the text, and stay in force to the end of their document', async () => {
  const codes = { introducer: '#', fonts: { 1: { size: 20 } } };
  const { documents } = await render(
    { codes, elements },
    spool(['A', 'ab#F1#M5cd #z'], ['A', 'ef'], ['B', 'gh']),
    { report: KEYED },
  );
  const [[first, second], [other]] = documents as [(typeof documents)[0], (typeof documents)[0]];
  expectNear(first!.find('cd'), { x: 100 + 12 + 36, width: 24 });
  expect(first!.text).toContain('#z');
  expectNear(second!.find('ef'), { x: 136, width: 24 });
  expectNear(other!.find('gh'), { x: 100, width: 12 });
});

it.skipIf(!hasTool('pdftoppm'))('colour text', async () => {
  const { pdfs } = await render({ codes: true, elements }, '¶E00FF00██\n');
  expect(colors(pdfs[0]!)(103, 106)).toBe('00ff00');
});

it('hold a document that uses an undefined font slot', async () => {
  const { reasons } = await render({ codes: true, elements }, 'a\n¶F7b\n');
  expect(reasons).toEqual([
    expect.stringContaining('¶F7 on line 2 of the document\'s page 1 names nothing in "fonts"'),
  ]);
});
