import { BLOCK_STEPS, type Budget } from "../../base/budget.js";
import { Snapshot } from "../../reader/snapshot.js";
import { collectWords, type WordEntry } from "../../reader/word-list.js";
import { SEPARATOR_TIER } from "../../segment/format/layout.js";
import { sharesPrefix } from "../../segment/parts/lexicon/reader.js";
import { EditDistance } from "./edit-distance.js";

const ONE_EDIT_LETTERS = 4;
/** Large segments share all but their rarest words, so a few of them stand for the rest. */
const MOST_SPELLINGS = 1_000_000;

/** The newest segments, up to the one that brings their lexicons to `spellings`. */
export function newestPart({ segments, analyzer }: Snapshot, spellings = MOST_SPELLINGS): Snapshot {
  let first = segments.length;
  for (let left = spellings; first > 0 && left > 0; )
    left -= segments[--first].segment.header.tierStarts[SEPARATOR_TIER];
  return new Snapshot(segments.slice(first), analyzer);
}

/** The known word that is the fewest edits away, and of those the one in most documents. */
export function nearestWord(snapshot: Snapshot, word: string, budget: Budget): string | undefined {
  const { analyzer } = snapshot;
  const folded = analyzer.fold(word);
  const digits = digitsOf(folded);
  const near = (edits: number, start: string): WordEntry[] => {
    const distance = new EditDistance(folded, edits);
    const allowsBlock = (prefix: string): boolean => {
      budget.spend(BLOCK_STEPS);
      return sharesPrefix(prefix, start) && distance.allows(prefix);
    };
    return collectWords(newestPart(snapshot), allowsBlock, (other) => {
      budget.spend(1);
      // Another number is another thing, and no slip: 12GB is not what 128GB meant.
      return other.startsWith(start) && distance.to(other) <= edits && (digits === "" || digitsOf(other) === digits);
    });
  };
  let candidates = near(1, "");
  // Two edits rule out few blocks, so that search trusts the first letter.
  if (candidates.length === 0 && folded.length > ONE_EDIT_LETTERS) candidates = near(2, folded[0]);

  const documents = new Map<string, number>();
  for (const entry of candidates) {
    const form = analyzer.fold(entry.word);
    documents.set(form, (documents.get(form) ?? 0) + entry.documents);
  }
  const weight = (entry: WordEntry): number => documents.get(analyzer.fold(entry.word)) ?? 0;
  candidates.sort((a, b) => weight(b) - weight(a) || b.documents - a.documents || (a.word < b.word ? -1 : 1));
  // In lower case, since AND or NOT would turn into an operator.
  return candidates[0]?.word.toLowerCase();
}

/** A digit within a word is more likely a slip, as in w0rd. */
function digitsOf(word: string): string {
  return word.match(/^\d+|\d+$/g)?.join() ?? "";
}
