// German, Dutch and the Nordic languages write a compound as one word, and a typed word finds those that it is a part of.
// A short word stands in many others by chance, as Reis does in Preis. So the shorter it is, the more must speak for it.

import { type Entry, listed } from "../terms/entries.js";
import { containing } from "../terms/patterns.js";
import { loneText, RELATED, type Source, type Vocabulary } from "./alternative.js";

const LANGUAGES = ["da", "de", "fi", "nl", "no", "sv"];

/** A part of this many letters needs the rest to be a word of the index. */
const LEAST_LETTERS = 3;
/** For this many, a clear seam will do. */
const CLEAR_LETTERS = 4;
/** This many are hardly ever there by chance. */
const SURE_LETTERS = 7;
const MOST_ENDING_LETTERS = 4;

const VOWEL = /[aeiouyåäöæø]/;
/** What may follow a part: the first three after the shortest, and all after the others. */
const SHORT_LINKS = ["", "s", "es"];
const LINKS = [...SHORT_LINKS, "e", "n", "en"];
/** Consonants that may start a syllable together, or that are one sound. */
const INSEPARABLE = /^(?:[bcfgkp][lr]|[dtv]r|[cps]h|[kg]n|pf|ck|n[gk]|s[cjkptv]|h[lmnrtw]|[kz]w|[kt]v|.j|(.)\1)$/;
const SYLLABLE_START = /^(?:s?(?:ch|[^aeiouyåäöæø])?[jlmnrvw]?|pfl?|[pt]h)[aeiouyåäöæø]/;
/** These make another word, and no compound: verstehen is no kind of stehen. */
const PREFIX = /^(?:be|ge|er|ent|emp|miss?|un|on|ont|her|f[oö]r|ur|[kc]o[mn]|pro|dis|sub|inter|trans)+$|[vz]er$/;
const SUFFIX =
  /^s?(?:li(?:ch|jk|g|k|ng)|[lnr]ung|ning|nis|baa?r|haft|hei[td]|keit|he[td]|s(?:ch|k)a(?:ft|[pb])|s[ao]m|zaam|l[oöø]o?[sz]|[td][uo]m|chen|lein|tje|[lnt]er|[ui]ng|is[ckmt]|ig|else|[ae]nd|[ie]er|ion|at|it|iv|er(?:in|n)|est|ste)/;
/** Words that are also the endings of many others: praktisch, orientieren, laufende. */
const LIKE_SUFFIX =
  /^(?:[tf]isch|tier|[ae]nd|[dlnrt]ing|li[cgj]|bar|los|sam|tum|ter|s?ten|gen|ner|ren|else|ster|ment|tion)/;

export const compounds: Source = (bare, vocabulary) => {
  const { analyzer, lookup } = vocabulary;
  const text = loneText(bare);
  if (!text || !LANGUAGES.includes(analyzer.language) || /\d/.test(text) || analyzer.isStopWord(text)) return [];
  const typed = analyzer.fold(text);
  if (typed.length < LEAST_LETTERS || !VOWEL.test(typed) || !vocabulary.mayScan()) return [];
  const term = analyzer.term(text);
  const starts = term.length < LEAST_LETTERS ? [typed] : [typed, term];
  const judge = new SeamJudge(typed, term, vocabulary);
  const entries = lookup.scanner
    .scan(text, () => containing(...starts))
    .filter((entry) => analyzer.term(entry.form) !== term && starts.some((start) => judge.hasPart(entry, start)));
  return entries.length > 0 ? [{ words: [listed(text, entries)], likeness: RELATED }] : [];
};

class SeamJudge {
  constructor(
    private readonly typed: string,
    private readonly term: string,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** Whether the typed word is a part of an entry, at a place where that has `start`. */
  hasPart({ form, spelling: { text } }: Entry, start: string): boolean {
    // German nouns have capitals, which tell Küchentisch from praktisch.
    const isNoun = this.vocabulary.analyzer.language === "de" && text[0] !== text[0].toLowerCase();
    for (let at = form.indexOf(start); at >= 0; at = form.indexOf(start, at + 1)) {
      const [before, rest] = [form.slice(0, at), form.slice(at)];
      const isLast = at > 0 && this.isInflection(rest);
      const goesOn = !isLast && rest.startsWith(this.typed) && this.mayFollow(rest.slice(this.typed.length), at === 0);
      if (goesOn && at === 0) return true;
      if ((isLast || (goesOn && this.typed.length > CLEAR_LETTERS)) && this.mayPrecede(before, rest, isNoun))
        return true;
    }
    return false;
  }

  /** The stem alone would let Eltern find tuschelten. */
  private isInflection(text: string): boolean {
    const { typed, term, vocabulary } = this;
    if (text.length > typed.length + MOST_ENDING_LETTERS || vocabulary.analyzer.term(text) !== term) return false;
    return text.startsWith(typed) || text.length > CLEAR_LETTERS + 1 || this.isWord(text);
  }

  private mayPrecede(before: string, part: string, isNoun: boolean): boolean {
    if (before.length < LEAST_LETTERS || !VOWEL.test(before) || PREFIX.test(before)) return false;
    if (this.vocabulary.analyzer.isStopWord(before)) return false;
    const letters = Math.min(part.length, this.typed.length);
    if (letters >= SURE_LETTERS) return true;
    const isOpen = VOWEL.test(part[0]);
    const isClear = letters >= CLEAR_LETTERS && this.isClearSeam(before, part);
    if (!LIKE_SUFFIX.test(part)) return isClear || this.isPart(before, isOpen ? SHORT_LINKS : LINKS);
    if (!isNoun) return !isOpen && this.isPart(before, ["s"]);
    if (isOpen) return part === this.typed && this.isPart(before, LINKS.slice(1));
    return (isClear && part === this.typed) || (!part.endsWith("en") && this.isPart(before));
  }

  private mayFollow(rest: string, isFirst: boolean): boolean {
    const { typed } = this;
    return (typed.length < CLEAR_LETTERS ? SHORT_LINKS : LINKS).some((link) => {
      const next = rest.slice(link.length);
      if (!rest.startsWith(link) || !SYLLABLE_START.test(next) || SUFFIX.test(next)) return false;
      const isClear = isFirst && link === "" && typed.length >= CLEAR_LETTERS && this.isClearSeam(typed, next);
      return ((isClear || typed.length >= SURE_LETTERS) && next.length >= CLEAR_LETTERS) || this.isPart(next, [""]);
    });
  }

  /** Two consonants that do not belong together, unless the second ends a word, as in Welt-raum for Traum. */
  private isClearSeam(left: string, right: string): boolean {
    const seam = left[left.length - 1] + right[0];
    return !VOWEL.test(seam) && !INSEPARABLE.test(seam) && (right[0] === "s" || !this.isWord(left + right[0]));
  }

  /** Whether it is a word and one of the links. Two very short words meet too often by chance. */
  private isPart(text: string, links = LINKS): boolean {
    const least = this.typed.length < CLEAR_LETTERS ? CLEAR_LETTERS : LEAST_LETTERS;
    return links.some((link) => {
      const word = text.slice(0, text.length - link.length);
      return text.endsWith(link) && word.length >= least && this.isWord(word);
    });
  }

  private isWord(text: string): boolean {
    const { analyzer, lookup } = this.vocabulary;
    return !analyzer.isStopWord(text) && lookup.has({ text, match: "spelling" });
  }
}
