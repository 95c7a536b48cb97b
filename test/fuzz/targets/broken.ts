import { InputError } from '../../../shared/base/faults/input-error.ts';
import type { Targets } from '../target.ts';

const SAMPLE = 'sound 1\n';
const whenDamaged = (fail: () => unknown) => () => [[SAMPLE, (bytes) => `${bytes}` === SAMPLE || fail()]];

/** Each way to fail that the harness must notice. */
export const TARGETS: Targets = {
  throws: whenDamaged(() => [][0].length),
  disguises: whenDamaged(() => Promise.reject(new InputError('a.txt: Cannot read properties of undefined'))),
  hangs: whenDamaged(() => {
    for (;;);
  }),
  hoards: whenDamaged(() => {
    for (const kept = []; ; ) kept.push(Array(1e5).fill(0));
  }),
};
