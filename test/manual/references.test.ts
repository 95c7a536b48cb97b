import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../cli/build-program.ts';
import { ROOT } from '../support/fanfold.ts';
import { commandsOf, PAGES, read } from './pages.ts';

const program = await buildProgram();

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.each(PAGES)('%s', (page) => {
  it('names only commands and options that exist', () => {
    const inline = [...read(page).matchAll(/`((?:npx )?fanfold [^`]+)`/g)].map(([, code]) => code!);
    const lines = [...commandsOf(page), ...inline];
    const unknown = lines.flatMap((line) => {
      const [, name, ...words] = /^(?:npx )?(fanfold [a-z][^#|]*)/.exec(line)?.[1]?.trim().split(/\s+/) ?? [];
      if (!name) return [];
      const named = program.commands.find((one) => one.name() === name);
      const below = (word?: string) => named?.commands.find((one) => one.name() === word);
      const command = below(words[0]) ?? below('list') ?? named;
      const flags = ['--help', ...(command?.options.flatMap(({ long, short }) => [long, short]) ?? [])];
      return command && words.every((word) => !/^--?[a-z]/.test(word) || flags.includes(word)) ? [] : [line];
    });
    expect(unknown).toEqual([]);
  });

  it('links only to places that exist', () => {
    const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
      ([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

it('names only source files that exist', () => {
  const named = PAGES.flatMap((page) => [
    ...read(page).matchAll(/`((?:shared|functions|cli|console|scripts|test|localstack)\/[\w./-]+)`/g),
  ]).map(([, path]) => path!);
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

it('lists every page in the README', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
