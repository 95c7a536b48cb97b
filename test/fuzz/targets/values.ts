import { hostDateReader } from '../../../shared/base/values/host-date.ts';
import { parseHostNumber } from '../../../shared/base/values/host-number.ts';
import { compileKeyTest, parseCondition } from '../../../shared/delivery/archive/keys/conditions.ts';
import { windowOf } from '../../../shared/delivery/archive/search/query.ts';
import { parseAddressList } from '../../../shared/delivery/channels/email/addresses.ts';
import { mailTags } from '../../../shared/delivery/jobs/mail-tags.ts';
import { compileXmlPath } from '../../../shared/input/xml/xml-path.ts';
import { editTable } from '../../../shared/split/tables/edit-table.ts';
import { parseTable } from '../../../shared/split/tables/parse-table.ts';
import { holds, place, render } from '../../base/templates/try-template.ts';
import { read } from '../../input/reading/reading.ts';
import { each, type Sample, type Targets, textIn } from '../target.ts';

const VALUES = { total: '1,234.50-', name: 'ANNE', code: '007', lines: [{ net: '1.50' }] };
const FILTERS = [
  ...['"12.50" | times: 2 | divided_by: 3 | round: 2', '"1234}" | zoned: 2', '"12345" | number: implied: 2'],
  ...['"1234.5" | money: "EUR", locale: "de-DE"', '"1234.679" | format_number: 2, negative: "CR"'],
  ...['"29/02/08" | host_date: "DMY", pivot: 70 | add_months: 1 | end_of_month | format_date: "long"'],
  ...['"2024-03-01T10:00Z" | add_minutes: 9 | add_years: 1 | date: "%-d. %B %10Y", locale: "de"'],
  ...['"2024-01-31" | add_days: 3 | days_until: "2024-03-01"', '"40063813339" | add_check_digit: "gs1"'],
  ...[
    '"ANNE O NEIL" | title_case | pad_left: 20, "0" | wrap: 5 | in_groups: 4 | substring: 3, 5 | center: 9',
  ],
  ...['"1D" | from_hex | hex | insert: 1, "-" | after: "-" | file_name', 'lines | sum: "net" | modulo: 7'],
];
const KEYS = { n: { type: 'number' }, d: { type: 'date', format: 'DMY' }, t: {} };

export const TARGETS: Targets = {
  'host numbers and dates': () => [
    ...each(['1,234.50-', '(7.50)', "CHF 1'234.50CR", '$***5,00'], (bytes) => parseHostNumber(`${bytes}`)),
    ...each(['CYMD=124/01/31', 'JUL=24031', 'DMY=1 Mar 2024', 'YYYYDDD=2024.031'], (bytes) => {
      const [format, text = ''] = `${bytes}`.split('=');
      hostDateReader(format)?.(text);
    }),
  ],
  templates: () =>
    each(
      [
        ...FILTERS.map((filters) => `{{ ${filters} }}`),
        '{% for i in (1..3) %}{% if total < 0 %}{{ name | append: i }}{% else %}-{% endif %}{% endfor %}',
        '{% assign a = name | split: "N" %}{% capture b %}{{ a[0] }}{% endcapture %}{{ b | truncate: 5 }}',
      ],
      (bytes) => render(`${bytes}`, VALUES),
    ),
  conditions: () =>
    each(['total > 0 and (code == 7 or not name)', '(name | size) >= 30', 'name contains "N"'], (bytes) =>
      holds(`${bytes}`, VALUES),
    ),
  tables: () =>
    each(
      [textIn('examples/statements/customers.csv'), 'Title\n\naccount;name\n="001";"A ""b""\nc"\n'],
      (bytes) =>
        parseTable(editTable(bytes, 'T', 'account', [{ key: '9', cells: { name: 'N' } }]), 'T', 'account'),
    ),
  'XML paths': async () => {
    const [page] = (await read(textIn('examples/orders/ORDERS.xml'))).pages;
    return each(['//order[2]/customer/@email', "*[@number='SO-7732']/../*[last()]//text()"], (bytes) =>
      compileXmlPath(`${bytes}`, place).text(page),
    );
  },
  'archive queries': () => [
    ...Object.entries({ n: '1..20.5', d: '01/02/2027|2027-03-31', t: 'S?37*x' }).map(
      ([key, text]): Sample => [
        text,
        (bytes) => {
          const rules = { archive: { types: { a: { keys: KEYS } } } };
          compileKeyTest(rules, 'a', key, parseCondition(`${bytes}`)).holds({ [key]: '12' });
        },
      ],
    ),
    ...each(['2027-03-31', '2027-03-31T14:00:01.5+02:00'], (bytes) =>
      windowOf({ since: `${bytes}`, until: `${bytes}` }, 'Europe/Berlin'),
    ),
  ],
  addresses: () => [
    ['"Lee, Ann" <ann@a.example>; bob@bücher.example', (bytes) => parseAddressList(`${bytes}`)],
    ["MAILTAG('a(b)') MAILSENDER(c)", (bytes) => mailTags({ userDefinedData: `${bytes}` })],
  ],
};
