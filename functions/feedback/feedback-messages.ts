import type { Feedback } from '../../shared/delivery/feedback/record-feedback.ts';
import { readSesEvent } from '../../shared/delivery/feedback/ses-event.ts';
import { UnreadableMessage } from '../lambda/unreadable-message.ts';

/** The news in one message of the feedback queue: an SES event in SNS's envelope. */
export function feedbackMessages({ Message }: Readonly<Record<string, unknown>>): Feedback[] {
  // SES tries the topic out with one sentence of plain text.
  if (typeof Message === 'string' && !Message.startsWith('{')) return [];
  const feedback = typeof Message === 'string' ? readSesEvent(JSON.parse(Message)) : undefined;
  if (!feedback) throw new UnreadableMessage('NotAnSesEvent');
  return [feedback];
}
