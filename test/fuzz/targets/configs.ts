import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { attributesOf } from '../../../shared/base/settings/attributes.ts';
import { FolderFiles } from '../../../shared/base/settings/folder-files.ts';
import { checkConfig } from '../../../shared/delivery/config/load-config-folder.ts';
import { outlineSpool } from '../../../shared/services/planning/outline-spool.ts';
import { ROOT } from '../../support/fanfold.ts';
import { expectOwnWords, type Sample, streamed, type Targets, textIn } from '../target.ts';

// No sample names a server, and nothing is sent: documents are only planned and laid out.

const spoolOf = (example: string) =>
  readdirSync(join(ROOT, 'examples', example)).find((name) => /\.(txt|xml)$/.test(name))!;

/** Takes an example's spool through its configuration, with some files replaced. */
async function dryRun(example: string, replaced: Record<string, Buffer | string>) {
  const config = await checkConfig(() => {
    const files = new FolderFiles(join(ROOT, 'examples', example));
    for (const [name, content] of Object.entries(replaced)) files.used.set(name, Buffer.from(content));
    return files;
  });
  const name = spoolOf(example);
  const bytes = Buffer.from((await config.files.read(name))!);
  const spool = { name, attributes: attributesOf(name, {}), size: bytes.length, read: () => streamed(bytes) };
  const { jobs } = await outlineSpool(config, spool, { get: async () => undefined });
  for (const { held } of jobs.flatMap(({ documents }) => documents)) expectOwnWords(held);
}

const ofExample = (example: string, name: string): Sample => [
  textIn(`examples/${example}/${name}`),
  (bytes) => dryRun(example, { [name]: bytes }),
];

/** Each of these files in turn, with the others as they are. */
const ofFiles = (files: Record<string, string>, ...names: string[]) =>
  names.map((name): Sample => [files[name], (bytes) => dryRun('statements', { ...files, [name]: bytes })]);

const designed = (design: string, input: string) =>
  `version: 1\nreports:\n  - { name: r, input: ${input}, design: ${design}, deliver: [{ file: { path: a.pdf } }] }\n`;

const CODES = {
  'fanfold.yaml': designed('d', '{ format: text }'),
  'designs/d.yaml': `codes: { fonts: { 1: { size: 10 } }, barcodes: { A: { type: code128, length: 4, width: 90, height: 30 } } }
parts: [Original, { name: Copy }]\nduplex: true\nelements:
  - copy: { lines: 1-9, columns: 1-60, at: [20mm, 30mm] }
  - watermark: { value: COPY }
  - loop: { rows: { lines: 1-, fields: { first: 1-3 } }, at: [9, 9], elements: [{ text: { value: "{{ row.first }}", at: [1, 1] } }] }\n`,
  'STMT.txt': '¶U1Due¶U0 ¶F1¶M5cd ¶CA1234\n¶E00FF00¶X01000200¶A1ef¶A0 ¶R1\n\f¶U2g h\n',
};
const PRINT_LINES = {
  'fanfold.yaml': designed('d.ppfa', '{ format: asa }'),
  'd.ppfa': `SETUNITS 1 IN 1 IN LINESP 6 LPI;\nFORMDEF F OFFSET 0.1 0.1; COPYGROUP G; SUBGROUP COPIES 2;
PAGEDEF A WIDTH 8 HEIGHT 11; FONT F GT10; DOFONT D 'Arial' HEIGHT 12; PAGEFORMAT P;
PRINTLINE CHANNEL 1 REPEAT 4 POSITION 1 1 FONT F;\nFIELD START 1 LENGTH 2 POSITION 1 NEXT COLOR RED;
FIELD TEXT 2 'ab' X'C1' FONT D;\nFIELD START 2 LENGTH 1 BARCODE TYPE CODE39 HEIGHT 0.5 MODWIDTH 13;
CONDITION C START 1 LENGTH 1 WHEN EQ 'x' AFTER SUBPAGE NEWFORM;\n`,
  'STMT.txt': '1a1\n b2\n0x3\n+b4\n1a5\n',
};
const LAYOUTS = {
  ...PRINT_LINES,
  'd.ppfa': `PAGEDEF A RECIDLEN 1 HEIGHT 5 TOPMARGIN 0.2;\nLAYOUT 'a' GRPHEADER NEWPAGE;
DRAWGRAPHIC BOX BOXSIZE 1 1 COPY DOWN 3 SPACED 0.1 FILL VERTLN;\nDRAWGRAPHIC CIRCLE RADIUS 0.5 LINETYPE DOTTED;
LAYOUT 'b' GROUP DELIMITER ',' POSITION 1 0.3; FIELD FLDNUM 1;\nDRAWGRAPHIC LINE ACROSS 2 LINEWT 3;
LAYOUT 'x' BODY;\nLAYOUT DEFAULT PAGETRAILER; FIELD PAGENUM RESET 3;\n`,
};
const RULES = {
  'fanfold.yaml': `version: 1\nsender: a@acme.example\ntimeZone: Europe/Berlin\nlocale: de-DE\nreports:
  - name: r
    match: { file: "STMT*", text: { pattern: 'STATE\\w+' } }
    input: { pageLength: 60 }
    paper: { size: A4, greenBar: true }
    fields:
      account: { line: 3, column: 11, length: 6 }
      total: { after: "TOTAL DUE:" }
    split: { by: account, group: true, blank: continue }
    deliver:
      - { file: { path: "{{ account }}.txt" }, format: text, when: account > 100300 }
      - { file: { path: "{{ account }}.zip" }, format: html, zip: true }
      - { archive: { type: statement, keys: [account] } }\n`,
};

export const TARGETS: Targets = {
  settings: () => [
    ...['statements', 'orders', 'job-logs', 'labels'].map((example) => ofExample(example, 'fanfold.yaml')),
    ...ofFiles(RULES, 'fanfold.yaml', 'fanfold.yaml'),
  ],
  designs: () => [
    ofExample('invoices', 'designs/invoice.yaml'),
    ofExample('labels', 'designs/label.yaml'),
    ofExample('orders', 'designs/order.yaml'),
    ...ofFiles(CODES, 'designs/d.yaml', 'designs/d.yaml'),
  ],
  'data under a design': () =>
    ['invoices', 'orders', 'labels', 'job-logs'].map((example) => ofExample(example, spoolOf(example))),
  'codes in the data': () => ofFiles(CODES, 'STMT.txt'),
  PPFA: () => [PRINT_LINES, LAYOUTS].flatMap((files) => ofFiles(files, 'd.ppfa', 'd.ppfa', 'STMT.txt')),
};
