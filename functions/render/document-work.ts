import type { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import type { Dispatch } from '../../shared/delivery/jobs/delivery-record.ts';
import type { DocumentRecord, Omission } from '../../shared/delivery/jobs/document-record.ts';
import type { Membership } from '../../shared/delivery/jobs/gathering.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import type { TextStager } from '../../shared/delivery/jobs/staged-text.ts';
import type { PageSource } from '../../shared/page/model/stored-pages.ts';
import type { Home } from '../../shared/ports/home.ts';
import type { Versions } from './open-distribution.ts';
import type { RereadPages } from './reread-pages.ts';

export interface BatchWork {
  readonly home: Home;
  readonly job: JobRecord;
  readonly store: BatchStore;
  readonly pages: PageSource;
  readonly reread: RereadPages;
  readonly texts: TextStager;
}

export interface DocumentWork extends BatchWork {
  /** Its record, if a person has released it. */
  readonly released: DocumentRecord | undefined;
  readonly versions: Versions;
  warn(message: string): void;
}

export interface ReadyDelivery extends Dispatch {
  readonly name: string;
  /** The configuration version of its rules. */
  readonly config: string;
  readonly note?: string | undefined;
  /** It is to wait for a person. */
  readonly forReview?: boolean | undefined;
  readonly notBefore?: number | undefined;
  readonly fallback?: Dispatch | undefined;
  readonly membership?: Membership | undefined;
}

export interface Prepared {
  readonly deliveries: readonly ReadyDelivery[];
  readonly omissions: readonly Omission[];
}
