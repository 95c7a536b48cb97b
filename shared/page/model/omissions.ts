import type { Page } from './page.ts';

export function withOmission(page: Page, omission: string | undefined): Page {
  return omission === undefined ? page : { ...page, omissions: [...(page.omissions ?? []), omission] };
}

const MOST_KINDS = 100;
const PAGES_NAMED = 5;

/** What a spool's pages lack, gathered so that each thing is told once, with its pages. */
export class Omissions {
  readonly #pages = new Map<string, { readonly first: number[]; count: number }>();
  #untold = 0;

  add({ omissions = [] }: Page, number: number): void {
    for (const omission of omissions) {
      const pages = this.#pages.get(omission) ?? { first: [], count: 0 };
      if (pages.count === 0 && this.#pages.size === MOST_KINDS) this.#untold++;
      else this.#pages.set(omission, pages);
      if (++pages.count <= PAGES_NAMED) pages.first.push(number);
    }
  }

  messages(): string[] {
    const messages = [...this.#pages].map(([omission, { first, count }]) => {
      const others = count > first.length ? ` and ${count - first.length} more` : '';
      return `${count === 1 ? 'page' : 'pages'} ${first.join(', ')}${others}: ${omission}`;
    });
    return this.#untold > 0
      ? [...messages, `later pages: ${this.#untold} more things are left out.`]
      : messages;
  }
}
