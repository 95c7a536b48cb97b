import { Token } from 'aws-cdk-lib';
import type { FanfoldProps } from './fanfold-props.ts';
import { MAX_CONCURRENCY, MIN_CONCURRENCY } from './send-plan.ts';

const ADDRESS_OR_DOMAIN = /^([^\s@<>*?]+@)?[^\s@<>*?]+\.[^\s@<>*?]+$/;
const SET_NAME = /^[\w-]{1,64}$/;

/** Refuses at synthesis what would deploy and then fail at the first mail. */
export function checkProps(props: FanfoldProps): void {
  const { senders, coldAfterDays = 1, maxConcurrency = MIN_CONCURRENCY } = props;
  if (!props.deliverySubnets?.length !== !props.deliverySecurityGroups?.length) {
    throw new RangeError('deliverySubnets and deliverySecurityGroups go together. Give both, or neither.');
  }
  if (!Number.isInteger(coldAfterDays) || coldAfterDays < 1)
    throw new RangeError(`coldAfterDays is ${coldAfterDays}. Give a whole number from 1, or leave it out.`);
  if (senders?.length === 0) {
    throw new RangeError('senders is empty. Name an address or a domain, or leave it out.');
  }
  const wrong = senders?.find((sender) => !Token.isUnresolved(sender) && !ADDRESS_OR_DOMAIN.test(sender));
  if (wrong !== undefined) {
    throw new RangeError(
      `senders has "${wrong}". Give a bare address (billing@acme.example) or a domain (acme.example).`,
    );
  }
  const set = props.mailConfigurationSet;
  if (set !== undefined && !Token.isUnresolved(set) && !SET_NAME.test(set)) {
    throw new RangeError(
      `mailConfigurationSet is "${set}". Give the set's name: up to 64 letters, digits, - and _.`,
    );
  }
  if (
    !Number.isInteger(maxConcurrency) ||
    maxConcurrency < MIN_CONCURRENCY ||
    maxConcurrency > MAX_CONCURRENCY
  ) {
    throw new RangeError(
      `maxConcurrency is ${maxConcurrency}. Give a whole number from ${MIN_CONCURRENCY} to ${MAX_CONCURRENCY}.`,
    );
  }
}
