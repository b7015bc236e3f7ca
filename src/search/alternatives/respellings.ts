// The other ways in which a text may have a typed word. A text that splits what was typed closed is found from the
// segment's spellings instead, as is a word inside camelCase.
import { piecesOf } from "../../segment/parts/subwords/pieces.js";
import { MOST_RUN_WORDS, runsIn } from "../../segment/parts/subwords/runs.js";
import { closesToOtherWord, DOT_OR_GROUP, GROUP, kindOfGap } from "../../segment/parts/subwords/shapes.js";
import type { Analyzer } from "../../text/analyzer.js";
import { impliesSpace } from "../../text/tokenizer.js";
import { APOSTROPHES } from "../../text/unicode/characters.js";
import { readsLoosely } from "../query/bare-words.js";
import { type BareWord, endOf, type Word, wordsFor } from "../query/query.js";
import { RESPELLED, type Source, type Vocabulary } from "./alternative.js";

/** A typed word as the tokenizer splits it, with what stands after each part but the last. */
interface Split {
  parts: string[];
  gaps: string[];
}

/** Undefined where a rule does not apply. */
type Respelling = Word[] | undefined;

const APOSTROPHE = new RegExp(`^[${APOSTROPHES}]$`);
const JOINER = new RegExp(`^[-‐‑_./&${APOSTROPHES}]$`);
/** These are taken off in any language, since French and Italian names turn up in all. */
const ELIDED = /^[ld]$/;
const ONE_CHARACTER = /^.?$/s;
// A word and a number are looked for with a space too. That is a phrase of common words, which is slow, so these leave
// out what is usually code or never has one: 0x, 9c, 4k, 8th, 1ull, u32, attr3, channel0.
/** 32GB, 500g. */
const NUMBER_AND_UNIT = /^([1-9]\d*)(?!(?:st|nd|rd|th|ull?|ll)$)(\D{2,}|[^\da-z]|[ghlmsvw])$/;
/** PS5, rfc2616, ipad10, python3. */
const NAME_AND_NUMBER = /^(?=\D*[A-Z]|\D+\d{3}|\D{4,}\d\d|\D{6,}[2-9])(\D{2,})(\d+)$/;
/** So many are always decoded for a number and a unit. Other words of the query rule most of them out. */
const FEW_PASSAGES = { alone: 50, "beside others": 1000 };
/** Most typed words, which have no other spelling unless a number stands next to them. */
const PLAIN_WORD = /^[A-Za-z][a-z]*$/;

export const respellings: Source = (bare, vocabulary) => {
  const { analyzer, options } = vocabulary;
  if (!readsLoosely(analyzer, options)) return [];
  const { previous, next } = bare;
  const found = [
    ...ofParts(bare, analyzer),
    previous && joined(previous, bare, analyzer),
    next && joined(bare, next, analyzer),
  ];
  return found.flatMap((words) => (words && !isTooSlow(words, bare, vocabulary) ? { words, likeness: RESPELLED } : []));
};

/** A small number and a short unit are both common, and every passage that has both would be decoded. */
function isTooSlow(words: Word[], bare: BareWord, vocabulary: Vocabulary): boolean {
  const spaced = words.map(({ text }) => text).join(" ");
  const passages = FEW_PASSAGES[bare.previous || bare.next ? "beside others" : "alone"];
  if (!/^\d+ \D{1,2}$/.test(spaced) || !vocabulary.areSlowToFind(words, passages)) return false;
  vocabulary.notify(
    `${bare.text} was not searched with a space too, which is slow here. For that, add "${spaced}" in quotes.`,
  );
  return true;
}

function ofParts({ text, start, words }: BareWord, analyzer: Analyzer): Respelling[] {
  if (words.length > MOST_RUN_WORDS || (words.length === 1 && PLAIN_WORD.test(words[0].text))) return [];
  const gaps = words.slice(1).map((word, at) => text.slice(endOf(words[at]) - start, (word.start ?? 0) - start));
  const split = { parts: words.map((word) => word.text), gaps };
  const bare = withoutClitics(split, analyzer);
  return [...ofSplit(split, analyzer), ...(bare ? [wordsFor(bare.parts), ...ofSplit(bare, analyzer)] : [])];
}

function ofSplit(split: Split, analyzer: Analyzer): Respelling[] {
  const found = [closed(split, analyzer), opened(split.parts), otherVersion(split)];
  const parts = regrouped(split, analyzer);
  return parts ? [...found, wordsFor(parts, ONE_CHARACTER), opened(parts)] : found;
}

function startsWithDigit({ text }: Word): boolean {
  return text[0] >= "0" && text[0] <= "9";
}

function groupsDigits(gap: string, { language }: Analyzer): boolean {
  return [GROUP, DOT_OR_GROUP].includes(kindOfGap(gap, language));
}

/** The parts of 1,299.99 for 1299.99 and of 5,000mAh for 5000mAh, and the other way round. A bare number needs neither. */
function regrouped({ parts, gaps }: Split, analyzer: Analyzer): string[] | undefined {
  const [, digits, unit] = /^([1-9]\d{0,14})(\D*)$/.exec(parts[0]) ?? [];
  if (digits === undefined) return undefined;
  if (digits.length > 3) {
    const goesOn = unit ? NUMBER_AND_UNIT.test(parts[0]) : /^[.,]$/.test(gaps[0] ?? "") && /^\d/.test(parts[1]);
    return goesOn ? [...parts[0].split(/(?<=\d)(?=(?:\d{3})+\D*$)/), ...parts.slice(1)] : undefined;
  }
  let end = 1;
  while (gaps[end - 1] === gaps[0] && /^\d+$/.test(parts[end - 1]) && /^\d{3}\D*$/.test(parts[end] ?? "")) end++;
  const number = parts.slice(0, end).join("");
  const goesOn = end < parts.length || /\D/.test(number);
  return end > 1 && goesOn && groupsDigits(gaps[0], analyzer) ? [number, ...parts.slice(end)] : undefined;
}

/** wifi for Wi-Fi, and 25000 for 25,000, but not 25 for 2.5. */
function closed({ parts, gaps }: Split, analyzer: Analyzer): Respelling {
  if (parts.length === 1 || !parts.every((part) => impliesSpace(part.charCodeAt(0)))) return undefined;
  const folded = parts.map((part) => analyzer.fold(part));
  const partsDigits = gaps.some((_, at) => /\d$/.test(folded[at]) && /^\d/.test(folded[at + 1]));
  const joins = partsDigits
    ? runsIn(parts, gaps, analyzer.language).some(([start, end]) => end - start === parts.length)
    : gaps.every((gap) => JOINER.test(gap));
  const hasApostrophe = !partsDigits && gaps.some((gap) => APOSTROPHE.test(gap));
  if (!joins || (hasApostrophe && closesToOtherWord(parts[0], parts[1]))) return undefined;
  const text = parts.join("");
  const isStopWord = analyzer.isStopWord(text);
  if (folded.every((part) => /^\D$/.test(part))) {
    // I.T. is IT, and not "it". Nor is U.S. "us", which is no stop word.
    const isAlsoWord = isStopWord || text.toLowerCase() === "us";
    return [isAlsoWord ? { text: text.toUpperCase(), match: "exact" } : { text, match: "spelling" }];
  }
  if (isStopWord) return undefined;
  // Ukrainian has an apostrophe inside ordinary words, which inflect.
  return [{ text, match: hasApostrophe && analyzer.language !== "uk" ? "spelling" : "any" }];
}

/** 32 GB for 32GB, and user_name for userName. */
function opened(parts: string[]): Respelling {
  const last = parts[parts.length - 1];
  const camel = parts.length === 1 ? piecesOf(last) : undefined;
  const isCamel = camel?.every((piece) => piece.length > 1);
  // After a decimal point, a number may start with 0.
  const unit = NUMBER_AND_UNIT.exec(parts.length > 1 ? last.replace(/^0/, "1") : last)?.[2];
  const pieces = isCamel ? camel : unit ? [last.slice(0, -unit.length), unit] : NAME_AND_NUMBER.exec(last)?.slice(1);
  return pieces && wordsFor([...parts.slice(0, -1), ...pieces], ONE_CHARACTER);
}

/** v3.8.1 for 3.8.1, and the other way round. */
function otherVersion({ parts: [first, ...rest], gaps }: Split): Respelling {
  if (gaps[0] !== "." || !/^v?\d+$/i.test(first) || !/^\d/.test(rest[0])) return undefined;
  return wordsFor([/^\d/.test(first) ? `v${first}` : first.slice(1), ...rest], ONE_CHARACTER);
}

/** Jupiter for Jupiter's, and hôpital for l'hôpital. Undefined if there is nothing to take off, or nothing worth finding. */
function withoutClitics({ parts, gaps }: Split, analyzer: Analyzer): Split | undefined {
  if (parts.length === 1) return undefined;
  const [first, second, last] = [0, 1, parts.length - 1].map((at) => analyzer.fold(parts[at]));
  const isElided = analyzer.isElided(first) || (ELIDED.test(first) && /^[aeiouyh]/.test(second));
  const from = APOSTROPHE.test(gaps[0]) && isElided ? 1 : 0;
  // Turkish sets off every ending of a name.
  const lastGap = gaps[gaps.length - 1].replace(/^\./, "");
  const hasEnding = APOSTROPHE.test(lastGap) && (last === "s" || analyzer.language === "tr");
  const bare = parts.slice(from, hasEnding ? -1 : undefined);
  if (bare.length === 0 || bare.length === parts.length) return undefined;
  if (bare.length === 1 && (bare[0].length === 1 || analyzer.isStopWord(bare[0]))) return undefined;
  return { parts: bare, gaps: gaps.slice(from, from + bare.length - 1) };
}

/** 32GB for each word of "32 GB", and 12500 for those of the French "12 500". */
function joined({ words: left }: BareWord, { words: right }: BareWord, analyzer: Analyzer): Respelling {
  const before = left[left.length - 1];
  const after = right[0];
  if (!startsWithDigit(before) && !startsWithDigit(after)) return undefined;
  const isUnit = /^\d+$/.test(before.text) && /^\D+$/.test(after.text);
  const isModel = /^\d+$/.test(after.text) && /^\D{2,}$/.test(before.text);
  const isGrouped = /^[1-9]\d{0,2} \d{3}$/.test(`${before.text} ${after.text}`) && groupsDigits(" ", analyzer);
  if (!(isUnit || isGrouped || (isModel && !analyzer.isStopWord(before.text)))) return undefined;
  const parts = [...left.slice(0, -1), { text: before.text + after.text }, ...right.slice(1)];
  return parts.map(({ text }) => ({ text, match: "spelling" }));
}
