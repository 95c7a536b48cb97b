/** A spool cannot be read. Trying again will not help; the message says what, where and what next. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
