import type {
  ClassDeclarationStructure,
  FunctionDeclarationStructure,
  ImportDeclarationStructure,
  InterfaceDeclarationStructure,
  OptionalKind,
  ParameterDeclarationStructure,
  PropertyDeclarationStructure,
  Scope,
  TypeAliasDeclarationStructure,
  VariableDeclarationKind,
  VariableStatementStructure,
} from "ts-morph";
import { propertyKey } from "../codegen/typescript/build.js";
import { writeExpression } from "../codegen/typescript/print-expressions.js";
import { docComment, leadingNotes, lineComment, writeStatements } from "../codegen/typescript/print-statements.js";
import type { Callable, Expression, ImportList, Property, Statement, TypeText } from "../codegen/typescript/tree.js";
import { printed, writeType } from "../codegen/typescript/writer.js";

type Named<Kind, Parts> = { readonly kind: Kind } & Omit<Parts, "kind">;

/** A statement as ts-morph describes it, or as text. Its kind goes by name, so that ts-morph need not be loaded yet. */
export type Structure =
  | string
  | Named<"Function", FunctionDeclarationStructure>
  | Named<"Class", ClassDeclarationStructure>
  | Named<"Interface", InterfaceDeclarationStructure>
  | Named<"TypeAlias", TypeAliasDeclarationStructure>
  | Named<"VariableStatement", VariableStatementStructure>
  | Named<"ImportDeclaration", ImportDeclarationStructure>;

const typeOf = (type: TypeText | undefined): string | undefined =>
  type && printed(true, (out) => writeType(out, type, ""));
const valueOf = (value: Expression | undefined): string | undefined =>
  value && printed(true, (out) => writeExpression(out, value));
const bodyOf = (body: readonly Statement[]): string => printed(true, (out) => writeStatements(out, body)).trim();

interface CallableParts {
  readonly parameters: OptionalKind<ParameterDeclarationStructure>[];
  readonly returnType: string | undefined;
  readonly statements: string[];
}

function callableOf({ params, returns, body }: Callable): CallableParts {
  const parameters = params.map(({ binding, type, value, optional }) => ({
    name: binding.name,
    type: typeOf(type),
    initializer: valueOf(value),
    hasQuestionToken: optional,
  }));
  return { parameters, returnType: typeOf(returns), statements: body.length > 0 ? [bodyOf(body)] : [] };
}

function propertyOf({
  key,
  type,
  value,
  modifier,
  definite,
  doc,
}: Property): Omit<PropertyDeclarationStructure, "kind"> {
  const brand = modifier === "declare private readonly" && {
    scope: "private" as Scope,
    isReadonly: true,
  };
  const marks = {
    hasOverrideKeyword: modifier === "override",
    hasDeclareKeyword: modifier?.startsWith("declare"),
    hasExclamationToken: definite,
    ...brand,
  };
  return {
    name: propertyKey(key),
    type: typeOf(type),
    initializer: valueOf(value),
    leadingTrivia: doc && docComment(doc),
    ...marks,
  };
}

function classOf({
  base,
  properties,
  methods,
}: Statement & { kind: "class" }): Omit<ClassDeclarationStructure, "kind"> {
  const accessors = (kind: "get" | "set"): (CallableParts & { name: string })[] =>
    methods
      .filter(({ accessor }) => accessor === kind)
      .map((each) => ({ name: propertyKey(each.key), ...callableOf(each) }));
  return {
    extends: base?.kind === "name" ? typeOf([base.binding]) : valueOf(base),
    properties: properties.map(propertyOf),
    ctors: methods.filter(({ key }) => key === "constructor").map(callableOf),
    getAccessors: accessors("get"),
    setAccessors: accessors("set"),
    methods: methods
      .filter(({ key, accessor }) => key !== "constructor" && !accessor)
      .map((each) => ({ name: propertyKey(each.key), hasOverrideKeyword: each.override, ...callableOf(each) })),
  };
}

export function structureOf(statement: Statement): Structure {
  if (!("binding" in statement) || statement.kind === "forOf")
    return printed(true, (out) => writeStatements(out, [statement]));
  const { name } = statement.binding;
  const trivia = {
    leadingTrivia: leadingNotes(statement),
    trailingTrivia: statement.after === undefined ? undefined : ` ${lineComment(statement.after)}`,
  };
  const typeParameters = statement.binding.generics?.map((each) => each.name);
  const common = { name, isExported: statement.exported, typeParameters, ...trivia };
  switch (statement.kind) {
    case "function":
      return {
        kind: "Function",
        ...common,
        isGenerator: statement.callable.generator,
        isAsync: statement.callable.async,
        ...callableOf(statement.callable),
      };
    case "class":
      return { kind: "Class", ...common, ...classOf(statement) };
    case "interface":
      return { kind: "Interface", ...common, properties: statement.properties.map(propertyOf) };
    case "alias":
      return { kind: "TypeAlias", ...common, type: typeOf(statement.type) ?? "" };
    case "variable": {
      const declarations = [
        {
          name,
          type: typeOf(statement.type),
          initializer: valueOf(statement.value),
          hasExclamationToken: statement.definite,
        },
      ];
      const declarationKind = statement.keyword as VariableDeclarationKind;
      return { kind: "VariableStatement", ...common, declarationKind, declarations };
    }
  }
}

export function importOf({ names }: ImportList, moduleSpecifier: string): Structure {
  const isTypeOnly = names.length > 0 && names.every(({ typeOnly }) => typeOnly);
  const namedImports = names.map(({ exported, binding, typeOnly }) => ({
    name: exported,
    alias: binding.name === exported ? undefined : binding.name,
    isTypeOnly: typeOnly && !isTypeOnly,
  }));
  return {
    kind: "ImportDeclaration",
    moduleSpecifier,
    ...(names.length > 0 && { namedImports, isTypeOnly }),
  };
}
