import { shortId } from '../../shared/base/text/digest.ts';
import { bundleScope, jobScope, type Membership } from '../../shared/delivery/jobs/gathering.ts';
import { originalKey } from '../../shared/delivery/jobs/job-objects.ts';
import type { Gathering } from '../../shared/delivery/reports/delivery-route.ts';
import { addressed, type Distribution } from '../../shared/delivery/reports/distribution.ts';
import { documentSource } from '../../shared/delivery/reports/document-source.ts';
import { groupingKeyOf } from '../../shared/delivery/reports/grouping-key.ts';
import type { DocumentFacts, PlannedDelivery } from '../../shared/delivery/reports/plan-delivery.ts';
import type { OutputSource } from '../../shared/output/formats/output.ts';
import type { CutDocument } from '../../shared/split/splitting/cut-documents.ts';
import type { DocumentWork, Prepared, ReadyDelivery } from './document-work.ts';
import { outputMaker } from './store-output.ts';

/** Plans a document's deliveries and stores their outputs. Throws `Hold`. */
export async function prepareDocument(
  work: DocumentWork,
  distribution: Distribution,
  cut: CutDocument,
): Promise<Prepared> {
  const { home, job, pages, released, versions, warn } = work;
  const { secrets } = home;
  const { documentFacts, deliveries, omissions } = await distribution.plan(job, cut, {
    ...released,
    secrets,
  });
  const original = (): AsyncIterable<Uint8Array> => home.objects.read(originalKey(job.id));
  const source = documentSource({ distribution, job, cut, documentFacts, pages, secrets, warn, original });
  const withOutput = outputMaker(work, cut.number, source, [distribution.report]);

  const ready: ReadyDelivery[] = [];
  for (const delivery of deliveries) {
    const { rule, route, channel, plan, destination, notBefore, passedOver, fallback } = delivery;
    const about = {
      name: rule.name,
      config: versions.rules,
      note: passedOver,
      forReview: rule.settings.hold && !documentFacts.test,
    };
    ready.push(
      route.gathering
        ? {
            ...about,
            channel,
            plan,
            destination,
            membership: await joinSet(work, delivery, route.gathering, documentFacts, source),
          }
        : {
            ...about,
            ...(await withOutput(delivery)),
            notBefore,
            fallback: fallback && (await withOutput(fallback)),
          },
    );
  }
  return { deliveries: ready, omissions };
}

async function joinSet(
  { job, versions, released }: DocumentWork,
  { rule, route, channel }: PlannedDelivery,
  gathering: Gathering,
  documentFacts: DocumentFacts,
  source: OutputSource,
): Promise<Membership> {
  const { values, test } = documentFacts;
  const address = released?.addresses?.[rule.name];
  const groupingKey = groupingKeyOf(route, addressed(documentFacts, address));
  // Laid out now, so that a document that cannot be is held alone and does not stop its whole group.
  let sheets = 0;
  for await (const _sheet of source.sheets()) sheets++;
  const bundle = test ? undefined : gathering.bundle;
  const by = gathering.by(values);
  return {
    scope: bundle === undefined ? jobScope(job.id) : bundleScope(bundle),
    set: shortId(gathering.bundle ?? rule.name, channel, groupingKey, by, route.output.signature, test?.to),
    label: by.join('-'),
    sort: gathering.sort(values),
    route: rule.routes.indexOf(route),
    sheets,
    tables: versions.tables,
    address,
  };
}
