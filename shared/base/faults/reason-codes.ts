/** What a person can do about a reason. The command line words each as a command, the console as a button. */
export const REMEDIES = [
  'add-row',
  'edit-table',
  'change-rules',
  'inspect',
  'release',
  'readdress',
  'confirm-pages',
  'mark-arrived',
  'send-again',
  'send-duplicate',
  'upload-again',
  'publish',
  'resume',
  'cancel',
] as const;

export type Remedy = (typeof REMEDIES)[number];

interface Entry {
  readonly means: string;
  /** The likeliest first. */
  readonly remedies: readonly Remedy[];
}

// Fields are read and documents cut only once, so `change-rules` cannot help where either went wrong.

/** Codes are stored, and programs go by them: add one freely, but never rename or remove one. */
export const REASON_CODES = {
  // A document is held.
  'key-blank': { means: 'A page has no key', remedies: ['change-rules', 'confirm-pages', 'inspect'] },
  'key-missing': {
    means: 'Pages come before the first key',
    remedies: ['inspect', 'upload-again', 'cancel'],
  },
  'recipient-changes': {
    means: 'The field that chooses the recipient changes within the document',
    remedies: ['inspect', 'change-rules', 'confirm-pages', 'upload-again'],
  },
  'field-blank': {
    means: 'A required field is blank',
    remedies: ['inspect', 'upload-again', 'change-rules', 'cancel'],
  },
  'field-invalid': {
    means: "A field's value cannot be used",
    remedies: ['inspect', 'upload-again', 'cancel'],
  },
  'job-field-invalid': {
    means: 'A field of the whole job cannot be used',
    remedies: ['inspect', 'change-rules', 'cancel'],
  },
  'value-invalid': {
    means: 'A template cannot use a value',
    remedies: ['inspect', 'edit-table', 'change-rules', 'upload-again'],
  },
  'decimal-mark-unclear': { means: 'A number could be read in two ways', remedies: ['change-rules'] },
  'row-missing': { means: 'A table has no row for the key', remedies: ['add-row', 'readdress'] },
  'row-unclear': {
    means: 'A table has only a similar key, or different rows for the key',
    remedies: ['edit-table'],
  },
  'lookup-key-blank': {
    means: 'The value to look up is blank',
    remedies: ['inspect', 'change-rules', 'readdress'],
  },
  'route-missing': { means: 'No row of a routing table fits', remedies: ['edit-table'] },
  'lookup-not-found': {
    means: 'A lookup service knows nothing of the key',
    remedies: ['release', 'readdress'],
  },
  'lookup-failed': { means: 'A lookup service gave no usable answer', remedies: ['release', 'change-rules'] },
  'secret-missing': { means: 'A secret is not set', remedies: ['release', 'change-rules'] },
  'address-missing': { means: 'There is no address', remedies: ['edit-table', 'readdress', 'change-rules'] },
  'address-invalid': {
    means: 'An address or fax number cannot be used',
    remedies: ['edit-table', 'readdress', 'change-rules'],
  },
  'address-not-allowed': {
    means: 'An address is outside those that are allowed',
    remedies: ['readdress', 'change-rules'],
  },
  'destination-invalid': {
    means: 'A path, server or other setting of a delivery cannot be used',
    remedies: ['edit-table', 'change-rules'],
  },
  'password-invalid': {
    means: 'A PDF password is blank or cannot be used',
    remedies: ['edit-table', 'change-rules'],
  },
  'archive-key-invalid': {
    means: 'A value does not fit its archive key',
    remedies: ['change-rules', 'cancel'],
  },
  'job-log-group-refused': {
    means: 'A job log claims a group that its report does not allow',
    remedies: ['change-rules', 'cancel'],
  },
  'pages-unclaimed': { means: 'No delivery takes these pages', remedies: ['change-rules', 'cancel'] },
  'page-incomplete': { means: 'Something on a page cannot be drawn', remedies: ['change-rules', 'cancel'] },
  'design-failed': { means: 'The design cannot lay the document out', remedies: ['change-rules'] },
  'barcode-failed': { means: 'A barcode cannot be drawn', remedies: ['inspect', 'change-rules'] },
  'format-unsuitable': {
    means: 'The output format does not suit the document or the channel',
    remedies: ['change-rules'],
  },
  'limit-exceeded': { means: 'The document is past a limit', remedies: ['change-rules', 'cancel'] },
  'hook-failed': { means: 'A hook threw, crashed or ran out of time', remedies: ['change-rules', 'release'] },
  'hook-version-differs': {
    means: 'The installed hooks are not those of the configuration',
    remedies: ['change-rules'],
  },
  'group-changed': {
    means: 'The members of a group no longer belong together',
    remedies: ['edit-table', 'change-rules', 'cancel'],
  },
  held: { means: 'Held, for a cause that has no code of its own', remedies: ['release', 'cancel'] },
  failed: { means: 'Failed under an earlier release, which stored no code', remedies: ['release', 'cancel'] },
  // A delivery has not gone out.
  'held-by-rule': { means: 'Its rule says hold', remedies: ['release', 'cancel'] },
  'send-retrying': { means: 'The destination could not take it yet, and it is tried again', remedies: [] },
  'send-refused': {
    means: 'The destination refused it, or all its recipients are refused or suppressed',
    remedies: ['release', 'edit-table', 'readdress', 'change-rules', 'cancel'],
  },
  'send-failed': { means: 'Every attempt failed', remedies: ['release', 'change-rules', 'cancel'] },
  'send-uncertain': { means: 'It may or may not have arrived', remedies: ['mark-arrived', 'send-again'] },
  'recipients-missed': {
    means: 'It went out, but bounced or was refused or suppressed for a recipient',
    remedies: ['edit-table', 'readdress', 'release', 'cancel'],
  },
  'waits-for-time': { means: 'It waits for its time', remedies: [] },
  'waits-for-group': { means: 'It waits for its group or bundle to close', remedies: [] },
  waiting: { means: 'Parts of the job wait for their time or their bundle', remedies: [] },
  bundled: { means: 'It goes out with another job', remedies: [] },
  omitted: { means: 'The rules do not ask for it', remedies: [] },
  // A job has stopped.
  'spool-unreadable': { means: 'The spool cannot be read', remedies: ['change-rules', 'upload-again'] },
  'spool-missing': { means: 'The upload is gone', remedies: ['upload-again', 'cancel'] },
  'no-report-matches': { means: 'No report takes the spool', remedies: ['change-rules', 'cancel'] },
  'report-missing': { means: "The job's report is no longer defined", remedies: ['change-rules', 'cancel'] },
  'nothing-published': { means: 'No configuration is published', remedies: ['publish'] },
  duplicate: { means: 'The same content came before', remedies: ['send-duplicate'] },
  paused: { means: 'The report or the intake is paused', remedies: ['resume'] },
  'held-by-operator': { means: 'A person put it on hold', remedies: ['release', 'cancel'] },
  cancelled: { means: 'A person cancelled it', remedies: [] },
  'work-failed': { means: 'A stage gave up on it', remedies: ['release', 'cancel'] },
  'in-progress': { means: 'It is being worked on', remedies: [] },
  // A command or a request is refused.
  'config-invalid': { means: 'The configuration is wrong', remedies: ['change-rules'] },
  'wrong-usage': { means: 'The command or the request is wrong', remedies: [] },
  'not-signed-in': { means: 'No valid token or session was given', remedies: [] },
  'not-allowed': { means: "The caller's roles do not allow it", remedies: [] },
  'not-found': { means: "There is no such thing, or it is out of the caller's reach", remedies: [] },
  conflict: { means: 'It does not fit the present state', remedies: [] },
  'too-large': { means: 'The request is past a limit', remedies: [] },
  'login-refused': { means: 'A host refused the user name or password of a gateway', remedies: [] },
  'message-unreadable': { means: 'No stage can act on a queue message', remedies: [] },
  'internal-error': { means: 'A fault in Fanfold, or in something that it depends on', remedies: [] },
} as const satisfies Record<string, Entry>;

export type ReasonCode = keyof typeof REASON_CODES;

/** The holds of a delivery whose own address is at fault. */
export const ADDRESS_CODES: readonly ReasonCode[] = [
  'address-missing',
  'address-invalid',
  'address-not-allowed',
];

/** None for a record without a code, or with one from a later release. */
export function remediesFor(code: string | undefined): readonly Remedy[] {
  return code !== undefined && Object.hasOwn(REASON_CODES, code)
    ? REASON_CODES[code as ReasonCode].remedies
    : [];
}
