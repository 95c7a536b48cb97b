import { InvalidArgumentError, Option } from 'commander';

export function threadsOption(): Option {
  return new Option(
    '--threads <number>',
    'the most threads that work (default: one for each core)',
  ).argParser((text) => {
    if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
    throw new InvalidArgumentError('Give a number from 1 to 999.');
  });
}
