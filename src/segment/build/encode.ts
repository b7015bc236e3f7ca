import { sharedInt32s } from "../../coding/arrays.js";
import type { Delegate } from "../../threads.js";
import { writeAttributes } from "../documents/attributes.js";
import { forEachBlock } from "../documents/blocks.js";
import { writeExtents } from "../documents/extents.js";
import { writeIdOrder, writeIds } from "../documents/ids.js";
import { writeLengths } from "../documents/lengths.js";
import { assembleSegment, type Totals } from "../header.js";
import { SEPARATOR_TIER, TIERS } from "../layout.js";
import { writePlainPart } from "../part.js";
import { writePostings } from "../postings/writer.js";
import type { Assistant } from "./assistant.js";
import { columnsOf, tally } from "./counts.js";
import type { Draft } from "./draft.js";
import { type OrderJob, writeOrderBlocks } from "./order-writer.js";
import { cutPassages, type Passages } from "./passages.js";
import type { Numbering } from "./vocabulary.js";

/** Turns a draft into the bytes of a segment. The assistant has been given all its words, and works alongside. */
export async function encodeSegment(draft: Draft, assistant: Delegate<Assistant>): Promise<Uint8Array> {
  const { layout, tokens, ids } = draft;
  const separatorSpellings = tokens.separatorTable.spellings();
  const wordCounts = tally(tokens.wordTable.size, tokens.words.subarray(0, tokens.length));
  const gapLists = [tokens.gaps.subarray(0, tokens.length), Int32Array.from(draft.leadingGaps)];
  const separatorCounts = tally(separatorSpellings.length, ...gapLists);
  const numbered = assistant.call("number", wordCounts, { spellings: separatorSpellings, counts: separatorCounts });

  const passages = cutPassages(draft, separatorSpellings);
  const totals = totalsOf(draft, passages);
  const documentTable = {
    lengths: writeLengths(draft.titleWords, draft.textWords, totals),
    ids: writeIds(ids, totals),
    idOrder: writeIdOrder(ids, totals),
    meta: writeAttributes(draft.metas, totals),
    origins: writeAttributes(draft.origins, totals),
  };

  const numbering = await numbered;
  const job = orderJob(passages, numbering, totals);
  const assistantsBlocks = assistant.call("writeOrder", job);
  const order: Uint8Array[] = [];
  for (const [block, bytes] of [...writeOrderBlocks(job), ...(await assistantsBlocks)]) order[block] = bytes;

  const lexicon = assistant.call("writeLexicon", job);
  const [commonPostings, middlingPostings, rarePostings, separatorPostings] = layout.tiers.map((tierLayout, tier) =>
    writePostings(columnsOf(job, tier), sliceCuts(numbering, tier), tierLayout),
  );
  const extents = writeExtents(passages, job.orderBits, totals);

  const { tierStarts } = numbering;
  const tierSizes = tierStarts.slice(1).map((end, tier) => end - tierStarts[tier]);
  return assembleSegment(totals, tierSizes, {
    ...documentTable,
    lexicon: await lexicon,
    extents,
    commonPostings,
    middlingPostings,
    rarePostings,
    separatorPostings,
    order: writePlainPart(order),
  });
}

function totalsOf(draft: Draft, passages: Passages): Totals {
  const textWords = draft.textWords.reduce((sum, count) => sum + count, 0);
  return {
    documents: draft.ids.length,
    passages: passages.count,
    textWords,
    titleWords: draft.tokens.length - textWords,
    textBytes: draft.textBytes,
    passageWords: draft.layout.passageWords,
    blockDocuments: draft.layout.blockDocuments,
    fill: Math.ceil(draft.fill * 1e6),
  };
}

function orderJob(
  passages: Passages,
  { wordSymbols, separatorSymbols, tierStarts }: Numbering,
  totals: Totals,
): OrderJob {
  const { words, gaps, leadingGaps, wordStarts, documentStarts } = passages;
  const blockStarts = [0];
  forEachBlock(totals, (_, to) => blockStarts.push(documentStarts[to]));
  return {
    words,
    gaps,
    leadingGaps,
    wordStarts,
    documentStarts,
    wordSymbols,
    separatorSymbols,
    tierStarts,
    blockStarts,
    sizes: new Uint8Array(new SharedArrayBuffer(TIERS * passages.count)),
    orderBits: sharedInt32s(passages.count),
    nextBlock: sharedInt32s(1),
  };
}

function sliceCuts({ termStarts, tierTerms, tierStarts }: Numbering, tier: number): Int32Array {
  if (tier !== SEPARATOR_TIER) return termStarts.subarray(tierTerms[tier], tierTerms[tier + 1] + 1);
  return new Int32Array(tierStarts[TIERS] - tierStarts[tier] + 1).map((_, at) => tierStarts[tier] + at);
}
