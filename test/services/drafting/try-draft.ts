import { basename } from 'node:path';
import { attributesOf } from '../../../shared/base/settings/attributes.ts';
import { FolderFiles } from '../../../shared/base/settings/folder-files.ts';
import { loadConfigFolder } from '../../../shared/delivery/config/load-config-folder.ts';
import { type DraftOptions, draftConfig } from '../../../shared/services/drafting/draft-config.ts';
import { planSpool } from '../../../shared/services/planning/plan-spool.ts';
import { scratch } from '../../support/scratch.ts';

/** Drafts a config, checks it as `check` does, and takes the sample through it as far as the plans. */
export async function tryDraft(path: string, content: string | Buffer, options: DraftOptions = {}) {
  const name = basename(path);
  const bytes = Buffer.from(content);
  const source = {
    name,
    files: new FolderFiles(scratch()),
    async *read() {
      yield bytes;
    },
  };
  const draft = await draftConfig(source, options);
  const config = await loadConfigFolder(scratch({ 'fanfold.yaml': draft.settings }));
  const spool = { ...source, size: bytes.length, attributes: attributesOf(name, {}) };
  const run = await planSpool(config, spool, { get: async () => undefined });
  try {
    const [record] = run.jobs;
    if (record?.state !== 'processing') throw new Error(record?.reason);
    const job = await run.open(record);
    const plans = (await Promise.all(job.documents.map(job.predict))).map(({ prepared }) => prepared);
    // A font that a real sample does not carry is no fault of the draft.
    const isHeld = (at: number) => plans[at]?.held && plans[at].held.code !== 'page-incomplete';
    return {
      draft,
      excluded: job.excluded,
      documents: job.documents,
      keys: job.documents.map(({ key }, at) => (job.held || isHeld(at) ? `held: ${key}` : key)),
      channels: plans.flatMap((one) => (one.held ? [] : one.deliveries.map(({ ready }) => ready.channel))),
    };
  } finally {
    run.close();
  }
}
