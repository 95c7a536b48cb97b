import type { MaybeReason } from '../../shared/base/faults/reason.ts';
import type { Remedy } from '../../shared/base/faults/reason-codes.ts';
import type { DeliveryView, DocumentView } from '../../shared/services/status/document-view.ts';
import { fittingRemedies } from '../../shared/services/status/fitting-remedies.ts';

const MOST_DOCUMENTS = 10;
const MOST_TROUBLES = 5;

/** The documents of a job that have stopped for the same kind of cause. Its details are the first one's. */
export interface Trouble extends MaybeReason {
  readonly remedies: readonly Remedy[];
  /** Where it is only this delivery's. */
  readonly delivery?: string | undefined;
  /** The first few. None where the job has stopped as a whole. */
  readonly documents: DocumentView[];
  count: number;
}

const hasStopped = ({ state }: { readonly state: string }): boolean =>
  state === 'held' || state === 'failed' || state === 'uncertain';

/** Gathers what has stopped, in a size that does not grow with the job. */
export class Troubles {
  readonly #kinds = new Map<string, Trouble>();

  add(document: DocumentView): void {
    if (!hasStopped(document)) return;
    const stopped = document.deliveries.filter(hasStopped);
    // A command for one cause must not release what is held for another, nor settle two sends at once.
    const isOneCause = stopped.every(({ code, state }) => code === document.code && state !== 'uncertain');
    // Held whole after a release: its deliveries have only their earlier reasons.
    if (isOneCause || !stopped.some(({ code }) => code === document.code))
      this.#add(document, document, undefined);
    else for (const one of stopped) this.#add(document, one, one.name);
  }

  get list(): Trouble[] {
    return [...this.#kinds.values()];
  }

  #add(document: DocumentView, stopped: DocumentView | DeliveryView, delivery: string | undefined): void {
    const { code, details } = stopped;
    const remedies = fittingRemedies(stopped);
    const kind = JSON.stringify([code, details?.file, delivery, remedies]);
    const trouble = this.#kinds.get(kind) ?? { code, details, remedies, delivery, documents: [], count: 0 };
    if (this.#kinds.size < MOST_TROUBLES) this.#kinds.set(kind, trouble);
    if (trouble.count++ < MOST_DOCUMENTS) trouble.documents.push(document);
  }
}
