import { messageOf } from '../shared/base/faults/message-of.ts';

/** Runs the steps, and shows a failure as its words alone. */
export async function reportFailure(steps: () => Promise<void>): Promise<void> {
  try {
    await steps();
  } catch (error) {
    console.error(messageOf(error));
    process.exitCode = 1;
  }
}
