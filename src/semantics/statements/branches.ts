import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { isElse, neverCompletes } from "../../model/flow.js";
import { checkedNode, declarationNode, typeOf } from "../../model/nodes.js";
import { magicOf } from "../../model/symbols.js";
import { isConcrete } from "../../model/type-queries.js";
import { boolType, type Type, voidType } from "../../model/types.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { checkAs, checkExpression } from "../check.js";
import { checkCondition } from "../constants.js";
import { type Context, openScope } from "../context.js";
import { enter, splitName, symbolFor } from "../declare.js";
import { commonType } from "../expressions/common-type.js";
import { coerce, tryCoerce } from "../expressions/implicit.js";
import { settle } from "../expressions/names.js";
import { qualifiedSymbols } from "../lookup.js";
import { iteration } from "../overloads/arguments.js";
import { typedBody } from "./loops.js";
import { requireDiscardable } from "./lists.js";

/** Checks the bodies of one construct, and then finds the type that they share. */
export class Branches {
  private readonly bodies: Node[] = [];
  private readonly expected: Type | undefined;
  private guide: Type | undefined;

  constructor(expected: Type | undefined) {
    this.expected = expected?.kind === "iterable" ? undefined : expected;
    this.guide = this.expected;
  }

  /** Returns a branch like `branch`, made of `head` and the checked body. */
  add(context: Context, branch: Node, head: Node[], inner = openScope(context)): Node {
    const body = settle(inner, checkExpression(inner, child(branch, -1), this.guide), this.guide);
    if (typeOf(body).kind !== "void" && isConcrete(typeOf(body))) this.guide ??= typeOf(body);
    const checked = checkedNode(branch, [...head, body]);
    this.bodies.push(checked);
    return checked;
  }

  /** Converts the bodies to their common type, which is `void` unless every way through gives a value. */
  join(context: Context, complete: boolean): Type {
    const values = this.bodies
      .map((branch) => child(branch, -1))
      .filter((body) => typeOf(body).kind !== "void" || !neverCompletes(body));
    const valued = complete && values.length > 0 && values.every((body) => typeOf(body).kind !== "void");
    if (!valued) {
      this.changeBodies((body) => requireDiscardable(context, body));
      return voidType;
    }
    const { expected } = this;
    const fits = expected && isConcrete(expected) && values.every((body) => tryCoerce(context, body, expected));
    const type = fits ? expected : commonType(values);
    this.changeBodies((body) => (values.includes(body) ? coerce(context, body, type) : body));
    return type;
  }

  private changeBodies(change: (body: Node) => Node): void {
    for (const branch of this.bodies) branch.children[branch.children.length - 1] = change(child(branch, -1));
  }
}

export function checkConditionalBranch(context: Context, branch: Node, branches: Branches): Node {
  if (isElse(branch)) return branches.add(context, branch, []);
  if (branch.children.length !== 2) fail(branch, statementErrors.illFormed(branch.kind));
  const inner = openScope(context);
  return branches.add(inner, branch, [checkAs(inner, child(branch, 0), boolType)]);
}

/** The `if` that the `checked` branches of `node` make up. */
function joinedIf(context: Context, node: Node, checked: Node[], branches: Branches): Node {
  const type = branches.join(context, isElse(child(node, -1)));
  return checkedNode(node, checked, type, type.kind === "void" ? "IfStmt" : "IfExpr");
}

export function checkIf(context: Context, node: Node, expected?: Type): Node {
  if (expected === iteration && node.children.length === 1) {
    const inner = openScope(context);
    checkAs(inner, child(child(node, 0), 0), boolType);
    return typedBody(inner, child(node, 0));
  }
  const branches = new Branches(expected);
  const checked = node.children.map((branch) => checkConditionalBranch(context, branch, branches));
  return joinedIf(context, node, checked, branches);
}

/** The body of the first branch of a `when` whose condition holds. */
export function chosenBranch(context: Context, node: Node): Node | undefined {
  const branch = node.children.find((each) => isElse(each) || checkCondition(context, child(each, 0)));
  return branch && child(branch, -1);
}

/** `when nimvm` keeps both branches, since one routine may run at both times. Neither has a scope of its own. */
function checkBothTimes(context: Context, node: Node, expected?: Type): Node {
  const branches = new Branches(expected);
  const checked = node.children.map((branch) =>
    branches.add(context, branch, isElse(branch) ? [] : [checkAs(context, child(branch, 0), boolType)], context),
  );
  return joinedIf(context, node, checked, branches);
}

export function checkWhen(context: Context, node: Node, expected?: Type): Node {
  if (magicOf(qualifiedSymbols(context, child(child(node, 0), 0))?.[0]) === "InVm")
    return checkBothTimes(context, node, expected);
  const body = chosenBranch(context, node);
  return body ? checkExpression(context, body, expected) : checkedNode(node, [], voidType, "StmtList");
}

export function checkBlock(context: Context, node: Node, expected?: Type): Node {
  const inner = { ...openScope(context), breakable: context.breakable ?? ("block" as const) };
  const name = child(node, 0);
  const label = isEmpty(name) ? undefined : symbolFor(inner, "label", splitName(name));
  if (label) enter(inner, label);
  const body = settle(inner, checkExpression(openScope(inner), child(node, 1), expected), expected);
  const type = typeOf(body);
  return checkedNode(
    node,
    [label ? declarationNode(name, label) : name, body],
    type,
    type.kind === "void" ? "BlockStmt" : "BlockExpr",
  );
}
