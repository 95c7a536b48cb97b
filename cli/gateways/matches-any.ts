import { wildcard } from '../../shared/base/text/wildcard.ts';

export function matchesAny(patterns: readonly string[], text: string): boolean {
  return patterns.some((pattern) => wildcard(pattern)(text));
}
