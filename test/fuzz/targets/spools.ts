import { gzipSync } from 'node:zlib';
import { parseDocument } from 'yaml';
import { zipMembers } from '../../../shared/input/reading/zip-members.ts';
import { readSpool } from '../../../shared/input/spool/read-spool.ts';
import { asPrinted } from '../../../shared/output/as-printed/as-printed.ts';
import { guessTable } from '../../../shared/output/exports/guess-table.ts';
import { formatNamed, formatsThat } from '../../../shared/output/formats/formats.ts';
import { writePdf } from '../../../shared/output/pdf/write-pdf.ts';
import { draftConfig } from '../../../shared/services/drafting/draft-config.ts';
import { JobLogSurvey } from '../../../shared/split/job-logs/job-log-survey.ts';
import { maskLine } from '../../../shared/split/job-logs/mask-line.ts';
import { summaryOf } from '../../../shared/split/job-logs/summary.ts';
import * as afp from '../../input/afp/afp-writer.ts';
import { bytesOf, toEbcdic } from '../../input/reading/reading.ts';
import { scs } from '../../input/reading/scs/scs-stream.ts';
import * as write from '../../input/reading/spool-writers.ts';
import { zipOf } from '../../input/reading/zip-archive.ts';
import { LAYOUTS } from '../../services/drafting/layouts.ts';
import { paged, printed } from '../../split/job-logs/job-output.ts';
import { drain, each, type Sample, streamed, type Targets, textIn } from '../target.ts';

const REPORT = [1, 2, 3].map((page) => [
  `STOCK LIST  PAGE ${page}`,
  '',
  'ITEM      PRICE',
  ...['BOLT       1.50', 'HINGE     12.00-', '', '', '', '  TOTAL   10.50-'],
]);
const ASA = write.ebcdicRecords(write.asaRecords(REPORT));
const XML = `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE a>\n<a xmlns:n="u"><h d="1">x &amp; &#233;</h>
  <n:b k="1"><c><![CDATA[<y>]]></c><!-- z --></n:b>\n<n:b k="2"><?p q?><c/></n:b></a>\n`;
const IBM_I_LOG = paged([
  ' 5770SS1 V7R5M0 220415          Job Log          ACME     03/31/26 22:14:40 UTC     Page    1',
  '  Job name . . . . :   PAYROLL     User  . . . :   BATCH01     Number . . . . :   123456',
  'MSGID      TYPE          SEV  DATE      TIME      FROM PGM',
  'CPF1164    Completion    00   03/31/26  22:14:40  QWTMCEOJ',
  `${' '.repeat(37)}Message . . . . :   Job ended; end code 20 .`,
]);

const pagesOf = async (bytes: Buffer, settings = {}) =>
  (await readSpool(streamed(bytes), settings, 'S')).pages;
const convert = (settings: object) => async (bytes: Buffer) =>
  drain(writePdf(asPrinted(await pagesOf(bytes, settings)), {}));
/** Each once with its settings, and once left to detection. */
const bothWays = (...samples: [Sample[0], object][]) =>
  samples.flatMap(([content, settings]): Sample[] => [
    [content, convert({ ...settings, keepRecords: true })],
    [content, convert({})],
  ]);

export const TARGETS: Targets = {
  'line data': () =>
    bothWays(
      [`${write.asText(REPORT)}A\b_\tB\r__ 漢字\n`, { format: 'text' }],
      [Buffer.from(`\ufeff${write.asText(REPORT, '\r\n')}`, 'utf16le'), { encoding: 'utf-16le' }],
      [`${write.asaRecords(REPORT).join('\n')}\n+___\n2X\n`, { format: 'asa', channels: { 2: [5, 20] } }],
      [write.prtctlRecords(REPORT).join('\n'), { format: 'prtctl' }],
    ),
  'double-byte text': () => [[bytesOf('c1c2 0e 4562 4566 0f c3c4 15'), convert({ encoding: 939 })]],
  records: () =>
    bothWays(
      [write.fixed(ASA, 41), { recordLength: 41 }],
      [write.variable(ASA), { rdw: true }],
      [write.blocked(write.machineRecords(REPORT)), { format: 'machine', rdw: true }],
      [write.delimited(ASA, '0d25'), { encoding: 37 }],
    ),
  SCS: () =>
    bothWays(
      [write.asScs(REPORT), { format: 'scs' }],
      [
        scs(
          '<2bc1068401840a14><2bc205420142 05><2bc60209><2bd20429000f><2bd10601 02b9 0025>A<16>_<05>B<0b>C<15>' +
            '<34c802>D<344c02><2bd1038a00>E<2bd1038e00><2bd4030a01>F<2bd4020e><3502c1c2><1a>G<2bd2064030003de0><0c>',
        ),
        { format: 'scs' },
      ],
    ),
  XML: () =>
    bothWays([XML, { element: 'b' }], [toEbcdic(XML.replace('UTF-8', 'IBM037')), { element: '/a/b' }]),
  // Its fields and objects have tests of their own, in test/afp and test/graphics. This adds the caps.
  AFP: () => {
    const inline = afp.resources({
      O1A: afp.overlay(afp.textAt(9, 9, 'Form')),
      BAR: afp.image(8, 2, 'aa55'),
    });
    const marks = [
      afp.textAt(50, 50, 'Hello'),
      afp.includeOverlay('O1A'),
      afp.includeObject('BAR', 'fb', [9, 9, 40, 40]),
    ];
    const file = afp.afp(inline, afp.document(afp.group('G', afp.tag('KEY', '1'), afp.page(...marks))));
    return bothWays([file, { format: 'afp' }]);
  },
  'gzip and zip': () => [
    [gzipSync(write.asText(REPORT)), convert({})],
    [
      zipOf({ 'a.txt': write.asText(REPORT), 'b/c.txt': 'C\n' }),
      async (bytes) => {
        const read = ({ offset, length }) => streamed(bytes.subarray(offset, offset + length));
        for await (const member of zipMembers({ size: bytes.length, read }, 'Z')) await drain(member.bytes);
      },
    ],
  ],
  'job logs': () =>
    each(
      [
        printed({ codes: ['0004', 'SD37', 'FLUSH'], comments: ['//*%GROUP PAY NIGHT'] }),
        textIn('examples/job-logs/PRINTER1.txt'),
        IBM_I_LOG,
      ],
      async (bytes) => {
        const survey = new JobLogSurvey();
        for await (const page of await pagesOf(bytes)) {
          survey.add(page);
          page.lines.map(maskLine);
        }
        survey.finish().map(summaryOf);
      },
    ),
  drafts: () =>
    each([...LAYOUTS.slice(0, 5).map(({ content }) => content), XML], async (bytes) => {
      const { settings } = await draftConfig({ name: 'S', read: () => streamed(bytes) });
      const [mistake] = parseDocument(settings).errors;
      if (mistake) throw mistake;
    }),
  'guessed tables': () =>
    formatsThat(({ madeFrom }) => madeFrom === 'pages' || madeFrom === 'rows').map((name) => [
      write.asText(REPORT),
      async (bytes) => {
        const pages = await pagesOf(bytes);
        const rows = () => guessTable(pages, 'T', () => {});
        await drain(
          formatNamed(name).write({ title: 'T', pages: () => pages, rows, async *sheets() {}, warn() {} }),
        );
      },
    ]),
};
