import { expect, it } from 'vitest';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { namingSettings, reasonOf } from '../../../shared/base/faults/reason.ts';
import { REASON_CODES, REMEDIES, remediesFor } from '../../../shared/base/faults/reason-codes.ts';
import { read } from '../../manual/pages.ts';
import { sources } from '../../support/sources.ts';

const rowsUnder = (heading: string) =>
  read('docs/reasons.md')
    .split(/^## /m)
    .find((section) => section.startsWith(heading))!
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) =>
      line
        .replaceAll('`', '')
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

it('documents every code with its meaning and remedies, and every remedy', () => {
  expect(rowsUnder('Codes')).toEqual(
    Object.entries(REASON_CODES).map(([code, { means, remedies }]) => [code, means, remedies.join(', ')]),
  );
  expect(rowsUnder('Remedies').map(([name]) => name)).toEqual(REMEDIES);
});

it('has no remedy for a code that it does not know', () => {
  expect([undefined, 'from-a-later-release', 'constructor'].flatMap(remediesFor)).toEqual([]);
});

it.each([
  ['Give the length (--record-length).', 'Give the length (input.recordLength).'],
  ['Give both (--encoding, --record-length).', 'Give both (input.encoding, input.recordLength).'],
  ['Name it (input.element, --element).', 'Name it (input.element).'],
  ['It reads "--format" (see -- below).', 'It reads "--format" (see -- below).'],
])("words a reader's advice for a job: %s", (advice, reason) => {
  expect(reasonOf(new InputError(advice))).toEqual({ code: 'spool-unreadable', reason });
});

it('knows the setting for every flag that a reader names', () => {
  const advice = sources()
    .filter(([path]) => path.startsWith('shared/input/'))
    .flatMap(([, source]) => source.match(/ \((?:[\w.]+, )?--[a-z][^()]*\)/g) ?? []);
  expect(advice.length).toBeGreaterThan(0);
  expect(advice.map(namingSettings).filter((text) => text.includes('--'))).toEqual([]);
});

it('names no command or flag in the words that hold a document or stop a send', () => {
  const places =
    /^(shared\/(base\/templates|page|split|output\/(design|formats)|delivery\/(?!config))|functions\/(ingest|split|render|distribute))/;
  const commands = sources()
    .filter(([path]) => places.test(path))
    .flatMap(([path, source]) => source.split('\n').map((line) => [path, line] as const))
    // Comments, and the descriptions of settings, are for engineers.
    .filter(([, line]) => !/^\s*(\/\/|\/?\*)|(^\s*|Schema)\.describe\(/.test(line))
    .filter(([, line]) => /\bfanfold [a-z]+|[a-z] --[a-z]{2}/.test(line));
  expect(commands).toEqual([]);
});
