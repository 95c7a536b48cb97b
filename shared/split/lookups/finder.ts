import { Hold } from '../../base/faults/hold.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Secrets } from '../../ports/secrets.ts';

/** One kind of lookup. */
export interface Finder {
  /** Absent where they are not known beforehand. */
  readonly columns?: readonly string[];
  /** Throws `Miss` when there is no answer, and `Hold` when the answer is in doubt. */
  find(values: Values, secrets: Secrets): Promise<Values>;
}

/** Nothing was found. An optional lookup goes on with blank values. */
export class Miss extends Hold {}
