import type { ZodType } from 'zod';
import type { ConfigFiles } from '../../base/settings/config-files.ts';
import type { Place } from '../../base/settings/place.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import type { Home } from '../../ports/home.ts';
import type { SmtpSettings } from '../../ports/mailer.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { ArchiveRules } from '../archive/keys/key-values.ts';
import type { PackedText } from '../archive/text/pack-text.ts';
import type { RecipientOutcome } from '../receipts/recipient-outcome.ts';
import type { DeliveryRef } from '../receipts/send-tags.ts';

/** A way of getting a document to somebody. `Plan` is JSON, stored with the delivery, and holds no secret. */
export interface Channel<Settings = unknown, Plan = unknown> {
  readonly schema: ZodType<Settings>;
  /** Its parcels carry the document's text. */
  readonly keepsText?: boolean;
  /** It reaches only the home's stores and mailer, and no server of its own that may limit connections. */
  readonly staysHome?: boolean;
  /** What receives it where no person does, such as "A printer". That cannot open a zip file or give a password. */
  readonly machine?: string;
  /** Checks the settings once. The result plans one document's delivery, or throws `Hold`. */
  compile(settings: Settings, context: ChannelContext): Planner<Plan> | Promise<Planner<Plan>>;
  /** Where the plan leads, in full: only documents with the same destination are ever put together. */
  destination(plan: Plan): string;
  /** What else of their plans documents must share to be put together. */
  terms?(plan: Plan): unknown;
  /** One attempt. A `SendFault` says what became of it; any other error is taken as "outcome unknown". */
  send(plan: Plan, parcel: Parcel): Promise<Receipt>;
  /**
   * For a dry run: throws the `SendFault` with which `send` would refuse the parcel, whatever the destination says.
   * It reaches no server and stores nothing.
   */
  check?(plan: Plan, parcel: DryParcel): Promise<void>;
  /** Whether a worker may make this send while it makes others. Default: one at a time, in order. */
  mayOverlap?(plan: Plan, size: number): boolean;
  /** After a worker died while sending: did it go out? A channel that cannot tell says `unknown`. */
  recover(plan: Plan, parcel: Parcel): Promise<Receipt | 'not sent' | 'unknown'>;
  /** The same plan for another address, where an operator may give one. Throws `Hold` for a bad address. */
  readdress?(plan: Plan, address: string): Plan;
  /** Which kind of address an operator may give. */
  readonly addressKind?: 'email' | 'fax';
}

export type Planner<Plan> = (values: Values, document: PlannedDocument) => Plan;

export interface ChannelContext {
  readonly place: Place;
  readonly vocabulary: Vocabulary;
  readonly files: ConfigFiles;
  readonly sender: string | undefined;
  /** Where an address read from a spool may lead. Absent: anywhere. */
  readonly allowedDomains: readonly string[] | undefined;
  /** Whether a job of this report may have several documents. */
  readonly splits: boolean;
  readonly archiveRules?: ArchiveRules | undefined;
}

export interface PlannedDocument {
  readonly number: number;
  /** A name for it, without an extension, where the settings give none. */
  readonly name: string;
  readonly title: string;
  /** What a message says about it, where the settings give no body. */
  readonly summary?: string | undefined;
  /** Of what is sent, without the dot. */
  readonly extension: string;
  /** From 2, for the later parts of a group that was too large for one. */
  readonly volume?: number | undefined;
  /** An operator's address, to be used instead of the one that the settings give. */
  readonly address?: string | undefined;
}

/** What is sent, and the means to send it. */
export interface Parcel {
  /** The same for every attempt at one send, and safe in a file name. */
  readonly id: string;
  /** Which delivery this is, for a channel that hears back later. */
  readonly ref: DeliveryRef;
  /** How many sends of it came before this one. */
  readonly resends?: number | undefined;
  /** Addresses, in lower case, that have it from one of those and must not get it again. */
  readonly reached?: readonly string[] | undefined;
  /** The config folder as it was when the delivery was planned. */
  files(): Promise<ConfigFiles>;
  readonly size: number;
  readonly contentType: string;
  content(): AsyncIterable<Uint8Array>;
  readonly text?: PackedText | undefined;
  readonly home: Home;
  readonly smtp: SmtpSettings | undefined;
  /** The content's key in the home's objects, and the API's address: with both, it can be linked to. */
  readonly key?: string | undefined;
  readonly publicUrl?: string | undefined;
}

/** What is sent, without the means to send it. */
export type Contents = Pick<Parcel, 'size' | 'contentType' | 'content'>;

/** A parcel in a dry run. */
export interface DryParcel extends Contents, Pick<Parcel, 'id' | 'files' | 'publicUrl'> {
  readonly secrets: Secrets;
  /** The largest email that the home would send. */
  readonly maxMailBytes: number;
  /** What the upload's earlier sends would have left, by destination. A check adds its own. */
  readonly written: Map<string, Written>;
}

export interface Written {
  readonly size: number;
  /** Where it is appended to: enough of its start to tell what may follow. */
  readonly start?: Uint8Array | undefined;
}

export interface Receipt {
  /** Where it went, or what the receiving side calls it. */
  readonly reference: string;
  /** Part of it did not arrive: why a person should look. */
  readonly shortfall?: string;
  /** What is known of each, where a send has several recipients. */
  readonly recipients?: readonly RecipientOutcome[];
}
