import type { Candidate } from './candidate.ts';
import { wordsOf } from './label-words.ts';
import { kindOf } from './value-kind.ts';

/** Names that templates already give a meaning. */
const RESERVED =
  /^(spool|job|document|page|lists|row|rows|xml|true|false|nil|null|empty|blank|size|first|last|and|or|not|contains)$/;

/** Gives each candidate a name for templates, from its label; the earlier gets the plainer. */
export function fieldNamer(): (candidate: Candidate) => string {
  const taken = new Set<string>();
  return (candidate) => {
    const kind = kindOf(candidate);
    const words = wordsOf(candidate.label).match(/\b[a-z][a-z\d]*/g) ?? [];
    const telling = words.filter((word) => !/^(no|nr|num|number|n|de|of|the|our)$/.test(word));
    const plain = kind === 'email address' ? 'email' : (telling.length > 0 ? telling : words).join('_');
    const base =
      plain === ''
        ? kind === 'code'
          ? 'key'
          : kind.replace(' ', '_')
        : RESERVED.test(plain)
          ? `${plain}_field`
          : plain;
    let name = base;
    for (let suffix = 2; taken.has(name); suffix++) name = `${base}_${suffix}`;
    taken.add(name);
    return name;
  };
}
