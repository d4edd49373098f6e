import type { Binding, Entry, Expression, Parameter, Statement, TypeText } from "./tree.js";

export const atom = (text: string | number): Expression => ({ kind: "atom", text: String(text) });
export const name = (binding: Binding): Expression => ({ kind: "name", binding });
export const quoted = (text: string): Expression => atom(JSON.stringify(text));
export const call = (callee: Expression | string, ...args: Expression[]): Expression => ({
  kind: "call",
  callee: typeof callee === "string" ? atom(callee) : callee,
  args,
});
export const construct = (callee: Expression, ...args: Expression[]): Expression => ({ kind: "new", callee, args });
export const member = (target: Expression, key: string): Expression => ({ kind: "member", target, key });
export const method = (target: Expression, key: string, ...args: Expression[]): Expression =>
  call(member(target, key), ...args);
export const element = (target: Expression, index: Expression): Expression => ({ kind: "element", target, index });
export const binary = (left: Expression, operator: string, right: Expression): Expression => ({
  kind: "binary",
  operator,
  left,
  right,
});
export const prefix = (operator: string, operand: Expression): Expression => ({ kind: "prefix", operator, operand });
export const nonNull = (operand: Expression): Expression => ({ kind: "postfix", operator: "!", operand });
export const conditional = (test: Expression, then: Expression, otherwise: Expression): Expression => ({
  kind: "conditional",
  test,
  then,
  otherwise,
});
export const array = (items: readonly Expression[]): Expression => ({ kind: "array", items });
export const object = (entries: readonly Entry[]): Expression => ({ kind: "object", entries });
export const cast = (operand: Expression, type: TypeText): Expression => ({ kind: "as", operand, type });
export const nil = nonNull(atom("null"));

export const arrow = (params: readonly Parameter[], value: Expression, returns?: TypeText): Expression => ({
  kind: "function",
  callable: { params, returns, body: [{ kind: "return", value }] },
});

export const run = (value: Expression): Statement => ({ kind: "expression", value });
export const assignment = (target: Expression, value: Expression): Statement => run(binary(target, "=", value));
export const when = (
  test: Expression,
  then: readonly Statement[],
  otherwise: readonly Statement[] = [],
): Statement => ({ kind: "if", test, then, otherwise });

export const joinTypes = (types: readonly TypeText[], separator: string): TypeText =>
  types.flatMap((type, index) => (index > 0 ? [separator, ...type] : type));

export const chain = (operator: "&&" | "||", [first, ...rest]: readonly Expression[]): Expression =>
  rest.reduce((left, right) => binary(left, operator, right), first ?? atom(String(operator === "&&")));

const opposites: Readonly<Record<string, string>> = { "===": "!==", "!==": "===" };

export function not(operand: Expression): Expression {
  if (operand.kind === "prefix" && operand.operator === "!") return operand.operand;
  const opposite = operand.kind === "binary" && opposites[operand.operator];
  return opposite ? { ...operand, operator: opposite } : prefix("!", operand);
}

export const isIdentifier = (text: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
export const propertyKey = (key: string): string => (isIdentifier(key) ? key : JSON.stringify(key));
