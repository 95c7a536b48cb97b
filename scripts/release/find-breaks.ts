import { ANY, type Form, formsOf, type Members, RESULT, type Shape, type Surface } from './shape.ts';

/** Whether the user gives a thing to Fanfold, or gets it. */
type Direction = 'given' | 'got';

interface Member {
  readonly shape: Shape;
  readonly isRequired: boolean;
  readonly direction: Direction;
}

/** What a program written against `released` would miss in `current`. An addition is no break. */
export function findBreaks(released: Surface, current: Surface): string[] {
  const comparison = new Comparison(released);
  return (Object.keys(released) as (keyof Surface)[]).flatMap((area) =>
    Object.entries(released[area]).flatMap(([name, shape]) => {
      const now = current[area][name];
      const direction = directionOf(area, shape, comparison.handedOut);
      const breaks = now === undefined ? [' is gone'] : comparison.ofShapes(shape, now, direction);
      return breaks.map((text) => `${area} > ${name}${text}`);
    }),
  );
}

function directionOf(area: keyof Surface, shape: Shape, handedOut: ReadonlySet<Form>): Direction {
  if (area === 'types') return formsOf(shape).some((form) => handedOut.has(form)) ? 'got' : 'given';
  return area === 'routes' || area === 'values' ? 'got' : 'given';
}

class Comparison {
  /** What the library returns. Programs pass such a thing back rather than make it, so it may grow. */
  readonly handedOut = new Set<Form>();
  readonly #results = new Map<Members, Map<Members, Partial<Record<Direction, string[]>>>>();

  constructor({ values, types }: Surface) {
    const seen = { given: new Set<Form>(), got: this.handedOut };
    function visit(shape: Shape, direction: Direction): void {
      for (const form of formsOf(shape)) {
        if (typeof form === 'string' || seen[direction].has(form)) continue;
        seen[direction].add(form);
        for (const member of membersOf(form, direction).values()) visit(member.shape, member.direction);
      }
    }
    for (const shape of Object.values(values)) visit(shape, 'got');
    for (const shape of Object.values(types)) visit(shape, 'given');
  }

  /** Each form of the release must live on in one of today's. The closest tells what is wrong. */
  ofShapes(before: Shape, now: Shape, direction: Direction): string[] {
    const forms = formsOf(now);
    if (forms.includes(ANY)) return [];
    return formsOf(before).flatMap((form) => {
      if (typeof form === 'string')
        return isCovered(form, forms) ? [] : [` > ${form.replace(/^\w+=/, '')} is gone`];
      const candidates = forms.flatMap((other) =>
        typeof other === 'string' ? [] : [this.#ofMembers(form, other, direction)],
      );
      return candidates.sort((a, b) => a.length - b.length)[0] ?? [' has lost its members'];
    });
  }

  #ofMembers(before: Members, now: Members, direction: Direction): string[] {
    const pairs = this.#results.get(before) ?? new Map();
    const results: Partial<Record<Direction, string[]>> = pairs.get(now) ?? {};
    this.#results.set(before, pairs.set(now, results));
    if (results[direction]) return results[direction];
    // A circle leads back here, and adds nothing new.
    results[direction] = [];

    const [old, current] = [membersOf(before, direction), membersOf(now, direction)];
    const breaks = [...old].flatMap(([name, member]) =>
      this.#ofMember(member, current.get(name)).map((text) => ` > ${name}${text}`),
    );
    for (const [name, member] of current) {
      const mayGrow = this.handedOut.has(before) && !isParameter(name);
      if (!old.has(name) && member.isRequired && member.direction === 'given' && !mayGrow)
        breaks.push(` > ${name} is new and required`);
    }
    results[direction] = breaks;
    return breaks;
  }

  #ofMember({ shape, isRequired, direction }: Member, now: Member | undefined): string[] {
    if (!now) return [' is gone'];
    const breaks = this.ofShapes(shape, now.shape, direction);
    if (direction === 'given' && !isRequired && now.isRequired) return [' is now required', ...breaks];
    if (direction === 'got' && isRequired && !now.isRequired) return [' may now be missing', ...breaks];
    return breaks;
  }
}

function membersOf(members: Members, direction: Direction): Map<string, Member> {
  const entries = Object.entries(members);
  // A thing with methods, such as a home, comes from Fanfold even where it is passed back.
  const hasMethods = entries.some(
    ([name, shape]) => name.endsWith('!') && !isParameter(name) && isCall(shape),
  );
  const own = hasMethods ? 'got' : direction;
  const opposite = own === 'got' ? 'given' : 'got';
  return new Map(
    entries.map(([name, shape]) => [
      name.replace(/!$/, ''),
      { shape, isRequired: name.endsWith('!'), direction: isParameter(name) ? opposite : own },
    ]),
  );
}

function isParameter(name: string): boolean {
  return name.startsWith('(');
}

function isCall(shape: Shape): boolean {
  return formsOf(shape).some((form) => typeof form === 'object' && RESULT in form);
}

function isCovered(form: string, forms: readonly Form[]): boolean {
  return form === ANY || forms.includes(form) || forms.includes(form.replace(/=.*/s, ''));
}
