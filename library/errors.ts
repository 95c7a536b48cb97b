// `fanfold/errors`: what Fanfold throws, and the codes of its reasons.

export { FanfoldError, type FaultOptions, type ReasonDetails } from '../shared/base/faults/fanfold-error.ts';
export { Hold } from '../shared/base/faults/hold.ts';
export { InputError } from '../shared/base/faults/input-error.ts';
export {
  REASON_CODES,
  type ReasonCode,
  type Remedy,
  remediesFor,
} from '../shared/base/faults/reason-codes.ts';
export { UsageError } from '../shared/base/faults/usage-error.ts';
export { ConfigError } from '../shared/base/settings/place.ts';
export { ArchiveConflict, NoSuchDocument } from '../shared/delivery/archive/archive-faults.ts';
