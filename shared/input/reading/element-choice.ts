const NAME = String.raw`(?:\*|[^\s/@[\]<>*]+)`;

/** `invoice` anywhere, `batch/invoice` anywhere, or `/batch/invoice` from a root. `*` is any name. */
export const ELEMENT_CHOICE = new RegExp(`^/{0,2}${NAME}(?:/${NAME})*$`);

/** Tells from the local names of the open elements, outermost first, whether the last is a document. */
export function chooseElements(choice = '/*'): (open: readonly string[]) => boolean {
  const isFromRoot = /^\/[^/]/.test(choice);
  const steps = choice
    .split('/')
    .filter((step) => step !== '')
    .map((step) => step.slice(step.indexOf(':') + 1));
  return (open) => {
    const skipped = open.length - steps.length;
    if (skipped < 0 || (isFromRoot && skipped > 0)) return false;
    return steps.every((step, at) => step === '*' || step === open[skipped + at]);
  };
}
