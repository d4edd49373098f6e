import { fail } from "../../diagnostics/diagnostic.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { boolConstant } from "../../model/constants.js";
import { checkedNode, typeOf } from "../../model/nodes.js";
import { inheritanceDistance, objectBehind, sharedBase } from "../../model/objects.js";
import { typeName } from "../../model/type-names.js";
import { newNode, type Node } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { assignTo } from "../expressions/assignment.js";
import { areRelatedObjects } from "../expressions/conversions.js";
import { builtinIndex, checkAddress } from "../expressions/indexing.js";
import type { IntrinsicCall, Intrinsics } from "./table.js";
import { subjectOf } from "./type-traits.js";

/** Leaves the call as it is wherever only the running program can tell. */
function checkOf({ at, first, args: [, target = at] }: IntrinsicCall): Node | undefined {
  const [subject, wanted] = [subjectOf(first), subjectOf(target)];
  if (typeOf(target).kind === "typedesc" && objectBehind(wanted)) {
    const [own, base] = [objectBehind(subject), objectBehind(wanted)];
    // What the type settles holds for nil too.
    if (own && base && inheritanceDistance(own, base) >= 0) return boolConstant(at, true);
    if (subject.kind === "nil" || areRelatedObjects(subject, wanted)) return undefined;
    // Two branches of one hierarchy may be compared, and never match.
    if (sharedBase(subject, wanted)) return boolConstant(at, false);
  }
  return fail(at, valueErrors.neverOf(typeName(subject), typeName(wanted)));
}

/** Routines that are other spellings of syntax. */
export const accessIntrinsics: Intrinsics = {
  Index: ({ context, at, first, args: [, index] }) =>
    (index && builtinIndex(context, at, first, index)) ??
    fail(at, valueErrors.badIndex(typeName(typeOf(first)), typeName(typeOf(index ?? at)))),
  IndexAssign: (call) =>
    assignTo(call.context, call.at, accessIntrinsics.Index?.(call) ?? call.at, call.args[2] ?? call.at),
  Dereference: ({ context, at, first }) => checkExpression(context, newNode("DerefExpr", at, [first])),
  Address: ({ context, at, first }) => checkAddress(context, newNode("Addr", at, [first])),
  Assign: ({ context, at, first, args }) => assignTo(context, at, first, args[1] ?? at),
  ProcCall: ({ context, at, first }) => {
    const call = checkExpression(context, first);
    return Object.assign(checkedNode(at, call.children, typeOf(call), call.kind), { direct: true });
  },
  Of: checkOf,
};
