/** The node kinds of `std/macros`, in the order of `NimNodeKind`. */
// prettier-ignore
export const nodeKinds = [
  "None", "Empty", "Ident", "Sym", "Type", "CharLit", "IntLit", "Int8Lit", "Int16Lit", "Int32Lit", "Int64Lit",
  "UIntLit", "UInt8Lit", "UInt16Lit", "UInt32Lit", "UInt64Lit", "FloatLit", "Float32Lit", "Float64Lit", "Float128Lit",
  "StrLit", "RStrLit", "TripleStrLit", "NilLit", "ComesFrom", "DotCall", "Command", "Call", "CallStrLit", "Infix",
  "Prefix", "Postfix", "HiddenCallConv", "ExprEqExpr", "ExprColonExpr", "IdentDefs", "VarTuple", "Par", "ObjConstr",
  "Curly", "CurlyExpr", "Bracket", "BracketExpr", "PragmaExpr", "Range", "DotExpr", "CheckedFieldExpr", "DerefExpr",
  "IfExpr", "ElifExpr", "ElseExpr", "Lambda", "Do", "AccQuoted", "TableConstr", "Bind", "ClosedSymChoice",
  "OpenSymChoice", "HiddenStdConv", "HiddenSubConv", "Conv", "Cast", "StaticExpr", "Addr", "HiddenAddr", "HiddenDeref",
  "ObjDownConv", "ObjUpConv", "ChckRangeF", "ChckRange64", "ChckRange", "StringToCString", "CStringToString", "Asgn",
  "FastAsgn", "GenericParams", "FormalParams", "OfInherit", "ImportAs", "ProcDef", "MethodDef", "ConverterDef",
  "MacroDef", "TemplateDef", "IteratorDef", "OfBranch", "ElifBranch", "ExceptBranch", "Else", "AsmStmt", "Pragma",
  "PragmaBlock", "IfStmt", "WhenStmt", "ForStmt", "ParForStmt", "WhileStmt", "CaseStmt", "TypeSection", "VarSection",
  "LetSection", "ConstSection", "ConstDef", "TypeDef", "YieldStmt", "Defer", "TryStmt", "Finally", "RaiseStmt",
  "ReturnStmt", "BreakStmt", "ContinueStmt", "BlockStmt", "StaticStmt", "DiscardStmt", "StmtList", "ImportStmt",
  "ImportExceptStmt", "ExportStmt", "ExportExceptStmt", "FromStmt", "IncludeStmt", "BindStmt", "MixinStmt",
  "UsingStmt", "CommentStmt", "StmtListExpr", "BlockExpr", "StmtListType", "BlockType", "With", "Without",
  "TypeOfExpr", "ObjectTy", "TupleTy", "TupleClassTy", "TypeClassTy", "StaticTy", "RecList", "RecCase", "RecWhen",
  "RefTy", "PtrTy", "VarTy", "ConstTy", "OutTy", "DistinctTy", "ProcTy", "IteratorTy", "SinkAsgn", "EnumTy",
  "EnumFieldDef", "ArgList", "Pattern", "HiddenTryStmt", "Closure", "GotoState", "State", "BreakState", "FuncDef",
  "TupleConstr", "Error", "ModuleRef", "ReplayAction", "NilRodNode", "OpenSym",
] as const;

export type NodeKind = (typeof nodeKinds)[number];

export const kindSet = (...kinds: NodeKind[]): ReadonlySet<NodeKind> => new Set(kinds);

const span = (first: NodeKind, last: NodeKind): ReadonlySet<NodeKind> =>
  new Set(nodeKinds.slice(nodeKinds.indexOf(first), nodeKinds.indexOf(last) + 1));

export const integerLiteralKinds = span("CharLit", "UInt64Lit");
export const floatLiteralKinds = span("FloatLit", "Float128Lit");
export const stringLiteralKinds = span("StrLit", "TripleStrLit");
export const literalKinds = span("CharLit", "NilLit");
export const atomKinds = span("None", "NilLit");
export const callKinds = span("Command", "HiddenCallConv");
export const symbolChoiceKinds = kindSet("OpenSymChoice", "ClosedSymChoice");
export const nameKinds = kindSet("Ident", "Sym", "AccQuoted", ...symbolChoiceKinds);
export const routineKinds = kindSet(...span("ProcDef", "IteratorDef"), "FuncDef", "Lambda", "Do");

/** Where the parts of a routine definition stand among its children. */
export const RoutinePart = { name: 0, pattern: 1, generics: 2, params: 3, pragmas: 4, body: 6, result: 7 } as const;
