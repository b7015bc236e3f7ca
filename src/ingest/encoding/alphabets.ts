// The legacy encodings that can be guessed, with what text in them looks like.

export interface CodePage {
  name: string;
  /** Bits charged before any text is seen: how much rarer than Windows-1252 the encoding is. */
  rarity: number;
  /** For each language, its lower-case letters beyond ASCII, roughly the most frequent first. */
  alphabets: string[];
}

export interface DoubleByteCode {
  name: string;
  rarity: number;
  /** The language's most frequent characters. */
  frequent: RegExp;
  /** The range of two-byte codes that the standard gives to characters in everyday use. */
  everyday: [number, number];
}

const WESTERN = [
  "éèàêçôîùâûœëï",
  "üäöß",
  "óíáñéúüºª",
  "ãçéáíóõêúâàôº",
  "àèùòéì",
  "äöåé",
  "åøæé",
  "ëéïèöü",
  "óéàèíçòúïü",
  "ðáíþóæöúýé",
  "äõüöšž",
];
const CENTRAL = ["łężąóśćńź", "íáéřěýžčšůúňťďó", "áíčýžéšúľťôňóäďĺ", "éáóöőíüúű", "čšžćđ", "ăîşţâ"];
const CYRILLIC = [
  "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё",
  "оаниівтерсклудмпязьбгчхцїжйюєшщфґў",
  "аиоенрстјвдукмплзгбчшцћњжљхфђџ",
];
const GREEK = ["αοιετνσρηπκμυςλίόάέδγήωύχθφώβξζψϊΐϋ"];

export const CODE_PAGES: CodePage[] = [
  { name: "windows-1252", rarity: 0, alphabets: WESTERN },
  { name: "windows-1250", rarity: 4, alphabets: CENTRAL },
  { name: "windows-1251", rarity: 3, alphabets: CYRILLIC },
  { name: "windows-1253", rarity: 5, alphabets: GREEK },
  { name: "windows-1254", rarity: 5, alphabets: ["ıüşçğöİâî"] },
  { name: "windows-1255", rarity: 6, alphabets: ["יוהלתארמבשנםעדקפחכסןטצגזךףץ"] },
  {
    name: "windows-1256",
    rarity: 6,
    alphabets: ["اليمونرتبةدعفهسقكحأجصطشخإىزضذغثئءظؤآ", "ايردنهومتبسشلکزفگخپجعقحآصچطضظغذثژ"],
  },
  { name: "windows-1257", rarity: 7, alphabets: ["ėšųįžąūčę", "āēīšūņļžķģč"] },
  { name: "windows-874", rarity: 7, alphabets: ["านรอก่เม้งยัลวีดทติสะบปคแหไขพืชใจุ็ูำ์โถผซึณศษญธภฟฐฉฝๆฏฎ"] },
  { name: "iso-8859-2", rarity: 5, alphabets: CENTRAL },
  { name: "iso-8859-5", rarity: 8, alphabets: CYRILLIC },
  { name: "iso-8859-7", rarity: 6, alphabets: GREEK },
  { name: "iso-8859-15", rarity: 5, alphabets: WESTERN },
  { name: "koi8-r", rarity: 6, alphabets: CYRILLIC },
  { name: "koi8-u", rarity: 8, alphabets: CYRILLIC },
  { name: "cp866", rarity: 7, alphabets: CYRILLIC },
  { name: "cp850", rarity: 9, alphabets: WESTERN },
  { name: "macintosh", rarity: 9, alphabets: WESTERN },
];

const JAPANESE = /[ぁ-んァ-ヶー日本人一大年中出行見時分用定]/;

export const DOUBLE_BYTE_CODES: DoubleByteCode[] = [
  {
    name: "gb18030",
    rarity: 3,
    frequent:
      /[的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用文无法]/,
    everyday: [0xb0a1, 0xd7f9],
  },
  {
    name: "big5",
    rarity: 5,
    frequent:
      /[的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用文無法]/,
    everyday: [0xa440, 0xc67e],
  },
  { name: "shift_jis", rarity: 3, frequent: JAPANESE, everyday: [0x889f, 0x9872] },
  { name: "euc-jp", rarity: 6, frequent: JAPANESE, everyday: [0xb0a1, 0xcfd3] },
  {
    name: "euc-kr",
    rarity: 5,
    frequent: /[이다는의에을를가고하지한로기서은사리도자시니어대일수나인정그들아해있으스적보게습없합용]/,
    everyday: [0xb0a1, 0xc8fe],
  },
];
