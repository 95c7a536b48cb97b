import { toJSONSchema, type ZodType } from 'zod';
import type { Dice } from '../simulation/dice.ts';

const NAMES = ['account', 'total', 'note', 'extra'];
const SPANS = ['1', '2', '1-3', '2-', '1-', '3-50', '4-4', '200-'];
const LENGTHS = ['1mm', '20mm', '3cm', '0.5in', '12pt', '190mm'];
const TEMPLATES = [
  '{{ account }}',
  'x {{ total }} {{ note }}',
  '{{ total | plus: 1 }}',
  '{{ note | upcase }}',
  'Ünï ✓',
  '12345678',
];
const TEXTS = ['ACCOUNT:', 'TOTAL', 'ITEM', 'A', ' ', '', '漢', '-', ...TEMPLATES];

/** What a schema cannot say: which texts make sense under a key. Any other key gets any of these. */
const TEXTS_BY_KEY: [RegExp, string[]][] = [
  [/^(lines|columns|pages)$/, SPANS],
  [/^pattern$/, ['\\d+', '.*', '^', '$', 'x*', '(\\w)?', '^\\s*$', 'ACCOUNT:\\s*(\\S*)']],
  [/^(by|field|key|keys|sort|bookmarks|filter|totals|repeat)$/, NAMES],
  [/^(to|cc|bcc|from|replyTo|testTo)$/, ['ann@a.example', '{{ account }}@a.example']],
  [/^allowedDomains$/, ['a.example']],
  [/^table$/, ['customers']],
  [/^design$/, ['drawn']],
  [/^file$/, ['*', 'logo.png', 'form.pdf', 'part.yaml']],
  [/^path$/, ['{{ account }}.out', 'all.out', '{{ note }}/{{ total }}']],
  [/^(when|where|keepWithNext|breakBefore)$/, ['total > 5', 'account == "A"', 'note', 'TOTAL']],
  [/^(encoding)$/, ['utf-8', 'cp1252', '37']],
  [/^(color|fill|stripe)$/, ['red', '#00ff00']],
  [/^(at|size|width|height|margin|margins|offset|step|gap|padding)$/, LENGTHS],
];
const ANY_TEXT = [...TEXTS, ...NAMES, ...SPANS, ...LENGTHS];
const NUMBERS = [0, 1, 1, 2, 2, 3, 3, 5, 11, 40, 90, 132, 0.5, -1];
/** These lead to a server or need a secret, and the test has neither. */
const LEFT_OUT = /^(sftp|ftps|webhook|print|fax|smtp|url|.*Secret)$/;

// biome-ignore lint/suspicious/noExplicitAny: a JSON Schema
type Node = any;

/** Draws values that a settings schema accepts by their shape. */
export class SchemaDrawer {
  readonly root: Node;

  constructor(schema: ZodType) {
    this.root = toJSONSchema(schema, { io: 'input', target: 'draft-7', unrepresentable: 'any' });
  }

  resolve(node: Node): Node {
    if (node.$ref) return this.resolve(this.root.definitions?.[node.$ref.split('/').at(-1)] ?? this.root);
    return node.allOf ? this.resolve(node.allOf[0]) : node;
  }

  keysOf(node: Node) {
    return Object.keys(this.resolve(node).properties).filter((key) => !LEFT_OUT.test(key));
  }

  /** `richness` is how many optional keys an object gets, on average. */
  draw(schema: Node, key: string, dice: Dice, richness = 2): unknown {
    const node = this.resolve(schema);
    const choices = node.anyOf ?? node.oneOf;
    if (choices) return this.draw(dice.pick(choices), key, dice, richness);
    if ('const' in node) return node.const;
    if (node.enum) return dice.pick(node.enum);
    const type = Array.isArray(node.type) ? dice.pick(node.type) : node.type;
    if (type === 'object') return this.#drawObject(node, key, dice, richness);
    if (type === 'array') {
      const items = Array.isArray(node.items) ? node.items : [node.items];
      if (items.length === 1 && dice.chance(0.3)) items.push(items[0]);
      return items.map((item) => this.draw(item, key, dice, richness));
    }
    if (type === 'boolean') return dice.chance(0.7);
    if (type === 'integer' || type === 'number') {
      const { minimum = -1, exclusiveMinimum = -2, maximum = 1000 } = node;
      const fits = (one: number) =>
        one >= minimum && one > exclusiveMinimum && one <= maximum && (type === 'number' || one % 1 === 0);
      return dice.pick(NUMBERS.filter(fits)) ?? minimum;
    }
    const fitting = (texts: string[]) => texts.filter((text) => new RegExp(node.pattern ?? '').test(text));
    const known = fitting(TEXTS_BY_KEY.find(([keys]) => keys.test(key))?.[1] ?? []);
    return dice.pick(known.length > 0 ? known : fitting(ANY_TEXT)) ?? '';
  }

  #drawObject(node: Node, key: string, dice: Dice, richness: number) {
    const inner = richness * 0.9;
    if (!node.properties) {
      const name = dice.pick(node.propertyNames?.enum ?? NAMES);
      return { [name]: this.draw(node.additionalProperties ?? {}, key, dice, inner) };
    }
    const keys = this.keysOf(node);
    const chosen = keys.filter(
      (one) => node.required?.includes(one) || dice.chance(Math.min(richness / keys.length, richness / 4)),
    );
    return Object.fromEntries(chosen.map((one) => [one, this.draw(node.properties[one], one, dice, inner)]));
  }
}
