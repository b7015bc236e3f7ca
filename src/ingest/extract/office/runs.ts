// The text of any XML part of a Word, PowerPoint or Excel file. They all name their paragraphs, runs and tables alike.
import { type Attributes, prefixed, type XmlVisitor } from "../containers/archive.js";
import { names } from "../names.js";
import { type Flow, Flows } from "./flow.js";
import { numberStyle } from "./numbers.js";
import { inFont, privateInFont } from "./symbols.js";

/** Text that was deleted or moved away, settings and their former states, and readings that Excel hides. */
const NOT_SHOWN = names("del moveFrom sdtPr tabs tabLst pPrChange rPrChange rPh");
/** These stand in the middle of a paragraph, or even of a word. */
const INSETS = names("txbxContent rt");
/** Besides paragraphs and tables: a comment, and a chart's series and lists of values. */
const BLOCKS = names("p tbl text ser cat val series lvl");
/** Runs, comments, and a chart's values. */
const HOLDS_TEXT = names("t text v pt");
/** The parts of an equation that do not join their neighbours: three quarters are not 34. */
const APART_IN_EQUATION = names("oMath f d nary rad func mr eqArr lim deg fName");
const HOLDS_ARGUMENTS = names("d mr eqArr nary rad sPre");

interface RunStyle {
  isHidden?: boolean;
  isRaised?: boolean;
  typeSize?: number;
  font?: string;
  /** PowerPoint's font for the private use area. */
  symbolFont?: string;
}

/** What one of Word's named styles makes of a paragraph or a run. */
export interface NamedStyle {
  isRaised?: boolean;
  isTitle?: boolean;
  level?: number;
}

/** Word counts levels from 0, and 9 is body text. */
export const outlineLevel = (value: string | undefined): number | undefined =>
  Number(value) < 9 ? Number(value) + 1 : undefined;

export class RunVisitor implements XmlVisitor {
  private readonly flows = new Flows();
  private run: RunStyle = {};
  /** Counts the pieces of text and the drawings. */
  private shown = 0;
  /** Content may come in several forms. For each form that is open, this has `shown` as it was at its start. */
  private readonly choices: number[] = [];
  private hasChosen = false;
  private equations = 0;
  private exponents = 0;
  private list: { entries: number; chosen?: number } = { entries: 0 };
  /** The number format of a chart's values. */
  private pattern: string | undefined;

  constructor(private readonly styles = new Map<string | undefined, NamedStyle>()) {}

  get flow(): Flow {
    return this.flows.current;
  }

  open(name: string, attributes: Attributes, parent: string | undefined): unknown {
    if (NOT_SHOWN.has(name) || (name === "fld" && attributes.type === "slidenum")) return "skip";
    // The first form that gives anything is the one that counts.
    if ((name === "Choice" || name === "Fallback") && this.hasChosen) return "skip";
    const value = prefixed(attributes, "val") ?? attributes.val;
    if (name === "AlternateContent") this.hasChosen = false;
    else if (name === "Choice") this.choices.push(this.shown);
    else if (name === "graphicData") this.shown++;
    else if (INSETS.has(name)) this.flows.startInset();
    else if (BLOCKS.has(name)) this.flow.endParagraph();
    else if (name === "r") this.run = {};
    else if (name === "rPr" || parent === "rPr") this.styleRun(name, attributes, value);
    else if (parent === "pPr") this.styleParagraph(name, value);
    else if (name === "oMath" || this.equations > 0) this.openInEquation(name, parent);
    else this.openOther(name, attributes, value);
    return undefined;
  }

  close(name: string): void {
    if (BLOCKS.has(name)) this.flow.endParagraph();
    else if (name === "r") this.run = {};
    else if (name === "tc") this.flow.endCell();
    else if (name === "tr") this.flow.gap("line");
    else if (name === "Choice") this.hasChosen = this.choices.pop() !== this.shown;
    else if (name === "numCache" || name === "numLit") this.pattern = undefined;
    else if (INSETS.has(name)) this.flows.endInset();
    else if (this.equations > 0) {
      if (APART_IN_EQUATION.has(name)) this.flow.gap("space");
      if (name === "oMath") this.equations--;
      if (name === "sup") this.exponents--;
    }
  }

  text(text: string, parent: string): void {
    if (parent === "formatCode") this.pattern = (this.pattern ?? "") + text;
    if (!HOLDS_TEXT.has(parent) || (parent !== "t" && text.trim() === "" && text.includes("\n"))) return;
    const isNumber = parent === "v" && this.pattern !== undefined;
    this.add(isNumber ? numberStyle({ pattern: this.pattern })(text).shown : text);
  }

  private add(stored: string, font = this.run.font): void {
    const { isHidden, isRaised, typeSize = 0, symbolFont } = this.run;
    if (isHidden) return;
    const text = privateInFont(inFont(stored, font), symbolFont);
    this.shown++;
    this.flow.setTypeSize(typeSize);
    if (isRaised || this.exponents > 0) this.flow.addRaised(text);
    else this.flow.add(text);
  }

  private styleRun(name: string, attributes: Attributes, value: string | undefined): void {
    const { run } = this;
    if (name === "rPr") run.isRaised = Number.parseInt(attributes.baseline ?? "", 10) > 0;
    else if (name === "vertAlign") run.isRaised = value === "superscript";
    else if (name === "rStyle") run.isRaised = this.styles.get(value)?.isRaised;
    else if (name === "sz") run.typeSize = Number(value);
    else if (name === "vanish") run.isHidden = !/^(0|false|off)$/.test(value ?? "");
    else if (name === "rFonts") run.font = prefixed(attributes, "ascii");
    else if (name === "rFont" || name === "latin") run.font = value ?? attributes.typeface;
    else if (name === "sym") run.symbolFont = attributes.typeface;
  }

  private styleParagraph(name: string, value: string | undefined): void {
    const style = name === "pStyle" ? this.styles.get(value) : undefined;
    const level = name === "outlineLvl" ? outlineLevel(value) : style?.level;
    if (style?.isTitle) this.flow.markTitle();
    if (level !== undefined) this.flow.markHeading(level);
  }

  private openInEquation(name: string, parent = ""): void {
    if (APART_IN_EQUATION.has(name) || HOLDS_ARGUMENTS.has(parent)) this.flow.gap("space");
    if (name === "oMath") this.equations++;
    else if (name === "sup") this.exponents++;
    else if (name === "den") this.flow.add("/");
  }

  private openOther(name: string, attributes: Attributes, value: string | undefined): void {
    const { flow } = this;
    if (name === "tab" || name === "ptab" || name === "pt") flow.gap("cell");
    else if (name === "br" || name === "cr") flow.gap("line");
    else if (name === "noBreakHyphen") this.add("-");
    else if (name === "tc") flow.startCell();
    else if (name === "bookmarkStart") flow.markBookmark(prefixed(attributes, "name"));
    else if (name === "sym" && prefixed(attributes, "char") !== undefined) {
      const code = Number.parseInt(prefixed(attributes, "char") ?? "", 16);
      this.add(String.fromCharCode(code || 32), prefixed(attributes, "font"));
    }
    // A drop-down field of a form stores the number of the entry that it shows.
    else if (name === "ddList") this.list = { entries: 0 };
    else if (name === "result" || name === "default") this.list.chosen ??= Number(value);
    else if (name === "listEntry" && this.list.entries++ === (this.list.chosen ?? 0)) this.add(value ?? "");
    // WordArt, as in a watermark.
    else if (name === "textpath" && attributes.string) {
      this.flows.startInset().add(attributes.string);
      this.flows.endInset();
    }
  }
}
