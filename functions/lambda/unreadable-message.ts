import { FanfoldError } from '../../shared/base/faults/fanfold-error.ts';

/** A queue message that no stage can act on. It ends among the dead letters, where an alarm points to it. */
export class UnreadableMessage extends FanfoldError {
  override readonly name: string = 'UnreadableMessage';
  readonly problem: string;

  constructor(problem: 'NotAnUpload' | 'UnknownEventVersion' | 'NoJob' | 'NotAnSesEvent') {
    super(problem, { code: 'message-unreadable' });
    this.problem = problem;
  }
}
