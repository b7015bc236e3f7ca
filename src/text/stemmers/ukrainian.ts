// Snowball has no Ukrainian, and natural's stemmer parts the cases of most nouns. This one takes off the longest ending,
// and then evens out the letters that change from one form to another.

const ENDINGS = `а я о е є и і ї у ю ь й ою ею єю ом ем єм ові еві єві ів їв ей ам ям ами ями ах ях
  ий ій їй ого ього ому ьому им ім их іх ими іми ої ьої ьою ьо
  ти ати яти ити іти увати ювати вати ає аю аєш аємо аєте ають яє яю яєш яємо яєте яють іє ієш іємо ієте іють
  ує ую уєш уємо уєте ують ює юю юєш юємо юєте юють еш емо ете уть иш ить имо ите ать ять
  ав ала ало али яв яла яло яли ив ила ило или ував увала увало ували ював ювала ювало ювали`.split(/\s+/);

/** The stem keeps a vowel and the letter after it. It is as short as it can be, so the ending is the longest. */
const INFLECTED = new RegExp(`^(.*?[аеєиіїоуюя].+?)(?:${ENDINGS.join("|")})(?:ся|сь)?$`);

const ALTERNATIONS: [RegExp, string][] = [
  [/([^аеєиіїоуюя])\1$/, "$1"], // ніччю, ніч
  [/і(?=(?:ст|[^аеєиіїоуюя])$)/, "о"], // стіл, стола; радість, радості
  [/ц$/, "к"], // руці, рука
  [/(?<=...)з$/, "г"], // книзі, книга
  [/(?<=[аеєиіїоуюя].*[^аеєиіїоуюя])[ео]к$/, "к"], // будинок, будинку; хлопець, хлопця
];

export function stemUkrainian(word: string): string {
  const stem = INFLECTED.exec(word)?.[1] ?? word;
  return ALTERNATIONS.reduce((even, [changing, steady]) => even.replace(changing, steady), stem);
}
