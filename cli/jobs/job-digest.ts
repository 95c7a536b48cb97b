import { countOf } from '../../shared/base/text/count-of.ts';
import type { DocumentView } from '../../shared/services/status/document-view.ts';
import type { JobSummary } from '../../shared/services/status/job-view.ts';
import { Troubles } from './troubles.ts';

const MOST_LINES = 10;

/** The first few different lines, and how many others there were. */
class Excerpt {
  readonly #first = new Set<string>();
  #others = 0;

  add(line: string): void {
    if (this.#first.size < MOST_LINES) this.#first.add(line);
    else if (!this.#first.has(line)) this.#others++;
  }

  get lines(): string[] {
    return [...this.#first, ...(this.#others > 0 ? [`... and ${this.#others} more`] : [])];
  }
}

/** What a person wants to hear of a job's documents, in a size that does not grow with them. */
export class JobDigest {
  documents = 0;
  readonly stopped: Troubles = new Troubles();
  readonly #deliveries = new Map<string, number>();
  readonly #reasons = new Excerpt();
  readonly #warnings = new Excerpt();

  add(document: DocumentView): void {
    const { key, state, reason, warnings = [], deliveries } = document;
    this.stopped.add(document);
    this.documents++;
    if (reason) this.#reasons.add(`${state} ${key || '(no key)'}: ${reason}`);
    for (const warning of warnings) this.#warnings.add(`warning: ${warning}`);
    for (const delivery of deliveries) {
      const what = `${delivery.channel} ${delivery.state}`;
      this.#deliveries.set(what, (this.#deliveries.get(what) ?? 0) + 1);
    }
  }

  counts(): string {
    const deliveries = [...this.#deliveries].map(([what, count]) => `${count} ${what}`).join(', ');
    return `${countOf(this.documents, 'document')}${deliveries && `: ${deliveries}`}`;
  }

  troubles({ state, reason, warnings = [] }: JobSummary): string[] {
    const reasons = this.#reasons.lines;
    if (reasons.length === 0 && reason && state !== 'processing') reasons.push(reason);
    return [...reasons, ...warnings.map((warning) => `warning: ${warning}`), ...this.#warnings.lines];
  }
}
