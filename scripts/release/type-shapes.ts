import {
  type Checker,
  type Signature,
  SymbolFlags,
  type Type,
  TypeFlags,
  type Symbol as TypeSymbol,
} from 'typescript/sync';
import { ANY, anyOf, type Members, memberName, RESULT, type Shape, valueForm } from './shape.ts';

/** How many objects deep a type is followed from an exported one. Further down lie the engine's own parts. */
const DEPTH = 2;
const LIST = /^(Readonly)?(Array|Set)$|^(Async)?(Iterable|Generator)$/;
const KINDS = {
  string: TypeFlags.StringLike,
  number: TypeFlags.NumberLike,
  boolean: TypeFlags.BooleanLike,
};

/** Turns types into shapes by their structure, so that neither their files nor their inner names matter. */
export class TypeShapes {
  readonly #checker: Checker;
  readonly #exported: ReadonlySet<number>;
  readonly #known = new Map<string, Members>();

  constructor(checker: Checker, exported: readonly Type[]) {
    this.#checker = checker;
    this.#exported = new Set(exported.map(({ id }) => id));
  }

  of(given: Type, depthAbove = 0): Shape {
    const type = given.isUnionType() ? given.getNonNullableType() : given;
    const depth = this.#exported.has(type.id) ? 0 : depthAbove;
    if (type.isStringLiteralType() || type.isNumberLiteralType() || type.isBooleanLiteralType())
      return valueForm(type.value);
    const kind = Object.entries(KINDS).find(([, flags]) => type.flags & flags);
    if (kind) return kind[0];
    if (type.isUnionType()) return anyOf(type.getTypes().map((one) => this.of(one, depth)));
    if (type.flags & (TypeFlags.VoidLike | TypeFlags.Never)) return [];
    if (!type.isObjectType() && !type.isIntersectionType()) return ANY;
    const shape = this.#known.get(`${type.id} ${depth}`) ?? this.#ofObject(type, depth);
    return onlyAddsOptions(type) ? anyOf(['object', shape]) : shape;
  }

  #ofObject(type: Type, depth: number): Shape {
    const symbol = type.getSymbol();
    const members: Members = {};
    const argumentsOf = (): readonly Type[] =>
      type.isTypeReference() ? this.#checker.getTypeArguments(type) : [];
    if (type.isTupleType()) {
      for (const [index, item] of argumentsOf().entries()) members[`[${index}]`] = this.of(item, depth);
      return members;
    }
    if (symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface) && isForeign(symbol)) {
      const [item] = argumentsOf();
      const name = symbol.name === 'Promise' ? 'awaited' : LIST.test(symbol.name) && '[]';
      if (!item || !name) return 'object';
      this.#known.set(`${type.id} ${depth}`, members);
      members[name] = this.of(item, depth);
      return members;
    }
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    if (signatures.length === 0 && depth > DEPTH) return ANY;

    this.#known.set(`${type.id} ${depth}`, members);
    // Of overloads, the last is the most general.
    const signature = signatures.at(-1);
    if (signature) this.#addCall(members, signature, depth);
    for (const property of type.getProperties()) {
      if (/^(__)?[#@]|^prototype$/.test(property.name) || isForeign(property)) continue;
      const name = memberName(property.name, !(property.flags & SymbolFlags.Optional));
      members[name] = this.of(this.#checker.getTypeOfSymbol(property), depth + 1);
    }
    const other = type.getStringIndexType();
    if (other) members['*'] = this.of(other, depth + 1);
    return members;
  }

  #addCall(members: Members, signature: Signature, depth: number): void {
    const parameters = signature.getParameters();
    for (const [index, parameter] of parameters.entries()) {
      const declared = parameter.valueDeclaration?.resolve() as
        | { questionToken?: unknown; dotDotDotToken?: unknown }
        | undefined;
      const name = memberName(`(${index + 1})`, !declared?.questionToken && !declared?.dotDotDotToken);
      members[name] = this.of(this.#checker.getTypeOfSymbol(parameter), depth);
    }
    members[signature.isConstruct ? 'new instance' : RESULT] = this.of(signature.getReturnType(), depth);
  }
}

/** It extends a foreign type, such as `ErrorOptions`, by optional members alone. That type still serves for it. */
function onlyAddsOptions(type: Type): boolean {
  const all = type.getProperties();
  const own = all.filter((property) => !isForeign(property));
  return own.length > 0 && own.length < all.length && own.every(({ flags }) => flags & SymbolFlags.Optional);
}

function isForeign({ declarations }: TypeSymbol): boolean {
  return declarations.length > 0 && declarations.every(({ path }) => /node_modules|^bundled:/.test(path));
}
