import type { Output, OutputSource } from '../../output/formats/output.ts';
import type { PageRanges } from '../../page/model/page-ranges.ts';
import type { PageSource } from '../../page/model/stored-pages.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { TextPages } from '../archive/text/pack-text.ts';
import type { Dispatch, StoredOutput } from '../jobs/delivery-record.ts';
import type { DocumentRecord, Omission } from '../jobs/document-record.ts';
import type { Membership } from '../jobs/gathering.ts';
import type { StagedText } from '../jobs/staged-text.ts';
import type { Route } from '../reports/delivery-route.ts';
import type { Distribution } from '../reports/distribution.ts';
import type { JobFacts } from '../reports/document-values.ts';
import type { DocumentFacts } from '../reports/plan-delivery.ts';

export interface Versions {
  readonly rules: string;
  readonly tables: string;
}

export interface PlannedJob extends JobFacts {
  readonly report?: string | undefined;
}

/** Where outputs go. Both must read what they are given to its end, since that is where holds arise. */
export interface OutputKeeper {
  keep(output: Output, bytes: AsyncIterable<Uint8Array>): Promise<StoredOutput>;
  keepText(pages: TextPages): Promise<StagedText | undefined>;
}

/** All that preparing a document needs from outside. Only this differs between a run and a preview. */
export interface DocumentWork {
  readonly job: PlannedJob;
  readonly secrets: Secrets;
  readonly versions: Versions;
  readonly outputs: OutputKeeper;
  /** Its record, if a person has released it. */
  readonly released?: DocumentRecord | undefined;
  /** For a preview: only the pages at these positions are laid out. */
  readonly excerpt?: PageRanges | undefined;
  /** The spool's bytes. */
  original(): AsyncIterable<Uint8Array>;
  /** What the document's positions refer to. */
  pagesFor(distribution: Distribution, cut: CutDocument): PageSource;
  distributionOf(report: string | undefined, versions: Versions): Promise<Distribution>;
  /** The job that a member of a group came from. */
  jobOf(id: string): Promise<PlannedJob>;
}

export interface ReadyDelivery extends Dispatch {
  readonly name: string;
  /** The configuration version of its rules. */
  readonly config: string;
  readonly notBefore?: number | undefined;
  readonly fallback?: Dispatch | undefined;
  readonly membership?: Membership | undefined;
}

export interface PreparedDelivery {
  /** What is recorded of it. */
  readonly ready: ReadyDelivery;
  readonly route: Route;
  /** Why an earlier route was passed over. */
  readonly passedOver?: string | undefined;
  /** It is to wait for a person. */
  readonly forReview?: boolean | undefined;
}

export interface Prepared {
  readonly deliveries: readonly PreparedDelivery[];
  readonly omissions: readonly Omission[];
  readonly documentFacts: DocumentFacts;
  readonly source: OutputSource;
}
