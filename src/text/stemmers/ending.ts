/** Tests for any of these patterns at a word's end. It looks back from there, where `$` would search the whole word. */
export function endingTest(patterns: string[]): (word: string) => boolean {
  const ending = new RegExp(`(?<=${patterns.join("|")})`, "y");
  return (word) => {
    ending.lastIndex = word.length;
    return ending.test(word);
  };
}
