import { writeStatements } from "./print-statements.js";
import type { Binding, SourceModule } from "./tree.js";
import type { Writer } from "./writer.js";

/**
 * Keywords, and the globals that generated code or its types may mention. A module that exports `then` passes for a
 * promise, and cannot be loaded with `import()`.
 */
const reservedWords =
  `arguments async await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield
  any bigint boolean never number object string symbol unknown keyof readonly
  Array BigInt Error Extract Generator Infinity Map Math NaN Number Object Partial Promise Record Set String Symbol
  Uint32Array globalThis require exports then`.split(/\s+/);

interface Scope {
  readonly declared: Set<Binding>;
  /** Used here or further in, and declared further out. */
  readonly free: Set<Binding>;
  readonly children: Scope[];
}

function scopesOf({ imports, statements }: SourceModule): Scope {
  const root: Scope = {
    declared: new Set(imports.flatMap(({ names }) => names.map(({ binding }) => binding))),
    free: new Set(),
    children: [],
  };
  let current = root;
  const out: Writer = {
    typed: true,
    text: () => undefined,
    use: (binding) => void current.free.add(binding),
    declare: (binding) => void current.declared.add(binding),
    scope(work) {
      const parent = current;
      const scope: Scope = { declared: new Set(), free: new Set(), children: [] };
      parent.children.push((current = scope));
      work();
      for (const binding of scope.declared) scope.free.delete(binding);
      for (const binding of scope.free) parent.free.add(binding);
      current = parent;
    },
  };
  writeStatements(out, statements);
  for (const binding of root.declared) root.free.delete(binding);
  return root;
}

function nameScope(scope: Scope, reserved: ReadonlySet<string>, labels: ReadonlySet<string>): void {
  const taken = new Set([...scope.free].map(({ name }) => name));
  const isFree = (name: string): boolean => !taken.has(name) && !reserved.has(name) && !labels.has(name);
  for (const binding of [...scope.declared].sort((a, b) => a.rank - b.rank)) {
    const wishes = binding.wishes.map((wish) => (reserved.has(wish) ? `${wish}_` : wish));
    let name = wishes.find(isFree);
    for (let count = 2; !name; count++) name = [`${wishes.at(-1)}${count}`].find(isFree);
    taken.add((binding.name = name));
  }
  const opened = [...scope.declared].filter(({ rank }) => rank === labelRank).map(({ name }) => name);
  for (const child of scope.children)
    nameScope(child, reserved, opened.length > 0 ? new Set([...labels, ...opened]) : labels);
}

/** Marks a label, whose name may not be used again inside its statement. */
export const labelRank = 9;

/** Gives each binding the first of its wishes that hides nothing which its scope needs. */
export function chooseNames(module: SourceModule, foreignNames: Iterable<string>): void {
  nameScope(scopesOf(module), new Set([...reservedWords, ...foreignNames]), new Set());
}
