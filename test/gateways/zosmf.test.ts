import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { asAsaPages, withRdws } from '../../cli/gateways/zosmf/job-output.ts';
import { jobIn } from '../split/job-logs/job-output.ts';
import { CORPUS, hasCorpus, hasTool } from '../support/outside.ts';
import { scratch } from '../support/scratch.ts';
import { runGateways, until } from './run-gateways.ts';
import { dataSet, jesJob, startZosmf } from './zosmf-stand-in.ts';

async function collect(host: Awaited<ReturnType<typeof startZosmf>>, settings = {}, folder = scratch()) {
  const zosmf = [{ url: host.url, user: 'BATCH', passwordSecret: 'right', pollSeconds: 0.02, ...settings }];
  const gateways = await runGateways({ zosmf }, { folder });
  async function names() {
    const enough = host.listings() + 3;
    await until(() => host.listings() >= enough);
    return gateways.stored.map(({ name }) => name);
  }
  return { ...gateways, names };
}

const REPORT_JOB = () =>
  jesJob('PAY#1', 'JOB00100', {}, [
    dataSet(2, 'JESMSGLG', '1log\n'),
    dataSet(3, 'JESJCL', '1 //PAY\n2 //STEP1', { recfm: 'V' }),
    dataSet(4, 'SYSUDUMP', ''),
    dataSet(101, 'PAYSLIP', ' slip\n0total\n', { class: 'P' }),
  ]);

it('joins a job’s data sets into one ASA spool, each on a new page', async () => {
  const { stored, names } = await collect(await startZosmf([REPORT_JOB()]));
  expect(await names()).toEqual(['PAY#1.JOB00100.txt']);
  expect(stored[0]).toMatchObject({
    text: '1log\n11 //PAY\n 2 //STEP1\n1slip\n0total\n',
    attributes: { file: 'PAY#1', job: 'PAY#1', jobId: 'JOB00100', user: 'BATCH', returnCode: 'CC 0000' },
  });
});

it('names each data set in a heading, if asked', async () => {
  const { stored, names } = await collect(await startZosmf([REPORT_JOB()]), { dataSetHeadings: true });
  await names();
  expect((await jobIn(stored[0]!.text)).dataSets.at(-1)).toMatchObject({
    name: 'PAYSLIP',
    step: 'STEP1',
    page: 3,
    lines: 2,
  });
});

it.each([{ ddNames: ['PAY*'] }, { outputClasses: ['p'] }])('takes single data sets by %j', async (filter) => {
  const host = await startZosmf([REPORT_JOB()]);
  const { stored, names } = await collect(host, { spoolPer: 'dataset', encoding: 'IBM-273', ...filter });
  await names();
  expect(stored).toMatchObject([
    { text: ' slip\n0total\n', attributes: { file: 'PAYSLIP', step: 'STEP1', class: 'P' } },
  ]);
  expect(host.requests).toContainEqual(expect.stringMatching(/files\/101\/records\?fileEncoding=IBM-273$/));
});

it('selects finished jobs by owner, name, class and id range', async () => {
  const host = await startZosmf([
    jesJob('PAY1', 'JOB00099'),
    jesJob('PAY1', 'J0100000', { 'job-correlator': undefined }),
    jesJob('PAY1', 'JOB00100'),
    jesJob('PAY1', 'J0100001'),
    jesJob('PAY1', 'JOB00101', { class: 'B' }),
    jesJob('PAY1', 'JOB00102', { owner: 'OTHER' }),
    jesJob('PAY1', 'JOB00103', { status: 'ACTIVE', retcode: null }),
    jesJob('TAX1', 'JOB00104'),
  ]);
  const filter = { owner: 'BAT*', jobName: 'PAY*', classes: ['A'], fromId: 'JOB00100', toId: 'J0100000' };
  expect(await (await collect(host, filter)).names()).toEqual(['PAY1.JOB00100.txt', 'PAY1.J0100000.txt']);
});

it('remembers what it took across a restart, yet takes a job id that is used again', async () => {
  const jobs = [jesJob('A', 'JOB00001'), jesJob('B', 'JOB00002', { status: 'ACTIVE' })];
  const host = await startZosmf(jobs);
  const first = await collect(host);
  expect(await first.names()).toEqual(['A.JOB00001.txt']);
  await first.stop();
  jobs[1]!.document.status = 'OUTPUT';
  const second = await collect(host, {}, first.folder);
  expect(await second.names()).toEqual(['B.JOB00002.txt']);
  jobs[0] = jesJob('A', 'JOB00001', { 'job-correlator': 'J0000001SYS1....DC000000.......:' });
  expect(await second.names()).toEqual(['B.JOB00002.txt', 'A.JOB00001.txt']);
});

it('stores nothing of a cut-off answer, goes on, and later takes only what is missing', async () => {
  const jobs = [REPORT_JOB(), jesJob('B', 'JOB00200')];
  jobs[0]!.files[3]!.cutOff = true;
  const { names, heard, stored } = await collect(await startZosmf(jobs), { spoolPer: 'dataset' });
  await heard('PAY#1 JOB00100 will be tried again');
  expect(await names()).toHaveLength(3);
  jobs[0]!.files[3]!.cutOff = false;
  await names();
  expect(stored.slice(3)).toMatchObject([{ text: ' slip\n0total\n' }]);
});

it('fetches machine-coded output as records, alone', async () => {
  const records = Buffer.from('0000000289c1' + '0000000309c2c3', 'hex');
  const host = await startZosmf([
    jesJob('A', 'JOB00001', {}, [dataSet(101, 'LIST', records, { recfm: 'VBM' })]),
  ]);
  const { stored, names } = await collect(host);
  await names();
  expect(stored.map(({ bytes }) => bytes.toString('hex'))).toEqual(['0006000089c1' + '0007000009c2c3']);
  expect(host.requests).toContainEqual(expect.stringMatching(/records\?mode=record$/));
});

it('converts output the same when it comes a byte at a time', async () => {
  const dribble = (bytes: Buffer) => Readable.from([...bytes].map((byte) => Buffer.of(byte)));
  const plain = asAsaPages({ id: 1, ddname: 'A', recfm: 'FB' }, dribble(Buffer.from('1ü\n\nb')));
  expect(await text(plain)).toBe('11ü\n \n b\n');
  expect((await buffer(withRdws(dribble(Buffer.from('0000000189', 'hex'))))).toString('hex')).toBe(
    '0005000089',
  );
  await expect(buffer(withRdws(dribble(Buffer.from('0000000289', 'hex'))))).rejects.toThrow('cut off');
});

it('tries a wrong password once only', async () => {
  const host = await startZosmf([]);
  const { heard } = await collect(host, { passwordSecret: 'wrong' });
  await heard(/refused.*FANFOLD_SECRET_wrong/);
  await sleep(150);
  expect(host.requests).toHaveLength(1);
});

it('warns when the list of jobs is full', async () => {
  const jobs = Array.from({ length: 1001 }, (_, index) => jesJob('A', `JOB${index}`, { status: 'INPUT' }));
  expect(await (await collect(await startZosmf(jobs))).heard('lists only 1000 jobs')).toContain('Narrow');
});

it.each([
  [{ passwordSecret: 'unset' }, 'FANFOLD_SECRET_unset'],
  [{ url: 'http://mvs.invalid', passwordSecret: 'unset' }, 'Use https'],
  [{ caFile: 'none.pem' }, 'must be a PEM or DER certificate'],
])('refuses to start with %j', async (settings, reason) => {
  await expect(collect(await startZosmf([]), settings)).rejects.toThrow(reason);
});

it.skipIf(!hasTool('openssl'))('trusts a server only through its authority', async () => {
  const cwd = scratch();
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out ca.pem -subj /CN=mvs';
  execFileSync('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], {
    cwd,
    stdio: 'pipe',
  });
  const tls = { key: readFileSync(join(cwd, 'key.pem')), cert: readFileSync(join(cwd, 'ca.pem')) };
  const host = await startZosmf([jesJob('A', 'JOB00001')], tls);
  await (await collect(host)).heard('set caFile');
  expect(host.requests).toEqual([]);
  expect(await (await collect(host, { caFile: 'ca.pem' }, cwd)).names()).toEqual(['A.JOB00001.txt']);
});

it.skipIf(!hasCorpus)('reads the answers of real servers', async () => {
  const real = (name: string) => readFileSync(join(CORPUS, 'joblog', name), 'utf8');
  const content = real('zos-rc0-IJMP05.JESMSGLG.txt');
  const files = JSON.parse(real('zosmf-job-files.json')).map((document: object) => ({ document, content }));
  const documents = [
    ...JSON.parse(real('zosmf-jobs-list.json')),
    ...JSON.parse(real('zosmf-jobs-IJMP05.json')),
  ];
  const host = await startZosmf(documents.map((document) => ({ document, files })));
  const { stored, names } = await collect(host, { owner: '*', ddNames: ['JESMSGLG'] });
  expect(await names()).toHaveLength(documents.filter(({ status }) => status === 'OUTPUT').length);
  expect(stored.find(({ name }) => name === 'IJMP05.JOB09502.txt')?.text.trimEnd()).toBe(content.trimEnd());
});
