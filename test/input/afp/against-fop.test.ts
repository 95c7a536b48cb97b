import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasCheckers, tool, wordsOf } from '../../output/pdf/pdf-tools.ts';
import { hasTool } from '../../support/outside.ts';
import { FOP_DOCUMENTS, FOP_SETTINGS, FOP_SOURCE } from './fop-documents.ts';
import { readAfp } from './read-afp.ts';

const MOST_POINTS = 1;
/** Of the squares that either picture has ink in, the share that may differ. FOP's AFP has no transparency. */
const MOST_DIFFERENCE: Record<string, number> = { text: 0.01, images: 0.05, svg: 0.05 };
/** A square is this many dots a side at 144 to the inch, so 3 points. It differs if a colour does by a fifth. */
const SQUARE = 6;
const LEVELS = 255 / 5;

/** The mean red, green and blue of each square of the first page. */
function squaresOf(pdf: Buffer) {
  const ppm = tool(
    pdf,
    'pdftoppm',
    '-r',
    '144',
    '-thinlinemode',
    'shape',
    '-W',
    '1188',
    '-H',
    '1188',
    '-l',
    '1',
    'FILE',
  );
  const [header, width, height] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(ppm.toString('latin1', 0, 40))!;
  const ink = new Float32Array(200 * 200 * 3);
  for (let y = 0, at = header.length; y < Number(height); y++) {
    for (let x = 0; x < Number(width) * 3; x++, at++)
      ink[(Math.floor(y / SQUARE) * 200 + Math.floor(x / 3 / SQUARE)) * 3 + (x % 3)] +=
        (255 - ppm[at]) / SQUARE ** 2;
  }
  return ink;
}

function pictureDifference(...pdfs: Buffer[]) {
  const [one, other] = pdfs.map(squaresOf);
  let [inked, different] = [0, 0];
  for (let at = 0; at < one.length; at += 3) {
    const channels = [at, at + 1, at + 2];
    if (channels.some((n) => one[n] + other[n] > 0)) inked++;
    if (channels.some((n) => Math.abs(one[n] - other[n]) > LEVELS)) different++;
  }
  return different / inked;
}

describe.skipIf(!hasTool('fop') || !hasCheckers)(
  "Apache FOP's AFP, against its PDF from the same source",
  () => {
    let folder: string;
    let read: Awaited<ReturnType<typeof readAfp>>;
    let pdfs: Buffer[];

    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'fanfold-test-'));
      writeFileSync(join(folder, 'all.fo'), FOP_SOURCE);
      writeFileSync(join(folder, 'fop.xconf'), FOP_SETTINGS);
      const options = {
        cwd: folder,
        env: { ...process.env, JAVA_TOOL_OPTIONS: `-XX:TieredStopAtLevel=1 -Duser.home=${folder}` },
      };
      await Promise.all(
        ['afp', 'pdf'].map((kind) =>
          promisify(execFile)('fop', ['-c', 'fop.xconf', 'all.fo', `-${kind}`, `all.${kind}`], options),
        ),
      );
      read = await readAfp(readFileSync(join(folder, 'all.afp')));
      pdfs = [await read.pdf(), readFileSync(join(folder, 'all.pdf'))];
    }, 180_000);
    afterAll(() => rmSync(folder, { recursive: true, force: true }));

    it('has every page, each document as a group, and nothing missing', () => {
      const groups = FOP_DOCUMENTS.flatMap(({ pages }, index) => Array(pages).fill(index + 1));
      expect([read.pages.map((page) => page.groups![0].number), read.omissions, read.warnings]).toEqual([
        groups,
        [],
        [],
      ]);
      expect(read.pages.at(-1)!.tags).toEqual([
        { name: 'ACCOUNT', value: '100234' },
        { name: 'NAME', value: 'Zoë Müller' },
      ]);
    });

    it.each(FOP_DOCUMENTS.map(({ name }, index) => [name, index + 1]))('%s', (name, number) => {
      for (const [index, page] of read.pages.entries()) {
        if (page.groups![0].number !== number) continue;
        const pair = pdfs.map((pdf) => tool(pdf, 'qpdf', 'FILE', '--pages', '.', `${index + 1}`, '--', '-'));
        const [ours, theirs] = pair.map(wordsOf);
        expect(ours.map(({ text }) => text).sort()).toEqual(theirs.map(({ text }) => text).sort());
        const distances = theirs.map((word) =>
          Math.min(
            ...ours
              .filter(({ text }) => text === word.text)
              .map((twin) =>
                Math.max(
                  ...(['left', 'top', 'right', 'bottom'] as const).map((edge) =>
                    Math.abs(twin[edge] - word[edge]),
                  ),
                ),
              ),
          ),
        );
        expect(Math.max(...distances)).toBeLessThan(MOST_POINTS);
        expect(pictureDifference(...pair)).toBeLessThan(MOST_DIFFERENCE[name] ?? MOST_DIFFERENCE.text);
      }
    });
  },
);
