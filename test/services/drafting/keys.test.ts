import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../support/fanfold.ts';
import { CORPUS, hasCorpus } from '../../support/outside.ts';
import { AWKWARD_LAYOUTS, EXAMPLES, LAYOUTS, REAL_AFP, REAL_LISTINGS } from './layouts.ts';
import { tryDraft } from './try-draft.ts';

describe('the drafted config passes its check, takes the sample and cuts it at the right key', () => {
  it.each([...LAYOUTS, ...AWKWARD_LAYOUTS])('$name', async ({ name, content, keys }) => {
    expect((await tryDraft(name, content)).keys).toEqual(keys.length > 0 ? keys : ['']);
  });

  it.each(Object.entries(EXAMPLES))('%s', async (path, keys) => {
    expect((await tryDraft(path, readFileSync(join(ROOT, 'examples', path)))).keys).toEqual(keys);
  });

  it.skipIf(!hasCorpus).each(Object.entries(REAL_AFP))('%s', async (path, { documents, by }) => {
    const { keys, draft } = await tryDraft(path, readFileSync(join(CORPUS, path)));
    expect(keys).toHaveLength(documents);
    expect(keys.join()).not.toContain('held');
    if (by) expect(draft.key?.settings).toEqual(by);
  });

  it.skipIf(!hasCorpus).each(REAL_LISTINGS)('%s stays whole', async (path) => {
    const { keys } = await tryDraft(path, readFileSync(join(CORPUS, path)));
    expect(keys).toEqual([expect.not.stringContaining('held')]);
  });
});
