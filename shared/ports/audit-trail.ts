export interface AuditEntry {
  readonly at: string;
  readonly event: string;
  readonly detail?: string | undefined;
}

/** A record carries its own audit trail, so that a step and its entry are one atomic write. */
export interface Audited {
  readonly history: readonly AuditEntry[];
}

/** Reasons quote the spool and other systems; a record must stay far below the size of a row. */
const MAX_DETAIL_CHARACTERS = 1000;

export function shortened(text: string): string {
  return text.length > MAX_DETAIL_CHARACTERS ? `${text.slice(0, MAX_DETAIL_CHARACTERS)}...` : text;
}

export function logged(record: Audited | undefined, event: string, detail?: string): AuditEntry[] {
  return [
    ...(record?.history ?? []),
    { at: new Date().toISOString(), event, detail: detail && shortened(detail) },
  ];
}
