import { fail } from "../../diagnostics/diagnostic.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { boolConstant } from "../../model/constants.js";
import { checkedNode, typeOf } from "../../model/nodes.js";
import { objectBehind, sharedBase } from "../../model/objects.js";
import { typeName } from "../../model/type-names.js";
import { newNode } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { assignTo } from "../expressions/assignment.js";
import { areRelatedObjects } from "../expressions/conversions.js";
import { builtinIndex, checkAddress } from "../expressions/indexing.js";
import type { Intrinsics } from "./table.js";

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
  Of: ({ at, first, args: [, target] }) => {
    const [given, named] = [typeOf(first), typeOf(target ?? at)];
    const [subject, wanted] = [
      given.kind === "typedesc" ? given.base : given,
      named.kind === "typedesc" ? named.base : undefined,
    ];
    // Two branches of one hierarchy may be compared, and never match.
    if (subject && wanted && !areRelatedObjects(subject, wanted) && sharedBase(subject, wanted))
      return boolConstant(at, false);
    if (
      !subject ||
      !wanted ||
      !objectBehind(wanted) ||
      !(subject.kind === "nil" || areRelatedObjects(subject, wanted))
    ) {
      fail(at, valueErrors.neverOf(typeName(subject ?? given), typeName(wanted ?? named)));
    }
    return undefined;
  },
};
