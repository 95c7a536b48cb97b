import type { LineAt, Step } from '../facts.ts';
import { MessageList } from '../message-list.ts';

/** A job has at most 255 steps. */
const MAX_STEPS = 255;

export function addStep<Entry extends Partial<Step>>(steps: Entry[], step: Entry): void {
  if (steps.length < MAX_STEPS) steps.push(step);
}

/** A statement or message that names no step gets this. */
export const NAMELESS = '*UNKNOWN';

/** Messages give the procedure's step first: `IEF142I JOB [PROCSTEP] STEP`. */
export function stepNamed(names: string): Pick<Step, 'name' | 'procStep'> {
  const [name = NAMELESS, procStep] = names.split(' ').filter(Boolean).reverse();
  return { name, procStep };
}

/** The first that fits gives a message its type. Any other message is routine. */
const NOTABLE: readonly (readonly [type: string, ids: RegExp])[] = [
  ['abend', /^(IEF450I|IEF472I|IEA995I|IEC0[23]\dI|IEC1[34]\dI|CSV0(03|28)I|CEE\d{4}[SC])$/],
  ['security', /^(ICH408I|IEF722I|IEC150I|TSS\d{4}E|ACF99913)$/],
  ['jcl', /^(IEFC?45[23]I|IEFA107I|IEF21[02]I|IEF344I|IEFC?6(?!53|77|48|86)\d\dI|IEFC0(?!01|02)\d\dI)$/],
  ['system', /^(IEF202I|IEF251I|IEF451I|IEF238D|IEF86[13]I|\$HASP(106|375)|[A-Z]{3,5}\d{3,5}[ES])$/],
];

/** What the readers of the three system data sets find out together. */
export class Findings {
  readonly job: Partial<Record<'name' | 'id' | 'system' | 'class' | 'user' | 'group' | 'label', string>> = {};
  readonly messages = new MessageList();
  readonly ids = new Set<string>();

  /** Keeps a message if it is notable. JESMSGLG and JESYSMSG repeat each other, so a repeat is dropped. */
  note(message: string, { page, line }: LineAt): void {
    const [, statement, id = '', rest = ''] = /^ *(?:(\d+) +)?[+*@]?(\S+) +(.*)$/.exec(message) ?? [];
    const type = NOTABLE.find(([, ids]) => ids.test(id))?.[0];
    if (!type) return;
    if (type !== 'system' || id === '$HASP106') this.ids.add(id);
    const text = rest.replace(/ +/g, ' ') + (statement ? ` (statement ${statement})` : '');
    if (!this.messages.has(text)) this.messages.add({ id, type, text, page, line });
  }
}
