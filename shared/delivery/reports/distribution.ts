import { Hold } from '../../base/faults/hold.ts';
import { remediesFor } from '../../base/faults/reason-codes.ts';
import { dayIn } from '../../base/settings/time-zone.ts';
import { asNamePart } from '../../base/templates/escapes.ts';
import type { Secrets } from '../../ports/secrets.ts';
import { noticeOf, verdictOf } from '../../split/job-logs/summary.ts';
import type { Miss } from '../../split/lookups/finder.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { NamedTables } from '../../split/tables/named-table.ts';
import { jobLogIn } from '../job-logs/job-log-value.ts';
import type { Omission } from '../jobs/document-record.ts';
import { checkCut } from './check-cut.ts';
import { passwordWarnings } from './check-route.ts';
import { lackingOnlyAnAddress, namingDelivery } from './delivery-at-fault.ts';
import { compileDeliveries, type DeliveryRule } from './delivery-rule.ts';
import { compileValues, type JobFacts } from './document-values.ts';
import { compileLayout, type Layout } from './layout.ts';
import { type DocumentFacts, type PlannedDelivery, planDelivery } from './plan-delivery.ts';
import type { Report } from './report.ts';
import type { ReportContext } from './report-context.ts';

/** The part of a report that takes a document from its pages to its recipients. */
export interface Distribution {
  readonly report: Report;
  readonly layout: Layout;
  /** What its settings and design allow, but probably do not mean. */
  readonly warnings: readonly string[];
  rulesFor(document: CutDocument): readonly DeliveryRule[];
  /** A document's values and name. Throws `Hold`. */
  readFacts(job: JobFacts, document: CutDocument, options: PlanOptions): Promise<DocumentFacts>;
  /** Decides everything about a document, and sends nothing. Throws `Hold`. */
  plan(job: JobFacts, document: CutDocument, options: PlanOptions): Promise<DocumentPlan>;
}

interface PlanOptions {
  readonly secrets: Secrets;
  /** A person has confirmed that pages without a key belong to the document. */
  readonly vouchedFor?: boolean | undefined;
  /** Addresses that a person gave, by the name of the delivery. */
  readonly addresses?: Readonly<Record<string, string>> | undefined;
  /** Hears of a lookup that finds nothing, which then gives blank values. */
  readonly onMiss?: (miss: Miss) => void;
}

export interface DocumentPlan {
  readonly documentFacts: DocumentFacts;
  readonly deliveries: readonly PlannedDelivery[];
  readonly omissions: readonly Omission[];
}

const MAX_DEFAULT_NAME = 60;

export function defaultName(text: string): string {
  return asNamePart(text.slice(0, MAX_DEFAULT_NAME).trim() || 'document');
}

export async function compileDistribution(
  config: ReportContext,
  report: Report,
  tables: NamedTables = config.tables,
): Promise<Distribution> {
  const { settings, place, splitter } = report;
  const { files } = config;
  const { sender, timeZone, bundles } = config.settings;
  if (settings.testTo && !sender)
    throw place.at('testTo').error('"testTo" sends email, so the file needs a "sender".');
  const { vocabulary, read } = await compileValues(config, report, tables);
  const rules = await compileDeliveries(settings.deliver, {
    place: place.at('deliver'),
    vocabulary,
    files,
    sender,
    allowedDomains: settings.allowedDomains ?? config.settings.allowedDomains,
    splits: splitter.splits,
    archiveRules: config.settings,
    report: { ...settings, place },
    bundles,
  });
  const warnings = passwordWarnings(
    settings.deliver,
    splitter.keys.map(({ name }) => name),
    place.at('deliver'),
  );
  const layout = await compileLayout(report, files, vocabulary, (warning) => warnings.push(warning));
  const rulesFor = ({ filter }: CutDocument): DeliveryRule[] =>
    rules.filter((rule) => rule.settings.filter === filter);

  const readFacts: Distribution['readFacts'] = async (job, cut, { secrets, addresses, onMiss }) => {
    const testTo = job.testTo ?? settings.testTo ?? config.settings.testTo;
    const unnamed = splitter.splits ? `${job.attributes.file}_${cut.number}` : (job.attributes.file ?? '');
    // Whoever gives an address has decided for themselves that the table cannot help.
    const values = await read(job, cut, secrets, addresses ? () => {} : onMiss);
    const log = jobLogIn(values);
    return {
      values,
      document: {
        number: cut.number,
        name: defaultName(cut.key || unnamed),
        title: log ? verdictOf(log) : `${report.name} ${cut.key}`.trim(),
        summary: log && noticeOf(log),
      },
      isEmpty: cut.pages.length === 0,
      receivedAt: job.receivedAt,
      day: dayIn(timeZone, job.receivedAt),
      timeZone,
      test: testTo === undefined ? undefined : { to: testTo, sender: sender ?? '' },
    };
  };

  return {
    report,
    layout,
    warnings,
    rulesFor,
    readFacts,
    async plan(job, cut, options) {
      checkCut(report, cut, options.vouchedFor ?? false);
      const own = rulesFor(cut);
      if (own.length === 0) {
        throw new Hold('No delivery takes these pages. Add one with "filter: remainder", or cancel them.', {
          code: 'pages-unclaimed',
        });
      }
      // It reads on past a missing row, as after a readdress, to see whether an address would help.
      let miss: Miss | undefined;
      const onMiss = (error: Miss): void => {
        if (!remediesFor(error.code).includes('readdress')) throw error;
        miss ??= error;
      };
      const shared = await readFacts(job, cut, { ...options, onMiss }).catch((error: unknown) => {
        throw miss ?? error;
      });
      if (miss) throw namingDelivery(miss, lackingOnlyAnAddress(own, shared));
      const plans = own.map((rule) => {
        try {
          return planDelivery(rule, addressed(shared, options.addresses?.[rule.name]));
        } catch (error) {
          throw namingDelivery(error, rule.name);
        }
      });
      return {
        documentFacts: shared,
        deliveries: plans.filter((plan) => 'rule' in plan),
        omissions: plans.filter((plan) => 'reason' in plan),
      };
    },
  };
}

export function addressed(documentFacts: DocumentFacts, address: string | undefined): DocumentFacts {
  return address === undefined
    ? documentFacts
    : { ...documentFacts, document: { ...documentFacts.document, address } };
}
