// The search is written in many one-line helpers and named numbers. V8 inlines only so much bytecode into a function,
// and spent that allowance on them. Written out beforehand, they are smaller than the calls that they replace.
import { type AnyNode, type ArrowFunctionExpression, type CallExpression, type Identifier, parse } from 'acorn';
import { simple } from 'acorn-walk';

/** These only compute, so it cannot matter how often they run. Reading a field is taken to have no effect, and not to throw. */
const PURE_KINDS = new Set([
  'BinaryExpression',
  'ConditionalExpression',
  'Identifier',
  'Literal',
  'LogicalExpression',
  'MemberExpression',
  'ThisExpression',
  'UnaryExpression',
]);
/** A parameter counts, since its argument may be a field. */
const REFERENCE_KINDS = new Set(['Identifier', 'MemberExpression']);
const PURE_FUNCTION = /^Math\.(abs|clz32|imul|max|min)$/;
const ARITHMETIC = /^[\d\s().+\-*/%&|^~<>e]+$/;
/** Short, and reads no table: cheap enough to be written out twice, which V8 then merges again. */
const PLAIN_ARGUMENT = /^[^[]{1,48}$/;
/** Fields of a node that hold a name, and not a use of one. */
const NAME_FIELDS = new Set(['id', 'label', 'meta', 'specifiers']);
const KEY_FIELDS = new Set(['key', 'property']);

type Bindings = ReadonlyMap<string, string>;
const NO_BINDINGS: Bindings = new Map();

/** Replaces, in an ES module, each top-level `const` number and each call of a pure one-expression arrow function. */
export function inlineHelpers(code: string): string {
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  const inliner = new Inliner(code, namesBoundTwice(program));
  for (const statement of program.body) {
    if (statement.type !== 'VariableDeclaration' || statement.kind !== 'const') continue;
    for (const { id, init } of statement.declarations)
      if (id.type === 'Identifier' && init) inliner.learn(id.name, init);
  }
  return inliner.render(program, NO_BINDINGS);
}

/** Such a name might mean something else where a helper is called. */
function namesBoundTwice(program: AnyNode): Set<string> {
  const once = new Set(Object.getOwnPropertyNames(globalThis));
  const twice = new Set<string>();
  const note = ({ name }: Identifier): void => void (once.has(name) ? twice : once).add(name);
  const noteImport = ({ local }: { local: Identifier }): void => note(local);
  simple(program, {
    VariablePattern: note,
    ImportSpecifier: noteImport,
    ImportDefaultSpecifier: noteImport,
    ImportNamespaceSpecifier: noteImport,
  } as object);
  return twice;
}

/** In the order of the text. */
function childrenOf(node: AnyNode): AnyNode[] {
  if (node.type === 'Property' && node.shorthand) return [];
  const isComputed = 'computed' in node && node.computed;
  return Object.entries(node)
    .filter(([field]: [string, unknown]): boolean => !NAME_FIELDS.has(field) && (isComputed || !KEY_FIELDS.has(field)))
    .flatMap(([, value]: [string, AnyNode | AnyNode[]]): AnyNode | AnyNode[] => value)
    .filter((child: AnyNode): boolean => typeof child?.type === 'string')
    .sort((a: AnyNode, b: AnyNode): number => a.start - b.start);
}

const namesIn = (node: AnyNode): string[] =>
  node.type === 'Identifier' ? [node.name] : childrenOf(node).flatMap(namesIn);

/** A helper's `this` is the module's, and would become its caller's. */
const usesThis = (node: AnyNode): boolean => node.type === 'ThisExpression' || childrenOf(node).some(usesThis);

class Inliner {
  private readonly code: string;
  private readonly ambiguous: ReadonlySet<string>;
  private readonly numbers = new Map<string, string>();
  private readonly helpers = new Map<string, { parameters: string[]; body: AnyNode }>();

  constructor(code: string, ambiguous: ReadonlySet<string>) {
    this.code = code;
    this.ambiguous = ambiguous;
  }

  /** Takes the constants in order, so a helper can contain only earlier ones, and never itself. */
  learn(name: string, value: AnyNode): void {
    if (this.ambiguous.has(name)) return;
    if (value.type === 'ArrowFunctionExpression') this.learnHelper(name, value);
    else if (this.isPure(value)) this.learnNumber(name, this.render(value, NO_BINDINGS));
  }

  render(node: AnyNode, bindings: Bindings): string {
    if (node.type === 'Identifier') return bindings.get(node.name) ?? this.numbers.get(node.name) ?? node.name;
    const inlined = node.type === 'CallExpression' ? this.renderCall(node, bindings) : undefined;
    if (inlined !== undefined) return inlined;
    let text = '';
    let copied = node.start;
    for (const child of childrenOf(node)) {
      text += this.code.slice(copied, child.start) + this.render(child, bindings);
      copied = child.end;
    }
    return text + this.code.slice(copied, node.end);
  }

  private learnNumber(name: string, text: string): void {
    if (!ARITHMETIC.test(text) || /(^|\D)e/.test(text)) return;
    const value: unknown = new Function(`return ${text}`)();
    if (Number.isFinite(value) && !Object.is(value, -0)) this.numbers.set(name, `(${value})`);
  }

  private learnHelper(name: string, { params, body, async }: ArrowFunctionExpression): void {
    const parameters = params.flatMap((each: AnyNode): string[] => (each.type === 'Identifier' ? [each.name] : []));
    const isClear = (used: string): boolean => parameters.includes(used) || !this.ambiguous.has(used);
    if (async || parameters.length !== params.length || usesThis(body)) return;
    if (this.isPure(body) && namesIn(body).every(isClear)) this.helpers.set(name, { parameters, body });
  }

  private renderCall(call: CallExpression, bindings: Bindings): string | undefined {
    const helper = call.callee.type === 'Identifier' ? this.helpers.get(call.callee.name) : undefined;
    if (helper?.parameters.length !== call.arguments.length || !this.isPure(call)) return undefined;
    const used = namesIn(helper.body);
    const inner = new Map<string, string>();
    for (const [index, parameter] of helper.parameters.entries()) {
      const text = this.render(call.arguments[index], bindings);
      if (used.indexOf(parameter) !== used.lastIndexOf(parameter) && !PLAIN_ARGUMENT.test(text)) return undefined;
      inner.set(parameter, `(${text})`);
    }
    // A field that a helper returns must not become a method of its object when it is called.
    const detached = REFERENCE_KINDS.has(helper.body.type) ? '0, ' : '';
    return `(${detached}${this.render(helper.body, inner)})`;
  }

  private isPure(node: AnyNode): boolean {
    if (node.type === 'CallExpression') {
      const callee = this.code.slice(node.callee.start, node.callee.end);
      if (!this.helpers.has(callee) && !PURE_FUNCTION.test(callee)) return false;
    } else if (!PURE_KINDS.has(node.type) || (node.type === 'UnaryExpression' && node.operator === 'delete')) {
      return false;
    }
    return childrenOf(node).every((child: AnyNode): boolean => this.isPure(child));
  }
}
