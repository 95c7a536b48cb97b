import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { KIND } from '../../../shared/input/afp/structure/field-ids.ts';
import { colorName, hasCheckers, pictureOf } from '../../output/pdf/pdf-tools.ts';
import { ROOT } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import {
  afp,
  at,
  barePage,
  bracket,
  container,
  control,
  document,
  environment,
  type Fields,
  formDefinition,
  image,
  includeObject,
  includeOverlay,
  includeSegment,
  inFont,
  invoke,
  mediumMap,
  overlay,
  page,
  resources,
  say,
  tag,
  text,
  textAt,
} from './afp-writer.ts';
import { placed, readAfp } from './read-afp.ts';

const BLACK = 'ff'.repeat(32);
const saying = (words: string) => overlay(textAt(10, 20, words));

/** The box around all that is not white, in points. */
async function inked(file: Buffer, settings = {}) {
  const { pdf, omissions } = await readAfp(file, settings);
  const picture = pictureOf(await pdf(), 1, '-W', '200', '-H', '200');
  const dots = Array.from({ length: 200 * 200 }, (_, n) => [n % 200, Math.floor(n / 200)]).filter(
    ([x, y]) => colorName(picture(x, y)) !== 'white',
  );
  expect(omissions).toEqual([]);
  return [Math.min, Math.max].flatMap((edge) => [0, 1].map((axis) => edge(...dots.map((dot) => dot[axis]))));
}
const near = (box: number[]) => box.map((edge) => expect.closeTo(edge, -0.5));

describe.skipIf(!hasCheckers)('the area of an object', () => {
  it.each([
    ['position and trim', '10', [100, 20], [50, 50, 82, 58]],
    ['position and trim, cut', '10', [20, 4], [50, 50, 70, 54]],
    ['scale to fit', '20', [64, 64], [50, 74, 114, 90]],
    ['centre and trim', '30', [64, 64], [66, 78, 98, 86]],
    ['replicate and trim', '50', [70, 30], [50, 50, 120, 80]],
    ['scale to fill', '60', [64, 64], [50, 50, 114, 114]],
  ])('%s', async (_, mapping, size, box) => {
    expect(
      await inked(afp(document(page(image(32, 8, BLACK, [50, 50, size[0], size[1]], mapping))))),
    ).toEqual(near(box));
  });

  it('is overridden and turned by the field that includes it', async () => {
    const file = afp(
      resources({ BAR: image(32, 8, BLACK) }),
      document(page(includeObject('BAR', 'fb', [100, 50, 64, 16], '20', 90))),
    );
    expect(await inked(file)).toEqual(near([84, 50, 100, 114]));
  });

  it('is measured from where its page segment is put', async () => {
    const segment = bracket(KIND.segment, '', image(32, 8, BLACK, [5, 5, 32, 8]));
    expect(
      await inked(afp(document(page(includeSegment('S1BAR', 40, 60)))), {
        resources: scratch({ 's1bar.pseg': afp(segment) }),
      }),
    ).toEqual(near([45, 65, 77, 73]));
  });

  it('holds a picture file, in a container or bare in the folder', async () => {
    const png = readFileSync(join(ROOT, 'examples/invoices/assets/logo.png'));
    const file = document(page(includeObject('LOGO', '92', [20, 30, 100, 100])));
    expect(await inked(afp(resources({ LOGO: container(png) }), file))).toEqual(near([20, 30, 120, 130]));
    expect(await inked(afp(file), { resources: scratch({ 'logo.png': png }) })).toEqual(
      near([20, 30, 120, 130]),
    );
  });
});

describe('resources', () => {
  it('places and turns an overlay, whose text is in the grid', async () => {
    const { pages, texts } = await readAfp(
      afp(
        resources({ O1A: saying('Form') }),
        document(page(includeOverlay('O1A', 100, 200), includeOverlay('O1A', 300, 0, 90))),
      ),
    );
    expect([placed(pages[0]), texts]).toEqual([['Form 110,220', 'Form 280,10'], [['Form', 'Form']]]);
  });

  it("takes the page's own, then the spool's latest, then the folder's", async () => {
    const uses = includeOverlay('O1A');
    const file = afp(
      document(page(uses)),
      resources({ O1A: saying('First') }),
      document(page(resources({ O1A: saying('Own') }), uses), page(uses)),
      resources({ O1A: saying('Second') }),
      document(page(uses)),
      bracket(KIND.printFile, '', document(page(uses))),
    );
    const { texts } = await readAfp(file, { resources: scratch({ 'O1A.ovl': afp(saying('Folder')) }) });
    expect(texts.flat()).toEqual(['Folder', 'Own', 'First', 'Second', 'Folder']);
  });

  it('names each thing that is missing or cannot be drawn', async () => {
    const parts = [
      includeOverlay('O1GONE'),
      includeSegment('S1GONE', 0, 0),
      includeObject('GONE', 'fb', [0, 0, 9, 9]),
      container(Buffer.from('%!PS-Adobe-3.0 EPSF')),
      includeOverlay('O1CUT'),
    ];
    const { omissions } = await readAfp(afp(document(invoke('LETTER'), page(...parts))), {
      resources: scratch({ O1CUT: afp(saying('Cut')).subarray(0, 50) }),
    });
    expect(omissions).toEqual(
      [
        'overlay O1GONE is missing',
        'page segment S1GONE is missing',
        'image GONE is missing',
        'In the object OBJECT',
        'overlay O1CUT in the resource folder at byte offset',
        'medium map LETTER is missing',
      ].map((words) => expect.stringContaining(words)),
    );
  });
});

describe('a form definition', () => {
  const overlays = { O1FRONT: saying('Front'), O1BACK: saying('Back') };
  const names = Object.keys(overlays);
  const definition = formDefinition(
    mediumMap('DUPLEX', { overlays: names, sides: ['f201', 'f202'] }),
    mediumMap('TERMS', { overlays: names, sides: ['', 'f202 f901'] }),
    mediumMap('SHIFTED', { overlays: names, sides: ['f201 f307'], offset: [36, 36] }),
  );
  const numbered = (n: number) => page(textAt(10, 100, `${n}`));
  const read = (...parts: Fields[]) =>
    readAfp(afp(resources({ ...overlays, F1FORM: definition }), document(...parts)));

  it('alternates fronts and backs, and starts a sheet at each invocation', async () => {
    const { texts } = await read(numbered(1), numbered(2), numbered(3), invoke('DUPLEX'), numbered(4));
    expect(texts.map(String)).toEqual(['Front,1', 'Back,2', 'Front,3', 'Front,4']);
  });

  it('adds a constant back, with the tags of its front', async () => {
    const { texts, pages } = await read(invoke('TERMS'), page(tag('KEY', 'A')), page(tag('KEY', 'B')));
    expect([texts.map(String), pages.map(({ tags }) => tags![0].value)]).toEqual([
      ['', 'Back', '', 'Back'],
      ['A', 'A', 'B', 'B'],
    ]);
  });

  it('offsets the page but not its overlay, and suppresses text', async () => {
    const words = text(
      inFont(1),
      at(0, 50),
      control('f3', '07'),
      say('Secret'),
      control('f5', '07'),
      say('Shown'),
    );
    const { pages } = await read(invoke('SHIFTED'), barePage(environment(undefined, [540, 720]), words));
    expect(placed(pages[0])).toEqual(['Front 10,20', 'Shown 72,86']);
    expect(pages[0].composition).toMatchObject({ width: 612, height: 792 });
  });

  it('comes from the folder by name, or from within the document', async () => {
    const folder = scratch({
      'F1FORM.fde': afp(definition),
      O1FRONT: afp(overlays.O1FRONT),
      O1BACK: afp(overlays.O1BACK),
    });
    const file = afp(
      document(
        numbered(1),
        mediumMap('OWN', { overlays: ['O1BACK'], sides: ['f201'] }),
        invoke('OWN'),
        numbered(2),
      ),
    );
    expect((await readAfp(file, { resources: folder, formDefinition: 'F1FORM' })).texts.map(String)).toEqual([
      'Front,1',
      'Back,2',
    ]);
    expect((await readAfp(file, { resources: folder, formDefinition: 'F1GONE' })).omissions[0]).toContain(
      'form definition F1GONE is missing',
    );
  });
});
