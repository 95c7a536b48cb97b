/** From least to most telling, so that news may come in any order: a bounce can follow a delivery. */
const STATES = ['accepted', 'delivered', 'suppressed', 'refused', 'bounced', 'complained'] as const;

/** What is known of one recipient of one send. `accepted`: the transport took it for them. */
export interface RecipientOutcome {
  readonly address: string;
  readonly state: (typeof STATES)[number];
  readonly detail?: string | undefined;
}

const MISSES: Partial<Record<RecipientOutcome['state'], string>> = {
  suppressed: 'is on the suppression list',
  refused: 'was refused by the mail server',
  bounced: 'bounced',
};
/** Fifty of them must fit in a row. */
const MAX_DETAIL_CHARACTERS = 200;

export const hasIt = ({ state }: RecipientOutcome): boolean => MISSES[state] === undefined;

export function describeMisses(outcomes: readonly RecipientOutcome[]): string {
  const misses = outcomes
    .filter((outcome) => !hasIt(outcome))
    .map(({ address, state, detail }) => `${address} ${MISSES[state]}${detail ? ` (${detail})` : ''}.`);
  const others = outcomes.some(hasIt) ? ' The others have it, and will not get it again.' : '';
  return `${misses.join(' ')}${others} Correct the address and release the job, or readdress or cancel it.`;
}

/** Keeps the most telling outcome of each address. */
export function mergeOutcomes(outcomes: readonly RecipientOutcome[]): RecipientOutcome[] {
  const merged = new Map<string, RecipientOutcome>();
  for (const { address, state, detail } of outcomes) {
    const known = merged.get(address.toLowerCase());
    if (known && STATES.indexOf(known.state) >= STATES.indexOf(state)) continue;
    const shown = detail?.replace(/\s+/g, ' ').slice(0, MAX_DETAIL_CHARACTERS);
    merged.set(address.toLowerCase(), { address, state, ...(shown && { detail: shown }) });
  }
  return [...merged.values()];
}
