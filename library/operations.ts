// `fanfold/operations`: look at jobs, and act on them.

export type { ReasonDetails } from '../shared/base/faults/fanfold-error.ts';
export type { MaybeReason } from '../shared/base/faults/reason.ts';
export type { ReasonCode } from '../shared/base/faults/reason-codes.ts';
export type { Attributes } from '../shared/base/settings/attributes.ts';
export type { DeliveryState } from '../shared/delivery/jobs/delivery-record.ts';
export type { Closing } from '../shared/delivery/jobs/gathering.ts';
export type { JobRecord, JobState } from '../shared/delivery/jobs/job-record.ts';
export type { Outcome, Tally } from '../shared/delivery/jobs/tally.ts';
export type { RecipientOutcome } from '../shared/delivery/receipts/recipient-outcome.ts';
export type { AuditEntry } from '../shared/ports/audit-trail.ts';
export { closeBundleNow } from '../shared/services/operations/close-bundle.ts';
export type { OperationOptions, OperationResult } from '../shared/services/operations/operation.ts';
export { pause, resume } from '../shared/services/operations/pause.ts';
export { type ReaddressOptions, readdressJob } from '../shared/services/operations/readdress.ts';
export { type ReleaseOptions, releaseJob } from '../shared/services/operations/release.ts';
export { type ResendOptions, resendJob } from '../shared/services/operations/resend.ts';
export { cancelJob, holdJob } from '../shared/services/operations/stop.ts';
export { type DescribeOptions, describeJob, type JobDetail } from '../shared/services/status/describe-job.ts';
export type { DeliveryView, DocumentView, TrailEntry } from '../shared/services/status/document-view.ts';
export type { JobSummary, PageAccount } from '../shared/services/status/job-view.ts';
export { listJobs } from '../shared/services/status/list-jobs.ts';
export type { JobSelector } from '../shared/services/status/selector.ts';
export { type Figures, statistics } from '../shared/services/status/statistics.ts';
export * from './home.ts';
