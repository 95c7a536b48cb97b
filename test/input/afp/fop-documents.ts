import { join } from 'node:path';
import { ROOT } from '../../support/fanfold.ts';

const times = (count: number, make: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => make(n)).join('');
const block = (text: string, attributes = '') => `<fo:block ${attributes}>${text}</fo:block>`;
const cell = (text: string, attributes = '') =>
  `<fo:table-cell border="0.6pt solid black" padding="3pt" ${attributes}>${block(text)}</fo:table-cell>`;
const picture = (file: string, attributes: string) =>
  block(`<fo:external-graphic src="${join(ROOT, 'examples', file)}" ${attributes}/>`);
const svg = (content: string) =>
  block(
    `<fo:instream-foreign-object><svg xmlns="http://www.w3.org/2000/svg" width="300pt" height="200pt" viewBox="0 0 300 200">${content}</svg></fo:instream-foreign-object>`,
  );
const PROSE =
  'Your account was reviewed on the first of the month, and the balance below is payable within thirty days. ' +
  'Quote the reference whenever you write to us (or telephone), so that we find your papers quickly. ';

export interface FopDocument {
  name: string;
  pages: number;
  body: string;
  master?: 'wide' | 'small';
  before?: string;
}

export const FOP_DOCUMENTS: FopDocument[] = [
  { name: 'letter', pages: 1, body: times(6, () => block(PROSE, 'space-after="12pt"')) },
  {
    name: 'justified',
    pages: 1,
    body: ['justify', 'center', 'end']
      .map((way) => block(PROSE + PROSE, `text-align="${way}" font-family="serif" space-after="12pt"`))
      .join(''),
  },
  {
    name: 'fonts',
    pages: 1,
    body: ['sans-serif', 'serif', 'monospace']
      .flatMap((family) =>
        ['', 'font-weight="bold"', 'font-style="italic"', 'font-weight="bold" font-style="italic"'].map(
          (style) =>
            block('Sphinx of black quartz, judge my vow 0123456789', `font-family="${family}" ${style}`),
        ),
      )
      .join(''),
  },
  {
    name: 'sizes',
    pages: 1,
    body: [6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 24, 30, 36]
      .map((size) => block(`Set in ${size} points`, `font-size="${size}pt"`))
      .join(''),
  },
  {
    name: 'accents',
    pages: 1,
    body:
      block('Größe, façade, niño, smörgåsbord, Ærø: £12 ¥34 §5 ©') +
      block('[square] {curly} a|b x^2 ~5 #1 @home 50% A&amp;B'),
  },
  {
    name: 'table',
    pages: 3,
    body: `<fo:table table-layout="fixed" width="100%" font-size="9pt"><fo:table-header><fo:table-row font-weight="bold" background-color="#dddddd">${cell('Item') + cell('Description') + cell('Amount')}</fo:table-row></fo:table-header><fo:table-body>${times(90, (n) => `<fo:table-row>${cell(`A-${1000 + n}`) + cell(`Hex bolt M${n}`) + cell((n * 37.21).toFixed(2), 'text-align="end"')}</fo:table-row>`)}</fo:table-body></fo:table>`,
  },
  {
    name: 'colour',
    pages: 1,
    body:
      ['red', 'green', 'blue', '#ff8800']
        .map((color) => block(`Printed in ${color}`, `color="${color}" font-size="24pt"`))
        .join('') +
      block('White on navy', 'color="white" background-color="navy" padding="20pt" font-size="24pt"') +
      block(
        'Framed',
        'border="4pt solid #cc0000" background-color="yellow" padding="20pt" space-before="20pt"',
      ),
  },
  {
    name: 'rotation',
    pages: 1,
    body: [0, 90, 180, 270]
      .map(
        (angle, n) =>
          `<fo:block-container absolute-position="absolute" left="${(n % 2) * 220}pt" top="${Math.floor(n / 2) * 220}pt" width="200pt" height="200pt" reference-orientation="${angle}">${block(`Turned by ${angle} degrees`)}${block('and a second line')}</fo:block-container>`,
      )
      .join(''),
  },
  {
    name: 'landscape',
    pages: 1,
    master: 'wide',
    body: times(4, () => block(PROSE + PROSE, 'space-after="12pt"')),
  },
  {
    name: 'lists and rules',
    pages: 1,
    master: 'small',
    body:
      `<fo:list-block>${times(5, (n) => `<fo:list-item><fo:list-item-label end-indent="label-end()">${block(`${n + 1}.`)}</fo:list-item-label><fo:list-item-body start-indent="body-start()">${block(`Clause number ${n + 1}`)}</fo:list-item-body></fo:list-item>`)}</fo:list-block>` +
      block(
        '<fo:inline text-decoration="underline">Underlined</fo:inline> and <fo:inline text-decoration="line-through">struck</fo:inline>',
      ) +
      block('<fo:leader leader-pattern="rule" leader-length="100%" rule-thickness="2pt"/>'),
  },
  {
    name: 'images',
    pages: 1,
    body:
      block('Two pictures') +
      picture('invoices/assets/logo.png', 'content-width="200pt"') +
      picture('labels/assets/services/express.png', 'content-width="120pt"'),
  },
  {
    name: 'svg',
    pages: 1,
    body:
      block('A chart') +
      svg(
        times(
          5,
          (n) =>
            `<rect x="${10 + n * 35}" y="${160 - n * 30}" width="25" height="${30 + n * 30}" fill="#${n * 2}060c0"/>`,
        ) +
          '<circle cx="240" cy="60" r="45" fill="orange"/><path d="M190 190 C220 100 260 200 295 120" fill="none" stroke="green" stroke-width="3"/>',
      ),
  },
  {
    name: 'index tags',
    pages: 2,
    before:
      '<afp:tag-logical-element name="ACCOUNT" value="100234"/><afp:tag-logical-element name="NAME" value="Zoë Müller"/>',
    body: block('First page of the statement') + block('Second page of the statement', 'break-before="page"'),
  },
];

const master = (name: string, width: string, height: string) =>
  `<fo:simple-page-master master-name="${name}" page-width="${width}" page-height="${height}" margin="20mm"><fo:region-body/></fo:simple-page-master>`;

/** All the documents in one source, so that Java starts once for each output. */
export const FOP_SOURCE = `<fo:root xmlns:fo="http://www.w3.org/1999/XSL/Format" xmlns:afp="http://xmlgraphics.apache.org/fop/extensions/afp" font-family="sans-serif">
<fo:layout-master-set>${master('a4', '210mm', '297mm') + master('wide', '11in', '8.5in') + master('small', '148mm', '210mm')}</fo:layout-master-set>
${FOP_DOCUMENTS.map(({ master = 'a4', before = '', body }) => `<fo:page-sequence master-reference="${master}">${before}<fo:flow flow-name="xsl-region-body">${body}</fo:flow></fo:page-sequence>`).join('\n')}
</fo:root>`;

/**
 * At FOP's usual 240 units to the inch it rounds the width of a blank, which moves the end of a justified line
 * by 2 points in the AFP itself. And it makes pictures grey unless told otherwise.
 */
export const FOP_SETTINGS = `<fop version="1.0"><renderers><renderer mime="application/x-afp">
<renderer-resolution>1440</renderer-resolution><images mode="color"/></renderer></renderers></fop>`;
