import { fail } from "../diagnostics/diagnostic.js";
import { blame } from "../diagnostics/faults.js";
import { valueErrors } from "../diagnostics/value-messages.js";
import { checkedNode, typeOf } from "../model/nodes.js";
import { typeName } from "../model/type-names.js";
import type { Type } from "../model/types.js";
import { callKinds, literalKinds, nameKinds, type NodeKind, routineKinds } from "../syntax/kinds.js";
import { render } from "../syntax/render/render.js";
import { child, type Node } from "../syntax/tree.js";
import { checkStatic } from "./constants.js";
import type { Context } from "./context.js";
import { redeclare } from "./declare.js";
import { checkAsm } from "./emit.js";
import { checkAssignment } from "./expressions/assignment.js";
import { checkCall } from "./expressions/calls.js";
import { checkArray, checkSet, checkTable, checkTuple } from "./expressions/constructors.js";
import { checkCast, checkConversionNode } from "./expressions/conversions.js";
import { checkDot } from "./expressions/fields.js";
import { coerce } from "./expressions/implicit.js";
import { checkAddress, checkCurlyIndex, checkDereference, checkIndex } from "./expressions/indexing.js";
import { checkLiteral } from "./expressions/literals.js";
import { checkName, settle } from "./expressions/names.js";
import { checkObjectConstruction } from "./expressions/objects.js";
import { checkExport, checkImport, checkInclude } from "./imports.js";
import { checkPragmaBlock, checkPragmaStatement } from "./pragma-statements.js";
import { checkLambda, checkRoutine } from "./routines/definitions.js";
import { checkBlock, checkIf, checkWhen } from "./statements/branches.js";
import { checkCase } from "./statements/case.js";
import { checkConstants } from "./statements/constants.js";
import { checkBinding, checkUsing } from "./statements/directives.js";
import { checkDefer, checkRaise, checkTry } from "./statements/exceptions.js";
import { checkBreak, checkContinue, checkReturn, checkYield } from "./statements/jumps.js";
import { checkDiscard, checkStatements, requireDiscardable, withRemarksOf } from "./statements/lists.js";
import { checkFor, checkWhile } from "./statements/loops.js";
import { checkVariables } from "./statements/variables.js";
import { checkTypeSection } from "./types/definitions.js";
import { typeOnlyKinds } from "./types/keyword-types.js";
import { checkTypeAsExpression } from "./types/type-expressions.js";

/** `expected` only guides inference; the result may have another type. */
type Checker = (context: Context, node: Node, expected?: Type) => Node;

const unchanged: Checker = (_, node) => Object.assign(checkedNode(node, node.children), { text: node.text });
const lastChild: Checker = (context, node, expected) => checkExpression(context, child(node, -1), expected);

function checkerTable(): ReadonlyMap<NodeKind, Checker> {
  const groups: [Iterable<NodeKind>, Checker][] = [
    [literalKinds, checkLiteral],
    [nameKinds, checkName],
    [callKinds, checkCall],
    [routineKinds, checkRoutine],
    [typeOnlyKinds, checkTypeAsExpression],
    [["Lambda", "Do"], checkLambda],
    [["Empty", "CommentStmt"], unchanged],
    [["AsmStmt"], checkAsm],
    [["HiddenStdConv", "HiddenSubConv", "HiddenAddr", "Bind", "OpenSym"], lastChild],
    [["DotExpr"], checkDot],
    [["BracketExpr"], checkIndex],
    [["CurlyExpr"], checkCurlyIndex],
    [["DerefExpr", "HiddenDeref"], checkDereference],
    [["Addr"], checkAddress],
    [["Bracket"], checkArray],
    [["Curly"], checkSet],
    [["TableConstr"], checkTable],
    [["Par", "TupleConstr"], checkTuple],
    [["ObjConstr"], checkObjectConstruction],
    [["Conv"], checkConversionNode],
    [["Cast"], checkCast],
    [["Asgn", "FastAsgn"], checkAssignment],
    [["StmtList", "StmtListExpr", "StmtListType"], checkStatements],
    [["IfStmt", "IfExpr"], checkIf],
    [["WhenStmt"], checkWhen],
    [["CaseStmt"], checkCase],
    [["BlockStmt", "BlockExpr"], checkBlock],
    [["WhileStmt"], checkWhile],
    [["ForStmt"], checkFor],
    [["TryStmt"], checkTry],
    [["RaiseStmt"], checkRaise],
    [["Defer"], checkDefer],
    [["ReturnStmt"], checkReturn],
    [["YieldStmt"], checkYield],
    [["BreakStmt"], checkBreak],
    [["ContinueStmt"], checkContinue],
    [["DiscardStmt"], checkDiscard],
    [["VarSection", "LetSection"], checkVariables],
    [["ConstSection"], checkConstants],
    [["TypeSection"], checkTypeSection],
    [["StaticStmt", "StaticExpr"], checkStatic],
    [["Pragma"], checkPragmaStatement],
    [["PragmaBlock"], checkPragmaBlock],
    [["ImportStmt", "ImportExceptStmt", "FromStmt"], checkImport],
    [["IncludeStmt"], checkInclude],
    [["ExportStmt", "ExportExceptStmt"], checkExport],
    [["MixinStmt", "BindStmt"], checkBinding],
    [["UsingStmt"], checkUsing],
  ];
  return new Map(groups.flatMap(([kinds, checker]) => [...kinds].map((kind) => [kind, checker] as const)));
}

// Built on first use, because the checkers import this module in turn.
let checkers: ReadonlyMap<NodeKind, Checker> | undefined;

/** Checks any node. The result may be a statement, a type, or a name that is still overloaded. */
export function checkExpression(context: Context, node: Node, expected?: Type): Node {
  if (node.type) {
    redeclare(context, node);
    return node;
  }
  checkers ??= checkerTable();
  const checker = checkers.get(node.kind) ?? fail(node, valueErrors.invalidExpression(render(node)));
  try {
    return checker(context, node, expected);
  } catch (error) {
    throw blame(error, node);
  }
}

export const checkStatement = (context: Context, node: Node): Node =>
  withRemarksOf(node, requireDiscardable(context, checkExpression(context, node)));

/** Checks something that must have a value, or be a type. */
export function checkValue(context: Context, node: Node, expected?: Type): Node {
  const checked = settle(context, checkExpression(context, node, expected), expected);
  if (typeOf(checked).kind === "void") fail(node, valueErrors.noValue(render(node)));
  return checked;
}

/** Checks a value and converts it to `type`. */
export function checkAs(context: Context, node: Node, type: Type): Node {
  const checked = checkExpression(context, node, type);
  const empty = typeOf(checked).kind === "void" && type.kind !== "void";
  return empty ? fail(node, valueErrors.noValueOf(render(node), typeName(type))) : coerce(context, checked, type);
}
