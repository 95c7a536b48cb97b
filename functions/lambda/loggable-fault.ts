import { FanfoldError } from '../../shared/base/faults/fanfold-error.ts';
import { UnreadableMessage } from './unreadable-message.ts';

const IDENTIFIER = /^[A-Za-z][A-Za-z0-9_]{0,63}$/;
const MAX_FRAMES = 8;

export interface LoggableFault {
  readonly name: string | undefined;
  readonly code: string | undefined;
  readonly status: number | undefined;
  readonly requestId: string | undefined;
  readonly frames: readonly string[];
}

/**
 * The kind of a fault and where it arose. Never its message, which may quote an address or a page:
 * that goes to the job's audit trail.
 */
export function loggableFault(thrown: unknown): LoggableFault {
  const { name, code, $metadata } = Object(thrown) as {
    name?: unknown;
    code?: unknown;
    $metadata?: { httpStatusCode?: number; requestId?: string };
  };
  return {
    name: identifier(name),
    code: thrown instanceof FanfoldError ? ownCode(thrown) : identifier(code),
    status: $metadata?.httpStatusCode,
    requestId: $metadata?.requestId,
    frames: thrown instanceof Error ? framesOf(thrown) : [],
  };
}

function ownCode(fault: FanfoldError): string {
  return fault instanceof UnreadableMessage ? fault.problem : fault.code;
}

function identifier(value: unknown): string | undefined {
  return typeof value === 'string' && IDENTIFIER.test(value) ? value : undefined;
}

/** A stack opens with the message, so only the file positions are taken from it. */
function framesOf({ stack = '', message }: Error): string[] {
  const positions = stack.replace(message, '').matchAll(/^ {4}at .*\/([\w.-]+\.[cm]?[jt]s:\d+:\d+)\)?$/gm);
  return [...positions].slice(0, MAX_FRAMES).map(([, position = '']) => position);
}
