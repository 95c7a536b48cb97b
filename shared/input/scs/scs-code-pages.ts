import { ByteTable } from '../reading/encodings/byte-table.ts';
import { singleByteCharacters } from '../reading/encodings/code-page.ts';
import { SINGLE_BYTE_CCSIDS } from '../reading/encodings/encoding-names.ts';
import type { Findings } from '../reading/findings.ts';

/** Code page ids that mean "the printer's own". */
const DEFAULTS = [0, 0xffff];

/** The code page in force. `label` is the one that the spool starts with, which `initial` stands in for. */
export class ScsCodePages {
  current: ByteTable;
  readonly #initial: ByteTable;
  readonly #tables = new Map<number, ByteTable>();
  readonly #findings: Findings;

  constructor(initial: number, label: number | undefined, findings: Findings) {
    this.#initial = tableOf(initial);
    this.current = this.#initial;
    this.#findings = findings;
    for (const id of [...DEFAULTS, initial, label ?? initial]) this.#tables.set(id, this.#initial);
  }

  select(id: number): void {
    if (!this.#tables.has(id) && SINGLE_BYTE_CCSIDS.includes(id)) {
      this.#tables.set(id, tableOf(id));
    }
    const table = this.#tables.get(id);
    if (table) this.current = table;
    else this.refuse(`code page ${id}`);
  }

  reset(): void {
    this.current = this.#initial;
  }

  refuse(which: string): void {
    this.#findings.count('Changes to an unknown code page were ignored. Check national characters.', which);
  }
}

/** NUL takes no column in SCS, so like any control it must end a stretch of text. */
function tableOf(ccsid: number): ByteTable {
  return new ByteTable(singleByteCharacters(ccsid, [0]));
}
