import type { LineAt, Step } from '../facts.ts';
import { addStep, type Findings, NAMELESS } from './findings.ts';
import { JCL_LINE, JOB_STATEMENT } from './line-kinds.ts';
import { jobId } from './separator.ts';

export type CodedStep = Pick<Step, 'name' | 'procStep' | 'program'>;

/** Columns 3 to 72 of a card. Sequence numbers follow. */
const STATEMENT_WIDTH = 70;
const QUALIFIER = '[A-Z$#@][A-Z0-9$#@]{0,7}';
const CONTROL_VALUES = {
  JG: { fact: 'label', valid: /^\S{1,8}$/, advice: 'up to 8 characters' },
  GROUP: {
    fact: 'group',
    valid: new RegExp(`^${QUALIFIER}(\\.${QUALIFIER})?$`),
    advice: 'one or two names of up to 8 characters, such as FIN.AP',
  },
} as const;

/** Reads JESJCL, with its `//* AJMS` statements. */
export class JclListing {
  readonly steps: CodedStep[] = [];
  /** The job's SYSOUT statements: how many, and the last. */
  outputs: { readonly count: number; readonly name: string; readonly step: string } | undefined;
  #jobStep = NAMELESS;
  #inJobStatement = false;
  #inDefinition = false;
  readonly #found: Findings;

  constructor(found: Findings) {
    this.#found = found;
  }

  read(line: LineAt): void {
    const [, mark, card] = JCL_LINE.exec(line.text) ?? [];
    if (card === undefined) return;
    const statement = card.slice(0, STATEMENT_WIDTH).trimEnd();
    if (statement.startsWith('*')) {
      const operands = /^\* *AJMS(?: +(.*))?$/.exec(statement);
      if (operands) this.#control(operands[1] ?? '', line);
      return;
    }
    const { job } = this.#found;
    const [, label = '', operation, operands = ''] = /^(\S*) +(\S+) *(.*)$/.exec(statement) ?? [];
    if (JOB_STATEMENT.test(line.text)) {
      const id = / ((?:JOB|STC|TSU) *\d+|[JST]\d{7})$/.exec(card)?.[1];
      job.name ??= label;
      job.id ??= id && jobId(id);
      this.#inJobStatement = true;
    } else if (label || operation === 'EXEC') this.#inJobStatement = false;
    if (this.#inJobStatement) {
      job.user ??= /\bUSER=([A-Z0-9$#@]+)/.exec(statement)?.[1];
      job.class ??= /\bCLASS=(\w+)/.exec(statement)?.[1];
    }
    // An in-stream procedure is listed where it is defined, and again where it is called.
    if (mark === '//' && (operation === 'PROC' || operation === 'PEND'))
      this.#inDefinition = operation === 'PROC';
    if (this.#inDefinition) return;
    if (operation === 'EXEC') this.#exec(mark === '//', label, /^PGM=([^\s,]+)/.exec(operands)?.[1]);
    if (operation === 'DD' && /\bSYSOUT=/.test(operands))
      this.outputs = { count: (this.outputs?.count ?? 0) + 1, name: label, step: this.#jobStep };
  }

  #exec(isJobStep: boolean, label: string, program: string | undefined): void {
    if (isJobStep) this.#jobStep = label || NAMELESS;
    if (program)
      addStep(this.steps, { name: this.#jobStep, procStep: isJobStep ? undefined : label, program });
  }

  #control(operands: string, { page, line }: LineAt): void {
    const { job, messages } = this.#found;
    const say = (type: string, text: string): void => messages.add({ id: 'AJMS', type, text, page, line });
    const [, settings = '', comment] = /^(.*?)(?:(?:^|[, ])COMM=(.*))?$/.exec(operands) ?? [];
    for (const setting of settings
      .split(',')
      .map((part) => part.trim())
      .filter(Boolean)) {
      const [, key, value = ''] = /^(JG|GROUP)=(.*)$/.exec(setting.toUpperCase()) ?? [];
      const rule = key === 'JG' || key === 'GROUP' ? CONTROL_VALUES[key] : undefined;
      if (!rule) say('warning', `"${setting}" was ignored. Use JG=, GROUP= or COMM=.`);
      else if (rule.valid.test(value)) job[rule.fact] = value;
      else say('warning', `"${setting}" was ignored. ${key} takes ${rule.advice}.`);
    }
    if (comment) say('comment', comment);
  }
}
