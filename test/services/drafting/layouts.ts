/** Made-up reports, each laid out its own way, with the keys that a reader would cut them at. */
export interface Layout {
  readonly name: string;
  readonly content: string;
  /** Each document's key, in order. None: the report is one document. */
  readonly keys: readonly string[];
}

const NAMES = [
  'MARSH & SONS',
  'OKAFOR FOODS',
  'BLUE HERON INC',
  'LINDQVIST AB',
  'DELTA TILE CO',
  'PEREZ MOTORS',
];
const PEOPLE = ['ANNA KOWALSKI', 'TOM REILLY', 'MEI TANAKA', 'OMAR HADDAD', 'JUNE OSEI', 'PAUL VERMEER'];
const TOWNS = ['LEEDS', 'YORK', 'LEEDS', 'HULL', 'DERBY', 'BATH'];
const GOODS = ['BOLT M8', 'HINGE BRASS', 'OAK PANEL', 'WOOD GLUE', 'SAND PAPER', 'DOOR LOCK', 'VARNISH'];
const SOME_LONG = [1, 3, 1, 2, 1, 1];
const ALL_SHORT = [1, 1, 1, 1, 1, 1];

const money = (seed: number) => (((seed * 7919) % 90_000) / 100 + 10).toFixed(2);
const day = (seed: number) => String(((seed * 7) % 28) + 1).padStart(2, '0');
const right = (text: unknown, width: number) => String(text).padStart(width);
const left = (text: unknown, width: number) => String(text).padEnd(width);

function rows(seed: number) {
  return Array.from({ length: 4 + (seed % 5) }, (_, at) => {
    const n = seed * 11 + at;
    return `${10_000 + ((n * 631) % 80_000)}   ${left(GOODS[n % 7], 20)}${right((n % 40) + 1, 5)}${right(money(n), 12)}`;
  });
}
const table = (seed: number) => ['ITEM    DESCRIPTION           QTY      AMOUNT', ...rows(seed)];

interface At {
  key: string;
  /** The document, from 0. */
  d: number;
  /** The page within the document and the spool, from 1. */
  p: number;
  n: number;
  isLast: boolean;
}

function report(
  name: string,
  keys: string[],
  lengths: number[],
  page: (at: At) => string[],
  banner = '',
): Layout {
  let n = 0;
  const pages = keys.flatMap((key, d) =>
    Array.from({ length: lengths[d] ?? 1 }, (_, at) =>
      page({ key, d, p: at + 1, n: ++n, isLast: at + 1 === (lengths[d] ?? 1) }).join('\n'),
    ),
  );
  return { name, keys, content: `${[...(banner ? [banner] : []), ...pages].join('\n\f')}\n` };
}

const xml = (
  name: string,
  keys: string[],
  wrap: (all: string) => string,
  one: (key: string, d: number) => string,
) => ({
  name,
  keys,
  content: `<?xml version="1.0"?>\n${wrap(keys.map(one).join('\n'))}`,
});

export const LAYOUTS: Layout[] = [
  report(
    'payslips.txt',
    ['00412', '00419', '00433', '00508', '00511', '00630'],
    ALL_SHORT,
    ({ key, d, n }) => [
      `NORTHERN MILLS            PAY ADVICE           PAGE ${right(n, 3)}`,
      '',
      `DEPT: ${d < 3 ? 'D10' : 'D20'}    PAY DATE: 28/02/26    TAX CODE: ${['1257L', '1100L', 'BR'][d % 3]}`,
      `NAME: ${left(PEOPLE[d], 20)} EMPLOYEE NO: ${key}`,
      `E-MAIL: ${PEOPLE[d]?.split(' ')[0]?.toLowerCase()}@mills.example`,
      '',
      `GROSS PAY: ${right(money(d + 1), 10)}     NET PAY: ${right(money(d + 9), 10)}`,
      'Questions? Write to payroll@mills.example',
    ],
  ),
  report(
    'dotted-leaders.txt',
    ['V1040', 'V1077', 'V2003', 'V2950', 'V3001', 'V3114'],
    SOME_LONG,
    ({ key, d, n }) => [
      ` AP310R   Remittance Advice     3/14/26  10:15:${10 + n}   Page ${right(n, 4)}`,
      ` Company  . . . . . . :   001        Bank . . . . . :   FIRST`,
      ` Vendor . . . . . . . :   ${key}      Name . . . . . :   ${NAMES[d]}`,
      '',
      ...table(n),
    ],
  ),
  report(
    'label-above.txt',
    ['880121', '880122', '880123', '880124', '880125', '880126'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      '                    PURCHASE ORDER',
      '',
      'ORDER DATE    ORDER NUMBER    BUYER     PAGE',
      `03/${day(d)}/26      ${key}          ${left(['JB', 'JB', 'KL'][d % 3], 10)}${right(p, 3)}`,
      '',
      `${NAMES[d]}`,
      '',
      ...table(n),
    ],
  ),
  report(
    'preprinted.txt',
    ['4471902', '4471955', '4472310', '4480017', '4480290', '4491128'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      '',
      '',
      `${right('11/30/26', 50)}${right(p, 6)}`,
      '',
      `      ${left(NAMES[d], 36)}${key}`,
      `      ${d + 3} HIGH STREET`,
      `      ${TOWNS[d]}`,
      '',
      ...rows(n),
    ],
  ),
  report(
    'first-page-only.txt',
    ['PL-20931', 'PL-20977', 'PL-31002', 'PL-31440', 'PL-40018', 'PL-40555'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      `SHIELD MUTUAL       RENEWAL SCHEDULE        PAGE ${p}`,
      '',
      ...(p === 1 ? [`POLICY NUMBER: ${key}`, `HOLDER: ${PEOPLE[d]}`, `RENEWS: ${day(d)}/04/2026`, ''] : []),
      ...table(n),
    ],
  ),
  report('branches.txt', ['010', '020', '035', '110'], [3, 2, 4, 2], ({ key, d, n }) => [
    `RUN 2026-03-01      STOCK VALUATION BY BRANCH       PAGE ${right(n, 4)}`,
    `BRANCH ${key} ${['CENTRAL', 'HARBOUR', 'AIRPORT', 'WESTGATE'][d]}`,
    `BROUGHT FORWARD: ${right(money(n), 10)}`,
    '',
    ...table(n),
  ]),
  report(
    'rechnung.txt',
    ['2026-0451', '2026-0452', '2026-0453', '2026-0454', '2026-0455', '2026-0456'],
    SOME_LONG,
    ({ key, d, p, n, isLast }) => [
      `Weber Stahl GmbH             RECHNUNG             Seite ${p}`,
      '',
      `${left(NAMES[d >> 1], 30)}Kunden-Nr.:    ${7001 + (d >> 1)}`,
      `${left(TOWNS[d >> 1], 30)}Rechnungs-Nr.: ${key}`,
      `${left('', 30)}Datum:         ${day(d)}.03.2026`,
      '',
      ...rows(n).map((row) => row.replace('.', ',')),
      ...(isLast ? ['', `Gesamtbetrag: ${money(d).replace('.', ',')}`] : []),
    ],
  ),
  report(
    'key-in-footer.txt',
    ['M55012', 'M55340', 'M56001', 'M57777', 'M58120', 'M59004'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      'RIVERSIDE CREDIT UNION     ANNUAL SUMMARY',
      `${PEOPLE[d]}`,
      '',
      ...table(n),
      '',
      `Member ID: ${key}          Sheet ${p}`,
    ],
  ),
  report('text-key.txt', ['NORTH', 'SOUTH', 'EAST', 'WEST'], [2, 1, 3, 2], ({ key, n }) => [
    `SLS220     WEEKLY SALES ANALYSIS     WEEK: 09     PAGE: ${n}`,
    `REGION: ${key}`,
    '',
    ...table(n),
  ]),
  report(
    'plain-dates.txt',
    ['310077', '310412', '322950', '340001', '355120', '371118'],
    ALL_SHORT,
    ({ key, d, n }) => [
      `WATER BILL                          ${right(n, 6)}`,
      `READ: 202603${day(d)}    DUE: 12604${day(d + 1)}    UNITS: ${1200 + d * 317}`,
      `METER: ${key}    CENTS: ${10_450 + d * 1313}`,
      `${PEOPLE[d]}`,
    ],
  ),
  report(
    'with-banner.txt',
    ['A-1001', 'A-1002', 'A-1017', 'A-1020', 'A-1033', 'A-1090'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      `OVERDUE NOTICE                        PAGE ${p}`,
      `CUSTOMER # ${key}     PHONE: 555-01${10 + d * 7}`,
      `${NAMES[d]}`,
      '',
      ...table(n),
    ],
    '****************\n* JOB DUN010   *\n* USER QSYSOPR *\n****************',
  ),
  report(
    'letters.txt',
    ['CL/88213', 'CL/88240', 'CL/88307', 'CL/88311', 'CL/88452', 'CL/88460'],
    ALL_SHORT,
    ({ key, d }) => [
      'Harbour Insurance, 1 Quay Street',
      '',
      `${PEOPLE[d]}`,
      ...(d % 2 ? ['Flat 2'] : []),
      `${d + 10} Mill Road`,
      `${TOWNS[d]}`,
      '',
      `Our ref: ${key}`,
      '',
      `We have received your claim of ${d + 2} March and will pay ${money(d)} this week.`,
    ],
  ),
  report(
    'releve.txt',
    ['FR00231', 'FR00288', 'FR01950', 'FR02004', 'FR02777', 'FR03001'],
    [2, 2, 2, 2, 2, 2],
    ({ key, d, p, n }) => [
      `RELEVÉ DE COMPTE        Édité le 31/03/2026       Folio ${right(n, 5)}`,
      `Agence : ${d < 4 ? '0042' : '0057'}        N° de compte : ${key}       Feuillet ${p}/2`,
      `Solde précédent : ${money(n).replace('.', ',')}`,
      '',
      ...rows(n),
    ],
  ),
  report(
    'picking.txt',
    ['7700231', '7700232', '7700240', '7700241', '7700250', '7700251'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      `WH: 0${1 + (d >> 2)}   ROUTE: R${1 + (d >> 1)}     P I C K I N G   L I S T     PAGE ${p} OF ${SOME_LONG[d]}`,
      `SEQ: ${right(n, 5)}   PICK NO: ${key}   WEIGHT: ${100 + n * 37}`,
      '',
      ...table(n),
    ],
  ),
  report('cost-centres.txt', ['4100', '4200', '4350', '5100', '5900'], [2, 1, 2, 3, 1], ({ key, d, n }) => [
    `GL450   BUDGET AGAINST ACTUAL    PERIOD 03/2026    PAGE ${n}`,
    `DIVISION    ${d < 3 ? '40' : '50'}`,
    `COST CENTRE ${key}  ${['SALES', 'MARKETING', 'EXPORT', 'PLANT', 'STORES'][d]}`,
    '',
    ...table(n),
  ]),
  report('one-invoice.txt', ['99120'], [2], ({ key, p, n }) => [
    `KESTREL PAPER      INVOICE       PAGE ${p}`,
    `CUSTOMER: 4410     INVOICE NO: ${key}     DATE: 02/03/26`,
    '',
    ...table(n),
  ]),
  {
    ...report('price-list.txt', ['x'], [5], ({ n }) => [
      `PRICE LIST     AS AT 01/03/26     TIME 08:00:0${n}     PAGE ${n}`,
      `CARRIED FORWARD: ${money(n)}`,
      '',
      ...table(n),
    ]),
    keys: [],
  },
  xml(
    'payroll.xml',
    ['E17', 'E22', 'E31'],
    (all) => `<payroll run="7"><period>2026-03</period>\n${all}</payroll>`,
    (key, d) =>
      `<slip><seq>${d + 1}</seq><paid>2026-03-${day(d)}</paid><employee id="${key}"><name>${PEOPLE[d]}</name><mail>p${d}@mills.example</mail></employee><item>1</item><item>2</item><net>${money(d)}</net></slip>`,
  ),
  xml(
    'nested.xml',
    ['DN-501', 'DN-502', 'DN-509'],
    (all) => `<x:export xmlns:x="urn:x"><x:notes>${all}</x:notes></x:export>`,
    (key, d) =>
      `<x:deliveryNote><x:customerNo>${300 + (d >> 1)}</x:customerNo><x:deliveryNoteNo>${key}</x:deliveryNoteNo>${rows(
        d,
      )
        .map((row) => `<x:line><x:sku>${row.slice(0, 5)}</x:sku></x:line>`)
        .join('')}</x:deliveryNote>`,
  ),
];

/** A second set, written to trip the finished guesser. */
export const AWKWARD_LAYOUTS: Layout[] = [
  report('right-aligned.txt', ['7', '42', '318', '1207', '15022', '15100'], SOME_LONG, ({ key, d, n }) => [
    `AGED DEBTORS                                    PAGE ${n}`,
    `CUSTOMER${right(key, 8)}  ${left(NAMES[d], 20)} LIMIT ${5000 + d * 500}`,
    '',
    ...table(n),
  ]),
  report(
    'run-together.txt',
    ['55012', '55340', '56001', '57777', '58120', '59004'],
    SOME_LONG,
    ({ key, d, n }) => [
      `RENT STATEMENT   PAGE:${n}`,
      `TENANT:${key} NAME:${PEOPLE[d]} BLOCK:${'ABC'[d % 3]}`,
      '',
      ...table(n),
    ],
  ),
  report(
    'boxed.txt',
    ['B-7701', 'B-7702', 'B-7703', 'B-7704', 'B-7705', 'B-7706'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      '            BILL OF LADING',
      '+------------+------------+------+',
      '| DATE       | B/L NUMBER | PAGE |',
      '+------------+------------+------+',
      `| 03/${day(d)}/2026 | ${left(key, 10)} | ${right(p, 4)} |`,
      '+------------+------------+------+',
      ...table(n),
    ],
  ),
  report('equals.txt', ['AX01', 'AX07', 'BQ12', 'CC40'], [2, 1, 3, 2], ({ key, n }) => [
    `COMMISSION REPORT        RUN=0042   PAGE=${n}`,
    `AGENT=${key}   RATE=2.50`,
    '',
    ...table(n),
  ]),
  report('same-person.txt', ['100', '117', '123', '140', '152', '166'], ALL_SHORT, ({ key, d }) => [
    'TIME SHEET                  PAGE 1',
    `STATEMENT PERIOD: W${10 + (d >> 2)}    BRANCH NO: ${20 + (d >> 1)}`,
    `CLOCK: ${key}   ${PEOPLE[d]}`,
    '',
    ...table(d),
  ]),
  report(
    'polish.txt',
    ['48211', '48290', '49003', '49117', '50222', '50870'],
    SOME_LONG,
    ({ key, d, p, n }) => [
      `POTWIERDZENIE SALDA              Strona: ${p}`,
      `Odbiorca: ${key}     Dnia: 31.03.2026     Należność: ${money(d).replace('.', ',')}`,
      '',
      ...rows(n),
    ],
  ),
  report(
    'spaced-number.txt',
    ['4012 7781 03', '4012 7790 55', '4013 0021 19', '4020 1188 72'],
    [1, 2, 1, 2],
    ({ key, d, n }) => [
      'SAVINGS STATEMENT',
      `Sort code  20-41-${10 + (d >> 1)}`,
      `Account    ${key}`,
      `Statement  ${[14, 3, 14, 27][d]}`,
      '',
      ...table(n),
    ],
  ),
  report(
    'with-totals.txt',
    ['2201', '2207', '2215', '2230', '2231', '2290'],
    SOME_LONG,
    ({ key, d, p, n, isLast }) => [
      `CREDIT ADVICE                     PAGE ${p}`,
      `SUPPLIER: ${key}   YOUR ORDER NO: ${['A17', '5530', 'A17', 'VERBAL', '88/2', 'X1'][d]}`,
      '',
      ...table(n),
      ...(isLast ? [`CHEQUE NO: ${900_100 + d}`] : []),
    ],
  ),
];

/** The project's examples. Both cartons of an order go to one place, so the order is the labels' key. */
export const EXAMPLES: Record<string, string[]> = {
  'statements/STMT.txt': ['100234', '100587', '101120', '102003'],
  'invoices/INVOICES.txt': ['204117', '204118', '204119'],
  'labels/LABELS.txt': ['PO-8841', '5530'],
  'orders/ORDERS.xml': ['SO-7731', 'SO-7732'],
};

/** Real AFP. The card statements' values are masked, so only their page groups tell them apart. */
export const REAL_AFP: Record<string, { documents: number; by?: object }> = {
  'afp/baxter.afp': { documents: 1, by: { tag: 'ACCOUNT' } },
  'afp/card-statements.afp': { documents: 24, by: { group: 'number' } },
  'afp/irs-notice.afp': { documents: 1 },
  'afp/health-letter.afp': { documents: 1 },
};

/** Real output. Listings are one document each: the right answer is to find no key that cuts them. */
export const REAL_LISTINGS = [
  'asa/book-titles-report.txt',
  'asa/idcams-listcat.txt',
  'asa/cobol-APKDUMIN.listing',
  'asa/cobol-APKPTXOP.listing',
  'asa/mvs38-primforh.lst',
  'asa/nastran-d01011b.out',
  'ibmi/dspsavf-analogi.txt',
  'ibmi/dspsavf-iptulib.txt',
  'ibmi/qpjoblog-v7r5.txt',
  'text/asma-FAC53.list',
  'joblog/mvs38-HERC01I-J197.txt',
];
