/** How a suggested command begins. Whoever started this one through npx has no `fanfold` on their path. */
export function commandName(): string {
  return process.env.npm_command === 'exec' ? 'npx fanfold' : 'fanfold';
}
