import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { chromium, type Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { fanfold, MAIN, ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';

const CHROMIUM = process.env.FANFOLD_CHROMIUM ?? '/usr/bin/chromium';
const SHOTS = join(ROOT, '.local/screenshots');

interface Setting {
  /** A folder of examples/ to copy as the config folder. */
  example?: string;
  /** Files of the config folder, laid over the example. */
  files?: Record<string, string | Uint8Array>;
  /** Spools to run before the console opens. */
  spools?: string[];
  /** A data folder to start from a copy of. */
  data?: string;
  /** Another build of the command. */
  main?: string;
}

/** Starts the built `fanfold serve` on a free port of loopback. */
async function serve({ example, files, spools = [], data: earlier, main = MAIN }: Setting) {
  const [config, data] = [
    example || files ? scratch(files) : join(scratch(), 'config'),
    join(scratch(), 'data'),
  ];
  if (example) cpSync(join(ROOT, 'examples', example), config, { recursive: true, force: false });
  const folders = ['--config', config, '--data', data];
  if (earlier) cpSync(earlier, data, { recursive: true });
  // It has had its first start, so `serve` prints no token.
  const made =
    earlier && (await fanfold(['token', 'create', 'admin', '--role', 'administrator', '--data', data]));
  if (spools.length > 0) await fanfold(['run', ...spools, ...folders]);
  const child = spawn(process.execPath, [main, 'serve', ...folders, '--port', '0']);
  const closed = once(child, 'close');
  onTestFinished(async () => void (child.kill('SIGKILL') && (await closed)));
  let told = '';
  child.stderr.setEncoding('utf8').on('data', (text) => {
    told += text;
  });
  await expect.poll(() => told, { timeout: 60_000 }).toContain('Fanfold is running');
  const url = /http:\/\/[\d.:]+/.exec(told)![0];
  return { config, data, url, token: /fanfold_\w+/.exec(made ? made.stdout : told)![0] };
}

/** Chromium, signed in as the administrator. A script error, a breach of the CSP or a request to another host fails the test. */
export async function openConsole(setting: Setting, path = '/') {
  const site = await serve(setting);
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await browser.newPage({ baseURL: site.url, viewport: { width: 1440, height: 900 } });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (entry) => /Content Security Policy/.test(entry.text()) && faults.push(entry.text()));
  page.on(
    'request',
    (sent) => /^https?:/.test(sent.url()) && !sent.url().startsWith(site.url) && faults.push(sent.url()),
  );
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') await page.screenshot({ path: join(SHOTS, 'failure.png') });
    await browser.close();
    expect(faults).toEqual([]);
  });
  await page.goto(path);
  await page.getByLabel('Token').fill(site.token);
  await page.keyboard.press('Enter');
  await page.getByRole('navigation', { name: 'Screens' }).waitFor();
  return { ...site, page };
}

/** Checks the screen with axe, and leaves its picture in .local/screenshots. */
export async function look(page: Page, name: string) {
  mkdirSync(SHOTS, { recursive: true });
  await page.screenshot({ path: join(SHOTS, `${name}.png`) });
  await page.evaluate(axe.source);
  const { violations } = (await page.evaluate('axe.run()')) as axe.AxeResults;
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}: ${id}: ${html}`))).toEqual(
    [],
  );
}
