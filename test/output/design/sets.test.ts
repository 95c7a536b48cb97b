import { describe, expect, it } from 'vitest';
import { FolderFiles } from '../../../shared/base/settings/folder-files.ts';
import { compileDesign } from '../../../shared/output/design/compile-design.ts';
import { designLayout } from '../../../shared/output/design/design-layout.ts';
import { hasTool } from '../../support/outside.ts';
import { scratch } from '../../support/scratch.ts';
import { colors, KEYED, render, spool } from './render.ts';

const saying = (value: string) => ({ elements: [{ text: { value, at: [10, 10] } }] });
const three = spool(['A'], ['A'], ['A']);
const sides = async (design: object, text = three) =>
  (await render(design, text, { report: KEYED })).texts[0];

it('draws each part of a set, whole or page by page, with its own variables', async () => {
  const design = {
    parts: ['Original', { name: 'Never', when: 'key == "Z"' }, 'Copy'],
    variables: { seen: 0 },
    elements: [{ add: { seen: 1 } }, ...saying('{{ part.name }}{{ seen }}').elements],
  };
  const two = spool(['A'], ['A']);
  expect(await sides(design, two)).toEqual(['Original1', 'Original2', 'Copy1', 'Copy2']);
  expect(await sides({ ...design, collate: false }, two)).toEqual([
    'Original1',
    'Copy1',
    'Original2',
    'Copy2',
  ]);
});

it('starts the cover, each part and the appendix on a front', async () => {
  const design = {
    ...saying('{{ page.number }}/{{ page.count }}'),
    cover: saying('cover'),
    appendix: saying('terms'),
    parts: ['a', 'b'],
  };
  const part = ['1/3', '2/3', '3/3', '', 'terms', ''];
  expect(await sides({ ...design, duplex: true })).toEqual(['cover', '', ...part, ...part]);
  expect(await sides(design)).toEqual(['cover', ...part, ...part].filter(Boolean));
});

it('puts terms on the back of the pages that ask for them', async () => {
  const design = { ...saying('{{ page.number }}'), duplex: true };
  expect(await sides({ ...design, back: saying('T') })).toEqual(['1', 'T', '2', 'T', '3', 'T']);
  expect(await sides({ ...design, back: { ...saying('T'), when: 'page.number == 2' } })).toEqual([
    '1',
    '',
    '2',
    'T',
    '3',
    '',
  ]);
});

it.skipIf(!hasTool('pdftoppm'))('marks the front of each sheet for the inserter', async () => {
  const marks = ['always', 'last', { count: 'sheet', bits: 2 }, { when: 'sheet.first' }, 'evenParity'];
  const inserter = { at: [10, 100], spacing: 12, thickness: 2, marks };
  const { pdfs } = await render(
    { page: { size: 'A6' }, elements: [], cover: saying('c'), duplex: true, inserter },
    three,
  );
  const read = (page: number) => {
    const at = colors(pdfs[0]!, page);
    return [0, 1, 2, 3, 4, 5].map((mark) => Number(at(20, 101 + mark * 12) === '000000')).join('');
  };
  expect([1, 2, 3, 4, 5].map(read)).toEqual(['101011', '000000', '100100', '000000', '111100']);
});

describe('a compiled design', () => {
  async function layOut(yaml: string, pageCount: number, trace = false) {
    const files = new FolderFiles(
      scratch({ 'b.yaml': 'elements:\n  - box: { at: [1, 2], width: 30, height: 40 }' }),
    );
    const layout = designLayout(await compileDesign(Buffer.from(yaml), 'a.yaml', files, new Map()));
    const progress = { read: 0 };
    async function* pages() {
      for (progress.read = 1; progress.read <= pageCount; progress.read++) yield { lines: ['x'] };
    }
    return {
      progress,
      sheets: layout({ pages, pageCount, number: 1, documentCount: 1, values: {}, trace, warn: expect.fail }),
    };
  }

  it('streams a long document that does not reflow', async () => {
    const { progress, sheets } = await layOut('elements: [{ copy: {} }]', 2000);
    let drawn = 0;
    for await (const _ of sheets) expect(progress.read - ++drawn).toBeLessThanOrEqual(1);
    expect(drawn).toBe(2000);
  });

  it('traces each element to its place in the YAML and its box on the sheet', async () => {
    const yaml =
      'elements:\n  - include: { file: b.yaml, at: [100, 100] }\n  - copy: {}\n    when: page.even';
    const entries = [];
    for await (const sheet of (await layOut(yaml, 1, true)).sheets) entries.push(...sheet.trace!);
    const box = { x: 101, y: 102, width: 30, height: 40 };
    expect(entries).toMatchObject([
      { kind: 'include', box, origin: { file: 'a.yaml', path: ['elements', 0, 'include'] } },
      { kind: 'box', box, origin: { file: 'b.yaml', position: expect.stringMatching(/b.yaml:2:5$/) } },
      { kind: 'copy', note: 'left out: page.even does not hold' },
    ]);
  });
});
