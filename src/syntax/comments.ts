import { fail, type Located } from "../diagnostics/diagnostic.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import { matchAt } from "./literals.js";

export interface Comment {
  readonly text: string;
  readonly isDoc: boolean;
  readonly end: number;
}

const leadingSpaces = (line: string): number => line.length - line.replace(/^ +/, "").length;

function stripIndent(lines: readonly string[], width: number): string {
  return lines.map((line) => line.slice(Math.min(width, leadingSpaces(line)))).join("\n");
}

function scanBlock(text: string, start: number, at: Located, isDoc: boolean): Comment {
  const marks = isDoc ? /##\[|\]##/g : /#\[|\]#/g;
  const markLength = isDoc ? 3 : 2;
  marks.lastIndex = start;
  let depth = 0;
  do {
    const [mark] = marks.exec(text) ?? fail(at, syntaxErrors.unclosedComment());
    depth += mark.endsWith("[") ? 1 : -1;
  } while (depth > 0);
  const body = text.slice(start + markLength, marks.lastIndex - markLength);
  const lines = body.replace(/^( *\n)+/, "").split("\n");
  const width = leadingSpaces(lines[0] ?? "") + (/^ *\n/.test(body) ? 0 : at.position.column);
  return { text: stripIndent(lines, width), isDoc, end: marks.lastIndex };
}

/** Doc comments on consecutive lines are one comment, indented as its first line of text is. */
function scanDocLines(text: string, start: number): Comment {
  const spelling = matchAt(/##.*(?:\n *##.*)*/y, text, start)?.[0] ?? "";
  const lines = spelling.split("\n").map((line) => line.replace(/^ *##/, ""));
  const firstText = lines.find((line) => line.trim() !== "") ?? "";
  return { text: stripIndent(lines, leadingSpaces(firstText)), isDoc: true, end: start + spelling.length };
}

export function scanComment(text: string, start: number, at: Located): Comment {
  const isDoc = text[start + 1] === "#";
  if (text[start + (isDoc ? 2 : 1)] === "[") return scanBlock(text, start, at, isDoc);
  if (isDoc) return scanDocLines(text, start);
  const lineEnd = text.indexOf("\n", start);
  const end = lineEnd < 0 ? text.length : lineEnd;
  return { text: text.slice(start + 1, end).replace(/^ /, ""), isDoc, end };
}
