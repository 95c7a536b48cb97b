import type { Dice } from '../../simulation/dice.ts';
import { settings } from '../../support/site.ts';

const mail = { email: { to: '{{ customer.email }}' } };
const file = (name: string, path: string, more = {}) => ({ file: { path: `${name}/${path}`, ...more } });
const locked = { password: '{{ customer.pin }}' };
const unset = { passwordSecret: 'NOT_SET' };

const deliveries = (name: string) => [
  mail,
  { ...mail, pdf: locked },
  { ...mail, hold: true },
  { ...mail, sendAt: '2999-01-01 07:00' },
  { ...mail, when: 'account != "B"' },
  { ...mail, otherwise: file(name, 'other/{{ document.number }}.pdf') },
  { ...mail, otherwise: { ...file(name, 'locked/{{ document.number }}.pdf'), pdf: locked } },
  { ...mail, group: true },
  { ...mail, group: { sort: '-account', slip: true }, format: 'text' },
  { ...mail, group: true, pdf: unset },
  { ...mail, bundle: 'daily' },
  { ...mail, filter: 'late' },
  { ...mail, format: 'original' },
  { ...file(name, 'all-{{ group.count }}.pdf'), group: true },
  file(name, '{{ account }}.pdf'),
  { ...file(name, '{{ account }}.txt'), format: 'text', otherwise: { ...mail, format: 'text' } },
  { ...file(name, '{{ account }}.log', { exists: 'append' }), format: 'text' },
  { email: { ...mail.email, maxSize: '1kB' }, otherwise: file(name, 'large/{{ document.number }}.pdf') },
  { ...file(name, 'locked.pdf', { exists: 'append' }), pdf: locked },
  { archive: { type: 'statement', keys: ['account'] } },
];

function drawReport(name: string, dice: Dice) {
  const open = deliveries(name);
  return {
    name,
    continue: dice.chance(0.8),
    match: dice.chance(0.2) ? { text: 'LATE' } : undefined,
    testTo: dice.chance(0.1) ? 'test@acme.example' : undefined,
    fields: {
      account: { line: 3, column: 11, length: 6 },
      total: { after: 'TOTAL', required: dice.chance(0.2) },
      ...(dice.chance(0.3) && {
        sum: { after: 'TOTAL', total: true, scope: dice.pick(['job', 'job', undefined]) },
      }),
    },
    split: dice.pick([
      { by: 'account' },
      { by: 'account', blank: 'continue' },
      { by: 'account', group: true },
    ]),
    exclude: dice.chance(0.2) ? [{ pages: 1, of: 'spool' }] : undefined,
    filters: { late: 'LATE' },
    lookup: { customer: { table: 'customers', key: 'account', optional: dice.chance(0.3) } },
    design: dice.chance(0.3) ? 'coded' : undefined,
    deliver: Array.from({ length: 1 + dice.below(2) }, () => open.splice(dice.below(open.length), 1)[0]),
  };
}

/** A config folder's files, with much in them that can hold a document. */
export function troubledConfig(dice: Dice) {
  const reports = ['first', 'second'].slice(0, 1 + dice.below(2)).map((name) => drawReport(name, dice));
  return {
    'fanfold.yaml': settings({ reports, bundles: { daily: {} } }),
    // A and C share an address; B has no PIN, D no usable address, and Z no row.
    'customers.csv':
      'account,email,pin\nA,ann@a.example,11\nB,bob@b.example,\nC,ann@a.example,11\nD,nobody,44\n',
    'designs/coded.yaml':
      'elements:\n  - barcode: { type: ean8, value: "{{ total }}", at: [20mm, 20mm], width: 30mm }\n',
  };
}

export function troubledSpool(dice: Dice) {
  const page = () => {
    const account = dice.pick([...'AAABBCCDZ', '']);
    const total = dice.chance(0.8) ? '1234567' : dice.pick(['', '***']);
    return `STATEMENT ${dice.pick(['', 'LATE'])}\n\nACCOUNT:  ${account}\nTOTAL ${total}\n`;
  };
  return Array.from({ length: 2 + dice.below(5) }, page).join('\f');
}
