import { expect, test } from 'vitest';
import { loadConfigFolder } from '../../../index.ts';
import { report, site } from '../../support/site.ts';
import { overlay, textsIn } from './print.ts';

const LETTER = `PAGEDEF LETTER;
  PRINTLINE CHANNEL 1 POSITION 0 0 PRINTDATA NO OVERLAY VARIABLE START 1 LENGTH 6;
  PRINTLINE CHANNEL 2 POSITION 30 MM 50 MM;`;

test('columns 1-6 choose a letterhead, and a name outside the catalogue holds only its document', async () => {
  const letters = report({
    input: { format: 'asa' },
    fields: { account: { line: 2, column: 1, length: 1 } },
    design: 'designs/letter.ppfa',
    deliver: [{ file: { path: '{{ account }}.pdf' } }],
  });
  const here = site(
    { reports: [letters] },
    {
      'designs/letter.ppfa': LETTER,
      'overlays/NORTH.pdf': await overlay('Northern'),
      'overlays/SOUTH.pdf': await overlay('Southern'),
      'X.pdf': await overlay('Private'),
    },
  );
  const job = await here.run('1NORTH\n2A-owes-1\n1../X\n2B-owes-2\n1SOUTH\n2C-owes-3\n');
  expect([job.state, here.files()]).toEqual(['held', ['A.pdf', 'C.pdf']]);
  expect(JSON.stringify(job.documents[1])).toContain('../X');
  const at = { x: expect.closeTo(85.04, 0), y: expect.closeTo(141.73, 0) };
  expect(await textsIn(here.file('A.pdf'))).toMatchObject([
    [{ text: 'Northern' }, { text: 'A-owes-1', ...at }],
  ]);
  expect(await textsIn(here.file('C.pdf'))).toMatchObject([
    [{ text: 'Southern' }, { text: 'C-owes-3', ...at }],
  ]);
});

test('what has no effect is told when the folder is checked', async () => {
  const design = 'FORMDEF F DUPLEX NORMAL;\nPAGEDEF P;\nPRINTLINE REPEAT 9;';
  const here = site({ reports: [report({ design: 'p.ppfa' })] }, { 'designs/p.ppfa': design });
  expect((await loadConfigFolder(here.config)).warnings).toEqual([
    expect.stringMatching(/p\.ppfa:1.*DUPLEX/),
  ]);
});
