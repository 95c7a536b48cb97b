/** Queue messages carry ids, never page data. */
export interface IngestMessage {
  /** The uploaded object, under `incoming/`. */
  readonly key: string;
  /** Its version, where the store keeps them. */
  readonly version?: string | undefined;
  /** Tells two uploads to one key apart where there is no version: S3's sequencer. */
  readonly sequence?: string | undefined;
}

export interface SplitMessage {
  readonly job: string;
}

export interface RenderMessage {
  readonly job: string;
  readonly batch: number;
}

export interface DistributeMessage extends RenderMessage {
  readonly deliveries: readonly string[];
}
