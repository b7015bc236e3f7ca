// TeX's bitmap fonts name neither themselves nor their glyphs, so only the codes of its encodings OT1 and T1 are left.

const from = (first: number, texts: Iterable<string>) => [...texts].map((text, at) => [first + at, text] as const);

const LIGATURES = ["ff", "fi", "fl", "ffi", "ffl"];
const OT1 = new Map([...from(11, [...LIGATURES, "ı", "ȷ"]), ...from(25, "ßæœøÆŒØ")]);
const T1 = new Map([...from(16, "“”„«»–—"), ...from(25, ["ı", "ȷ", ...LIGATURES])]);

/** Of T1. Fonts of symbols use the same codes, so these count only beside another letter of the same font. */
export const TEX_LETTERS = new Map([
  ...from(128, "ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ"),
  ...Object.entries({ Œ: 215, œ: 247, ß: 255 }).map(([letter, code]) => [code, letter] as const),
]);

/** Of either encoding. They count only on a letter. */
export const TEX_ACCENTS = new Map([
  ...from(1, "´ˆ˜¨˝˚ˇ˘¯˙¸˛"),
  ...from(18, "`´ˇ˘¯˚¸"),
  ...Object.entries({ "˙": 95, "˝": 125, "¨": 127 }).map(([accent, code]) => [code, accent] as const),
]);

/** What the codes below 32 mean on a page, which is in OT1 if it has that encoding's ff or fi. */
export const texControls = (codes: (number | undefined)[]) => (codes.includes(11) || codes.includes(12) ? OT1 : T1);
