/** The command, its options or the configuration are wrong. */
export class UsageError extends Error {
  override readonly name: string = 'UsageError';
}
