import { NOT_RUN } from '../codes.ts';
import type { Step } from '../facts.ts';
import type { CodedStep } from './jcl-listing.ts';

export interface StepSources {
  /** From JESYSMSG. */
  readonly system: readonly Step[];
  /** From JESMSGLG: the site's table, and the abend messages. */
  readonly table: readonly Step[];
  readonly abends: readonly Step[];
  readonly coded: readonly CodedStep[];
  /** The job was cut short, so a coded step that nothing reports did not run. */
  readonly stopped: boolean;
}

const innermost = ({ name, procStep }: CodedStep): string => procStep || name;

/** One list of steps from the accounts that a log gives, any of which may be missing or cut short. */
export function mergeSteps({ system, table, abends, coded, stopped }: StepSources): Step[] {
  const steps = [...system, ...table.slice(system.length)];
  for (const abend of abends) {
    const at = steps.findLastIndex((step) => step.name === abend.name && step.procStep === abend.procStep);
    const step = steps[at];
    if (steps.some(({ code }) => code === abend.code)) continue;
    if (step) steps[at] = { ...step, code: abend.code };
    else steps.push(abend);
  }
  const agrees = (list: readonly CodedStep[], at: number): boolean => {
    const [own, other] = [steps[at], list[at]];
    return own !== undefined && other !== undefined && innermost(own) === innermost(other);
  };
  const programAt = (step: Step, at: number): string | undefined =>
    (agrees(table, at) ? table[at]?.program : undefined) ??
    (agrees(coded, at) || coded.length === steps.length
      ? coded[at]
      : coded.find(({ name, procStep }) => name === step.name && procStep === step.procStep)
    )?.program;
  const unreported = stopped && steps.every((_, at) => agrees(coded, at)) ? coded.slice(steps.length) : [];
  return [
    ...steps.map((step, at) => ({ ...step, program: programAt(step, at) })),
    ...unreported.map((step) => ({ ...step, code: NOT_RUN })),
  ];
}
