import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import PostalMime from 'postal-mime';
import { expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { z } from 'zod';
import { type Path, valueAt } from '../../console/designer/yaml/edit-yaml.ts';
import { parseYaml } from '../../shared/base/settings/parse-yaml.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { button, chooseFile, drawn, publish, type } from './designing.ts';
import { look, openConsole } from './open-console.ts';
import { mailsIn, STATEMENTS } from './operating.ts';
import { type Box, boxesIn, holding } from './schema-boxes.ts';

const TEXTS = [
  ...['Invoice #{{ invoice }} from Acme', 'Total: {{ total }}', '{{ a }}', `"it's" \\n`, '  both ends ', ' '],
  ...['one\n\n two\n', '1.50', '007', '12', '1e3', 'true', 'null', '~', '*', '-', '[a]', '{ a: 1 }', 'a, b'],
  'Müller\u00a0漢字 😀',
];
/** For a box like one that has had each of those, but in another kind of list or map. */
const AT_ONCE = ['1.50', ` ${TEXTS.join(' ')} `, '{{ a }}: #1, [b]'];
const DESIGN = 'designs/letter.yaml';
const FILES = {
  'fanfold.yaml': `version: 1
sender: billing@acme.example
reports:
  - name: letters
    fields: { account: { line: 3, column: 11, length: 6 } }
    split: { by: account }
    design: letter
    deliver:
      - email: { to: a@acme.example }
`,
  [DESIGN]: `elements:
  - text: { value: 1.50, at: [2cm, 20mm], width: 150mm, size: 12pt }
  - text: { value: Words, at: [20mm, 50mm] }
  - box: { at: [20mm, 90mm], width: 2in, height: 30 }
`,
};

async function openDesigner() {
  const site = await openConsole({ files: FILES }, '/designer');
  site.page.on('dialog', (asked) => asked.accept());
  await chooseFile(button(site.page, 'Open with a sample'), STATEMENTS);
  await drawn(site.page);
  return site;
}

const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const pick = (page: Page, list: string, at: number) =>
  page.getByRole('list', { name: list }).getByRole('button').nth(at).click();
const box = (page: Page, label: string) => page.getByLabel(label, { exact: true });

/** Types each text over the box that shows `mark`. Within the page, since a round trip for each key would be slow. */
function typeAll(page: Page, mark: string, file: string, texts: string[]) {
  return page.evaluate(
    async ([mark, file, texts]) => {
      const settled = () => new Promise((done) => setTimeout(done));
      const find = () =>
        [...document.querySelectorAll<HTMLInputElement>('.side-panel :is(input, textarea)')].find(
          ({ value }) => value === mark,
        );
      for (let depth = 0; depth < 40 && !find(); depth++) {
        for (const summary of document.querySelectorAll<HTMLElement>('details:not([open]) > summary'))
          if (summary.textContent!.includes('set)')) summary.click();
        await settled();
      }
      const box = find();
      if (!box) throw new Error(`No box shows ${mark}`);
      const results = [];
      for (const text of texts) {
        box.value = text;
        box.dispatchEvent(new Event('change', { bubbles: true }));
        await settled();
        const saved = JSON.parse(sessionStorage['fanfold.designer']).files[file].text as string;
        results.push({ text, shown: box.isConnected && box.value, saved });
      }
      return results;
    },
    [mark, file, texts] as const,
  );
}

it('gives back what was typed, from every kind of box that the settings schema yields', async () => {
  const { page } = await openDesigner();
  const schemas = await page.evaluate(async () => (await fetch('/api/config/settings')).json());
  const kinds = new Set<string>();
  const unseen = (boxes: Box[]) => boxes.filter(({ kind }) => !kinds.has(kind) && kinds.add(kind));
  const under = (name: string, schema: object) =>
    unseen(boxesIn(schema)).map((one) => ({ ...one, path: [name, ...one.path] }));
  const fields = unseen(boxesIn(schemas.field));
  const elements = Object.entries<object>(schemas.elements).flatMap(([name, schema]) => under(name, schema));
  const deliveries = unseen(boxesIn(schemas.delivery));
  expect(kinds.size).toBeGreaterThan(40);

  // Each box gets an element, field or delivery to itself. The draft need not be valid to be edited.
  const seeded = (boxes: Box[]) => boxes.map(({ path }, at) => holding(path, `mark ${at}`) as object);
  const report = {
    name: 'letters',
    design: 'letter',
    fields: Object.fromEntries(seeded(fields).map((field, at) => [`f${at}`, field])),
    deliver: seeded(deliveries).map((one, at) =>
      /^(pdf|zip|csv|text|group|otherwise)$/.test(String(deliveries[at]!.path[0]))
        ? { file: {}, ...one }
        : one,
    ),
  };
  await tab(page, 'Files');
  for (const [file, content] of [
    ['fanfold.yaml', { version: 1, reports: [report] }],
    [DESIGN, { elements: seeded(elements) }],
  ] as const) {
    await button(page, file).click();
    await box(page, 'YAML').fill(stringify(content));
    await button(page, 'Apply').click();
  }

  const parts: [string, string, string, Box[], (at: number) => Path][] = [
    ['Fields', 'Fields', 'fanfold.yaml', fields, (at) => ['reports', 0, 'fields', `f${at}`]],
    ['Layout', 'Elements', DESIGN, elements, (at) => ['elements', at]],
    ['Delivery', 'Deliveries', 'fanfold.yaml', deliveries, (at) => ['reports', 0, 'deliver', at]],
  ];
  const tried = new Set<string>();
  for (const [name, list, file, boxes, placeOf] of parts) {
    await tab(page, name);
    for (const [at, { kind, path, takesAnyText }] of boxes.entries()) {
      await pick(page, list, at);
      const own = kind.replace(/.*: /, '');
      const all = tried.has(own) ? AT_ONCE : TEXTS;
      tried.add(own);
      // Numbers and lengths have one line, and their own rules for digits.
      const texts = takesAnyText ? all : all.filter((text) => !/^\d|\n|^ $/.test(text));
      const place = [...placeOf(at), ...path];
      for (const { text, shown, saved } of await typeAll(page, `mark ${at}`, file, texts)) {
        const read = valueAt(parseYaml(Buffer.from(saved), file, z.unknown()).value, place);
        const where = `${place.join('.')} (${kind})`;
        expect({ where, shown, read: typeof read === 'object' ? read : String(read) }).toEqual({
          where,
          shown: text,
          read: text,
        });
        if (!kind.match(/number|integer|boolean/)) expect(read, where).toBeTypeOf('string');
      }
      if (!own.endsWith('/length')) continue;
      const lengths = await typeAll(page, texts.at(-1)!, file, ['2in', '1.50', '3pt', '4']);
      expect(
        lengths.map(({ shown }) => shown),
        kind,
      ).toEqual(['2in', '1.50in', '3pt', '4pt']);
    }
  }
});

it('takes typed text through a reload and publishing to the mail and its PDF', async () => {
  const { page, config, data } = await openDesigner();
  await pick(page, 'Elements', 0);
  expect(await box(page, 'Value').inputValue()).toBe('1.50');
  for (const label of ['Across', 'Size']) await type(page, label, '9.50');
  await type(page, 'Width', '150');
  expect(await box(page, 'Width').inputValue()).toBe('150mm');

  await pick(page, 'Elements', 1);
  await type(page, 'Value', '{{ account }}: #007 [a], "Zoë"\n* ~ null');
  await pick(page, 'Elements', 2);
  for (const [label, text] of Object.entries({ Width: '3', Height: '40' })) await type(page, label, text);
  await page.getByText('More settings').click();
  await page.getByText('Border', { exact: true }).click();
  await type(page, 'Color', '#1a4f8b');
  await type(page, 'Dash', '3');
  await button(page, 'Add to Dash').click();
  await type(page, 'Dash 2', '1mm');
  await drawn(page);
  await look(page, 'typing-border');

  const subject = 'Invoice #{{ account }}: 1.50, "true" – [a]';
  const body = '  {{ account }}: #1\n\n- Grüße, 007  \n*';
  await tab(page, 'Delivery');
  await pick(page, 'Deliveries', 0);
  await button(page, 'Add to To').click();
  await type(page, 'To 2', '"Lee, Ann" <b@acme.example>');
  await box(page, 'Subject').pressSequentially(`${subject}\n`);
  await box(page, 'Body').pressSequentially(body);
  await page.getByText('More settings').last().click();
  await page.getByText('Pdf', { exact: true }).click();
  await type(page, 'Title', '1.50');
  await drawn(page);
  await look(page, 'typing-pdf');

  const expectAsTyped = async () => {
    await page.reload();
    await tab(page, 'Delivery');
    await pick(page, 'Deliveries', 0);
    expect([await box(page, 'Subject').inputValue(), await box(page, 'Body').inputValue()]).toEqual([
      subject,
      body,
    ]);
  };
  await expectAsTyped();
  await drawn(page);
  await look(page, 'typing-mail');
  await button(page, 'Review and publish').click();
  await publish(page);
  await button(page, 'Run the sample').click();
  await button(page, 'Run and deliver').click();
  await page.waitForURL('/jobs/*');
  await page.getByRole('status').getByText('Done').waitFor();
  await page.goto('/designer');
  await expectAsTyped();

  expect(readFileSync(join(config, DESIGN), 'utf8').split('\n')).toEqual(
    expect.arrayContaining([
      '  - text: { value: 1.50, at: [9.50cm, 20mm], width: 150mm, size: 9.50pt }',
      '  - box: { at: [20mm, 90mm], width: 3in, height: 40, border: { color: "#1a4f8b", dash: [3, 1mm] } }',
    ]),
  );
  const filled = (text: string) => text.replace('{{ account }}', '100234');
  expect(await mailsIn(data)).toContain(`${filled(subject)} > a@acme.example,b@acme.example`);
  const names = readdirSync(join(data, 'outbox')).filter((name) => name.endsWith('.eml'));
  const mails = await Promise.all(
    names.map((name) => PostalMime.parse(readFileSync(join(data, 'outbox', name)))),
  );
  const mail = mails.find((one) => one.subject === filled(subject))!;
  expect(mail.to![1]!.name).toBe('Lee, Ann');
  expect(mail.text!.replace(/\n$/, '')).toBe(filled(body));
  const [printed] = await pdfPages(new Uint8Array(mail.attachments[0]!.content as ArrayBuffer));
  for (const text of ['1.50', '100234: #007 [a], "Zoë"', '* ~ null']) expect(printed).toContain(text);
});

it('builds lists, named values and inner settings from nothing, and takes them out again', async () => {
  const { page } = await openDesigner();
  const saved = async (file: string) =>
    parse(
      await page.evaluate((name) => JSON.parse(sessionStorage['fanfold.designer']).files[name].text, file),
    );
  const delivery = async () => (await saved('fanfold.yaml')).reports[0].deliver[1];

  await box(page, 'Form of Size').selectOption('As two lengths');
  await type(page, 'Size: Width', '210');
  await type(page, 'Size: Height', '99');
  expect((await saved(DESIGN)).page).toEqual({ size: ['210mm', '99mm'] });
  await look(page, 'typing-paper');

  await tab(page, 'Delivery');
  await button(page, 'Add archive').click();
  await button(page, 'Add to Keys').click();
  await type(page, 'Keys 2', 'account');
  await type(page, 'Keys', '');
  expect([await box(page, 'Keys').inputValue(), (await delivery()).archive.keys]).toEqual([
    'account',
    ['account'],
  ]);

  await box(page, 'Form of Keys').selectOption('As named values');
  for (const [at, name] of ['007', 'a: b'].entries()) {
    await type(page, 'New name', name);
    await type(page, `Value ${at + 1}`, '1.50');
  }
  await type(page, 'Name 2', '007');
  await page.getByText('Keys already has 007').waitFor();
  await look(page, 'typing-named');
  await type(page, 'Name 1', '#1');
  expect((await delivery()).archive.keys).toEqual({ '#1': '1.50', 'a: b': '1.50' });
  await button(page, 'Remove name 1').click();
  expect((await delivery()).archive.keys).toEqual({ 'a: b': '1.50' });

  await page.getByText('More settings').last().click();
  await box(page, 'Zip').check();
  await page.getByText('Zip settings').click();
  await type(page, 'Password', ' 007 ');
  expect((await delivery()).zip).toEqual({ password: ' 007 ' });
  await type(page, 'Password', '');
  expect((await delivery()).zip).toBe(true);
  await box(page, 'Zip').uncheck();
  expect(await delivery()).not.toHaveProperty('zip');
});
