import type { Page } from '../../page/model/page.ts';

export interface SampleLine {
  readonly page: Page;
  readonly line: number;
  readonly text: string;
}

/** String indexes; `end` is just past the last character. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

interface Shaped extends SampleLine {
  /** Each phrase's edges, as codes that also say whether it is a figure. */
  readonly phrases: readonly (readonly [number, number])[];
  readonly edges: ReadonlySet<number>;
}

const MOST_LINES = 4000;
const MOST_SEEDS = 150;
const ALIKE = 0.7;
/** Words one blank apart are a phrase, but a figure stands alone. */
const PHRASES = /[^\s\p{L}]*\d\S*|\S+(?: (?![^\s\p{L}]*\d)\S+)*/gu;

/** The largest family of lines whose phrases start or end in the same columns. */
export function detailLines(pages: readonly Page[]): SampleLine[] {
  const lines = pages
    .flatMap((page) => page.lines.map((text, index) => ({ page, line: index + 1, text })))
    .filter(({ text }) => /[\p{L}\p{N}]/u.test(text))
    .slice(0, MOST_LINES)
    .map(shapeOf)
    .filter(({ phrases }) => phrases.length > 1);
  let best: SampleLine[] = [];
  let bestScore = 0;
  const step = Math.max(1, lines.length / MOST_SEEDS);
  for (let at = 0; at < lines.length; at += step) {
    const seed = lines[Math.floor(at)] as Shaped;
    const family = lines.filter((line) => share(seed, line) >= ALIKE && share(line, seed) >= ALIKE / 2);
    // Headings come again unchanged, and so count once.
    const distinct = new Set(family.map(({ text }) => text.replace(/page:?\s*\d+/i, ''))).size;
    const score = (distinct - 0.9) * Math.sqrt(seed.phrases.length) * (/\d/.test(seed.text) ? 1 : 0.7);
    if (score > bestScore) [best, bestScore] = [family, score];
  }
  // Column titles line up with the details too, but have no figures.
  const withFigures = best.filter(({ text }) => /\d/.test(text));
  const details = withFigures.length >= best.length * 0.6 ? withFigures : withoutTitles(best);
  return details.length > 1 ? details : [];
}

function withoutTitles(lines: readonly SampleLine[]): SampleLine[] {
  const isInBlock = new Set(lines.map(({ text }) => text));
  const [first] = lines;
  const above = first?.page.lines.slice(0, first.line - 1).findLast((text) => /[\p{L}\p{N}]/u.test(text));
  const titled =
    above !== undefined && !isInBlock.has(above) && /\S {2,}\S.* {2,}\S/.test(above) && !/\d/.test(above);
  return lines.filter(({ text }) => titled || text !== first?.text);
}

function shapeOf(line: SampleLine): Shaped {
  const phrases = [...line.text.matchAll(PHRASES)].map(({ 0: phrase, index }): [number, number] => {
    const figure = /^[^\p{L}]*\d/u.test(phrase);
    // Figures align on their last digit, whatever sign follows.
    const end = index + (figure ? phrase.search(/\d\D*$/) : phrase.length);
    return [index * 4 + Number(figure), end * 4 + 2 + Number(figure)];
  });
  return { ...line, phrases, edges: new Set(phrases.flat()) };
}

function share(of: Shaped, within: Shaped): number {
  let found = 0;
  for (const [start, end] of of.phrases) if (within.edges.has(start) || within.edges.has(end)) found++;
  return found / of.phrases.length;
}

/** The stretches between columns that are blank in (nearly) every line. */
export function stretchesOf(lines: readonly SampleLine[]): Stretch[] {
  const inked: number[] = [];
  for (const { text } of lines)
    for (let at = 0; at < text.length; at++) inked[at] = (inked[at] ?? 0) + Number(text[at] !== ' ');
  const mask = inked.map((count) => (count > 0 ? 'x' : ' ')).join('');
  const stretches: Stretch[] = [];
  for (const { 0: run, index: start } of mask.matchAll(/x+/g)) {
    const next = { start, end: start + run.length };
    const previous = stretches.at(-1);
    if (previous && start - previous.end === 1 && continues(lines, previous, next))
      stretches.splice(-1, 1, { start: previous.start, end: next.end });
    else stretches.push(next);
  }
  return stretches;
}

export function textsIn(lines: readonly SampleLine[], { start, end }: Stretch): string[] {
  return lines.map(({ text }) => text.slice(start, end).trim()).filter(Boolean);
}

/** Whether one blank between two stretches is only a blank between words, or before `CR`. */
function continues(lines: readonly SampleLine[], left: Stretch, right: Stretch): boolean {
  const [lefts, rights] = [textsIn(lines, left), textsIn(lines, right)];
  if (rights.every((text) => /^(CR|DR|DB|-)$/.test(text))) return true;
  const areFigures = (texts: string[]): boolean => texts.every((text) => /^\S*\d\S*$/.test(text));
  const touching = lines.filter(({ text }) => /^\S \S/.test(text.slice(left.end - 1))).length;
  return !areFigures(lefts) && !areFigures(rights) && touching >= rights.length * ALIKE;
}
