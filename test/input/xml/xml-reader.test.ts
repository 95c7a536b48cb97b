import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { singleByteCharacters } from '../../../shared/input/reading/encodings/code-page.ts';
import { MAX_DOCUMENT_CHARACTERS, MAX_DOCUMENT_ELEMENTS } from '../../../shared/input/xml/xml-limits.ts';
import { MAX_PAGE_LINES } from '../../../shared/page/model/input-limits.ts';
import { fanfold } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { readXml } from './read-xml.ts';

const declared = (encoding: string, text: string) =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<a>${text}</a>\n`;
const ebcdic = (text: string, ccsid: number) =>
  Uint8Array.from(text, (one) => singleByteCharacters(ccsid, [0x15]).lastIndexOf(one));
const INVOICES = { element: 'invoice' };

describe('documents', () => {
  test('each root element is a page, in files that were joined too', async () => {
    const file = '\uFEFF<?xml version="1.0"?>\r\n<!DOCTYPE a>\r\n<a>1<![CDATA[<&]]></a>\r\n\x1a';
    const { format, texts } = await readXml(`${file}${file}`.replace(/.$/, '<a>2</a><b/>\x1a'));
    expect([format, texts('.')]).toEqual(['xml', ['1<&', '1<&', '2', '']]);
  });

  test.each(['invoice', 'batch/invoice', '/batch/invoice', '//x:invoice', '/*/invoice'])(
    'chooses %s',
    async (element) => {
      const { texts, warnings } = await readXml(
        '<x:batch run="7"><date>May</date><x:invoice id="1"/><x:invoice id="2"/></x:batch>',
        { element },
      );
      expect([texts('@id'), texts('../@run'), texts('../date'), warnings]).toEqual([
        ['1', '2'],
        ['7', '7'],
        ['May', 'May'],
        [],
      ]);
    },
  );

  test('nothing of one document reaches another', async () => {
    const { pages, warnings } = await readXml(
      `<run><name>ann</name><mail>ann@a</mail><invoice>ann-1</invoice><note>ann paid</note>
       <name>bob</name><invoice>bob-1</invoice><invoice>bob-2</invoice><total>3</total></run>`,
      INVOICES,
    );
    expect(pages.map((page) => [...new Set(JSON.stringify(page).match(/ann|bob(-\d)?/g))])).toEqual([
      ['ann'],
      ['bob', 'bob-1'],
      ['bob', 'bob-2'],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/left out\. Found 2.*run\/note, run\/total/)]);
  });

  test('a group without documents is reported, and does not cut off the heading', async () => {
    const { texts, warnings } = await readXml(
      '<run>stray<date>May</date><c><invoice/></c><c id="2"><name>x</name></c><c/><c><invoice/></c></run>',
      INVOICES,
    );
    expect(texts('//date')).toEqual(['May', 'May']);
    expect(warnings[0]).toContain('run/c/name, run/c, run.');
  });

  test('the grid is an outline, whole however long', async () => {
    const rows = '<row>1</row>'.repeat(MAX_PAGE_LINES);
    const { pages } = await readXml(
      `<order id="7"><to> Ann\n Lee </to><note>${'word '.repeat(60)}</note>${rows}</order>`,
    );
    const { lines } = pages[0]!;
    expect(lines.slice(0, 3)).toEqual(['order', '  @id: 7', '  to: Ann Lee']);
    expect(lines.join(' ').match(/word|row/g)).toHaveLength(60 + MAX_PAGE_LINES);
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(132);
  });

  test('a report that starts with a word in angle brackets is not XML', async () => {
    expect((await readXml('<STOCK>\nbolts 10\n')).format).toBe('text');
  });

  test('convert prints it', async () => {
    const cwd = scratch({ 'in.xml': '<all><one n="1"/><one n="2"/></all>' });
    const { stdout } = await fanfold(['convert', 'in.xml', '--element', 'one', '--to', 'text', '-o', '-'], {
      cwd,
    });
    expect(stdout.split('\f').map((page) => page.trimEnd())).toEqual([
      'all\n  one\n    @n: 1',
      'all\n  one\n    @n: 2',
    ]);
  });
});

describe('encodings', () => {
  test.each([
    ['windows-1252', iconv.encode(declared('windows-1252', 'Müller €'), 'cp1252'), 'Müller €'],
    ['iso-8859-2', iconv.encode(declared('ISO-8859-2', 'Łódź'), 'latin2'), 'Łódź'],
    ['IBM-273', ebcdic(declared('IBM-273', 'Müller'), 273), 'Müller'],
    ['IBM-285', ebcdic(declared('ebcdic-cp-gb', '£5'), 285), '£5'],
    ['utf-16le', iconv.encode(declared('UTF-16', '😀'), 'utf-16le', { addBOM: true }), '😀'],
    ['utf-16be', iconv.encode(declared('UTF-16', '日本'), 'utf-16be'), '日本'],
  ])('reads %s', async (name, bytes, text) => {
    const { encoding, texts } = await readXml(bytes);
    expect([encoding, texts('.')]).toEqual([name, [text]]);
  });

  test('a declaration that a text transfer made untrue is a warning', async () => {
    const { texts, warnings } = await readXml(declared('IBM-037', 'Müller'));
    expect([texts('.'), warnings]).toEqual([['Müller'], [expect.stringContaining('declares IBM-037')]]);
  });

  test.each(['utf-8', 'utf-16le', 'shift_jis'])('chunks may end inside a %s character', async (name) => {
    const text = (name === 'shift_jis' ? '日本表 ' : '日😀é ').repeat(40_000).trim();
    expect((await readXml(iconv.encode(declared(name, text), name), {}, 4099)).texts('.')).toEqual([text]);
  });
});

describe('bad input', () => {
  test.each([
    ['<a>\n <b></c></a>', /in\.xml line 2, column 8: .*not well formed/],
    ['<a><b>1</b>\n<b>2', /line 2.*cut off inside <b>/],
    ['<?xml version="1.0"?><a><b/><?xml version="1.0"?><a/></a>', /cut off inside <a>/],
    ['<a><b/></a>\n<a', /cut off inside a tag/],
    ['<a><b/></a> oops <a/>', /text outside every element/],
    ['<a><b/></a> oops', /text outside every element/],
    ['<a>R & D;</a>', /&amp;/],
    ['<!DOCTYPE a [<!ENTITY x SYSTEM "secret.txt">]><a>&x;</a>', /undefined entity.*a DTD is not/],
    ['<!DOCTYPE a [<!ENTITY x "xx"><!ENTITY y "&x;&x;">]><a>&y;</a>', /undefined entity/],
    [declared('klingon', ''), /"klingon" is not known/],
    [declared('utf-8', '') + declared('iso-8859-2', ''), /encoding changes/],
  ])('refuses %j', async (text, message) => {
    await expect(readXml(text)).rejects.toThrow(message);
  });

  test('refuses a file cut off at any byte', async () => {
    const whole = '<?xml version="1.0"?><run><invoice id="é">1<!-- c --></invoice></run>';
    for (let length = 1; length < Buffer.byteLength(whole); length++) {
      await expect(readXml(Buffer.from(whole).subarray(0, length), INVOICES)).rejects.toThrow(
        /cut off|no element/,
      );
    }
  });

  test('names a misspelt or nested document element', async () => {
    await expect(readXml('<a><invoice/></a>', { element: 'invoce' })).rejects.toThrow(
      'Did you mean "invoice"',
    );
    await expect(readXml('<a><invoice><invoice/></invoice></a>', INVOICES)).rejects.toThrow('/a/invoice');
  });

  test('keeps its limits', async () => {
    const xml = { format: 'xml' } as const;
    await expect(readXml('<a>'.repeat(101), xml)).rejects.toThrow('nested deeper');
    await expect(readXml(`<a>${'<b/>'.repeat(MAX_DOCUMENT_ELEMENTS)}</a>`, xml)).rejects.toThrow(
      'elements. Name',
    );
    await expect(readXml(`<a>${'1'.repeat(MAX_DOCUMENT_CHARACTERS + 2 ** 17)}`, xml)).rejects.toThrow(
      'longer than',
    );
  });
});
