import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compileCodeTest } from '../../../shared/split/job-logs/codes.ts';
import { JobLogReader } from '../../../shared/split/job-logs/job-log-reader.ts';
import { CORPUS, hasCorpus } from '../../support/outside.ts';
import { dataSets, jobIn, jobOutput, jobsIn, paged, printed, separator } from './job-output.ts';

const corpus = (name: string) => readFileSync(join(CORPUS, name));

describe.skipIf(!hasCorpus)('real job logs', () => {
  it.each([
    ['joblog/zos-rc0-IJMP05.JESMSGLG.txt', 'IJMP05', 'JOB09502', 'C0000', 9],
    ['joblog/zos-rc8-JOB00868.JESMSGLG.txt', 'JRIDC8', 'JOB00868', 'C0008', 3],
    ['joblog/zos-rc8-JOB00868.JESYSMSG.txt', 'JRIDC8', 'JOB00868', 'C0008', 3],
    ['joblog/zos-abend-s0c7-JOB00896.JESMSGLG.txt', 'JRS0C7', 'JOB00896', 'S0C7', 3],
    ['joblog/zos-abend-u4038-JOB00885.JESMSGLG.txt', 'JRIGZ', 'JOB00885', 'U4038', 3],
    ['joblog/zos-jclerror-JOB00889.JESMSGLG.txt', 'JRJCLERR', 'JOB00889', 'JCLER', 1],
    ['joblog/zos-jclerror-JOB00889.JESYSMSG.txt', 'JRJCLERR', '', 'JCLER', 1],
    ['joblog/zos-jclerror-JOB00889.JESJCL.txt', 'JRJCLERR', 'JOB00889', 'NONE', 0],
    ['joblog/mvs38-HERC01T-J198.txt', 'HERC01T', 'JOB 198', 'C0000', 1],
    ['joblog/mvs38-HERC01I-J197.txt', 'HERC01I', 'JOB 197', 'C0000', 10],
    ['asa/mvs38-primforh.lst', 'PRIMFORH', 'JOB 13', 'C0000', 2],
  ])('%s is %s %s, %s', async (file, name, id, code, steps) => {
    expect(await jobsIn(corpus(file))).toMatchObject([{ name, id, code, steps: { length: steps } }]);
  });

  it('joined without page breaks keep their data sets apart', async () => {
    const parts = ['JESMSGLG', 'JESJCL', 'JESYSMSG'];
    const job = await jobIn(
      Buffer.concat(parts.map((part) => corpus(`joblog/zos-jclerror-JOB00889.${part}.txt`))),
    );
    expect(job.dataSets.map(({ name }) => name)).toEqual(parts);
    expect(job.steps).toEqual([{ name: 'STEP010', program: 'IEBGENER', code: 'FLUSH' }]);
    expect(job.messages.map(({ id }) => id)).toEqual(['IEF453I', 'IEFA107I']);
  });

  it('are cut from a printer stream at their separators', async () => {
    expect(await jobsIn(corpus('text/tk5-prt00e.txt'))).toMatchObject([
      { name: 'MF1', id: 'STC 20', pages: [1, 3] },
      { name: 'SHUTDOWN', id: 'JOB 1', code: 'C0000', pages: [4, 10], start: '2023-12-15T12:28:09' },
      { name: 'TSO', id: 'STC 21', pages: [11, 13] },
    ]);
    const many = await jobsIn(corpus('text/tk5-prt00f.txt'));
    expect(many.map(({ code }) => code)).toEqual(Array(21).fill('C0000'));
    expect([...new Set(many.map(({ name }) => name))].join()).toBe(
      'INIT,BSPSETPF,DYNAMASK,INISDSTD,HERC01,TSO,SNASOL,SMFDAILY,JRP',
    );
  });

  it('from IBM i give each message its id, type and severity', async () => {
    const job = await jobIn(corpus('ibmi/qpjoblog-v7r5.txt'));
    expect(job).toMatchObject({
      name: 'QP0ZSPWP',
      id: '350456/QUSER/QP0ZSPWP',
      severity: 40,
      messageCount: 16,
    });
    expect(job.messages[0]).toMatchObject({ id: 'CPFBC50', type: 'Escape', severity: 40, page: 1, line: 5 });
    expect(job.messages[4]!.text).toBe(
      'Save-while-active checkpoint processing for library DIMARCO1 complete.',
    );
  });
});

describe('JES2 output', () => {
  const stamped = (...messages: string[]) =>
    paged([dataSets().log[0]!, dataSets().log[1]!, ...messages.map((text) => `22.10.05 JOB00412  ${text}`)]);

  it('gives the job, its steps and its data sets', async () => {
    expect(await jobIn(jobOutput({ codes: ['0000', '0004', 'SD37', 'FLUSH'] }))).toMatchObject({
      ...{ name: 'PAYROLL', id: 'JOB00412', system: 'PRD1', class: 'A', user: 'BATCH01', code: 'SD37' },
      steps: ['C0000', 'C0004', 'SD37', 'FLUSH'].map((code, at) => ({ code, program: `PROG${at + 1}` })),
      dataSets: ['JESMSGLG', 'JESJCL', 'JESYSMSG', 'Output 1'].map((name, at) => ({ name, page: at + 1 })),
    });
  });

  it.each([
    ['JCLER', ['IEFC452I PAYROLL - JOB NOT RUN - JCL ERROR']],
    ['AUTH', ['IEF722I PAYROLL - FAILED - INVALID PASSWORD GIVEN']],
    ['JFAIL', ['$HASP106 JOB DELETED BY JES2 OR CANCELLED BY OPERATOR BEFORE EXECUTION']],
    ['ABNRM', ['$HASP373 PAYROLL  STARTED - INIT 1 - CLASS A - SYS PRD1']],
    [
      'S222',
      ['$HASP373 PAYROLL  STARTED', 'IEF450I PAYROLL S1 - ABEND S222 U0000', '$HASP395 PAYROLL  ENDED'],
    ],
    ['NONE', ['$HASP373 PAYROLL  STARTED', '$HASP395 PAYROLL  ENDED']],
  ])('counts %s as a failure', async (code, messages) => {
    expect(await jobIn(stamped(...messages))).toMatchObject({ code, failed: true });
  });

  it('keeps an abend when a later step tidies up', async () => {
    expect((await jobIn(jobOutput({ codes: ['U0016', '0000'] }))).code).toBe('U0016');
  });

  it('does not take a table for complete when only the closing message has the abend', async () => {
    const table = ['-JOBNAME  STEPNAME PROCSTEP    RC   EXCP', '-PAYROLL           SORT        00    204'];
    const job = await jobIn(
      stamped('$HASP373 PAYROLL  STARTED', ...table, '$HASP395 PAYROLL  ENDED - ABEND=S322'),
    );
    expect(job).toMatchObject({ code: 'S322', steps: [{ name: 'SORT', code: 'C0000' }] });
  });

  it('follows the clock past midnight', async () => {
    expect(await jobIn(jobOutput({ from: '23.58.00', to: '00.03.10' }))).toMatchObject({
      start: '2026-03-31T23:58:00',
      end: '2026-04-01T00:03:10',
    });
  });

  it('takes nothing from what a program prints, not even another log', async () => {
    const other = Object.values(
      dataSets({ name: 'OTHER', codes: ['S0C4'], comments: ['//* AJMS GROUP=HR'] }),
    ).flat();
    expect(await jobsIn(printed({ output: other }))).toMatchObject([
      { name: 'PAYROLL', code: 'C0000', group: '$DEFAULT', messages: [] },
    ]);
  });

  it('is cut without separators, and where one is missing or doubled', async () => {
    const [a, b] = [{ id: 'JOB00001' }, { id: 'JOB00002' }];
    const pagesOf = async (...parts: string[]) =>
      (await jobsIn(parts.join('\f'))).map(({ pages }) => pages.join('-'));
    expect(await pagesOf(jobOutput(a), jobOutput(b))).toEqual(['1-4', '5-8']);
    expect(await pagesOf(separator('START', a), jobOutput(a), printed(b))).toEqual(['1-5', '6-11']);
    expect(await pagesOf(separator('START', a), printed(a), separator('END', a), printed(a))).toEqual([
      '1-8',
      '9-14',
    ]);
    expect(await pagesOf(jobOutput(a), separator('END', a), jobOutput(b))).toEqual(['1-5', '6-9']);
  });

  it('names data sets by their headings, and counts them by the marks of FTP', async () => {
    const { log, jcl, system } = dataSets();
    const heading = (name: string, step: string) => `Spool file: ${name} (ID #2, Step: ${step})`;
    const headed = [
      heading('JESMSGLG', 'JES2'),
      ...log,
      heading('SYSOUT', 'S1'),
      'a',
      heading('REPORT', 'S2'),
      'b',
    ];
    expect((await jobIn(paged(headed))).dataSets).toMatchObject([
      { name: 'JESMSGLG', lines: 5 },
      { name: 'SYSOUT', step: 'S1', page: 1, line: 7 },
      { name: 'REPORT', step: 'S2' },
    ]);
    const marked = [log, jcl, system, ['a'], ['b']].flatMap((lines) => [
      ...lines,
      ' !! END OF JES SPOOL FILE !!',
    ]);
    expect((await jobIn(paged(marked))).dataSets.map(({ name }) => name).join()).toBe(
      'JESMSGLG,JESJCL,JESYSMSG,Output 1,Output 2',
    );
  });

  it('reads //* AJMS, and warns of a bad value', async () => {
    const comments = [
      '//* AJMS JG=MONTHEND,GROUP=FIN.AP,COMM=Rerun, ticket 42',
      '//*AJMS GROUP=A.B.C, COMM=JG=X',
    ];
    const job = await jobIn(jobOutput({ comments }));
    expect(job).toMatchObject({ label: 'MONTHEND', group: 'FIN.AP', net: '$DEFAULT' });
    expect(job.messages).toMatchObject([
      { type: 'comment', text: 'Rerun, ticket 42' },
      { type: 'warning', text: expect.stringContaining('"GROUP=A.B.C" was ignored') },
      { type: 'comment', text: 'JG=X' },
    ]);
  });

  it('keeps facts of a bounded size for 400,000 lines of errors', () => {
    const reader = new JobLogReader();
    reader.add({ lines: dataSets().log.slice(0, -1) });
    for (let page = 0; page < 8000; page++)
      reader.add({
        lines: Array.from({ length: 50 }, (_, at) => `22.11.00 JOB00412  ABC123E BAD ${page}.${at}`),
      });
    const facts = reader.facts()!;
    expect(facts.messageCount).toBe(400_000);
    expect(facts.messages.at(-1)!.text).toBe('BAD 7999.49');
    expect(JSON.stringify(facts).length).toBeLessThan(100_000);
  });

  it('is not seen in an ordinary report', async () => {
    expect(await jobsIn('STATEMENT\n**** TOTAL ****\n\fJ E S 2  J O B  L O G\n')).toEqual([]);
  });
});

it('an IBM i job takes its end code, and each job in a spool is its own', async () => {
  const log = (number: string, code: string) => [
    ' 5770SS1 V7R4M0 190621            Job Log            PROD1    31.03.26 22:10:05      Page    1',
    `  Job name . . . . . . :   NIGHTLY     User  . . . :   OPER     Number . . . . :   ${number}`,
    'MSGID      TYPE            SEV  DATE      TIME             FROM PGM',
    '*NONE      Request              31.03.26  22:10:01.100200  QWTSCSBJ',
    `${' '.repeat(37)}Message . . . . :  -CALL PGM(NIGHTLY)`,
    'CPF1164    Completion      00   31.03.26  22:10:05.100200  QWTMCEOJ',
    `${' '.repeat(37)}Message . . . . :   Job ${number}/OPER/NIGHTLY ended on 31.03.26 at 22:10:05;`,
    `${' '.repeat(39)}.012 seconds used; end code ${code} .`,
    `${' '.repeat(37)}Cause . . . . . :   Job ending codes and their meanings: code 90`,
  ];
  expect(await jobsIn(paged(log('000101', '0'), log('000102', '20')))).toMatchObject([
    {
      id: '000101/OPER/NIGHTLY',
      code: 'C0000',
      failed: false,
      start: '2026-03-31T22:10:01',
      messageCount: 2,
    },
    { id: '000102/OPER/NIGHTLY', code: 'C0020', failed: true, system: 'PROD1' },
  ]);
});

describe('a test of codes', () => {
  const CODES = ['C0000', 'C0004', 'C0008', 'JCLER', 'U4038', 'SB37', 'SD37', 'S0C7'];
  it.each([
    ['SX37', 'SB37 SD37'],
    ['s0c7', 'S0C7'],
    ['8', 'C0008'],
    ['UXXXX', 'U4038'],
    ['<=4', 'C0000 C0004'],
    ['>C0008', 'JCLER U4038 SB37 SD37 S0C7'],
    ['<>SXXX', 'C0000 C0004 C0008 JCLER U4038'],
  ])('%s finds %s', (test, found) => expect(CODES.filter(compileCodeTest(test).holds).join(' ')).toBe(found));

  it.each(['', 'S37', '>JCLER', '<SX37', '.*'])('"%s" is refused', (test) => {
    expect(() => compileCodeTest(test)).toThrow(/not a code|no order/);
  });
});
