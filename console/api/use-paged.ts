import { useState } from 'preact/hooks';
import {
  type AnswerOf,
  type Only,
  type ParamsOf,
  type Query,
  type QueryOf,
  type Route,
  requestUnchecked,
} from './request.ts';
import { type Loaded, useLoaded } from './use-loaded.ts';

export interface Paged<Answer> extends Loaded<Answer> {
  /** From 1. */
  readonly page: number;
  /** Absent at that end of the list. */
  readonly previous?: () => void;
  readonly next?: () => void;
}

type PagedRoute = { [Name in Route]: 'cursor' extends keyof AnswerOf<Name> ? Name : never }[Route];

/** One page of a list at a time, so that a list of any length costs the same. A new query starts at the top. */
export function usePaged<Name extends PagedRoute, Asked extends QueryOf<Name>>(
  route: Name,
  asked: ParamsOf<Name> & { readonly query: Only<QueryOf<Name>, Asked> },
  itemsOf: (answer: AnswerOf<Name>) => readonly unknown[],
): Paged<AnswerOf<Name>> {
  const { params, query } = asked as { params?: object; query: Query };
  const question = JSON.stringify([route, params, query]);
  const [trail, setTrail] = useState({ question, cursors: [] as string[] });
  const cursors = trail.question === question ? trail.cursors : [];
  const loaded = useLoaded(
    async (signal) => {
      // The API bounds its work, so a page may be empty and still have a next one.
      for (let cursor = cursors.at(-1); ; ) {
        const answer = await requestUnchecked(route, { params, query: { ...query, cursor }, signal });
        ({ cursor } = answer as { cursor?: string });
        if (itemsOf(answer).length > 0 || !cursor) return { question, answer, after: cursor };
      }
    },
    [question, cursors.at(-1)],
  );
  // Rows that answer another question must not be there to be acted on.
  const { answer: value, after } = loaded.value?.question === question ? loaded.value : {};
  const turnTo = (wanted: string[]) => (): void => setTrail({ question, cursors: wanted });
  return {
    ...loaded,
    value,
    page: cursors.length + 1,
    previous: cursors.length > 0 ? turnTo(cursors.slice(0, -1)) : undefined,
    next: after ? turnTo(after === cursors.at(-1) ? cursors : [...cursors, after]) : undefined,
  };
}
