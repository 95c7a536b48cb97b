// Writes the EBCDIC tables from ICU's `uconv`. Run with tsx; the tests compare the result with glibc's `iconv`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { MIXED_CCSIDS, SINGLE_BYTE_CCSIDS } from '../shared/input/reading/encodings/encoding-names.ts';

const FOLDER = new URL('../shared/input/reading/encodings/tables/', import.meta.url);
const HEADING = '// Made by scripts/generate-code-pages.ts. U+FFFD marks a code with no character.\n';
const UNASSIGNED = '\uFFFD';
const [SHIFT_OUT, SHIFT_IN, LINE_FEED] = [0x0e, 0x0f, 0x25];

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** One character for each code. User-defined characters count as unassigned: no font has them. */
function convert(ccsid: number, codes: number[][]): string {
  const input = Buffer.from(codes.flatMap((code) => [...code, LINE_FEED]));
  const options = ['-f', `ibm-${ccsid}`, '-t', 'utf-8', '--from-callback', 'skip'];
  const characters = execFileSync('uconv', options, { input }).toString().split('\n').slice(0, -1);
  if (characters.length !== codes.length) throw new Error(`uconv lost its place in CCSID ${ccsid}`);
  return characters
    .map((one) => (one.length === 1 && !/[\p{Co}\p{Cc}]/u.test(one) ? one : UNASSIGNED))
    .join('');
}

function literal(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/(?! )[\p{Z}\p{C}]/gu, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

function write(file: string, comment: string, name: string, rows: [string, string][]): void {
  const body = rows.map(([key, text]) => `  ${key}: ${literal(text)},\n`).join('');
  const source = `${HEADING}\n/** ${comment} */\nexport const ${name}: Readonly<Record<number, string>> = {\n${body}};\n`;
  writeFileSync(new URL(file, FOLDER), source);
}

function singleBytes(ccsid: number): string {
  const table = convert(
    ccsid,
    range(0x40, 0xfe).map((byte) => [byte]),
  );
  // ICU alone has the lira sign at X'9A' of 1026; glibc and Java agree on the ordinal.
  return ccsid === 1026 ? table.replace('₺', 'ª') : table;
}

function doubleBytes(ccsid: number): [string, string][] {
  return range(0x40, 0xfe).flatMap((first): [string, string][] => {
    const row = convert(
      ccsid,
      range(0x40, 0xfe).map((second) => [SHIFT_OUT, first, second, SHIFT_IN]),
    );
    const used = row.replace(/\uFFFD+$/, '');
    return used ? [[`0x${first.toString(16)}`, used]] : [];
  });
}

mkdirSync(FOLDER, { recursive: true });
write(
  'single-byte.ts',
  "By CCSID, the characters of X'40' to X'FE'.",
  'SINGLE_BYTE',
  [...SINGLE_BYTE_CCSIDS, ...MIXED_CCSIDS].map((ccsid) => [String(ccsid), singleBytes(ccsid)]),
);
for (const [script, ccsid] of Object.entries({
  japanese: 930,
  korean: 933,
  'simplified-chinese': 935,
  'traditional-chinese': 937,
})) {
  write(
    `${script}.ts`,
    "By first byte, the characters of second bytes from X'40'.",
    'DOUBLE_BYTE',
    doubleBytes(ccsid),
  );
}
