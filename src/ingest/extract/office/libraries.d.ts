// The parts of two libraries that take a stream, and not the whole compound file. Their versions are pinned.

declare module "word-extractor/lib/word-ole-extractor.js" {
  export interface Piece {
    text: string;
    startFilePos: number;
    endFilePos: number;
    /** Bytes for each character. */
    bpc: number;
  }
  type Story = (options: { filterUnicode: false }) => string;
  export type Stories = Record<
    `get${"Body" | "Textboxes" | "Footnotes" | "Endnotes" | "Annotations" | "Headers"}`,
    Story
  >;

  export default class WordOleExtractor {
    _pieces: Piece[];
    extractWordDocument(container: unknown, main: Buffer): unknown;
    documentStream(container: unknown, name: string): unknown;
    streamBuffer(stream: Buffer): unknown;
    writeBookmarks(): void;
    writeCharacterProperties(main: Buffer, table: Buffer): void;
  }
}

declare module "word-extractor/lib/filters.js" {
  /** Leaves the results of fields, and turns Word's controls into tabs and line ends. */
  export function clean(text: string): string;
}

declare module "xlsx/xlsx.mjs" {
  import type { ParsingOptions, WorkBook } from "xlsx";
  export function parse_xlscfb(stream: Buffer, options: ParsingOptions): WorkBook;
  export function set_cptable(table: { utils: { decode(page: number, bytes: Buffer | number[]): string } }): void;
}
