import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pictureOf } from '../../output/pdf/pdf-tools.ts';
import { scanDrawing } from '../../page/barcodes/scan.ts';
import { CORPUS, hasCorpus, hasTool } from '../../support/outside.ts';
import { scratch } from '../../support/scratch.ts';
import { difference, hasImageTools, magick } from './objects.ts';
import { picturesIn } from './pictures-in.ts';

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="300pt" height="150pt" viewBox="0 0 300 150">
  <rect x="10" y="10" width="60" height="40" fill="#c00" stroke="#003"/>
  <rect x="80" y="10" width="60" height="40" rx="10" fill="#fc0"/>
  <circle cx="180" cy="30" r="22" fill="#09c"/>
  <ellipse cx="250" cy="30" rx="35" ry="15" fill="none" stroke="green"/>
  <path d="M10 70 C40 40 60 130 90 80 Q110 60 130 100" fill="none" stroke="purple"/>
  <path d="M150 65h60v60h-60z M165 80h30v30h-30z" fill-rule="evenodd" fill="teal"/>
  <polygon points="250,65 268,120 222,86 278,86 232,120" fill-rule="evenodd" fill="orange"/>
  <path d="M60 130 L60 100 A30 30 0 0 1 90 130 z" fill="navy"/>
</svg>`;
const FO = `<root xmlns="http://www.w3.org/1999/XSL/Format">
  <layout-master-set><simple-page-master master-name="p" page-width="300pt" page-height="300pt"><region-body/></simple-page-master></layout-master-set>
  <page-sequence master-reference="p"><flow flow-name="xsl-region-body" font-size="0" line-height="0">
    <block><external-graphic src="a.svg"/></block><block><external-graphic src="a.png"/></block>
  </flow></page-sequence></root>`;
const IN_COLOR =
  '<fop version="1.0"><renderers><renderer mime="application/x-afp"><images mode="color"/></renderer></renderers></fop>';

describe.skipIf(!hasImageTools || !hasTool('fop'))("Apache FOP's objects", () => {
  it('look as they do in its own PDF, and its image keeps every pixel', async () => {
    const cwd = scratch({
      'a.svg': SVG,
      'a.fo': FO,
      'a.xconf': IN_COLOR,
      'a.png': magick(undefined, 'rose: png:-'),
    });
    const written = (kind: string) => {
      execFileSync('fop', ['-q', '-c', 'a.xconf', 'a.fo', `-${kind}`, `a.${kind}`], { cwd, stdio: 'pipe' });
      return readFileSync(join(cwd, `a.${kind}`));
    };
    const [image, drawing] = (await picturesIn(written('afp'))).sort((one, other) => one.width - other.width);
    const theirs = pictureOf(written('pdf'), 4);
    const rgb = Array.from({ length: 300 * 150 }, (_, at) =>
      theirs((at % 300) + 0.5, Math.floor(at / 300) + 0.5),
    );
    expect([image.omissions, drawing.omissions]).toEqual([[], []]);
    expect(await difference(image, magick(undefined, 'rose: -depth 8 rgb:-'), 70)).toBe(0);
    expect(await difference(drawing, Buffer.from(rgb.flat()), 300)).toBeLessThan(2.5);
  });
});

describe.skipIf(!hasCorpus || !hasImageTools)('the objects of real files', () => {
  const picturesOf = (name: string) => picturesIn(readFileSync(join(CORPUS, 'afp', name)));

  it('are all drawn in full', async () => {
    const names = readdirSync(join(CORPUS, 'afp')).filter((name) => name.endsWith('.afp'));
    const pictures = (await Promise.all(names.map(picturesOf))).flat();
    expect(pictures.length).toBeGreaterThanOrEqual(37);
    expect(
      pictures.filter(({ operations, omissions }) => operations.length === 0 || omissions.length > 0),
    ).toEqual([]);
  });

  it('include a Data Matrix that scans as its data', async () => {
    const [{ operations }] = await picturesOf('afplib-start-barcode.afp');
    const inset = [{ kind: 'group', operations, transform: [1, 0, 0, 1, 20, 20] }];
    const [{ text }] = await scanDrawing({ operations: inset, width: 80, height: 80 });
    expect(text).toBe('0010010100641000055100000000000000');
  });
});
