const utf8 = (text: string): string[] => [...text].map((symbol) => Buffer.from(symbol).toString("latin1"));

const unicodeProducts = utf8("∙∘×★⊗⊘⊙⊛⊠⊡∩∧⊓");
export const unicodeOperators = [...unicodeProducts, ...utf8("±⊕⊖⊞⊟∪∨⊔")];

function ranked(levels: Record<number, string>): ReadonlyMap<string, number> {
  return new Map(Object.entries(levels).flatMap(([rank, names]) => names.split(" ").map((name) => [name, +rank])));
}

const byKeyword = ranked({
  9: "div mod shl shr",
  5: "in notin is isnot of as from not",
  4: "and",
  3: "or xor ptr ref",
});
const byFirstCharacter = ranked({ 10: "$ ^", 9: "* % / \\", 8: "+ - | ~", 7: "&", 6: ".", 5: "= < > !", 2: "? @ :" });

/** How tightly a binary operator binds, from 0 to 10. */
export function precedence(operator: string): number {
  const keyword = byKeyword.get(operator);
  if (keyword !== undefined) return keyword;
  if (/[-~=]>$/.test(operator)) return 0;
  const first = operator.charAt(0);
  if (operator.endsWith("=") && !"<>!=~?".includes(first)) return 1;
  return byFirstCharacter.get(first) ?? (unicodeProducts.some((symbol) => operator.startsWith(symbol)) ? 9 : 8);
}

export const isRightAssociative = (operator: string): boolean => operator.startsWith("^");
