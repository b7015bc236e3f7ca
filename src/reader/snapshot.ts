import type { Document } from "../base/document.js";
import { damaged } from "../base/errors.js";
import { FieldSet } from "../base/fields.js";
import type { SynonymGroup } from "../base/synonyms.js";
import { lowerBound } from "../coding/arrays.js";
import { FIXED_FIELDS, type FieldSize } from "../segment/parts/documents/field-table.js";
import type { PassageFilter } from "../segment/parts/postings/reader.js";
import type { Segment } from "../segment/segment.js";
import { ANALYSIS_VERSION, Analyzer } from "../text/analyzer.js";
import { LANGUAGES } from "../text/languages.js";
import { hasFormerPictographs } from "./former-pictographs.js";

/** A segment, less its deleted documents. */
export class LiveSegment {
  private marks?: Uint8Array;
  private liveFields?: FieldSize[];

  constructor(
    readonly segment: Segment,
    /** Ascending. */
    readonly deleted: Int32Array,
  ) {}

  get documentCount(): number {
    return this.segment.header.documents - this.deleted.length;
  }

  /** The segment's table of fields, without what the deleted documents add to it. */
  get fieldTable(): FieldSize[] {
    if (this.liveFields) return this.liveFields;
    const { fieldTable, lengths } = this.segment;
    const fields = fieldTable.map((field) => ({ ...field }));
    for (const document of this.deleted) {
      let counted = -1;
      for (const { field, words } of lengths.table.values(document)) {
        fields[field].words -= words;
        if (words === 0 || field === counted) continue;
        fields[field].documents--;
        counted = field;
      }
    }
    this.liveFields = fields;
    return fields;
  }

  isDeleted(document: number): boolean {
    if (this.deleted.length === 0) return false;
    if (!this.marks) {
      this.marks = new Uint8Array(this.segment.header.documents);
      for (const deleted of this.deleted) this.marks[deleted] = 1;
    }
    return this.marks[document] === 1;
  }

  *documents(): Generator<number> {
    for (let document = 0; document < this.segment.header.documents; document++) {
      if (!this.isDeleted(document)) yield document;
    }
  }

  /** A filter that passes the passages of some ascending documents. */
  touching(documents: Int32Array, count = documents.length): PassageFilter {
    const { lengths, header } = this.segment;
    const { table } = lengths;
    return (from) => {
      const owner = table.documentOf(from);
      const at = lowerBound(documents, owner, 0, count);
      if (at === count) return header.passages;
      return documents[at] === owner ? from : table.firstPassageOf(documents[at]);
    };
  }
}

export interface Location {
  live: LiveSegment;
  document: number;
}

/** An index as it stood at one moment: its segments in the order they were added. */
export class Snapshot {
  readonly documentCount: number;
  private sizes?: Map<string, FieldSize>;
  private bySegment?: Analyzer[];
  private readonly analyzers = new Map<string, Analyzer>();

  constructor(
    readonly segments: LiveSegment[],
    /** What new segments are built with. */
    readonly analyzer: Analyzer,
    readonly fields = FieldSet.from(),
    readonly synonyms: SynonymGroup[] = [],
  ) {
    this.documentCount = segments.reduce((sum, live) => sum + live.documentCount, 0);
  }

  /** Every field that a query may name, with its size over all segments. */
  get fieldSizes(): Map<string, FieldSize> {
    if (this.sizes) return this.sizes;
    const sizes = new Map<string, FieldSize>();
    const named = [...FIXED_FIELDS, ...this.fields.names].map((name) => ({ name, words: 0, documents: 0 }));
    for (const { name, words, documents } of [...named, ...this.segments.flatMap((live) => live.fieldTable)]) {
      const before = sizes.get(name) ?? { words: 0, documents: 0 };
      sizes.set(name, { name, words: before.words + words, documents: before.documents + documents });
    }
    this.sizes = sizes;
    return sizes;
  }

  get fieldNames(): string[] {
    return [...this.fieldSizes.keys()];
  }

  /** By segment. */
  get segmentAnalyzers(): Analyzer[] {
    this.bySegment ??= this.segments.map(({ segment }) => this.analyzerOf(segment));
    return this.bySegment;
  }

  /** The rules that a segment was built by, and must be searched by. Segments built alike share one object. */
  analyzerOf(segment: Segment): Analyzer {
    const { version, language = this.analyzer.language } = segment.header.analysis;
    if (version === this.analyzer.version && language === this.analyzer.language) return this.analyzer;
    if (!(version >= 1 && version <= ANALYSIS_VERSION) || !Object.hasOwn(LANGUAGES, language)) {
      throw damaged("a segment names no known analysis");
    }
    const formerPictographs = version === 1 && hasFormerPictographs(segment);
    const key = `${language} ${version} ${formerPictographs}`;
    if (!this.analyzers.has(key)) this.analyzers.set(key, new Analyzer(language, version, formerPictographs));
    return this.analyzers.get(key) as Analyzer;
  }

  /** See `Analyzer.prepare`. */
  async prepare(): Promise<void> {
    await Promise.all([this.analyzer, ...this.segmentAnalyzers].map((analyzer) => analyzer.prepare()));
  }

  get(id: string): Document | undefined {
    const found = this.find(id);
    return found?.live.segment.document(found.document);
  }

  find(id: string): Location | undefined {
    for (const live of this.segments) {
      const document = live.segment.ids.find(id);
      if (document >= 0 && !live.isDeleted(document)) return { live, document };
    }
    return undefined;
  }
}
