import type { Analyzer } from "../../text/analyzer.js";
import { writeAttributes } from "../documents/attributes.js";
import { forEachBlock } from "../documents/blocks.js";
import { writeExtents } from "../documents/extents.js";
import { writeIdOrder, writeIds } from "../documents/ids.js";
import { writeLengths } from "../documents/lengths.js";
import { assembleSegment, type Totals } from "../header.js";
import { SEPARATOR_TIER, TIERS } from "../layout.js";
import { writeLexicon } from "../lexicon/writer.js";
import { type PartBytes, writePlainPart } from "../part.js";
import { writePostings } from "../postings/writer.js";
import type { Draft } from "./draft.js";
import { countDocuments, invert, renumber, tally } from "./invert.js";
import { OrderWriter } from "./order-writer.js";
import { cutPassages } from "./passages.js";
import { analyse, buildVocabulary, type Vocabulary } from "./vocabulary.js";

/** Turns a draft, which is used up by it, into the bytes of a segment. */
export async function encodeSegment(draft: Draft, analyzer: Analyzer): Promise<Uint8Array> {
  const { layout, tokens, ids } = draft;
  const wordSpellings = tokens.wordTable.spellings();
  const separatorSpellings = tokens.separatorTable.spellings();
  const passages = cutPassages(draft, wordSpellings, separatorSpellings);
  const words = { spellings: wordSpellings, counts: tally(wordSpellings.length, passages.words) };
  const separatorCounts = tally(separatorSpellings.length, passages.gaps, passages.leadingGaps);
  const separators = { spellings: separatorSpellings, counts: separatorCounts };
  const vocabulary = buildVocabulary(words, analyse(wordSpellings, analyzer), separators, layout);
  renumber(passages, vocabulary);

  const occurrences = new Int32Array(vocabulary.spellings.length);
  vocabulary.wordSymbols.forEach((symbol, word) => {
    occurrences[symbol] = words.counts[word];
  });
  vocabulary.separatorSymbols.forEach((symbol, separator) => {
    occurrences[symbol] = separatorCounts[separator];
  });
  const textWords = draft.textWords.reduce((sum, count) => sum + count, 0);
  const totals: Totals = {
    documents: ids.length,
    passages: passages.count,
    textWords,
    titleWords: tokens.length - textWords,
    terms: vocabulary.keys.length,
    textBytes: draft.textBytes,
    passageWords: layout.passageWords,
    blockDocuments: layout.blockDocuments,
    fill: Math.ceil(draft.fill * 1e6),
  };

  const orderBits = new Int32Array(passages.count);
  const orderWriter = new OrderWriter(passages, occurrences.length);
  const order: Uint8Array[] = [];
  forEachBlock(totals, (from, to) => {
    order.push(orderWriter.writeBlock(passages.documentStarts[from], passages.documentStarts[to], orderBits));
  });

  const rows = invert(passages, occurrences);
  const frequencies = { occurrences, ...countDocuments(rows, passages, vocabulary) };
  const postings = (tier: number): PartBytes =>
    writePostings(rows, sliceCuts(vocabulary, tier), passages.count, layout.tiers[tier]);
  const { tierStarts } = vocabulary;
  return assembleSegment(
    totals,
    tierStarts.slice(1).map((end, tier) => end - tierStarts[tier]),
    {
      lexicon: writeLexicon(vocabulary, frequencies, layout.lexiconBlockTerms),
      lengths: writeLengths(draft.titleWords, draft.textWords, totals),
      extents: writeExtents(passages, orderBits, totals),
      ids: writeIds(ids, totals),
      idOrder: writeIdOrder(ids, totals),
      meta: writeAttributes(draft.metas, totals),
      origins: writeAttributes(draft.origins, totals),
      commonPostings: postings(0),
      middlingPostings: postings(1),
      rarePostings: postings(2),
      separatorPostings: postings(SEPARATOR_TIER),
      order: writePlainPart(order),
    },
  );
}

function sliceCuts({ termStarts, tierTerms, tierStarts }: Vocabulary, tier: number): Int32Array {
  if (tier !== SEPARATOR_TIER) return termStarts.subarray(tierTerms[tier], tierTerms[tier + 1] + 1);
  return new Int32Array(tierStarts[TIERS] - tierStarts[tier] + 1).map((_, at) => tierStarts[tier] + at);
}
