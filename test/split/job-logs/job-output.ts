import { readSpool } from '../../../shared/input/spool/read-spool.ts';
import { JobLogSurvey } from '../../../shared/split/job-logs/job-log-survey.ts';

export interface Run {
  name?: string;
  id?: string;
  /** One for each step: '0008', 'SD37', 'U4038' or 'FLUSH'. */
  codes?: string[];
  comments?: string[];
  date?: string;
  from?: string;
  to?: string;
  output?: string[];
}

/** The data sets of a z/OS job, each a list of lines. */
export function dataSets(run: Run = {}) {
  const { name = 'PAYROLL', id = 'JOB00412', codes = ['0000'], comments = [], output = ['TOTAL 12'] } = run;
  const { date = 'TUESDAY,   31 MAR 2026', from = '22.10.05', to = '22.14.40' } = run;
  const at = (time: string, text: string) => `${time} ${id}  ${text}`;
  const steps = codes.map((code, index) => ({
    step: `STEP${index + 1}`,
    code,
    system: code.startsWith('S') ? code.slice(1) : '000',
    user: code.startsWith('U') ? code.slice(1) : '0000',
    abend: /^[SU]/.test(code),
  }));
  const abend = steps.find((step) => step.abend);
  const highest = codes
    .filter((code) => /^\d/.test(code))
    .sort()
    .at(-1);
  return {
    log: [
      '                   J E S 2  J O B  L O G  --  S Y S T E M  P R D 1  --  N O D E  N 1',
      `${from} ${id} ---- ${date} ----`,
      at(from, 'IRR010I  USERID BATCH01  IS ASSIGNED TO THIS JOB.'),
      at(from, `$HASP373 ${name.padEnd(8)} STARTED - INIT 4    - CLASS A        - SYS PRD1`),
      ...(abend ? [at(to, `IEF450I ${name} ${abend.step} - ABEND=S${abend.system} U${abend.user}`)] : []),
      at(to, `$HASP395 ${name.padEnd(8)} ENDED - ${abend ? `ABEND=${abend.code}` : `RC=${highest}`}`),
    ],
    jcl: [
      `        1 ${`//${name.padEnd(8)} JOB (ACCT),CLASS=A`.padEnd(72)}${id}`,
      ...comments.map((comment, index) => `          ${comment.padEnd(72)}0000${index + 1}000`),
      ...steps.flatMap(({ step }, index) => [
        `        ${2 * index + 2} //${step}    EXEC PGM=PROG${index + 1}`,
        `        ${2 * index + 3} //SYSPRINT DD SYSOUT=*`,
      ]),
    ],
    system: [
      ...steps.map(({ step, code, system, user, abend }) => {
        if (code === 'FLUSH') return `IEF272I ${name} ${step} - STEP WAS NOT EXECUTED.`;
        return abend
          ? `IEF472I ${name} ${step} - COMPLETION CODE - SYSTEM=${system} USER=${user} REASON=00000004`
          : `IEF142I ${name} ${step} - STEP WAS EXECUTED - COND CODE ${code}`;
      }),
      `IEF033I  JOB/${name.padEnd(8)}/STOP  2026090.2214`,
    ],
    output,
  };
}

export const paged = (...pages: string[][]) => pages.map((lines) => `${lines.join('\n')}\n`).join('\f');

export const jobOutput = (run?: Run) => paged(...Object.values(dataSets(run)));

/** z/OS's separator page. */
export function separator(side: string, { name = 'PAYROLL', id = 'JOB00412' }: Run = {}) {
  return paged([`**${side}*****${side}*****${side}****`, '*', `* JOBID:     ${id}`, `* JOB NAME:  ${name}`]);
}

export const printed = (run?: Run) =>
  [separator('START', run), jobOutput(run), separator('END', run)].join('\f');

export async function jobsIn(spool: string | Uint8Array) {
  async function* bytes() {
    yield Buffer.from(spool);
  }
  const survey = new JobLogSurvey();
  for await (const page of (await readSpool(bytes(), {}, 'log')).pages) survey.add(page);
  return survey.finish();
}

export const jobIn = async (spool: string | Uint8Array) => (await jobsIn(spool))[0]!;
