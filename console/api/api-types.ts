// Generated from the OpenAPI document by `npx tsx scripts/api-types.ts`. Do not edit.
// biome-ignore-all format: generated

/** Values in a query travel as text. */
export type QueryValue = string | number | boolean | readonly string[] | undefined;

export type AccessEntry = {
  readonly id: string;
  readonly at: string;
  readonly by?: string;
  readonly action: string;
  readonly outcome: "done" | "denied" | "refused" | "failed" | "started";
  readonly request?: string;
  readonly status?: number;
  readonly address?: string;
  readonly detail?: string;
};

export type Archived = {
  readonly id: string;
  readonly type: string;
  readonly keys: Readonly<Record<string, string>>;
  readonly name: string;
  readonly description?: string;
  readonly contentType: string;
  readonly size: number;
  readonly sha256: string;
  readonly storedAt: string;
  /** Absent where none could be read. */
  readonly text?: {
    readonly pages: number;
    readonly lines: number;
  };
  /** Absent for an upload. */
  readonly job?: string;
  readonly version: number;
  readonly supersedes?: ReadonlyArray<string>;
  readonly supersededBy?: string;
  readonly hold?: {
    readonly reason: string;
    readonly by?: string;
    readonly at: string;
  };
  /** The path of its file. */
  readonly content: string;
};

export type ArchivedDetail = {
  readonly id: string;
  readonly type: string;
  readonly keys: Readonly<Record<string, string>>;
  readonly name: string;
  readonly description?: string;
  readonly contentType: string;
  readonly size: number;
  readonly sha256: string;
  readonly storedAt: string;
  /** Absent where none could be read. */
  readonly text?: {
    readonly pages: number;
    readonly lines: number;
  };
  /** Absent for an upload. */
  readonly job?: string;
  readonly version: number;
  readonly supersedes?: ReadonlyArray<string>;
  readonly supersededBy?: string;
  readonly hold?: {
    readonly reason: string;
    readonly by?: string;
    readonly at: string;
  };
  /** The path of its file. */
  readonly content: string;
  readonly details?: unknown;
  readonly audit: ReadonlyArray<TrailEntry>;
};

export type Box = {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
};

export type CutDocument = {
  readonly key: string;
  readonly pages: ReadonlyArray<readonly [number, number]>;
  /** It is held for its pages or fields. Recipients and outputs are not tried. */
  readonly held?: boolean;
};

export type Delivery = {
  readonly name: string;
  readonly channel: string;
  readonly state: string;
  /** For people. It may be reworded. */
  readonly reason?: string;
  /** For programs. It stays the same. */
  readonly code?: string;
  /** The facts that a remedy needs, such as a table and the key that it lacks. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** What a person can do about it, the likeliest first. */
  readonly remedies?: ReadonlyArray<Remedy>;
  readonly destination?: string;
  /** An address that a person gave, as long as it has not gone there. */
  readonly readdressedTo?: string;
  /** Where it went, or what the receiving side calls it. */
  readonly reference?: string;
  readonly recipients?: ReadonlyArray<{
    readonly address: string;
    readonly state: string;
    readonly detail?: string;
  }>;
  /** The path of what was, or will be, sent. */
  readonly output?: string;
};

export type DocumentType = {
  readonly name: string;
  readonly keys: ReadonlyArray<{
    readonly name: string;
    readonly type: string;
  }>;
};

export type Fault = {
  readonly error: {
    /** For people. It may be reworded. */
    readonly message: string;
    /** For programs. */
    readonly code: string;
    /** The facts that a remedy needs, such as a table and the key that it lacks. */
    readonly details?: Readonly<Record<string, string | number>>;
    readonly problems?: ReadonlyArray<string>;
  };
};

export type Figures = {
  readonly report: string | null;
  readonly day?: string;
  readonly jobs: number;
  readonly states: Readonly<Record<string, number>>;
  readonly pages: Pages;
  readonly documents: number;
  readonly bytes: number;
  readonly meanSeconds: number | null;
};

export type Found = {
  readonly hits: ReadonlyArray<Hit>;
  /** There are more: the "from" that gives them. */
  readonly next?: number;
  readonly document: Archived;
};

export type Hit = {
  /** Through the document, from 1. */
  readonly number: number;
  readonly page: number;
  /** Within the page. */
  readonly line: number;
  readonly text: string;
  readonly column: number;
};

export type Job = {
  readonly id: string;
  readonly name: string;
  readonly received: string;
  readonly report: string | null;
  readonly state: "processing" | "waiting" | "done" | "held" | "failed" | "duplicate" | "unmatched" | "cancelled";
  /** For people. It may be reworded. */
  readonly reason?: string;
  /** For programs. It stays the same. */
  readonly code?: string;
  /** The facts that a remedy needs, such as a table and the key that it lacks. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** What a person can do about it, the likeliest first. */
  readonly remedies?: ReadonlyArray<Remedy>;
  /** Those of GET /api/operations that can do something for it. */
  readonly operations: ReadonlyArray<string>;
  readonly pages: Pages;
  readonly documentCounts: {
    readonly pending: number;
    readonly waiting: number;
    readonly done: number;
    readonly held: number;
    readonly failed: number;
    readonly omitted: number;
  };
  /** While documents are held or failed: how many a second upload of the spool would send again. */
  readonly wouldRepeat?: number;
  readonly attributes: Readonly<Record<string, string>>;
  readonly input?: {
    readonly format: string;
    readonly encoding: string;
  };
  readonly configVersion?: string;
  readonly warnings?: ReadonlyArray<string>;
  readonly testTo?: string;
  readonly parent?: string;
  readonly children?: ReadonlyArray<string>;
};

export type JobDetail = {
  readonly id: string;
  readonly name: string;
  readonly received: string;
  readonly report: string | null;
  readonly state: "processing" | "waiting" | "done" | "held" | "failed" | "duplicate" | "unmatched" | "cancelled";
  /** For people. It may be reworded. */
  readonly reason?: string;
  /** For programs. It stays the same. */
  readonly code?: string;
  /** The facts that a remedy needs, such as a table and the key that it lacks. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** What a person can do about it, the likeliest first. */
  readonly remedies?: ReadonlyArray<Remedy>;
  /** Those of GET /api/operations that can do something for it. */
  readonly operations: ReadonlyArray<string>;
  readonly pages: Pages;
  readonly documentCounts: {
    readonly pending: number;
    readonly waiting: number;
    readonly done: number;
    readonly held: number;
    readonly failed: number;
    readonly omitted: number;
  };
  /** While documents are held or failed: how many a second upload of the spool would send again. */
  readonly wouldRepeat?: number;
  readonly attributes: Readonly<Record<string, string>>;
  readonly input?: {
    readonly format: string;
    readonly encoding: string;
  };
  readonly configVersion?: string;
  readonly warnings?: ReadonlyArray<string>;
  readonly testTo?: string;
  readonly parent?: string;
  readonly children?: ReadonlyArray<string>;
  readonly original?: {
    readonly size: number;
    readonly sha256?: string;
  };
  readonly audit: ReadonlyArray<TrailEntry>;
};

export type JobDocument = {
  readonly number: number;
  readonly key: string;
  readonly filter?: string;
  readonly pages: ReadonlyArray<number>;
  readonly state: string;
  /** For people. It may be reworded. */
  readonly reason?: string;
  /** For programs. It stays the same. */
  readonly code?: string;
  /** The facts that a remedy needs, such as a table and the key that it lacks. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** What a person can do about it, the likeliest first. */
  readonly remedies?: ReadonlyArray<Remedy>;
  /** Those of GET /api/operations that can do something for it. */
  readonly operations: ReadonlyArray<string>;
  readonly warnings?: ReadonlyArray<string>;
  readonly deliveries: ReadonlyArray<Delivery>;
};

export type JobLog = {
  /** The archive's id, for its content, lines and find. */
  readonly document: string;
  readonly name: string;
  /** The host's. */
  readonly id: string;
  readonly code: string;
  readonly failed: boolean;
  readonly group: string;
  readonly net: string;
  readonly user?: string;
  readonly system?: string;
  /** By the host's clock, which has no zone. */
  readonly start?: string;
  readonly end?: string;
  readonly storedAt: string;
  readonly checked?: {
    readonly by?: string;
    readonly at: string;
  };
  readonly highest: string;
  readonly steps: ReadonlyArray<{
    readonly name: string;
    readonly procStep?: string;
    readonly program?: string;
    readonly code: string;
  }>;
  readonly dataSets: ReadonlyArray<{
    readonly page: number;
    readonly line: number;
    readonly name: string;
    readonly step?: string;
    readonly heading?: string;
    readonly lines: number;
  }>;
  readonly messages: ReadonlyArray<{
    readonly page: number;
    readonly line: number;
    readonly id: string;
    readonly type: string;
    readonly severity?: number;
    readonly text: string;
  }>;
};

export type JobLogEntry = {
  /** The archive's id, for its content, lines and find. */
  readonly document: string;
  readonly name: string;
  /** The host's. */
  readonly id: string;
  readonly code: string;
  readonly failed: boolean;
  readonly group: string;
  readonly net: string;
  readonly user?: string;
  readonly system?: string;
  /** By the host's clock, which has no zone. */
  readonly start?: string;
  readonly end?: string;
  readonly storedAt: string;
  readonly checked?: {
    readonly by?: string;
    readonly at: string;
  };
};

export type JobsChanged = {
  readonly jobs: ReadonlyArray<{
    readonly id: string;
    readonly name: string;
    readonly wholeJob?: boolean;
    /** How many were changed. */
    readonly documents?: number;
    /** What else the caller must know, such as an address that stays in force. */
    readonly notes?: ReadonlyArray<string>;
    /** Why this job was not changed, or not in full. */
    readonly refused?: string;
    /** Of the refusal. */
    readonly code?: string;
  }>;
};

export type Line = {
  /** Through the document, from 1. */
  readonly number: number;
  readonly page: number;
  /** Within the page. */
  readonly line: number;
  readonly text: string;
};

export type Mail = {
  readonly id: string;
  readonly date?: string;
  readonly from?: string;
  readonly to: ReadonlyArray<string>;
  readonly cc: ReadonlyArray<string>;
  readonly subject: string;
  readonly attachments: ReadonlyArray<{
    readonly name: string;
    readonly contentType: string;
    readonly size: number;
    readonly path: string;
  }>;
};

export type Me = {
  readonly name: string;
  /** With those that they imply. */
  readonly roles: ReadonlyArray<Role>;
  readonly types: ReadonlyArray<string>;
  readonly groups: ReadonlyArray<string>;
  /** Whether all types and groups are granted. */
  readonly everything: boolean;
  /** Whether this home has an outbox. */
  readonly outbox: boolean;
};

export type Operation = {
  readonly name: string;
  readonly on: "jobs" | "report" | "bundle";
  /** To POST to, below /api. A bundle takes the place of :bundle. */
  readonly path: string;
  readonly button: {
    readonly verb: string;
    readonly icon?: "play" | "pause" | "ban" | "forward" | "send" | "repeat" | "package";
    readonly effect: string;
    /** It cannot be undone, and is confirmed with these words. */
    readonly danger?: string;
  };
  /** Those that a form asks for. */
  readonly settings: ReadonlyArray<OperationSetting>;
  /** On jobs: as in "3 documents released". */
  readonly pastTense?: string;
  /** On a report or a bundle: what to say afterwards. */
  readonly done?: string;
  /** By the job's state. */
  readonly warnings?: Readonly<Record<string, string>>;
  /** It sends the deliveries in these states. */
  readonly sends?: ReadonlyArray<string>;
  readonly when?: "paused" | "running";
};

export type OperationSetting = {
  /** The field of the body. */
  readonly name: string;
  readonly kind: "flag" | "text" | "address" | "choice";
  readonly label: string;
  readonly hint?: string;
  readonly choices?: ReadonlyArray<string>;
  readonly required?: boolean;
  readonly needsDocuments?: boolean;
};

export type Pages = {
  readonly read: number;
  readonly used: number;
  readonly excluded: number;
  readonly held: number;
  readonly pending?: number;
};

export type Preview = {
  readonly page: number;
  readonly pageCount: number;
  readonly lines: ReadonlyArray<string>;
  readonly fields: Readonly<Record<string, string>>;
  /** The page has a look of its own, which a copy keeps unless it is given a size. */
  readonly isComposed: boolean;
  /** False while only the pages nearby have been cut. */
  readonly isExact: boolean;
  /** Absent for a page that is excluded. */
  readonly key?: string;
  /** Why a run would hold the page. */
  readonly held?: string;
  readonly code?: string;
  /** The facts that a remedy needs, such as a table and the key that it lacks. */
  readonly details?: Readonly<Record<string, string | number>>;
  readonly deliveries: ReadonlyArray<{
    readonly name: string;
    readonly channel: string;
    readonly destination?: string;
    readonly omitted?: string;
  }>;
  readonly warnings: ReadonlyArray<string>;
  readonly sheet?: Sheet;
};

export type Remedy = "add-row" | "edit-table" | "change-rules" | "inspect" | "release" | "readdress" | "confirm-pages" | "mark-arrived" | "send-again" | "send-duplicate" | "upload-again" | "publish" | "resume" | "cancel";

export type Replay = {
  readonly id: string;
  readonly name: string;
  /** Of differences. The first 200 are given. */
  readonly count: number;
  readonly differences: ReadonlyArray<{
    readonly report: string;
    readonly key: string;
    readonly what: string;
    readonly before?: string;
    readonly after?: string;
  }>;
};

export type Report = {
  readonly name: string;
  readonly testTo?: string;
};

export type Role = "reader" | "operator" | "designer" | "administrator";

export type Row = {
  readonly line: number;
  readonly cells: ReadonlyArray<string>;
};

export type RowEdit = {
  /** The row to change. It needs "revision". */
  readonly line?: number;
  /** The row to change, or to add if there is none. */
  readonly key?: string;
  /** By column. */
  readonly cells?: Readonly<Record<string, string>>;
  /** With "key": 409 if it has a row, instead of changing that. */
  readonly onlyNew?: boolean;
  readonly remove?: boolean;
  /** A new row goes above this line. It needs "revision". */
  readonly before?: number;
};

export type Saved = {
  readonly version: string;
  readonly changed: boolean;
  readonly revision: string;
  readonly warnings: ReadonlyArray<string>;
};

export type Sheet = {
  readonly number: number;
  readonly count: number;
  /** In points. */
  readonly width: number;
  readonly height: number;
  /** This one sheet, in base64. */
  readonly pdf: string;
  readonly elements: ReadonlyArray<{
    readonly origin: {
      readonly file: string;
      /** It ends in the element's kind. */
      readonly path: ReadonlyArray<string | number>;
    };
    readonly kind: string;
    /** In points, from the top left corner. */
    readonly box?: Box;
    readonly note?: string;
  }>;
};

export type TableEntry = {
  readonly name: string;
  readonly file: string;
  readonly key?: string;
  /** From 0; -1 in a routing table. */
  readonly keyColumn: number;
  readonly columns: ReadonlyArray<string>;
};

export type Token = {
  readonly name: string;
  readonly roles: ReadonlyArray<"reader" | "operator" | "designer" | "administrator">;
  /** Document types. * is any text. */
  readonly types: ReadonlyArray<string>;
  /** Job groups. * is any text. */
  readonly groups: ReadonlyArray<string>;
  readonly expires?: string;
  readonly id: string;
  readonly created: string;
  readonly createdBy?: string;
  readonly revoked?: string;
};

export type TrailEntry = {
  readonly at: string;
  readonly event: string;
  readonly detail?: string;
  readonly delivery?: string;
};

export interface Routes {
  readonly "GET /me": {
    readonly answer: Me;
  };
  readonly "GET /session": {
    readonly answer: {
      readonly oidc: boolean;
    };
  };
  readonly "POST /session": {
    readonly body: {
      readonly token: string;
    };
    readonly answer: Me;
  };
  readonly "DELETE /session": {
    readonly answer: object;
  };
  readonly "GET /session/oidc": {
    readonly query: {
      readonly next?: QueryValue;
    };
  };
  readonly "GET /session/callback": {
    readonly query: {
      readonly code?: QueryValue;
      readonly state?: QueryValue;
      readonly error?: QueryValue;
    };
  };
  readonly "GET /jobs": {
    readonly query: {
      readonly report?: QueryValue;
      readonly spool?: QueryValue;
      readonly state?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly limit?: QueryValue;
      readonly cursor?: QueryValue;
    };
    readonly answer: {
      readonly jobs: ReadonlyArray<Job>;
      readonly cursor?: string;
    };
  };
  readonly "POST /jobs": {
    readonly query: {
      readonly name: QueryValue;
      readonly attr?: QueryValue;
      readonly upload?: QueryValue;
    };
    readonly body: Blob;
    readonly answer: {
      /** The job appears as soon as the spool is taken in. */
      readonly id: string;
    };
  };
  readonly "GET /jobs/{job}": {
    readonly params: {
      readonly job: string | number;
    };
    readonly answer: JobDetail;
  };
  readonly "GET /jobs/{job}/original": {
    readonly params: {
      readonly job: string | number;
    };
  };
  readonly "GET /statistics": {
    readonly query: {
      readonly report?: QueryValue;
      readonly spool?: QueryValue;
      readonly state?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly daily?: QueryValue;
    };
    readonly answer: {
      readonly since: string;
      readonly reports: ReadonlyArray<Figures>;
    };
  };
  readonly "GET /jobs/{job}/documents": {
    readonly params: {
      readonly job: string | number;
    };
    readonly query: {
      readonly state?: QueryValue;
      readonly key?: QueryValue;
      readonly limit?: QueryValue;
      readonly cursor?: QueryValue;
    };
    readonly answer: {
      readonly documents: ReadonlyArray<JobDocument>;
      readonly cursor?: string;
    };
  };
  readonly "GET /jobs/{job}/documents/{document}": {
    readonly params: {
      readonly job: string | number;
      readonly document: string | number;
    };
    readonly answer: {
      readonly number: number;
      readonly key: string;
      readonly filter?: string;
      readonly pages: ReadonlyArray<number>;
      readonly state: string;
      /** For people. It may be reworded. */
      readonly reason?: string;
      /** For programs. It stays the same. */
      readonly code?: string;
      /** The facts that a remedy needs, such as a table and the key that it lacks. */
      readonly details?: Readonly<Record<string, string | number>>;
      /** What a person can do about it, the likeliest first. */
      readonly remedies?: ReadonlyArray<Remedy>;
      /** Those of GET /api/operations that can do something for it. */
      readonly operations: ReadonlyArray<string>;
      readonly warnings?: ReadonlyArray<string>;
      readonly deliveries: ReadonlyArray<Delivery>;
      readonly audit: ReadonlyArray<TrailEntry>;
    };
  };
  readonly "GET /jobs/{job}/documents/{document}/outputs/{delivery}": {
    readonly params: {
      readonly job: string | number;
      readonly document: string | number;
      readonly delivery: string | number;
    };
    readonly query: {
      readonly download?: QueryValue;
    };
  };
  readonly "POST /uploads": {
    readonly body: {
      /** In bytes, exactly. */
      readonly size: number;
    };
    readonly answer: {
      readonly id: string;
      readonly url: string;
      /** If true, send no token with the PUT. */
      readonly signed: boolean;
    };
  };
  readonly "PUT /uploads/{id}": {
    readonly params: {
      readonly id: string | number;
    };
    readonly query: {
      readonly upload?: QueryValue;
    };
    readonly body: Blob;
    readonly answer: object;
  };
  readonly "GET /operations": {
    readonly answer: {
      readonly operations: ReadonlyArray<Operation>;
    };
  };
  readonly "GET /attention": {
    readonly query: {
      readonly limit?: QueryValue;
      readonly cursor?: QueryValue;
    };
    readonly answer: {
      readonly jobs: ReadonlyArray<Job>;
      readonly cursor?: string;
      readonly pauses: ReadonlyArray<{
        readonly report?: string;
        readonly since: string;
        readonly by?: string;
      }>;
    };
  };
  readonly "GET /reports": {
    readonly answer: {
      readonly reports: ReadonlyArray<Report>;
    };
  };
  readonly "GET /bundles": {
    readonly answer: {
      readonly bundles: ReadonlyArray<{
        readonly name: string;
        readonly schedule?: string;
        readonly openSince?: string;
      }>;
    };
  };
  readonly "GET /tables": {
    readonly answer: {
      readonly tables: ReadonlyArray<TableEntry>;
    };
  };
  readonly "GET /tables/{table}": {
    readonly params: {
      readonly table: string | number;
    };
    readonly query: {
      readonly text?: QueryValue;
      readonly key?: QueryValue;
      readonly limit?: QueryValue;
      readonly cursor?: QueryValue;
    };
    readonly answer: {
      readonly revision: string;
      readonly columns: ReadonlyArray<string>;
      /** From 0; -1 in a routing table. */
      readonly keyColumn: number;
      readonly total: number;
      readonly rows: ReadonlyArray<Row>;
      readonly cursor?: string;
    };
  };
  readonly "PATCH /tables/{table}": {
    readonly params: {
      readonly table: string | number;
    };
    readonly body: {
      /** As it was read. 409 if the table has changed since. */
      readonly revision?: string;
      readonly edits: ReadonlyArray<RowEdit>;
    };
    readonly answer: Saved;
  };
  readonly "GET /tables/{table}/file": {
    readonly params: {
      readonly table: string | number;
    };
  };
  readonly "PUT /tables/{table}/file": {
    readonly params: {
      readonly table: string | number;
    };
    readonly query: {
      readonly revision?: QueryValue;
      readonly upload?: QueryValue;
    };
    readonly body: Blob;
    readonly answer: Saved;
  };
  readonly "GET /config": {
    readonly query: {
      readonly version?: QueryValue;
    };
    readonly answer: {
      /** Empty until one is published. */
      readonly version: string;
      readonly current?: {
        readonly version: string;
        readonly at: string;
        readonly by?: string;
      };
      readonly files: ReadonlyArray<{
        readonly name: string;
        readonly sha256: string;
        readonly editable: boolean;
      }>;
      /** Whether changes are written to a config folder too. */
      readonly folder: boolean;
    };
  };
  readonly "GET /config/versions": {
    readonly query: {
      readonly limit?: QueryValue;
    };
    readonly answer: {
      readonly versions: ReadonlyArray<{
        readonly version: string;
        readonly at: string;
        readonly by?: string;
      }>;
    };
  };
  readonly "GET /config/files/{name}": {
    readonly params: {
      readonly name: string | number;
    };
    readonly query: {
      readonly version?: QueryValue;
    };
  };
  readonly "POST /config/check": {
    readonly body: {
      /** The version that was edited. Default: the current one. */
      readonly basedOn?: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
    };
    readonly answer: {
      /** Each as file:line:column: message. */
      readonly problems: ReadonlyArray<string>;
      readonly warnings: ReadonlyArray<string>;
      readonly files: ReadonlyArray<{
        readonly name: string;
        readonly change: "added" | "changed" | "removed";
      }>;
      /** Files that nothing names. They are not kept. */
      readonly unused: ReadonlyArray<string>;
    };
  };
  readonly "POST /config/compare": {
    readonly body: {
      /** The version that was edited. Default: the current one. */
      readonly basedOn?: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
      /** Default: the newest. */
      readonly jobs?: ReadonlyArray<string>;
      readonly report?: string;
      readonly limit?: number;
    };
    readonly answer: {
      readonly warnings: ReadonlyArray<string>;
      readonly files: ReadonlyArray<{
        readonly name: string;
        readonly change: "added" | "changed" | "removed";
      }>;
      /** Files that nothing names. They are not kept. */
      readonly unused: ReadonlyArray<string>;
      readonly jobs: ReadonlyArray<Replay>;
    };
  };
  readonly "POST /config/publish": {
    readonly body: {
      /** The version that was edited; empty for the first. 409 if it is no longer current. */
      readonly basedOn: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
    };
    readonly answer: {
      readonly version: string;
      readonly changed: boolean;
      readonly warnings: ReadonlyArray<string>;
      readonly files: ReadonlyArray<{
        readonly name: string;
        readonly change: "added" | "changed" | "removed";
      }>;
      /** Files that nothing names. They are not kept. */
      readonly unused: ReadonlyArray<string>;
    };
  };
  readonly "POST /config/rollback": {
    readonly body: {
      /** The version that was edited; empty for the first. 409 if it is no longer current. */
      readonly basedOn: string;
      /** Default: the one before. */
      readonly version?: string;
    };
    readonly answer: {
      readonly version: string;
      readonly changed: boolean;
    };
  };
  readonly "POST /config/reload": {
    readonly answer: {
      readonly version: string;
      readonly changed: boolean;
      readonly warnings: ReadonlyArray<string>;
    };
  };
  readonly "GET /archive/types": {
    readonly answer: {
      readonly types: ReadonlyArray<DocumentType>;
    };
  };
  readonly "GET /archive/documents": {
    readonly query: {
      readonly type?: QueryValue;
      readonly key?: QueryValue;
      readonly value?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly job?: QueryValue;
      readonly description?: QueryValue;
      readonly superseded?: QueryValue;
      readonly held?: QueryValue;
      readonly cursor?: QueryValue;
      readonly limit?: QueryValue;
    };
    readonly answer: {
      readonly documents: ReadonlyArray<Archived>;
      readonly cursor?: string;
    };
  };
  readonly "POST /archive/documents": {
    readonly query: {
      readonly type: QueryValue;
      readonly name: QueryValue;
      readonly key?: QueryValue;
      readonly description?: QueryValue;
      readonly replaces?: QueryValue;
      readonly upload?: QueryValue;
    };
    readonly body: Blob;
    readonly answer: {
      readonly id: string;
      readonly type: string;
      readonly keys: Readonly<Record<string, string>>;
      readonly name: string;
      readonly description?: string;
      readonly contentType: string;
      readonly size: number;
      readonly sha256: string;
      readonly storedAt: string;
      /** Absent where none could be read. */
      readonly text?: {
        readonly pages: number;
        readonly lines: number;
      };
      /** Absent for an upload. */
      readonly job?: string;
      readonly version: number;
      readonly supersedes?: ReadonlyArray<string>;
      readonly supersededBy?: string;
      readonly hold?: {
        readonly reason: string;
        readonly by?: string;
        readonly at: string;
      };
      /** The path of its file. */
      readonly content: string;
      /** False if the very same was there. */
      readonly isNew: boolean;
    };
  };
  readonly "GET /archive/find": {
    readonly query: {
      readonly type?: QueryValue;
      readonly key?: QueryValue;
      readonly value?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly job?: QueryValue;
      readonly description?: QueryValue;
      readonly superseded?: QueryValue;
      readonly held?: QueryValue;
      readonly cursor?: QueryValue;
      readonly text: QueryValue;
      readonly matchCase?: QueryValue;
      readonly hits?: QueryValue;
    };
    readonly answer: {
      readonly documents: ReadonlyArray<Found>;
      readonly searched: number;
      readonly withoutText: number;
      readonly cursor?: string;
    };
  };
  readonly "GET /archive/zip": {
    readonly query: {
      readonly type?: QueryValue;
      readonly key?: QueryValue;
      readonly value?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly job?: QueryValue;
      readonly description?: QueryValue;
      readonly superseded?: QueryValue;
      readonly held?: QueryValue;
      readonly cursor?: QueryValue;
      readonly id?: QueryValue;
    };
  };
  readonly "GET /open/{type}": {
    readonly params: {
      readonly type: string | number;
    };
  };
  readonly "GET /archive/documents/{document}": {
    readonly params: {
      readonly document: string | number;
    };
    readonly answer: ArchivedDetail;
  };
  readonly "PATCH /archive/documents/{document}": {
    readonly params: {
      readonly document: string | number;
    };
    readonly body: {
      /** Only those that change. A blank removes one. */
      readonly keys?: Readonly<Record<string, string>>;
      readonly description?: string;
    };
    readonly answer: Archived;
  };
  readonly "GET /archive/documents/{document}/content": {
    readonly params: {
      readonly document: string | number;
    };
    readonly query: {
      readonly pages?: QueryValue;
      readonly download?: QueryValue;
    };
  };
  readonly "GET /archive/documents/{document}/lines": {
    readonly params: {
      readonly document: string | number;
    };
    readonly query: {
      readonly from?: QueryValue;
      readonly page?: QueryValue;
      readonly count?: QueryValue;
    };
    readonly answer: {
      readonly total: number;
      readonly lines: ReadonlyArray<Line>;
    };
  };
  readonly "GET /archive/documents/{document}/find": {
    readonly params: {
      readonly document: string | number;
    };
    readonly query: {
      readonly text: QueryValue;
      readonly matchCase?: QueryValue;
      readonly from?: QueryValue;
      readonly hits?: QueryValue;
    };
    readonly answer: {
      readonly hits: ReadonlyArray<Hit>;
      /** There are more: the "from" that gives them. */
      readonly next?: number;
    };
  };
  readonly "PUT /archive/documents/{document}/hold": {
    readonly params: {
      readonly document: string | number;
    };
    readonly body: {
      readonly reason: string;
    };
    readonly answer: Archived;
  };
  readonly "DELETE /archive/documents/{document}/hold": {
    readonly params: {
      readonly document: string | number;
    };
    readonly answer: Archived;
  };
  readonly "POST /samples/{sample}/match": {
    readonly params: {
      readonly sample: string | number;
    };
    readonly body: {
      /** The version that was edited. Default: the current one. */
      readonly basedOn?: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
      /** The sample's file name. */
      readonly name: string;
    };
    readonly answer: {
      readonly reports: ReadonlyArray<string>;
      readonly reason?: string;
      readonly code?: string;
    };
  };
  readonly "POST /samples/{sample}/draft": {
    readonly params: {
      readonly sample: string | number;
    };
    readonly body: {
      /** The version that was edited. Default: the current one. */
      readonly basedOn?: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
      /** The sample's file name. */
      readonly name: string;
      /** Its name. Default: from its title. */
      readonly report?: string;
      /** The field to split by, or none. Default: the best guess. */
      readonly key?: string;
      readonly input?: {
        /** How the spool moves the paper. IBM i *FCFC is asa. Default: detected. */
        readonly format?: "auto" | "text" | "asa" | "machine" | "prtctl" | "scs" | "xml" | "afp" | "gdf";
        /** A CCSID such as 37, or a name such as utf-8, cp1252 or IBM-273. Default: detected. */
        readonly encoding?: string | number;
        /** Records have this many bytes, carriage control included, and no line ends. */
        readonly recordLength?: number;
        /** Each record starts with a record descriptor word. Default: detected. */
        readonly rdw?: boolean;
        /** Start a new page after this many lines, as well as at the spool's own page breaks. */
        readonly pageLength?: number;
        /** The forms control buffer: the line or lines of each channel, 1 to 12. Default: { 1: 1 }. */
        readonly channels?: Readonly<Record<string, number | ReadonlyArray<number>>>;
        /** In XML, the element that is one document, by name or path. Default: each root element. */
        readonly element?: string;
        /** Keep the carriage control of each record. Default: only for a design that is a page definition. */
        readonly keepRecords?: boolean;
        /** For AFP: the folder with the overlays, fonts and other resources that the spool leaves out. */
        readonly resources?: string;
        /** For AFP: the form definition, by name. Default: the one in the spool, if there is one. */
        readonly formDefinition?: string;
        /** For AFP: the size of the columns and lines that fields count. Default: 20 and 12 to the inch. */
        readonly grid?: {
          readonly charactersPerInch?: number;
          readonly linesPerInch?: number;
        };
        /** A document with something missing or not drawn is held (default), or sent with a warning. */
        readonly missing?: "hold" | "warn";
        /** In double-byte EBCDIC, shift-out and shift-in each take a column. Default: they take none. */
        readonly shiftBlanks?: boolean;
      };
    };
    readonly answer: {
      readonly name: string;
      /** The whole of fanfold.yaml. */
      readonly settings: string;
      readonly key?: {
        readonly name: string;
        readonly examples: ReadonlyArray<string>;
        readonly asKey?: {
          readonly documents: number;
          readonly reasons: ReadonlyArray<string>;
        };
      };
      readonly runnersUp: ReadonlyArray<{
        readonly name: string;
        readonly examples: ReadonlyArray<string>;
        readonly asKey?: {
          readonly documents: number;
          readonly reasons: ReadonlyArray<string>;
        };
      }>;
      readonly fields: ReadonlyArray<{
        readonly name: string;
        readonly examples: ReadonlyArray<string>;
        readonly asKey?: {
          readonly documents: number;
          readonly reasons: ReadonlyArray<string>;
        };
      }>;
      readonly why: {
        readonly format: string;
        readonly title: string;
        readonly email: string;
        readonly columns: string;
      };
    };
  };
  readonly "POST /samples/{sample}/run": {
    readonly params: {
      readonly sample: string | number;
    };
    readonly body: {
      /** The sample's file name. */
      readonly name: string;
    };
    readonly answer: {
      readonly id: string;
    };
  };
  readonly "POST /samples/{sample}/preview": {
    readonly params: {
      readonly sample: string | number;
    };
    readonly body: {
      /** The version that was edited. Default: the current one. */
      readonly basedOn?: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
      /** The sample's file name. */
      readonly name: string;
      readonly report: string;
      readonly page?: number;
      readonly sheet?: number;
    };
    readonly answer: Preview;
  };
  readonly "POST /samples/{sample}/cuts": {
    readonly params: {
      readonly sample: string | number;
    };
    readonly body: {
      /** The version that was edited. Default: the current one. */
      readonly basedOn?: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
      /** The sample's file name. */
      readonly name: string;
      readonly report: string;
    };
    readonly answer: {
      readonly documents: ReadonlyArray<CutDocument>;
    };
  };
  readonly "POST /samples/{sample}/values": {
    readonly params: {
      readonly sample: string | number;
    };
    readonly body: {
      /** The version that was edited. Default: the current one. */
      readonly basedOn?: string;
      /** Only the files that differ, by their names in the config folder. */
      readonly files?: Readonly<Record<string, {
        readonly text: string;
      } | {
        readonly base64: string;
      } | {
        /** From POST /api/uploads. */
        readonly upload: string;
      } | null>>;
      /** The sample's file name. */
      readonly name: string;
      readonly report: string;
      readonly field: {
        /** The line, from 1. With "after" or "pattern": the line to search. */
        readonly line?: number | string;
        /** The first column. With "after" or "pattern": where it starts. */
        readonly column?: number | string;
        /** The number of columns. */
        readonly length?: number | string;
        /** A label. The value is the next text, up to two blanks in a row. */
        readonly after?: string | number;
        /** A regular expression (RE2). The value is its first group. */
        readonly pattern?: string;
        /** XML: a path from the document element, such as customer/@id. */
        readonly path?: string;
        /** AFP: the index tag (TLE) of this name, on the page or its page groups. */
        readonly tag?: string | number;
        /** AFP: the page group's name, or its place among the spool's groups, which never repeats. */
        readonly group?: "name" | "number";
        /** With "group": 1 is the outermost group. Default: the innermost. */
        readonly level?: number | string;
        /** The lines to search, such as 1-10. */
        readonly lines?: string | number;
        /** The columns in which the label or pattern may start. */
        readonly columns?: string | number;
        /** Which sighting on the page, in reading order. Default 1. */
        readonly occurrence?: number | string;
        /** Where the value starts, counted from the label's first character. May be negative. */
        readonly offset?: {
          readonly lines?: number;
          readonly columns?: number;
        };
        /** The document's page to read. Default: the first on which the field is not blank. */
        readonly page?: "first" | "last" | number;
        /** job: read from the pages of the whole spool, and the same in every document. */
        readonly scope?: "document" | "job";
        /** Add up the numbers that the pages give, instead of taking one. */
        readonly total?: boolean;
        /** Hold a document in which this field is blank. */
        readonly required?: boolean;
      };
      readonly from?: number;
    };
    readonly answer: {
      readonly values: ReadonlyArray<string>;
      readonly pageCount: number;
    };
  };
  readonly "GET /config/settings": {
    readonly answer: {
      readonly elements: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
      readonly delivery: Readonly<Record<string, unknown>>;
      /** The keys of a delivery that name a channel. */
      readonly channels: ReadonlyArray<string>;
      readonly field: Readonly<Record<string, unknown>>;
      readonly page: Readonly<Record<string, unknown>>;
    };
  };
  readonly "POST /archive/documents/{document}/resend": {
    readonly params: {
      readonly document: string | number;
    };
    readonly body: {
      readonly to?: string;
    };
    readonly answer: {
      readonly destinations: ReadonlyArray<string>;
      readonly job?: string;
    };
  };
  readonly "GET /archive/documents/{document}/rendering": {
    readonly params: {
      readonly document: string | number;
    };
    readonly query: {
      readonly current?: QueryValue;
    };
  };
  readonly "POST /archive/documents/{document}/rendering": {
    readonly params: {
      readonly document: string | number;
    };
    readonly body: {
      /** Use the design and tables as they are now. */
      readonly current?: boolean;
    };
    readonly answer: Archived;
  };
  readonly "GET /job-logs": {
    readonly query: {
      readonly name?: QueryValue;
      readonly id?: QueryValue;
      readonly group?: QueryValue;
      readonly net?: QueryValue;
      readonly run?: QueryValue;
      readonly label?: QueryValue;
      readonly user?: QueryValue;
      readonly system?: QueryValue;
      readonly code?: QueryValue;
      readonly failed?: QueryValue;
      readonly unchecked?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly byEnd?: QueryValue;
      readonly limit?: QueryValue;
      readonly cursor?: QueryValue;
    };
    readonly answer: {
      readonly jobLogs: ReadonlyArray<JobLogEntry>;
      readonly cursor?: string;
    };
  };
  readonly "GET /net-runs": {
    readonly query: {
      readonly name?: QueryValue;
      readonly id?: QueryValue;
      readonly group?: QueryValue;
      readonly net?: QueryValue;
      readonly run?: QueryValue;
      readonly label?: QueryValue;
      readonly user?: QueryValue;
      readonly system?: QueryValue;
      readonly code?: QueryValue;
      readonly failed?: QueryValue;
      readonly unchecked?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly byEnd?: QueryValue;
    };
    readonly answer: {
      readonly netRuns: ReadonlyArray<Readonly<Record<string, unknown>>>;
      readonly truncated: boolean;
    };
  };
  readonly "GET /job-logs/{document}": {
    readonly params: {
      readonly document: string | number;
    };
    readonly answer: JobLog;
  };
  readonly "POST /job-logs/{document}/check": {
    readonly params: {
      readonly document: string | number;
    };
    readonly answer: JobLog;
  };
  readonly "GET /job-logs/{document}/comparison": {
    readonly params: {
      readonly document: string | number;
    };
    readonly query: {
      readonly before?: QueryValue;
    };
    readonly answer: {
      readonly before: {
        readonly id: string;
        readonly start?: string;
      };
      readonly documents: {
        readonly before: string;
        readonly after: string;
      };
      readonly steps: ReadonlyArray<{
        readonly step: string;
        readonly before?: string;
        readonly after?: string;
      }>;
      readonly lines: ReadonlyArray<{
        readonly page: number;
        readonly line: number;
        readonly only: "before" | "after";
        readonly text: string;
      }>;
      readonly truncated: boolean;
    };
  };
  readonly "GET /outbox": {
    readonly query: {
      readonly limit?: QueryValue;
      readonly cursor?: QueryValue;
    };
    readonly answer: {
      readonly total: number;
      readonly mails: ReadonlyArray<Mail>;
      readonly cursor?: string;
    };
  };
  readonly "GET /outbox/{mail}": {
    readonly params: {
      readonly mail: string | number;
    };
    readonly answer: {
      readonly id: string;
      readonly date?: string;
      readonly from?: string;
      readonly to: ReadonlyArray<string>;
      readonly cc: ReadonlyArray<string>;
      readonly subject: string;
      readonly attachments: ReadonlyArray<{
        readonly name: string;
        readonly contentType: string;
        readonly size: number;
        readonly path: string;
      }>;
      readonly text?: string;
      /** Not cleaned: show it only in a sandbox. */
      readonly html?: string;
    };
  };
  readonly "GET /outbox/{mail}/body": {
    readonly params: {
      readonly mail: string | number;
    };
  };
  readonly "GET /outbox/{mail}/file": {
    readonly params: {
      readonly mail: string | number;
    };
  };
  readonly "GET /outbox/{mail}/attachments/{attachment}": {
    readonly params: {
      readonly mail: string | number;
      readonly attachment: string | number;
    };
    readonly query: {
      readonly download?: QueryValue;
    };
  };
  readonly "GET /tokens": {
    readonly answer: {
      readonly tokens: ReadonlyArray<Token>;
    };
  };
  readonly "POST /tokens": {
    readonly body: {
      readonly name: string;
      readonly roles?: ReadonlyArray<"reader" | "operator" | "designer" | "administrator">;
      /** Document types. * is any text. */
      readonly types?: ReadonlyArray<string>;
      /** Job groups. * is any text. */
      readonly groups?: ReadonlyArray<string>;
      /** A day or an instant in UTC, or so long from now: 90d. */
      readonly expires?: string;
    };
    readonly answer: {
      readonly token: Token;
      readonly secret: string;
    };
  };
  readonly "DELETE /tokens/{id}": {
    readonly params: {
      readonly id: string | number;
    };
    readonly answer: Token;
  };
  readonly "GET /audit": {
    readonly query: {
      readonly by?: QueryValue;
      readonly action?: QueryValue;
      readonly outcome?: QueryValue;
      readonly text?: QueryValue;
      readonly since?: QueryValue;
      readonly until?: QueryValue;
      readonly limit?: QueryValue;
      readonly cursor?: QueryValue;
    };
    readonly answer: {
      readonly entries: ReadonlyArray<AccessEntry>;
      readonly cursor?: string;
    };
  };
  readonly "GET /links/{token}": {
    readonly params: {
      readonly token: string | number;
    };
  };
  readonly "GET /openapi.json": {
    readonly answer: {
      readonly openapi: string;
    };
  };
}
