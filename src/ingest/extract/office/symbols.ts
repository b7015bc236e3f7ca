// Fonts that show something other than the letters that are stored: an "m" in Symbol is the μ of 50 μg.

/** From code 32 and from code 160. */
const SYMBOL_LOW = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const SYMBOL_HIGH = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑";
/** Office stores the codes of such a font as they are, or moved into the private use area. */
const CODES = /[!-\xff\uf020-\uf0ff]/g;
const PRIVATE_CODES = /[\uf020-\uf0ff]/g;

function symbolFor(character: string): string {
  const code = character.charCodeAt(0) & 0xff;
  return (code < 160 ? SYMBOL_LOW[code - 32] : SYMBOL_HIGH[code - 160]) ?? " ";
}

export const isSymbolFont = (font: string): boolean => /^symbol( ?mt)?$|^(wing|web|zapf ?)ding/i.test(font);

/** The text as the font shows it, one character for one. Dingbats are pictures, and become spaces. */
export function inFont(text: string, font = "", codes = CODES): string {
  return isSymbolFont(font) ? text.replace(codes, /^s/i.test(font) ? symbolFor : () => " ") : text;
}

/** For a font that applies only to the private use area. */
export const privateInFont = (text: string, font = "Symbol"): string => inFont(text, font, PRIVATE_CODES);
