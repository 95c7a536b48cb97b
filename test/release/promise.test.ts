import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findBreaks } from '../../scripts/release/find-breaks.ts';
import { readSurface } from '../../scripts/release/read-surface.ts';
import { RELEASES_FOLDER, readRelease } from '../../scripts/release/release-file.ts';
import { ROOT } from '../support/fanfold.ts';

const today = await readSurface(ROOT);

it.each(readdirSync(RELEASES_FOLDER))('keeps all that is in %s', (name) => {
  expect(findBreaks(readRelease(join(RELEASES_FOLDER, name)), today)).toEqual([]);
});

describe('the comparison', () => {
  const released = readRelease(join(RELEASES_FOLDER, '6b52c5d.yaml'));
  function after(change) {
    const changed = structuredClone(released);
    change(changed);
    return findBreaks(released, changed);
  }
  function rename(members, name: string, next: string) {
    members[next] = members[name];
    delete members[name];
  }
  const report = ({ config }) => config['fanfold.schema.json'].reports['[]'];
  const signIn = ({ routes }) => routes['POST /api/session'];
  const [BODY, ANSWER] = ['(body application/json)!', 'answer 200 application/json'];

  it.each([
    ['commands > token > revoke is gone', (s) => delete s.commands.token.revoke],
    ['commands > convert > -o is gone', (s) => delete s.commands.convert['-o']],
    ['commands > convert > --to > pdf is gone', (s) => s.commands.convert['--to'].shift()],
    ['commands > serve > --port is now required', (s) => rename(s.commands.serve, '--port', '--port!')],
    [
      'convert > argument 2 is new and required',
      (s) => Object.assign(s.commands.convert, { 'argument 2!': 'string' }),
    ],
    ['routes > POST /api/session is gone', (s) => delete s.routes['POST /api/session']],
    [
      '(body application/json) > code is new and required',
      (s) => Object.assign(signIn(s)[BODY], { 'code!': 'string' }),
    ],
    ['application/json > name may now be missing', (s) => rename(signIn(s)[ANSWER], 'name!', 'name')],
    [
      'application/json > name > string is gone',
      (s) => Object.assign(signIn(s)[ANSWER], { 'name!': 'number' }),
    ],
    ['reports > [] > split is gone', (s) => delete report(s).split],
    ['reports > [] > split is now required', (s) => rename(report(s), 'split', 'split!')],
    ['context > senders is gone', (s) => delete s.context.senders],
    ['environment > FANFOLD_SECRET_ is gone', (s) => delete s.environment.FANFOLD_SECRET_],
    ['values > fanfold writePdf is gone', (s) => delete s.values['fanfold writePdf']],
    ['types > fanfold JobDetail is gone', (s) => delete s.types['fanfold JobDetail']],
    ['Runner > new instance > untilIdle is gone', (s) => delete s.types['fanfold Runner']['untilIdle!']],
    ['Runner > (2) is now required', (s) => rename(s.values['fanfold Runner'], '(2)', '(2)!')],
    [
      'RunOptions > user is new and required',
      (s) => Object.assign(s.types['fanfold RunOptions'], { 'user!': 'string' }),
    ],
    ['Fanfold > (3) > sendRate is gone', (s) => delete s.types['fanfold/cdk FanfoldProps'].sendRate],
    ['Hooks > functions is now required', (s) => rename(s.types['fanfold Hooks'], 'functions', 'functions!')],
  ])('finds that %s', (text, change) => {
    expect(after(change)).toContainEqual(expect.stringContaining(text));
  });

  it('lets things be added and loosened', () => {
    const breaks = after((s) => {
      s.commands.archive.shred = { 'argument 1!': 'string' };
      s.commands.convert['--to'].push('string=tiff');
      s.commands.convert['--paper'] = 'string';
      rename(s.commands.serve, '--config!', '--config');
      report(s).watermark = { 'text!': 'string' };
      signIn(s)[BODY].remember = 'boolean';
      signIn(s)[ANSWER]['since!'] = 'string';
      s.types['fanfold JobDetail']['cost!'] = 'number';
      s.types['fanfold Home']['clock!'] = 'object';
      s.values['fanfold Runner']['(3)'] = 'object';
    });
    expect(breaks).toEqual([]);
  });
});
