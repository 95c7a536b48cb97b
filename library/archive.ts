// `fanfold/archive`: search, read and keep archived documents.

import type { Verification } from '../shared/services/archive/verify.ts';

export type { ReasonDetails } from '../shared/base/faults/fanfold-error.ts';
export type { MaybeReason } from '../shared/base/faults/reason.ts';
export type { ReasonCode } from '../shared/base/faults/reason-codes.ts';
export type { Attributes } from '../shared/base/settings/attributes.ts';
export type { Span } from '../shared/base/settings/value-schemas.ts';
export type { DecimalMark } from '../shared/base/values/host-number.ts';
export type { ArchiveSettings } from '../shared/delivery/archive/archive-settings.ts';
export type {
  ArchivedDocument,
  ByteRange,
  Keys,
  LegalHold,
  TextSummary,
} from '../shared/delivery/archive/archived-document.ts';
export type { Signature as ChangeAuthor } from '../shared/delivery/archive/change-record.ts';
export type { KeyCondition } from '../shared/delivery/archive/keys/conditions.ts';
export type { ArchiveRules } from '../shared/delivery/archive/keys/key-values.ts';
export { getDocument, type Reach, type TypeGrant } from '../shared/delivery/archive/reach.ts';
export type { ArchiveQuery } from '../shared/delivery/archive/search/query.ts';
export type { SearchPage } from '../shared/delivery/archive/search/read-page.ts';
export type { TextPages } from '../shared/delivery/archive/text/pack-text.ts';
export type { Closing } from '../shared/delivery/jobs/gathering.ts';
export type { JobRecord, JobState } from '../shared/delivery/jobs/job-record.ts';
export type { Outcome, Tally } from '../shared/delivery/jobs/tally.ts';
export type { DeliveryRef } from '../shared/delivery/receipts/send-tags.ts';
export type { AuditEntry } from '../shared/ports/audit-trail.ts';
export {
  type Correction,
  correctDocument,
  liftHold,
  placeHold,
} from '../shared/services/archive/change-document.ts';
export { readContent, readPdfPages } from '../shared/services/archive/fetch-document.ts';
export {
  type ArchiveHits,
  type DocumentHits,
  type FindOptions,
  findInArchive,
  findInDocument,
  type TextHit,
} from '../shared/services/archive/find-text.ts';
export { readLines, type TextLine, type TextStart } from '../shared/services/archive/read-text.ts';
export {
  type Rendering,
  type RenderOptions,
  renderAgain,
  renderAsVersion,
} from '../shared/services/archive/render-again.ts';
export { type Resent, resendDocument } from '../shared/services/archive/resend-document.ts';
export { removeDocument } from '../shared/services/archive/retention/remove-document.ts';
export {
  type SweepOptions,
  type SweepPlace,
  type SweepResult,
  sweepArchive,
} from '../shared/services/archive/retention/sweep.ts';
export { type ReindexResult, reindexArchive } from '../shared/services/archive/search/reindex.ts';
export { searchArchive } from '../shared/services/archive/search/search.ts';
export {
  type Upload as DocumentUpload,
  type Uploaded,
  uploadDocument,
} from '../shared/services/archive/upload-document.ts';
export { type Verification, verifyArchive } from '../shared/services/archive/verify.ts';
export * from './home.ts';

export type Damage = Verification['damage'][number];
