import { type AnswerOf, type BodyOf, requestUnchecked } from '../api/request.ts';
import type { SampleFile, Workspace } from './workspace.ts';

type Question = 'match' | 'draft' | 'preview' | 'cuts' | 'values';
type RouteOf<What extends Question> = `POST /samples/{sample}/${What}`;

/** Asks about a sample, under the unpublished edits. */
export function askSample<What extends Question>(
  { version: basedOn, files }: Workspace,
  { id, name }: SampleFile,
  what: What,
  more: Omit<BodyOf<RouteOf<What>>, 'basedOn' | 'files' | 'name'>,
  signal?: AbortSignal,
): Promise<AnswerOf<RouteOf<What>>> {
  const route: RouteOf<What> = `POST /samples/{sample}/${what}`;
  return requestUnchecked(route, { params: { sample: id }, body: { basedOn, files, name, ...more }, signal });
}
