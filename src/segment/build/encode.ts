import { type Delegate, pauseIfDue } from "../../base/threads.js";
import { sharedInt32s } from "../../coding/arrays.js";
import type { StringPool } from "../../text/string-pool.js";
import type { TokenStream } from "../../text/token-stream.js";
import { type Analysis, assembleSegment, type Totals } from "../format/header.js";
import { TIERS, type TierLayout, tiersWhenFull, WORD_TIERS } from "../format/layout.js";
import { type PartBytes, writePlainPart } from "../format/part.js";
import { writeAttributes } from "../parts/documents/attributes-writer.js";
import { forEachBlock } from "../parts/documents/blocks.js";
import { writeExtents } from "../parts/documents/extents.js";
import { type FieldSize, TEXT_FIELD, TITLE_FIELD, writeFieldTable } from "../parts/documents/field-table.js";
import { writeIdOrder, writeIds } from "../parts/documents/ids.js";
import { writeLengths } from "../parts/documents/lengths.js";
import { separatorTraits, TraitTable, wordTraits } from "../parts/lexicon/traits.js";
import { writePairs } from "../parts/pairs/writer.js";
import { writePostings } from "../parts/postings/writer.js";
import { gatherSubwords } from "../parts/subwords/gather.js";
import { writeZones } from "../parts/zones/writer.js";
import { type CountedPassages, postingsByPassage, tally } from "./counts.js";
import type { Draft } from "./draft.js";
import { learnGaps, UNLEARNT_GAPS } from "./learn-gaps.js";
import { UNLEARNT_GUESSES } from "./learn-guesses.js";
import { type OrderJob, type Predictors, writeOrderBlocks } from "./order-writer.js";
import { cutPassages, type Passages } from "./passages.js";
import { type NumberedPassages, numberPassages } from "./ranked-passages.js";
import type { Numbering } from "./vocabulary.js";
import type { BuildWorker } from "./worker.js";

/** With fewer, learning to predict them saves a few bytes, and makes a small write take a quarter longer. */
const LEAST_LEARNT_WORDS = 1000;

/** Turns a draft into the bytes of a segment. The worker has been given all its words, and works alongside. */
export async function encodeSegment(
  draft: Draft,
  analysis: Analysis,
  worker: Delegate<BuildWorker>,
  isOfLargeIndex: boolean,
): Promise<Uint8Array> {
  const { layout, tokens, ids } = draft;
  const separators = tokens.separatorTable.spellings();
  const wordCounts = tally(tokens.wordTable.size, tokens.words.subarray(0, tokens.length));
  const gapLists = [tokens.gaps.subarray(0, tokens.length), new Int32Array(tokens.leadingGaps)];
  const separatorCounts = tally(tokens.separatorTable.size, ...gapLists);
  const numbered = worker.call("number", wordCounts, { spellings: separators, counts: separatorCounts });

  await pauseIfDue();
  const { values, fieldTable } = draft.values();
  const passages = cutPassages(tokens, values, layout.passageWords);
  const learns = tokens.length >= LEAST_LEARNT_WORDS;
  const guesses = learns ? worker.call("learnGuesses", passages, wordCounts) : UNLEARNT_GUESSES;
  const totals = totalsOf(draft, fieldTable, passages);
  await pauseIfDue();
  const documentTable = {
    fields: writeFieldTable(fieldTable),
    lengths: writeLengths(values, fieldTable.length, totals),
    ids: await asStep(() => writeIds(ids, totals)),
    idOrder: await asStep(() => writeIdOrder(ids, totals)),
    meta: await asStep(() => draft.metas.finish()),
    origins: await asStep(() => writeAttributes(draft.origins, totals)),
  };

  // Before the order is written, which overwrites the tokens.
  const gathered = await gatherSubwords(tokens, passages, wordCounts, analysis.language);
  const pairedText = { ...passages, spellings: tokens.wordTable.spellings(), counts: wordCounts };
  const pairs = isOfLargeIndex ? await asStep(() => writePairs(pairedText, layout.segmentWords)) : writePlainPart([]);

  const numbering = await numbered;
  // The worker's own jobs come before those that both threads share, so that neither is left waiting at the end.
  const subwords = worker.call("writeSubwords", gathered);
  const symbolPassages = numberPassages(passages, numbering);
  const traits = traitsOf(tokens, numbering);
  const gapModel = learns
    ? await learnGaps(symbolPassages, wordCounts, separatorCounts, new TraitTable(traits))
    : UNLEARNT_GAPS;
  const job = orderJob(symbolPassages, passages.documentStarts, totals, { guesses: await guesses, gapModel, traits });
  const order = await together(worker.call("writeOrder", job), await writeOrderBlocks(job));

  const lexicon = worker.call("writeLexicon", job);
  const layouts = isOfLargeIndex ? tiersWhenFull(layout) : layout.tiers;
  const [commonPostings, middlingPostings, rarePostings] = await writeTiers(job, numbering, layouts);
  const zones = isOfLargeIndex ? await asStep(() => writeZones(job)) : writePlainPart([]);
  const extents = await asStep(() => writeExtents(passages, job.orderBits, totals));

  const { tierStarts } = numbering;
  const tierSizes = tierStarts.slice(1).map((end, tier) => end - tierStarts[tier]);
  return assembleSegment(analysis, totals, tierSizes, {
    ...documentTable,
    lexicon: await lexicon,
    extents,
    commonPostings,
    middlingPostings,
    rarePostings,
    guesses: job.guesses,
    gapModel,
    order: writePlainPart(order),
    subwords: await subwords,
    pairs,
    zones,
  });
}

async function writeTiers(
  passages: CountedPassages,
  numbering: Numbering,
  layouts: TierLayout[],
): Promise<PartBytes[]> {
  const { termStarts, tierTerms } = numbering;
  const parts: PartBytes[] = [];
  for (const [tier, layout] of layouts.entries()) {
    const cuts = termStarts.subarray(tierTerms[tier], tierTerms[tier + 1] + 1);
    parts.push(await writePostings(postingsByPassage(passages, tier), cuts, layout));
  }
  return parts;
}

async function asStep<T>(work: () => T): Promise<T> {
  await pauseIfDue();
  return work();
}

/** The numbered pieces of a job that two threads shared, in order. */
async function together<T>(workers: Promise<Map<number, T>>, own: Map<number, T>): Promise<T[]> {
  const pieces: T[] = [];
  for (const [number, piece] of [...own, ...(await workers)]) pieces[number] = piece;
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
  passages: NumberedPassages,
  documentStarts: Int32Array,
  totals: Totals,
  predictors: Predictors,
): OrderJob {
  const blockStarts = [0];
  forEachBlock(totals, (_, to) => blockStarts.push(documentStarts[to]));
  return {
    ...passages,
    ...predictors,
    documentStarts,
    blockStarts,
    sizes: new Uint8Array(new SharedArrayBuffer(WORD_TIERS * totals.passages)),
    orderBits: sharedInt32s(totals.passages),
    nextBlock: sharedInt32s(1),
  };
}

/** By symbol, in shared memory. */
function traitsOf({ wordTable, separatorTable }: TokenStream, numbering: Numbering): Uint16Array {
  const traits = new Uint16Array(new SharedArrayBuffer(2 * numbering.tierStarts[TIERS]));
  const note = ({ units, starts }: StringPool, symbols: Int32Array, describe: typeof wordTraits): void => {
    for (let at = 0; at < symbols.length; at++) traits[symbols[at]] = describe(units, starts[at], starts[at + 1]);
  };
  note(wordTable.spellings(), numbering.wordSymbols, wordTraits);
  note(separatorTable.spellings(), numbering.separatorSymbols, separatorTraits);
  return traits;
}
