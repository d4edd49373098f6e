/** Source text whose line breaks are still to be settled. */
export type Piece = string | readonly Piece[] | Break | Indented | Filled | Continued | Remark;

/** `fresh` starts a line if any text follows; `hard` ends one in any case, which leaves a gap after it. */
interface Break {
  readonly line: "fresh" | "hard";
}

interface Indented {
  readonly indented: Piece;
}

/** Items that fill lines. They line up under the first, unless that is far to the right or `aligned` is off. */
interface Filled {
  readonly items: readonly Piece[];
  readonly separator: string;
  readonly aligned: boolean;
}

/** Two parts with a space between them, or a line break if they do not fit on one line. */
interface Continued {
  readonly head: Piece;
  readonly continued: Piece;
}

/** The doc comment of a declaration. */
interface Remark {
  readonly remark: string;
}

const LINE_WIDTH = 80;
const REMARK_COLUMN = 29;
const STEP = 2;

export const freshLine: Piece = { line: "fresh" };
export const hardLine: Piece = { line: "hard" };
export const indented = (...pieces: Piece[]): Piece => ({ indented: [freshLine, pieces] });
export const filled = (items: readonly Piece[], separator = ",", aligned = true): Piece => ({
  items,
  separator,
  aligned,
});

const isGroup = (piece: Piece): piece is readonly Piece[] => Array.isArray(piece);

/** How long the piece is on one line; more than a line holds if it cannot stay on one. */
function widthOf(piece: Piece): number {
  if (typeof piece === "string") return piece.includes("\n") ? Infinity : piece.length;
  if (isGroup(piece)) {
    let width = 0;
    for (const part of piece) if ((width += widthOf(part)) > LINE_WIDTH) return Infinity;
    return width;
  }
  if ("items" in piece) return widthOf(piece.items) + 2 * Math.max(0, piece.items.length - 1);
  return "continued" in piece ? widthOf([piece.head, " ", piece.continued]) : Infinity;
}

class Page {
  text = "";
  private column = 0;
  private indent = 0;
  /** The indentation of a line that has been asked for, but holds nothing yet. */
  private owedLine: number | undefined;
  private owedSpace = false;

  write(piece: Piece): void {
    if (typeof piece === "string") this.append(piece);
    else if (isGroup(piece)) for (const part of piece) this.write(part);
    else if ("line" in piece) this.endLine(piece);
    else if ("items" in piece) this.fill(piece);
    else if ("remark" in piece) this.remark(piece.remark);
    else if ("continued" in piece) {
      const fits = this.column + widthOf(piece) <= LINE_WIDTH;
      this.write(piece.head);
      if (fits) this.append(" ");
      else this.oweLine(this.indent + 2 * STEP);
      this.write(piece.continued);
    } else {
      this.indent += STEP;
      this.write(piece.indented);
      this.indent -= STEP;
    }
  }

  private append(text: string): void {
    if (text === "") return;
    if (this.owedLine !== undefined) this.text += `\n${" ".repeat(this.owedLine)}`;
    else if (this.owedSpace) this.text += " ";
    this.owedLine = undefined;
    this.owedSpace = text.endsWith(" ");
    this.text += this.owedSpace ? text.slice(0, -1) : text;
    this.column += text.length;
  }

  private oweLine(indent: number): void {
    this.owedLine = this.column = indent;
  }

  private endLine({ line }: Break): void {
    if (line === "hard") this.text += `\n${" ".repeat(this.owedLine ?? 0)}`;
    this.oweLine(this.indent);
  }

  private fill({ items, separator, aligned }: Filled): void {
    const margin = aligned && this.column <= LINE_WIDTH / 2 ? this.column : this.indent + 2 * STEP;
    items.forEach((item, index) => {
      const more = index < items.length - 1;
      const width = widthOf(item) + (more ? 1 : 0);
      if (this.column + width > LINE_WIDTH && margin + width <= LINE_WIDTH) this.oweLine(margin);
      this.write(item);
      if (more) this.append(`${separator} `);
    });
  }

  private remark(doc: string): void {
    const margin = Math.max(REMARK_COLUMN, this.column + 1);
    doc.split("\n").forEach((line, index) => {
      if (index > 0) this.oweLine(margin);
      this.append(`${" ".repeat(margin - this.column)}## ${line}`);
    });
  }
}

export function layOut(piece: Piece): string {
  const page = new Page();
  page.write(piece);
  return page.text;
}
