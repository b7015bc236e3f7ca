/** The words of a list that is written as one string. */
export const names = (list: string): Set<string> => new Set(list.split(/\s+/));
