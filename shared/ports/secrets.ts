export interface Secrets {
  get(name: string): Promise<string | undefined>;
  /** Where a person sets this secret, for messages. */
  locate(name: string): string;
}
