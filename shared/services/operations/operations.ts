import type { Operation } from './declaration.ts';
import { cancel } from './declared/cancel.ts';
import { close } from './declared/close.ts';
import { hold } from './declared/hold.ts';
import { pause } from './declared/pause.ts';
import { readdress } from './declared/readdress.ts';
import { release } from './declared/release.ts';
import { resend } from './declared/resend.ts';
import { resume } from './declared/resume.ts';
import { retry } from './declared/retry.ts';

/** Each gets its command, its route and its button. The buttons come in this order. */
export const OPERATIONS: readonly Operation[] = [
  release,
  retry,
  readdress,
  resend,
  hold,
  cancel,
  pause,
  resume,
  close,
];
