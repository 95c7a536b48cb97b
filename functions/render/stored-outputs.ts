import { shortId } from '../../shared/base/text/digest.ts';
import { outputKey } from '../../shared/delivery/jobs/job-objects.ts';
import type { TextStager } from '../../shared/delivery/jobs/staged-text.ts';
import type { OutputKeeper } from '../../shared/delivery/planner/document-work.ts';
import type { ObjectStore } from '../../shared/ports/object-store.ts';

/** Streams one document's outputs into the store. If two workers make the same one, the first stays. */
export function storedOutputs(
  objects: ObjectStore,
  texts: TextStager,
  job: string,
  stem: string,
): OutputKeeper {
  return {
    async keep({ signature, extension, contentType }, bytes) {
      const key = outputKey(job, `${stem}-${shortId(signature)}.${extension}`);
      let size = 0;
      async function* counted(): AsyncGenerator<Uint8Array> {
        for await (const chunk of bytes) {
          size += chunk.length;
          yield chunk;
        }
      }
      const { written } = await objects.put(key, counted(), { ifAbsent: true, contentType });
      return { key, contentType, size: written ? size : ((await objects.head(key))?.size ?? size) };
    },
    keepText: (pages) => texts.stage(pages),
  };
}
