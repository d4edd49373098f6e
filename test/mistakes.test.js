import { expect, test } from "@jest/globals";
import { check } from "../dist/index.js";
import { project } from "./support/projects.js";

const twice = "proc twice(n: int): int = n * 2\n";
const point = "type Point = object\n  x: int\n";

/** The program, the line of its error, words of the message that say what is wrong, and of the hint what to do. */
const mistakes = {
  "a missing var": ["total = 0", 1, "undeclared identifier: 'total'", "var total ="],
  "a missing * on a proc": ["import shapes\necho area(2)", 2, "'area'", "write 'area*'"],
  "a missing * on a proc that follows a dot": ["import shapes\necho 2.area", 2, "'area'", "write 'area*'"],
  "a missing * on a field": ["import shapes\necho Box().width", 2, "not accessible", "write 'width*'"],
  "a missing import of a method": ['echo "a,b".split(",")', 1, "'split'", "import std/strutils"],
  "a missing import of a function": ["echo sqrt(2.0)", 1, "'sqrt'", "import std/math"],
  "a missing import of a constructor": ["var t = initTable[int, int]()", 1, "'initTable'", "import std/tables"],
  "a missing import of an overload": ['echo &"{1}"', 1, "no '&' takes <string>", "import std/strformat"],
  "a misspelled module": ["import strutil", 1, "cannot open", "'strutils'"],
  "a name that the library lacks": ["var worker: Thread[void]", 1, "'Thread'", "std/system leaves out threads"],
  "a misspelled name": ["let count = 1\necho cuont", 2, "'cuont'", "did you mean 'count'"],
  "a call before the definition": ["greet()\nproc greet() = discard", 1, "'greet'", "further down, on line 2"],
  "a type from a later section": ["type A = object\n  b: B\ntype B = object", 2, "'B'", "one 'type' section"],
  "a variable whose block has ended": ["if true:\n  let y = 1\necho y", 3, "'y'", "line 2 is visible only inside"],
  "a second declaration": ["let x = 1\nlet x = 2", 2, "redefinition", "line 1"],
  "a keyword as a name": ["let type = 1", 1, "expected a name", "'type' is a keyword"],
  "= for ==": ["let x = 1\nif x = 1: discard", 2, "found '='", "write =="],
  "== for =": ["var x = 1\nx == 2", 2, "has to be used", "write '=' to assign"],
  "an argument of the wrong type": [`${twice}echo twice("2")`, 2, "no 'twice' takes <string>", "parseInt"],
  "an argument too many": [`${twice}echo twice(1, 2)`, 2, "no parameter for '2'", "fit a signature"],
  "a colon in a named argument": [`${twice}echo twice(n: 2)`, 2, "the routine 'twice'", "name = value"],
  "= in a constructor": [`${point}echo Point(x = 1)`, 3, "'Point' is a type", "Point(x: value)"],
  "a constructor without names": [`${point}echo Point(1)`, 3, "cannot be converted", "Point(field: value)"],
  "an unknown field": [`${point}echo Point(size: 1)`, 3, "undeclared field 'size'", "its fields are: x"],
  "nil for an object": [`${point}let p: Point = nil`, 3, "type mismatch", "'ref object'"],
  "mixed integer types": ["let (a, b) = (1'u8, 2'i32)\necho a + b", 2, "<uint8, int32>", "write int32(a)"],
  "a wider integer": ["let a = 1'i64\nlet b: int32 = a", 2, "got 'int64'", "write int32(a)"],
  "an int times a float": ["let (a, b) = (1, 2.0)\necho a * b", 2, "no '*' takes", "write float64(a)"],
  "/ on integers": ["let half: int = 5 / 2", 1, "got 'float'", "'div' divides integers"],
  "+ on strings": ['echo "a" + "b"', 1, "no '+' takes <string, string>", "'&' joins"],
  "a number joined to a string": ['let n = 1\necho "n = " & n', 2, "<string, int>", "write $n"],
  "text in single quotes": ["echo 'text'", 1, "character literal", "double quotes"],
  "a char in double quotes": ["echo 'a' == \"a\"", 1, "<char, string>", "single quotes"],
  "a conversion of text": ['echo int("12")', 1, "cannot be converted", "parseInt"],
  "a number as a condition": ["let n = 1\nif n: discard", 2, "expected 'bool'", "'x != 0'"],
  "an array for a seq": ["var a = [1, 2]\na.add 3", 2, "no 'add' takes", "'@' in front"],
  "an empty seq without a type": ["var a = @[]", 1, "invalid type", "seq[int]"],
  "a loop over a number": ["for i in 10: discard", 1, "no 'items' takes <int>", "0 ..< 10"],
  "range(n)": ["for i in range(10): discard", 1, "'range'", "0 ..< 10"],
  "an exception made by a call": ['raise ValueError("bad")', 1, "cannot be converted", "newException(ValueError"],
  "a line indented too far": ["proc f() =\n  echo 1\n    echo 2", 3, "invalid indentation", "line this up"],
  "a body that is not indented": ["if true:\necho 1", 2, "invalid indentation", "indent what belongs"],
  "a tab": ["if true:\n\techo 1", 2, "tab", "spaces"],
  "a missing colon": ["if true\n  echo 1", 2, "':' at the end of line 1", "add the ':'"],
  "a missing =": ["proc f(x: int): int\n  x + 1", 2, "'=' at the end of line 1", "add the '='"],
  "a colon for =": ["proc f(): int:\n  return 1", 1, "expected '='", "body starts with '='"],
  "an arrow before the return type": ["proc f() -> int = 1", 1, "found '->'", "return type follows ':'"],
  braces: ["proc f(): int {\n  return 1\n}", 2, "found 'return'", "no braces"],
  "an open parenthesis": ["echo (1 + 2\necho 3", 2, "invalid indentation", "'(' on line 1 is never closed"],
  "else if": ["if true: discard\nelse if false: discard", 2, "found 'if'", "'elif'"],
  "not in": ["echo 1 not in [1]", 1, "found 'not'", "'notin'"],
  "&&": ["echo true && false", 1, "'&&'", "'and'"],
  "||": ["echo true || false", 1, "'||'", "'or'"],
  "!": ["echo !true", 1, "'!'", "'not'"],
  "%": ["echo 5 % 2", 1, "'%'", "'mod'"],
  "++": ["var i = 0\ni++\necho i", 2, "'++'", "'inc name'"],
  "a // comment that parses": ["// a comment", 1, "'//'", "starts with '#'"],
  "a // comment that does not": ["let x = 1 // the first one, always", 1, "found ','", "starts with '#'"],
  print: ['print("hi")', 1, "'print'", "'echo'"],
  def: ["def f(x):\n  return x", 1, "'def'", "proc name("],
  null: ["let p: ref int = null", 1, "'null'", "'nil'"],
  length: ["echo @[1].length", 1, "'length'", "'len'"],
  "an f-string": ['echo f"{1}"', 1, "'f'", 'write &"...{name}..."'],
  "an unused result": [`${twice}twice(1)`, 2, "has to be used", "'discard'"],
  "a missing return type": ["proc f(x: int) = x + 1", 1, "has to be used", "needs a return type"],
  "a parameter without a type": ["proc f(x) = discard", 1, "needs a type", "'x: Type'"],
  "assigning to a let": ["let x = 1\nx = 2", 2, "cannot be assigned", "declare 'x' with 'var'"],
  "adding to a let": ["let x = 1\nx += 2", 2, "'x' is immutable", "declare 'x' with 'var'"],
  "assigning to a parameter": ["proc f(n: int) =\n  n = 2", 2, "cannot be assigned", "var n = n"],
  "assigning to a loop variable": ["for x in @[1]:\n  x = 2", 2, "cannot be assigned", "'mitems'"],
  "a case that is not complete": ["type E = enum a, b, c\ncase a\nof a: discard", 2, "{b, c}", "'else: discard'"],
  "a minus sign that makes a call": ["let a = 3\necho a -1", 2, "cannot be called", "spaces on both sides"],
};

const folder = project({ "shapes.nim": "type Box* = object\n  width: int\nproc area(n: int): int = n * n\n" });

test.each(Object.entries(mistakes))("%s", async (_, [source, line, what, advice]) => {
  const path = folder.path("main.nim");
  const { diagnostics } = await check(path, { files: { [path]: `${source}\n` }, skipUserCfg: true });
  const [{ line: at, message, details, hint }] = diagnostics;
  expect({ line: at, text: [message, ...details].join("\n"), hint }).toEqual({
    line,
    text: expect.stringContaining(what),
    hint: expect.stringContaining(advice),
  });
});
