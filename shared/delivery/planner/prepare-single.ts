import { shortId } from '../../base/text/digest.ts';
import type { OutputSource } from '../../output/formats/output.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { bundleScope, jobScope, type Membership } from '../jobs/gathering.ts';
import { namingDelivery } from '../reports/delivery-at-fault.ts';
import type { Gathering } from '../reports/delivery-route.ts';
import { addressed, type Distribution } from '../reports/distribution.ts';
import { documentSource } from '../reports/document-source.ts';
import { groupingKeyOf } from '../reports/grouping-key.ts';
import type { DocumentFacts, PlannedDelivery } from '../reports/plan-delivery.ts';
import type { DocumentWork, Prepared, PreparedDelivery } from './document-work.ts';
import { outputMaker } from './output-maker.ts';

/** Plans the deliveries of a document that was cut from a spool, and makes their outputs. Throws `Hold`. */
export async function prepareSingle(
  work: DocumentWork,
  distribution: Distribution,
  cut: CutDocument,
  warn: OutputSource['warn'],
): Promise<Prepared> {
  const { job, secrets, released, versions } = work;
  const { documentFacts, deliveries, omissions } = await distribution.plan(job, cut, {
    ...released,
    secrets,
  });
  const pages = work.pagesFor(distribution, cut);
  const source = documentSource({ ...work, distribution, cut, documentFacts, pages, warn });
  const withOutput = outputMaker(work.outputs, source, [distribution.report]);

  async function prepare(delivery: PlannedDelivery): Promise<PreparedDelivery> {
    const { rule, route, channel, plan, destination, notBefore, passedOver, fallback } = delivery;
    const dispatch = route.gathering
      ? {
          channel,
          plan,
          destination,
          membership: await joinSet(work, delivery, route.gathering, documentFacts, source),
        }
      : { ...(await withOutput(delivery)), notBefore, fallback: fallback && (await withOutput(fallback)) };
    return {
      ready: { name: rule.name, config: versions.rules, ...dispatch },
      route,
      passedOver,
      forReview: rule.settings.hold && !documentFacts.test,
    };
  }

  const prepared: PreparedDelivery[] = [];
  for (const delivery of deliveries) {
    try {
      prepared.push(await prepare(delivery));
    } catch (error) {
      throw namingDelivery(error, delivery.rule.name);
    }
  }
  return { deliveries: prepared, omissions, documentFacts, source };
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
    mayLackRows: released?.addresses && true,
  };
}
