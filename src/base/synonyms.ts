/** Words or phrases that all find each other. In the second form, those of `from` also find those of `to`. */
export type SynonymGroup = string[] | { from: string[]; to: string[] };
