import { fail } from "../diagnostics/diagnostic.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import { closers, Code, codesOf, newToken, openers, routineKeywords, type Token } from "./tokens.js";

const MAX_NESTING = 200;

/** The text between a pair of brackets, or the whole file. */
interface Region {
  readonly opener: string;
  /** The columns of the indented blocks that are open in this region. */
  readonly blocks: number[];
  /** How many blocks were open at each `if`, `when`, `case` or `:` that an `else` may still belong to. */
  branching: number[];
  /** How many blocks were open at each `if` or `when` that is surely a statement, whose `else` must line up with it. */
  readonly statementIfs: Set<number>;
  /** How many blocks were open inside each block that is the value of a variable or an assignment. */
  readonly valueBlocks: Set<number>;
  inStatementParens: boolean;
  /** A construct with a body has begun, so `:` and `=` may open a block instead of just naming a value. */
  takesBodies: boolean;
  /** The keyword on the current line that lets an indented part follow without `:` or `=`. */
  header: "routine" | "fields" | "case" | undefined;
}

const operators = codesOf("O U @ A . and or xor div mod shl shr in notin is isnot not of as");
const continuedKeywords = codesOf("if elif when while import export include from except bind mixin");
const sections = codesOf("type var let const using");
const bodyKeywords = codesOf("proc func iterator do if when case try block for in while else elif of except finally");
const statementKeywords = codesOf("discard include if while case try defer block const let when var for mixin ;");
const branches = codesOf("of elif else");
const branchOwners = codesOf("if when case :");
const continuesStatement = codesOf("of elif else except finally do");
const joinsLine = codesOf(". , :");
const operandEnds = codesOf("I L G ) ] } nil");
const operandStarts = codesOf("I L cast");
const typePrefixes = codesOf("= ref ptr distinct");

function newRegion(opener: string, inStatementParens: boolean): Region {
  return {
    opener,
    blocks: [],
    branching: [],
    statementIfs: new Set(),
    valueBlocks: new Set(),
    inStatementParens,
    takesBodies: false,
    header: undefined,
  };
}

/** Nim's offside rule: turns line breaks into indent, dedent, newline and continuation tokens. */
class Layout {
  readonly output: Token[] = [];
  private readonly outer: Region[] = [];
  private region: Region = { ...newRegion("", false), blocks: [0] };
  private previous: Token | undefined;
  private beforePrevious: Token | undefined;
  private startsRoutineBody = false;

  add(token: Token): void {
    if (token.code === Code.doc && this.attachDoc(token)) return;
    if (closers.has(token.code)) this.closeRegion(token);
    else if (this.needsPragmaComma(token)) this.mark(",", token);
    else if (this.endsBlockEarly(token)) this.dedentTo((this.region.blocks.at(-1) ?? 0) - 1, token);
    else if (token.indent >= 0) this.breakLine(token);
    this.track(token);
    this.output.push(token);
    if (openers.has(token.code)) this.openRegion(token);
    [this.beforePrevious, this.previous] = [this.previous, token];
  }

  finish(): void {
    if (this.previous && this.outer.length === 0) this.dedentTo(0, this.previous);
  }

  private mark(code: string, at: Token): void {
    this.output.push(newToken(code, "", at.position));
  }

  /** A doc comment is a statement only where one can start; elsewhere it describes what came before it. */
  private attachDoc(doc: Token): boolean {
    const { previous } = this;
    if (!previous) return false;
    if (doc.indent >= 0 && previous.code !== ",") {
      const level = this.region.blocks.findLast((column) => column <= doc.indent);
      if (level === doc.indent || this.opensBlock(doc)) return false;
    }
    previous.docAfter = previous.docAfter === undefined ? doc.text : `${previous.docAfter}\n${doc.text}`;
    return true;
  }

  /** Pragmas have no command calls, so `{.push inline.}` holds two items. */
  private needsPragmaComma(token: Token): boolean {
    const follows = operandEnds.has(this.previous?.code ?? "");
    return this.region.opener === Code.openPragma && follows && operandStarts.has(token.code);
  }

  /** An `else` that nothing in the current block can own ends that block, wherever it stands. */
  private endsBlockEarly(token: Token): boolean {
    const { code, indent } = token;
    const { blocks, branching, statementIfs } = this.region;
    const column = blocks.at(-1) ?? 0;
    const inside = column > 0 && (indent < 0 || indent === column) && this.previous?.code !== ":";
    const ends = inside && (code === "else " || code === "elif ") && !branching.includes(blocks.length);
    if (ends && indent >= 0 && statementIfs.has(blocks.length - 1)) fail(token, syntaxErrors.indentation());
    return ends;
  }

  private opensBlock(token: Token): boolean {
    const { blocks, header, takesBodies } = this.region;
    const last = this.previous?.code ?? "";
    if (token.indent <= (blocks.at(-1) ?? -1)) return false;
    if (last === ":" || last === "=") {
      const beforeReturnType = last === ":" && header === "routine";
      return !beforeReturnType && (blocks.length > 0 || takesBodies);
    }
    if (sections.has(last)) return true;
    if (this.continues()) return false;
    return header === "fields" || (header === "case" && branches.has(token.code));
  }

  private continues(): boolean {
    const last = this.previous?.code ?? "";
    return operators.has(last) || openers.has(last) || continuedKeywords.has(last) || last === ",";
  }

  private dedentTo(column: number, at: Token): void {
    const { blocks, branching } = this.region;
    for (; column < (blocks.at(-1) ?? -1); blocks.pop()) this.mark(Code.dedent, at);
    while ((branching.at(-1) ?? 0) > blocks.length) branching.pop();
  }

  /** The `else` of an expression that starts a value's own line may stand to the left of it. */
  private columnOf({ code, indent }: Token): number {
    const { blocks, branching, valueBlocks } = this.region;
    if (code !== "else " && code !== "elif ") return indent;
    const outside = blocks.findIndex((column) => column >= indent);
    const isOwned = valueBlocks.has(outside + 1) && branching.includes(outside + 1) && !branching.includes(outside);
    return isOwned ? (blocks[outside] ?? indent) : indent;
  }

  private breakLine(token: Token): void {
    const { region } = this;
    const last = this.previous?.code;
    if (last === undefined) {
      if (token.indent > 0) fail(token, syntaxErrors.indentation());
    } else if (this.opensBlock(token)) {
      if (region.blocks.push(token.indent) > MAX_NESTING) fail(token, syntaxErrors.tooDeep(MAX_NESTING));
      this.mark(Code.indent, token);
      region.valueBlocks[last === "=" && !this.startsRoutineBody ? "add" : "delete"](region.blocks.length);
      if (!typePrefixes.has(last)) region.header = undefined;
    } else if (last === "," && this.outer.length > 0) {
      this.dedentTo(token.indent, token);
    } else if (last === "," ? token.indent <= (region.blocks.at(-1) ?? 0) : !this.continues()) {
      const column = this.columnOf(token);
      this.dedentTo(column, token);
      if (joinsLine.has(token.code)) return;
      if (column === region.blocks.at(-1)) {
        this.mark(Code.newline, token);
        region.header = undefined;
        if (continuesStatement.has(token.code)) return;
        region.branching = region.branching.filter((depth) => depth < region.blocks.length);
      } else if (last !== ":" && last !== "=") {
        // Between parentheses, a line that is no deeper than a bare `discard` is the next statement.
        if (last === "discard " && token.indent <= (this.previous?.indent ?? -1)) this.mark(";", token);
        this.mark(Code.continuation, token);
      }
    }
  }

  private track(token: Token): void {
    const { region, previous } = this;
    const { code } = token;
    const inParens = region.opener === "(" || region.opener === Code.spacedParen;
    const grouping = previous?.code === Code.spacedParen || !operandEnds.has(this.beforePrevious?.code ?? "");
    if (inParens && previous?.code === region.opener && grouping && statementKeywords.has(code)) {
      region.inStatementParens = region.takesBodies = true;
    }
    token.inStatementParens = region.inStatementParens;
    if (code === ";" && region.inStatementParens) token.code = Code.innerSemicolon;
    else if (code === ";" && inParens && !region.takesBodies) region.inStatementParens = region.takesBodies = true;

    const marker = this.output.at(-1)?.code;
    if ((marker === Code.newline || marker === Code.indent) && !branches.has(code)) {
      const isStatement = marker === Code.newline && this.outer.length === 0 && (code === "if " || code === "when ");
      region.statementIfs[isStatement ? "add" : "delete"](region.blocks.length);
    }
    if (branchOwners.has(code) && region.branching.at(-1) !== region.blocks.length) {
      region.branching.push(region.blocks.length);
    }
    if (bodyKeywords.has(code)) region.takesBodies = true;
    else if (code === "," && region.blocks.length === 0 && !region.inStatementParens) region.takesBodies = false;

    this.startsRoutineBody = code === "=" && region.header === "routine";
    if (routineKeywords.has(code)) region.header = previous?.code === "is " ? undefined : "routine";
    else if (code === "case ") region.header = "case";
    else if (this.startsRoutineBody) region.header = undefined;
    else if (
      code === "concept " ||
      ((code === "object " || code === "tuple ") && typePrefixes.has(previous?.code ?? ""))
    ) {
      region.header = "fields";
    } else if (previous?.code === "tuple " && openers.has(code)) region.header = undefined;
  }

  private openRegion(token: Token): void {
    if (this.outer.push(this.region) > MAX_NESTING) fail(token, syntaxErrors.tooDeep(MAX_NESTING));
    this.region = newRegion(token.code, this.region.inStatementParens);
  }

  private closeRegion(token: Token): void {
    const outer = this.outer.pop();
    if (!outer) return;
    this.dedentTo(-1, token);
    this.region = outer;
  }
}

export function applyLayout(tokens: readonly Token[]): Token[] {
  const layout = new Layout();
  for (const token of tokens) layout.add(token);
  layout.finish();
  return layout.output;
}

/** Cuts a file into its top-level statements, which are matched one at a time to keep Ohm's memo table small. */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [];
  let [start, depth] = [0, 0];
  tokens.forEach(({ code }, index) => {
    if (code === Code.indent) depth++;
    else if (code === Code.dedent) depth--;
    else if (code === Code.newline && depth === 0 && !continuesStatement.has(tokens[index + 1]?.code ?? "")) {
      statements.push(tokens.slice(start, index));
      start = index + 1;
    }
  });
  return start < tokens.length ? [...statements, tokens.slice(start)] : statements;
}
