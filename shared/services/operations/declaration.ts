import type { ZodObject } from 'zod';
import type { Role } from '../../delivery/config/access-settings.ts';
import type { DeliveryState } from '../../delivery/jobs/delivery-record.ts';
import type { JobState } from '../../delivery/jobs/job-record.ts';
import type { Home } from '../../ports/home.ts';
import type { DocumentView } from '../status/document-view.ts';
import type { JobSummary } from '../status/job-view.ts';
import type { OperationOptions, OperationResult } from './operation.ts';

export const BUTTON_ICONS = ['play', 'pause', 'ban', 'forward', 'send', 'repeat', 'package'] as const;
export const SETTING_KINDS = ['flag', 'text', 'address', 'choice'] as const;

/** A flag of the command, a field of the request's body, and an input of the console's dialog. */
export interface Setting {
  readonly kind: (typeof SETTING_KINDS)[number];
  /** For the command's help and OpenAPI. In lower case, with no full stop. */
  readonly description: string;
  readonly choices?: readonly [string, ...string[]];
  readonly required?: boolean;
  /** It is a person's finding, so it cannot be given for jobs that they have not named. */
  readonly needsNamedJob?: boolean;
  /** In the dialog. Default: the description. `false`: only a remedy's own button sets it. */
  readonly label?: string | false;
  readonly hint?: string;
  /** The dialog leaves it out for jobs that have no documents yet. */
  readonly needsDocuments?: boolean;
}

type Settings = Readonly<Record<string, Setting>>;

type ValueOf<One extends Setting> = One extends { kind: 'flag' }
  ? boolean
  : One extends { choices: readonly (infer Choice)[] }
    ? Choice
    : string;

/** Only a declaration itself knows its settings by name. */
type Values<All extends Settings> = string extends keyof All
  ? object
  : {
      readonly [Name in keyof All]:
        | ValueOf<All[Name]>
        | (All[Name] extends { required: true } ? never : undefined);
    };

interface Declared<Own extends Settings> {
  /** The command, and the last step of the route. */
  readonly name: string;
  /** For the command's help and OpenAPI. In lower case, with no full stop. */
  readonly summary: string;
  /** Default: operator. */
  readonly role?: Role;
  /** It stops work, so its command must not run the queues. */
  readonly stops?: boolean;
  readonly settings?: Own;
  readonly button: {
    readonly verb: string;
    readonly icon?: (typeof BUTTON_ICONS)[number];
    /** What the dialog says will happen. */
    readonly effect: string;
    /** It cannot be undone, and is confirmed with these words. */
    readonly danger?: string;
  };
}

/** It acts on jobs, or on some of their documents. */
export interface JobOperation<Own extends Settings = Settings> extends Declared<Own> {
  readonly on: 'jobs';
  /** As in "3 documents released". */
  readonly pastTense: string;
  /** The jobs that it takes when none is named. */
  readonly states: readonly JobState[];
  /** The dialog warns of jobs in these states. */
  readonly warnings?: Readonly<Partial<Record<JobState, string>>>;
  /** It sends the deliveries in these states, perhaps elsewhere. So the caller must say of which documents. */
  readonly sends?: readonly DeliveryState[];
  /** It goes by the tables as they are now, so its command first publishes the config folder. */
  readonly usesCorrections?: boolean;
  /** Whether it can do anything for this one. The console shows its button only then. */
  fitsJob(job: JobSummary): boolean;
  fitsDocument(document: DocumentView): boolean;
  apply(home: Home, job: string, options: OperationOptions & Values<Own>): Promise<OperationResult>;
}

export interface Outcome {
  /** What the command says was done. */
  readonly message: string;
  /** The jobs that it set going. */
  readonly jobs: readonly string[];
  /** The fields of `returns`. */
  readonly answer?: object;
}

interface NamedOperation<Name, Own extends Settings> extends Declared<Own> {
  /** What the command's argument is. */
  readonly argument: string;
  /** What the console says afterwards. */
  readonly done: string;
  /** What the route answers with. */
  readonly returns?: ZodObject;
  apply(
    home: Home,
    name: Name,
    options: { readonly by?: string | undefined } & Values<Own>,
  ): Promise<Outcome>;
}

/** It acts on one report or, without a name, on the whole intake. */
export interface ReportOperation<Own extends Settings = Settings>
  extends NamedOperation<string | undefined, Own> {
  readonly on: 'report';
  /** The console shows its button only in this state. Default: in both. */
  readonly when?: 'paused' | 'running';
}

/** It acts on one bundle. Without a name, its command lists the bundles. */
export interface BundleOperation<Own extends Settings = Settings> extends NamedOperation<string, Own> {
  readonly on: 'bundle';
  /** Default: its name. */
  readonly command?: string;
}

export type Operation<Own extends Settings = Settings> =
  JobOperation<Own> | ReportOperation<Own> | BundleOperation<Own>;

/** Types `apply` by the settings. `fanfold --help` loads every declaration, so `apply` imports its work. */
export function operation<const Own extends Settings = Record<never, never>>(
  declared: Operation<Own>,
): Operation {
  return declared as unknown as Operation;
}

/** The given settings that are not allowed unless the jobs are named. */
export function needingNamedJob({ settings = {} }: Operation, given: object): string[] {
  return Object.entries(given).flatMap(([name, value]) =>
    value && settings[name]?.needsNamedJob ? name : [],
  );
}
