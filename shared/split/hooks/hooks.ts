/** What a document's templates see: its fields and lookups by name, and these. */
export interface HookDocument {
  readonly spool: Readonly<Record<string, string | undefined>>;
  readonly job: {
    readonly id: string;
    readonly name: string;
    readonly report: string;
    readonly received: string;
  };
  readonly document: { readonly key: string; readonly number: number; readonly pages: number };
}

export type HookValue =
  string | number | boolean | null | readonly HookValue[] | { readonly [name: string]: HookValue };

/** The default export of `hooks.ts`. `Fields` describes the fields and lookups that it reads. */
export interface Hooks<Fields = Readonly<Record<string, string>>> {
  /** By report, then by name. Templates read them as `hook.NAME`. */
  readonly values?: Readonly<
    Record<
      string,
      Readonly<Record<string, (document: HookDocument & Fields) => HookValue | Promise<HookValue>>>
    >
  >;
  /** Filters for every template: `{{ value | NAME: parameter }}`. */
  readonly functions?: Readonly<Record<string, (value: string, ...parameters: never[]) => HookValue>>;
  /** For each call. Default 5, at most 30. */
  readonly timeoutSeconds?: number;
}
