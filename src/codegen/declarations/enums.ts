import { hasHoles } from "../../model/type-queries.js";
import type { EnumType } from "../../model/types.js";
import { type Generator, newBinding, once, Rank } from "../context.js";
import { identifier, symbolBinding, typeWord } from "../names.js";
import { array, atom, cast, member, name, object } from "../typescript/build.js";
import type { Binding, Expression } from "../typescript/tree.js";
import { textLiteral } from "../values/literals.js";
import { declareType, documented } from "./objects.js";

export function enumBinding(g: Generator, type: EnumType): Binding {
  return once(
    g,
    `type ${type.symbol.id}`,
    () => symbolBinding(g, type.symbol, [typeWord(type)]),
    (binding) => {
      const members = object(
        type.members.map(({ symbol, ordinal }) => ({ key: identifier(symbol.name), value: atom(String(ordinal)) })),
      );
      const notes = documented(g, type);
      declareType(g, type.symbol.id, [
        { kind: "variable", keyword: "const", binding, value: cast(members, ["const"]), ...notes },
        {
          kind: "alias",
          binding,
          type: ["(typeof ", binding, ")[keyof typeof ", binding, "]"],
          exported: notes.exported,
          home: notes.home,
        },
      ]);
    },
  );
}

export function enumMember(g: Generator, type: EnumType, ordinal: bigint): Expression {
  if (g.compileTime) return atom(String(ordinal));
  const found = type.members.find((each) => each.ordinal === ordinal);
  const binding = enumBinding(g, type);
  return found
    ? member(name(binding), identifier(found.symbol.name))
    : cast(cast(atom(String(ordinal)), ["number"]), [binding]);
}

/** What `$` gives for each member, by ordinal. */
export function enumNames(g: Generator, type: EnumType): Expression {
  const binding = once(
    g,
    `names ${type.symbol.id}`,
    () => newBinding(g, [`${typeWord(type)}Names`], Rank.library),
    (table) => {
      const texts = type.members.map(({ ordinal, text }) => ({ key: String(ordinal), value: textLiteral(g, text) }));
      const dense = type.members[0]?.ordinal === 0n && !hasHoles(type);
      const value = dense ? array(texts.map((each) => each.value)) : object(texts);
      declareType(g, type.symbol.id + 0.5, [{ kind: "variable", keyword: "const", binding: table, value }]);
    },
  );
  return name(binding);
}
