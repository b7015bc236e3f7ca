import { sharedInt32s } from "../../coding/arrays.js";
import type { Delegate } from "../../threads.js";
import { writeAttributes } from "../documents/attributes.js";
import { forEachBlock } from "../documents/blocks.js";
import { writeExtents } from "../documents/extents.js";
import { type FieldSize, TEXT_FIELD, TITLE_FIELD, writeFieldTable } from "../documents/field-table.js";
import { writeIdOrder, writeIds } from "../documents/ids.js";
import { writeLengths } from "../documents/lengths.js";
import { type Analysis, assembleSegment, type Totals } from "../header.js";
import { TIERS, tiersWhenFull } from "../layout.js";
import { writePlainPart } from "../part.js";
import { gatherSpellings } from "../spellings/gather.js";
import type { Assistant } from "./assistant.js";
import { tally } from "./counts.js";
import type { Draft } from "./draft.js";
import { type OrderJob, writeOrderBlocks } from "./order-writer.js";
import { cutPassages, type Passages } from "./passages.js";
import { writeTiers } from "./tier-writer.js";
import type { Numbering } from "./vocabulary.js";

/** Turns a draft into the bytes of a segment. The assistant has been given all its words, and works alongside. */
export async function encodeSegment(
  draft: Draft,
  analysis: Analysis,
  assistant: Delegate<Assistant>,
): Promise<Uint8Array> {
  const { layout, tokens, ids } = draft;
  const separators = tokens.separatorTable.spellings();
  const wordCounts = tally(tokens.wordTable.size, tokens.words.subarray(0, tokens.length));
  const gapLists = [tokens.gaps.subarray(0, tokens.length), new Int32Array(tokens.leadingGaps)];
  const separatorCounts = tally(tokens.separatorTable.size, ...gapLists);
  const numbered = assistant.call("number", wordCounts, { spellings: separators, counts: separatorCounts });

  const { values, fieldTable } = draft.values();
  const passages = cutPassages(tokens, values, layout.passageWords);
  const totals = totalsOf(draft, fieldTable, passages);
  const documentTable = {
    fields: writeFieldTable(fieldTable),
    lengths: writeLengths(values, fieldTable.length, totals),
    ids: writeIds(ids, totals),
    idOrder: writeIdOrder(ids, totals),
    meta: draft.metas.finish(),
    origins: writeAttributes(draft.origins, totals),
  };

  // Before the order is written, which overwrites the tokens.
  const gathered = gatherSpellings(tokens, passages.wordStarts, wordCounts, analysis.language);

  const numbering = await numbered;
  const job = orderJob(passages, numbering, totals);
  const order = await together(assistant.call("writeOrder", job), writeOrderBlocks(job));

  const lexicon = assistant.call("writeLexicon", job);
  const spellings = assistant.call("writeSpellings", gathered);
  const layouts = draft.isFull ? tiersWhenFull(layout) : layout.tiers;
  const postingsJob = { passages: job, numbering, layouts, nextTier: sharedInt32s(1) };
  const assistantsTiers = assistant.call("writePostings", postingsJob);
  const ownTiers = writeTiers(postingsJob);
  const extents = writeExtents(passages, job.orderBits, totals);
  const [commonPostings, middlingPostings, rarePostings, separatorPostings] = await together(assistantsTiers, ownTiers);

  const { tierStarts } = numbering;
  const tierSizes = tierStarts.slice(1).map((end, tier) => end - tierStarts[tier]);
  return assembleSegment(analysis, totals, tierSizes, {
    ...documentTable,
    lexicon: await lexicon,
    extents,
    commonPostings,
    middlingPostings,
    rarePostings,
    separatorPostings,
    order: writePlainPart(order),
    spellings: await spellings,
  });
}

/** The numbered pieces of a job that two threads shared, in order. */
async function together<T>(assistants: Promise<Map<number, T>>, own: Map<number, T>): Promise<T[]> {
  const pieces: T[] = [];
  for (const [number, piece] of [...own, ...(await assistants)]) pieces[number] = piece;
  return pieces;
}

function totalsOf(draft: Draft, fieldTable: FieldSize[], passages: Passages): Totals {
  return {
    documents: draft.ids.length,
    passages: passages.count,
    textWords: fieldTable[TEXT_FIELD].words,
    titleWords: fieldTable[TITLE_FIELD].words,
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
