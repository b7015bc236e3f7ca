// The words that carry a sentence and not its subject: articles, pronouns, prepositions, conjunctions and auxiliaries.
// They only shape queries, and no index stores them, so these lists may change.
import { load } from "#vendor";

export interface SmallWords {
  stopWords: Set<string>;
  /** Stop words at the start of a query, but after another word a name, as in "vitamin a". */
  oneLetterWords: Set<string>;
  /** What stands before the apostrophe in l'hôpital. */
  elided: Set<string>;
}

type Lists = Record<string, string | undefined>;

/** The languages that use natural's stop list, and the words on it that people do search for. */
const CONTENT_WORDS: Lists = {
  en: "came come get got like make never said see still take way well",
  es: "",
  fr: "as aura avions été étés faire fût sommes son ton",
  it: "era faccia facciate fosse fossi sei",
  nl: "haar meer waren wezen wil",
  no: "kom si vår",
  pt: "nós",
};

/** natural has no list for these, or one with many nouns in it. Languages in neither table have no stop words. */
const STOP_WORDS: Lists = {
  ar: "في من إلى الى على عن مع أن ان إن أو او ثم و ما لا هل هو هي هم هذا هذه ذلك تلك التي الذي كان كانت قد",
  ca: "al als amb de del dels el els en és la les no per però que què qui se un una",
  cs: "ale by byl byla bylo co do jak jako je jsou k ke která které který na nebo od po pro s se si to v ve z za ze že",
  da: "af at blev de den der det du eller en er et for fra han har hun hvad hvor ikke jeg med men og om på sig som til var vi",
  de: `aber als am an auch auf aus bei bin bis da das dass dem den der des die du durch ein eine einem einen einer eines
    er es für hat haben ich ihr im in ist mit nach nicht noch oder sich sie sind so über um und vom von vor war was wenn
    wer werden wie wir wird wo zu zum zur`,
  el: "από για δεν είναι ένα ένας η ή θα και με μια να ο οι που σε στα στη στην στο στον τα τη την της τι το τον του των",
  eo: "al aŭ de el en estas kaj ke kiu kun la ne per por pri sed",
  et: "aga ei et ja ka kas kes kui mis ning oli on see või",
  eu: "bat da dira du edo eta ez hau hori zen",
  fa: "از است این آن با بر برای به تا در را که و یا",
  fi: "ei että hän ja joka jos kuin kun mikä mitä mutta ne oli on ovat se sekä tai tämä",
  ga: "ag agus an ar as de do go is le na ní nó sa sé sí tá",
  hi: "और का कि की के को ने पर में यह या वह से है हैं था थी थे",
  hu: "az de egy és ez hogy is meg mi mint nem vagy van",
  id: "adalah akan apa atau bahwa dalam dan dari dengan di ini itu juga ke oleh pada sebagai tidak untuk yang",
  lt: "apie ar bet ir iš į kad kaip kas nuo su tai yra",
  pl: "ale co czy dla do jak jest lub na nie od oraz po przez są się to w we z za ze że",
  ro: "că ce care cu de din este în la nu pe pentru sau să se și şi un unei unui",
  ru: `а бы был была были было быть в во вы где да для до его ее её если же за и из или их к как ко когда который кто ли
    мы на над не но о об он она они оно от по под при с со так также то у чем что это эта этот эти я`,
  sr: "da do ili iz je kao koji na ne od po sa se su u za да до и из или је као који на не од по са се су у за",
  sv: `att av de dem den denna det detta du där efter eller en ett från för hade han har hon hur inte jag med men mot ni
    när och om på sig sin som till under vad var vem vi vid vilken är över`,
  tr: "ama bir bu da de gibi için ile ki mi mı ne şu ve veya",
  uk: `а або але б би був була були було бути в ви від вона вони воно він де для до є з за і із й його її їх коли ми на
    над не під по при про та також те у хто це цей ці ця чи що як який якщо я`,
};

const ONE_LETTER_WORDS: Lists = {
  ca: "a i o",
  cs: "a i o u",
  da: "i",
  en: "a i",
  es: "a e o y",
  fr: "a y",
  hu: "a",
  it: "a e i o",
  no: "i",
  pl: "a i o u",
  pt: "a e o",
  sv: "i",
};

const ELIDED: Lists = {
  ca: "d l m n s t",
  fr: "c d j l m n s t qu jusqu lorsqu puisqu quoiqu",
  ga: "b d m",
  it: "c d l m s t v gl un all coll dall dell nell sull agl dagl degl negl sugl quell quest",
};

function listed(list = ""): Set<string> {
  return new Set(list.match(/\S+/g));
}

/** The stop list that `loadSmallWords` loads. */
export function vendoredStopList(language: string): `stop-words-${string}` | undefined {
  return CONTENT_WORDS[language] === undefined ? undefined : `stop-words-${language}`;
}

export function loadSmallWords(language: string): SmallWords {
  const stopWords = listed(STOP_WORDS[language]);
  const vendored = vendoredStopList(language);
  if (vendored) {
    const contentWords = listed(CONTENT_WORDS[language]);
    // natural lists every letter and digit, but the c of "vitamin c" is what is asked for.
    for (const word of load(vendored).words) {
      if (!contentWords.has(word) && !/^[a-z0-9]$/.test(word)) stopWords.add(word.trim());
    }
  }
  return { stopWords, oneLetterWords: listed(ONE_LETTER_WORDS[language]), elided: listed(ELIDED[language]) };
}
