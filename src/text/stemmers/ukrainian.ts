// Snowball has no Ukrainian, and natural's stemmer parts the cases of most nouns. This one takes off the longest ending,
// and then evens out the letters that change from one form to another.

const anyOf = (list: string): string => `(?:${list.split(/\s+/).join("|")})`;

const ENDING = anyOf(`а я о е є и і ї у ю ь й ою ею єю ом ем єм ові еві єві ів їв ей ам ям ами ями ах ях
  ий ій їй ого ього ому ьому им ім их іх ими іми ої ьої ьою ьо
  ає аю аєш аємо аєте ають яє яю яєш яємо яєте яють іє ієш іємо ієте іють
  ує ую уєш уємо уєте ують ює юю юєш юємо юєте юють еш емо ете уть иш ить имо ите ать ять`);

/** A verb's suffixes, and endings that may also end a noun's stem. They go from every form: результат, результати. */
const SUFFIX = anyOf("ат ят ит уват юват ал ял ил увал ювал ав яв ив ував ював ам ем ом і");

/** The stem keeps a vowel and the consonant after it. It is as short as it can be, so the ending is the longest. */
const STEM = "^(.*?[аеєиіїоуюя](?:.+?|(?=[яїюєй])))";
const INFLECTED = new RegExp(`${STEM}${ENDING}(?:ся|сь)?$`);
const DERIVED = new RegExp(`${STEM}${SUFFIX}(?:ся|сь)?$`);

const ALTERNATIONS: [RegExp, string][] = [
  [/([^аеєиіїоуюя])\1$/, "$1"], // ніччю, ніч
  [/і(?=(?:ст|[^аеєиіїоуюя])$)/, "о"], // стіл, стола; радість, радості
  [/ц$/, "к"], // руці, рука
  [/(?<=...)з$/, "г"], // книзі, книга
  [/(?<=[аеєиіїоуюя].*[^аеєиіїоуюя])[ео](?=[кн]$)/, ""], // будинок, будинку; хлопець, хлопця; вікон, вікно
];

export function stemUkrainian(word: string): string {
  const uninflected = INFLECTED.exec(word)?.[1] ?? word;
  const stem = DERIVED.exec(uninflected)?.[1] ?? uninflected;
  return ALTERNATIONS.reduce((even, [changing, steady]) => even.replace(changing, steady), stem);
}
