import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../support/fanfold.ts';
import { hasTool } from '../../support/outside.ts';
import { openPdf } from '../../support/read-pdf.ts';
import { letterhead, png } from './assets.ts';
import { colors, expectNear, KEYED, MM, render, spool } from './render.ts';

const ASCENT = 9.05;
const poppler = hasTool('pdftoppm');

describe('text', () => {
  it('stands where it is put, in any unit and alignment', async () => {
    const { sheets } = await render(`
page: { size: Letter, orientation: landscape }
elements:
  - text: { value: left, at: [20mm, 1in] }
  - text: { value: right, at: [10cm, 100], align: right }
  - text: { value: centre, at: [100, 200], width: 200pt, height: 52, align: center, verticalAlign: bottom }
  - text: { value: turned, at: [300, 300], rotate: 90 }
  - group: { at: [50, 400], size: 20, elements: [{ group: { at: [5, 5], elements: [{ text: { value: nested, at: [1, 1] } }] } }] }
`);
    const { find, width, height } = sheets[0]!;
    expect([width, height]).toEqual([792, 612]);
    expectNear(find('left'), { x: 20 * MM, y: 72 + ASCENT });
    expectNear(find('right'), { x: 100 * MM - find('right').width });
    expectNear(find('centre'), { x: 200 - find('centre').width / 2, y: 240 + ASCENT });
    expectNear(find('turned'), { x: 300 - ASCENT, y: 300 });
    expect(find('turned').transform[1]).toBeCloseTo(-10);
    expectNear(find('nested'), { x: 56, y: 406 + 2 * ASCENT });
  });

  it('wraps, or shrinks to fit', async () => {
    const { sheets, warnings } = await render(`
elements:
  - text: { value: alpha beta gamma, at: [10, 10], width: 50, lineHeight: 20 }
  - text: { value: one two three, at: [10, 100], width: 40, shrink: true }
`);
    const { find } = sheets[0]!;
    expectNear(find('gamma'), { x: 10, y: find('alpha beta').y + 20 });
    expect(find('one two three').width).toBeLessThanOrEqual(40);
    expect(warnings).toEqual([]);
  });

  it('uses the font files of a shared theme', async () => {
    const { pdfs, texts } = await render(
      'theme: designs/brand.yaml\nelements: [{ text: { value: Łódź, at: [9, 9] } }]',
      'x',
      {
        files: {
          'designs/brand.yaml': 'fonts: { body: own.ttf }\nstyle: { font: body }',
          'own.ttf': readFileSync(`${ROOT}fonts/LiberationSerif-Italic.ttf`),
        },
      },
    );
    expect(texts).toEqual([['Łódź']]);
    expect(pdfs[0]!.toString('latin1')).toContain('LiberationSerif-Italic');
  });

  it('warns, with its line, when it leaves the page, overflows or has no glyph', async () => {
    const { warnings, job } = await render(
      `elements:
  - text: { value: far too far, at: [205mm, 10] }
  - text: { value: 請求, at: [10, 10] }
  - text: { value: one two three, at: [10, 50], width: 20, height: 12 }
  - copy: { at: [0, 296mm] }`,
    );
    expect(job.state).toBe('done');
    expect(warnings.slice(0, 4)).toEqual([
      expect.stringMatching(/d.yaml:2:5: Text falls off the page/),
      expect.stringMatching(/d.yaml:3:5: The font has no glyph for "請"/),
      expect.stringMatching(/d.yaml:4:5: The text needs more room/),
      expect.stringMatching(/d.yaml:5:5: Text falls off the page/),
    ]);
  });
});

describe('copy', () => {
  const page = spool(['unmapped', '  AAA    BBB  hidden', '', '  CCC']);

  it('shows its rectangle and nothing else, one character to a cell', async () => {
    const { sheets } = await render(
      { elements: [{ copy: { lines: '2-4', columns: '3-12', at: ['20mm', '60mm'] } }] },
      page,
    );
    const { items, find, text } = sheets[0]!;
    expect(text.split(/ +/)).toEqual(['AAA', 'BBB', 'CCC']);
    expectNear(find('BBB'), { x: 20 * MM + 7 * 6 });
    expectNear(find('CCC'), { x: 20 * MM, y: items[0]!.y + 24 });
  });

  it('keeps the columns in a proportional font', async () => {
    const { sheets } = await render(
      { elements: [{ copy: { lines: 2, grid: false, columnWidth: 9, size: 10 } }] },
      page,
    );
    expectNear(sheets[0]!.find('hidden'), { x: 14 * 9, y: ASCENT });
  });

  it("can read the document's first or last page from any page", async () => {
    const elements = [{ copy: { page: 'last' } }, { copy: { page: 'first', at: [0, 50] } }];
    const { texts } = await render({ elements }, spool(['one'], ['two'], ['three']));
    expect(texts).toEqual([Array(3).fill('three one')]);
  });
});

it('erases text from the file, not only from sight', async () => {
  const { sheets } = await render(
    `elements:
  - copy: { at: [100, 100] }
  - group: { at: [100, 112], elements: [{ text: { value: PIN 9876 end, at: [0, 0], font: Courier } }] }
  - erase: { at: [124, 100], width: 24, height: 24 }
  - text: { value: later, at: [124, 105], size: 4 }`,
    'PAN 1234 end\n',
  );
  expect(sheets[0]!.text.split(/ +/)).toEqual(['PAN', 'end', 'PIN', 'end', 'later']);
  expectNear(sheets[0]!.items.findLast(({ text }) => text.includes('end'))!, { x: 154 });
});

it.skipIf(!poppler)('paints boxes, lines, images and watermarks', async () => {
  const { pdfs, texts } = await render(
    `colors: { brand: "#1a4f8b" }
elements:
  - box: { at: [100, 100], width: 50, height: 20, fill: brand }
  - line: { from: [0, 200], to: [100, 200], thickness: 4, color: red }
  - image: { file: logo.png, at: [300, 100], width: 80, height: 80 }
  - erase: { at: [100, 100], width: 10, height: 20 }
  - watermark: { value: COPY }`,
    'x',
    { files: { 'logo.png': png('00ff00') } },
  );
  const at = colors(pdfs[0]!);
  expect([at(105, 110), at(110.6, 100.6), at(149.4, 119.4), at(150.6, 110)]).toEqual([
    'ffffff',
    '1a4f8b',
    '1a4f8b',
    'ffffff',
  ]);
  expect([at(50, 198.6), at(50, 202.6)]).toEqual(['ff0000', 'ffffff']);
  expect([at(379.4, 139.4), at(340, 141)]).toEqual(['00ff00', 'ffffff']);
  expect(texts).toEqual([['COPY']]);
});

describe('a file chosen by the data', () => {
  const files = async () => ({
    'heads/acme.pdf': await letterhead('Acme'),
    'heads/bolt.pdf': await letterhead('Bolt'),
    'plain.pdf': await letterhead('Plain'),
    'heads/sub/x.pdf': await letterhead('Deeper'),
  });
  const report = { fields: { key: { line: 1 } }, split: { by: 'key' } };
  const keys = spool(['ACME'], ['bolt'], ['../plain'], ['sub/x']);

  it('is published with the design, and each PDF holds only its own', async () => {
    const overlay = { file: 'heads/{{ key }}.pdf', fallback: 'none' };
    const { texts, sheets, pdfs } = await render({ elements: [{ overlay }] }, keys, {
      files: await files(),
      report,
    });
    expect(texts).toEqual([['Acme'], ['Bolt'], [''], ['']]);
    expectNear(sheets[0]!.find('Acme'), { x: 100, y: 100 });
    expect(pdfs.map((pdf) => pdf.toString('latin1').match(/\/Subtype ?\/Form/g)?.length ?? 0)).toEqual([
      1, 1, 0, 0,
    ]);
  });

  it('falls back, or holds only that document', async () => {
    const options = { files: await files(), report };
    const file = 'heads/{{ key }}.pdf';
    const spared = await render({ elements: [{ overlay: { file, fallback: 'plain.pdf' } }] }, keys, options);
    expect(spared.texts.flat()).toEqual(['Acme', 'Bolt', 'Plain', 'Plain']);
    const strict = await render({ elements: [{ overlay: { file } }] }, keys, options);
    expect(strict.texts.flat()).toEqual(['Acme', 'Bolt']);
    expect(strict.reasons[0]).toContain('There is no file "heads/../plain.pdf"');
  });

  it('can be chosen with tags', async () => {
    const file = "heads/{% if key == 'ACME' %}bolt{% else %}sub/x{% endif %}.pdf";
    const { texts } = await render({ elements: [{ overlay: { file } }] }, spool(['ACME'], ['z']), {
      files: await files(),
      report,
    });
    expect(texts.flat()).toEqual(['Bolt', 'Deeper']);
  });
});

it('links, with values escaped and other schemes left out', async () => {
  const { sheets, warnings } = await render(
    `elements:
  - link: { url: "https://a.example/pay?id={{ id }}", at: [10, 20], width: 30, height: 40 }
  - text: { value: here, at: [10, 100], link: "{{ target }}" }`,
    'a&b c\njavascript:x\n',
    { report: { fields: { id: { line: 1 }, target: { line: 2 } } } },
  );
  const links = await sheets[0]!.page.getAnnotations();
  expect(links.map(({ url }) => url)).toEqual(['https://a.example/pay?id=a%26b%20c']);
  expectNear(links[0].rect, { 0: 10, 1: 841.89 - 60, 2: 40, 3: 841.89 - 20 });
  expect(warnings).toEqual([expect.stringContaining('The link is left out')]);
});

it('includes a shared file, with values and a place', async () => {
  const { sheets } = await render(
    {
      elements: [
        { include: { file: 'designs/hello.yaml', at: [30, 40], with: { who: '{{ key | downcase }}' } } },
      ],
    },
    'ANN\n',
    {
      report: KEYED,
      files: { 'designs/hello.yaml': 'elements: [{ text: { value: "Hi {{ who }}", at: [1, 0] } }]' },
    },
  );
  expectNear(sheets[0]!.find('Hi ann'), { x: 31, y: 40 + ASCENT });
});

describe('bookmarks', () => {
  const pages = spool(['A   20'], ['A   10'], ['', 'more'], ['B   10']);
  const fields = { customer: { line: 1, length: 4 }, invoice: { line: 1, column: 5 } };
  async function outline(bytes: Uint8Array) {
    const pdf = await openPdf(bytes);
    const list = async (items: Awaited<ReturnType<typeof pdf.getOutline>>): Promise<unknown[]> =>
      Promise.all(
        items.map(async ({ title, dest, items }) => [
          title,
          1 + (await pdf.getPageIndex(dest![0])),
          ...(await list(items)),
        ]),
      );
    return list(await pdf.getOutline());
  }
  const expected = [
    ['A', 1, ['20', 1], ['10', 2]],
    ['B', 4, ['10', 4]],
  ];

  it('come from a design, skipping blanks', async () => {
    const { pdfs } = await render(
      { fields, elements: [{ bookmark: ['{{ customer }}', '{{ invoice }}'] }] },
      pages,
    );
    expect(await outline(pdfs[0]!)).toEqual(expected);
  });

  it('come from the fields of a report that is rendered as printed', async () => {
    const { pdfs } = await render(undefined, pages, {
      report: { fields, bookmarks: ['customer', 'invoice'] },
    });
    expect(await outline(pdfs[0]!)).toEqual(expected);
  });
});
