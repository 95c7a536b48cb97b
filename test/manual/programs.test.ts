import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { ROOT } from '../support/fanfold.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { scratch } from '../support/scratch.ts';
import { CUSTOMERS, report, secretsIn, site, statements } from '../support/site.ts';
import { blocksOf, PAGES } from './pages.ts';

const programOf = (page: string) => blocksOf(page, 'ts')[0]!;

async function runIn(folder: string, code: string) {
  writeFileSync(join(folder, 'program.mjs'), transformSync(code, { loader: 'ts' }).code);
  return (await promisify(execFile)(process.execPath, ['program.mjs'], { cwd: folder })).stdout;
}

/** Runs it against the built package, in a folder of these files. */
async function runProgram(code: string, files: Record<string, string> = {}) {
  const folder = scratch(files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/fanfold'));
  symlinkSync(join(ROOT, 'node_modules/aws-cdk-lib'), join(folder, 'node_modules/aws-cdk-lib'));
  return { folder, stdout: await runIn(folder, code) };
}

it('docs/library.md converts, delivers, releases and finds statements, and prints what it shows', async () => {
  const [convert, pipeline, outline, operations, archive, hooks, errors, ...others] = blocksOf(
    'docs/library.md',
    'ts',
  );
  expect(others).toEqual([]);
  const { folder, stdout } = await runProgram(convert!, {
    'STMT.txt': statements('A', 'B'),
    'config/fanfold.yaml': blocksOf('docs/library.md', 'yaml')[0]!,
    'config/customers.csv': 'account,email\nA,ann@a.example\n',
  });
  const printed = [stdout, await runIn(folder, pipeline!), await runIn(folder, outline!)];
  expect(readdirSync(join(folder, 'data/outbox'))).toHaveLength(1);
  writeFileSync(join(folder, 'config/customers.csv'), CUSTOMERS);
  for (const program of [operations, archive, errors]) printed.push(await runIn(folder, program!));

  expect(printed).toEqual(blocksOf('docs/library.md', 'text'));
  expect(readdirSync(join(folder, 'data/outbox'))).toHaveLength(2);
  expect(await secretsIn(readFileSync(join(folder, 'STMT.pdf')))).toEqual(['A-1', 'B-2']);
  expect(await secretsIn(readFileSync(join(folder, 'B.pdf')))).toEqual(['B-2']);

  const email = { to: 'a@a.example', subject: '{{ hook.reference }}' };
  const acme = site({ reports: [report({ deliver: [{ email }] })] }, { 'hooks.ts': hooks! });
  await acme.run(statements('A'));
  expect(await acme.mails()).toMatchObject([{ subject: 'A/1' }]);
}, 120_000);

it('docs/pdf.md writes a PDF', async () => {
  const { folder } = await runProgram(programOf('docs/pdf.md'));
  expect(await pdfPages(new Uint8Array(readFileSync(join(folder, '1042.pdf'))))).toEqual(['Invoice 1042']);
});

it('docs/hooks.md gives templates a value and a filter', async () => {
  const email = { to: 'a@a.example', subject: '{{ hook.region }} {{ account | masked: 2 }}' };
  const acme = site(
    { reports: [report({ lookup: undefined, deliver: [{ email }] })] },
    { 'hooks.ts': programOf('docs/hooks.md') },
  );
  await acme.run(statements('100234'));
  expect(await acme.mails()).toMatchObject([{ subject: 'north ****34' }]);
});

it('docs/aws.md lets a host upload', async () => {
  const [imports, statements] = programOf('docs/aws.md').split('\n\n');
  const { stdout } = await runProgram(`${imports}
    import { App, Stack, aws_iam, aws_s3 } from 'aws-cdk-lib';
    const app = new App({ outdir: 'out', context: { 'aws:cdk:disable-asset-staging': true } });
    const stack = new (class extends Stack {
      constructor() {
        super(app, 'Acme');
        const [documents, hostUser] = [new aws_s3.Bucket(this, 'Documents'), new aws_iam.User(this, 'Host')];
        ${statements}
      }
    })();
    const { Resources } = app.synth().getStackByName('Acme').template;
    console.log(JSON.stringify(Object.values(Resources).find(({ Type }) => Type === 'AWS::IAM::User')));`);
  expect(stdout).toMatch(/ManagedPolicyArns.*Billing\w*Uploader/);
});

it('runs every program', () => {
  const pages = PAGES.flatMap((page) => blocksOf(page, 'ts').map(() => page));
  expect(pages).toEqual(['docs/aws.md', 'docs/hooks.md', ...Array(7).fill('docs/library.md'), 'docs/pdf.md']);
});
