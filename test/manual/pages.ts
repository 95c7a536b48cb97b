import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/fanfold.ts';

export const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
export const example = (path: string) => readFileSync(join(ROOT, 'examples', path));

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

/** The code of a page's examples in one language. */
export const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(/^```(\w*)[^\n]*\n(.*?)^```/gms)].flatMap(([, its, code]) =>
    its === language ? [code!] : [],
  );

/** A page's shell examples, a command each. */
export const commandsOf = (page: string) =>
  blocksOf(page, 'sh').flatMap((code) => code.replaceAll('\\\n', '').split('\n').filter(Boolean));
