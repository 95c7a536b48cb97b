// `fanfold/pipeline`: load and publish a configuration, submit spools, and run the stages.

import type { DocumentOutline, SpoolOutline } from '../shared/services/planning/outline-spool.ts';

export { type RunOptions, runSpools } from '../cli/embedded/run-spools.ts';
export { Runner, type RunnerOptions } from '../cli/embedded/runner.ts';
export type { Count, StageEvent } from '../functions/stage.ts';
export type { ReasonDetails } from '../shared/base/faults/fanfold-error.ts';
export type { MaybeReason } from '../shared/base/faults/reason.ts';
export type { ReasonCode } from '../shared/base/faults/reason-codes.ts';
export type { Attributes } from '../shared/base/settings/attributes.ts';
export type { CheckedFiles } from '../shared/base/settings/config-files.ts';
export type { FolderFiles } from '../shared/base/settings/folder-files.ts';
export type { Config } from '../shared/delivery/config/config.ts';
export {
  type CheckedConfig,
  type FolderConfig,
  loadConfigFolder,
} from '../shared/delivery/config/load-config-folder.ts';
export { type PublishOptions, type PublishResult, rollBack } from '../shared/delivery/config/publications.ts';
export { publishConfig } from '../shared/delivery/config/publish-config.ts';
export type { DeliveryState } from '../shared/delivery/jobs/delivery-record.ts';
export type { Closing } from '../shared/delivery/jobs/gathering.ts';
export type { JobRecord, JobState } from '../shared/delivery/jobs/job-record.ts';
export { submitSpool, type Upload } from '../shared/delivery/jobs/submit-spool.ts';
export type { Outcome, Tally } from '../shared/delivery/jobs/tally.ts';
export type { RecipientOutcome } from '../shared/delivery/receipts/recipient-outcome.ts';
export type { AuditEntry } from '../shared/ports/audit-trail.ts';
export type { MailLimits } from '../shared/services/planning/dry-send.ts';
export {
  type DocumentOutline,
  outlineSpool,
  type SpoolOutline,
} from '../shared/services/planning/outline-spool.ts';
export type { DrySpool } from '../shared/services/planning/plan-spool.ts';
export type { JobDetail } from '../shared/services/status/describe-job.ts';
export type { DeliveryView, DocumentView, TrailEntry } from '../shared/services/status/document-view.ts';
export type { PageAccount } from '../shared/services/status/job-view.ts';
export type { ParsedTable, TableRow } from '../shared/split/tables/parse-table.ts';
export * from './home.ts';

export type JobOutline = SpoolOutline['jobs'][number];
export type DeliveryOutline = DocumentOutline['deliveries'][number];
