import { messageOf } from '../../../base/faults/message-of.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { UsageError } from '../../../base/faults/usage-error.ts';
import { readAll } from '../../../ports/read-all.ts';
import { own } from '../../archive/archived-document.ts';
import { folded } from '../../archive/keys/key-values.ts';
import type { Channel } from '../channel.ts';
import {
  type ArchiveChannelSettings,
  type ArchivePlan,
  archiveSchema,
  compileArchive,
} from './archive-plan.ts';

/** Up to this size, one write is cheaper than a stream. */
const SMALL_BYTES = 2 ** 20;

export const archiveChannel: Channel<ArchiveChannelSettings, ArchivePlan> = {
  schema: archiveSchema,
  staysHome: true,
  compile: compileArchive,
  keepsText: true,

  destination: ({ type, keys }) =>
    [
      type,
      ...Object.entries(keys).map(
        ([name, value]) => `${name}=${/[ "]/.test(value) ? JSON.stringify(value) : value}`,
      ),
    ].join(' '),

  async send(plan, { home, ref, key, size, contentType, content, text }) {
    try {
      await checkDetails(plan);
      const { deliveredId, storeDocument } = await import('../../archive/store-document.ts');
      const { id } = await storeDocument(home, {
        ...plan,
        // The plan is part of it, because a release may plan the delivery anew.
        id: deliveredId(ref, plan.type, plan.keys),
        source: ref,
        contentType,
        content: size <= SMALL_BYTES ? await readAll(content()) : content(),
        twin: key,
        text,
      });
      return { reference: id };
    } catch (cause) {
      if (cause instanceof SendFault) throw cause;
      throw new SendFault(cause instanceof UsageError ? 'refused' : 'transient', messageOf(cause), { cause });
    }
  },

  async check(plan, { written, size }) {
    await checkDetails(plan);
    const { type, keys, unique = [], repeat } = plan;
    const claims = unique.flatMap((key) => {
      const value = own(keys, key);
      return value === undefined ? [] : [{ key, place: JSON.stringify([type, key, folded(value)]) }];
    });
    const taken = claims.find(({ place }) => written.has(place));
    if (taken && repeat !== 'version') {
      throw new SendFault(
        'refused',
        `An earlier document is the ${type} with ${taken.key} "${keys[taken.key]}". Correct the key, or give the type "repeat: version".`,
      );
    }
    for (const { place } of claims) written.set(place, { size });
  },

  // Under a unique key, the order decides which of two documents stands.
  mayOverlap: ({ unique }, size) => !unique && size <= SMALL_BYTES,

  // Storing again is safe: it finishes what the same id began.
  recover: async () => 'not sent',
};

async function checkDetails({ details }: ArchivePlan): Promise<void> {
  const fault = (await import('../../archive/store-document.ts')).faultInDetails(details);
  if (fault) throw new SendFault('refused', fault, { code: 'limit-exceeded' });
}
