/** The top-level folders of the object store. The stack's roles are cut along these lines. */
export const INCOMING = 'incoming/';
export const ORIGINALS = 'originals/';
/** Stored pages and batch manifests. */
export const WORK = 'work/';
export const OUTPUTS = 'outputs/';
export const ASSETS = 'assets/';
export const FILES = 'files/';
/** Large files on their way into or out of the API. They are kept for a day. */
export const TRANSFERS = 'transfers/';
export const ARCHIVE = 'archive/';
/** Apart from the records, so that content alone can move to a colder storage class. */
export const ARCHIVE_CONTENT = `${ARCHIVE}content/`;
export const ARCHIVE_RECORDS = `${ARCHIVE}records/`;
