import { type Feedback, recordFeedback } from '../../shared/delivery/feedback/record-feedback.ts';
import { RetryLater, type Stage } from '../stage.ts';

export const feedbackStage: Stage<Feedback> = {
  queue: 'feedback',

  async run(feedback, { home, notify }) {
    const result = await recordFeedback(home, feedback);
    if (result === 'too early') throw new RetryLater('The send is not recorded yet');
    const counts = { DeliveriesHeld: result === 'held' ? 1 : 0 };
    notify({ name: 'feedback recorded', job: feedback.send?.job ?? '', counts });
  },

  /** There is no work to mark as failed, and a bounce must not be lost: it goes to the dead letters. */
  giveUp: (_feedback, cause) => Promise.reject(new Error(cause)),
};
