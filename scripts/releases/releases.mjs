// `differences` lists, under the reason, how the titles begin of the release's tests that no longer hold.
export const RELEASES = {
  "0.1.0": {
    commit: "fa1a13c",
    setup: "test/support/seed.ts",
    differences: {
      "new files have a later format": ["is read by a second reader"],
      "the default ranking's scores changed in 0.2.0": ["agrees with a naive search on every operator"],
      "null matches a missing key": ['filters by {"note":null}'],
      "they use the release's inner modules or paths": [
        "a second note from standard input",
        "foreword-index/coders has its documented exports",
        "on kill -9 when the file is half written",
      ],
    },
  },
  "0.2.0": {
    commit: "c01610b",
    setup: "test/support/setup.ts",
    differences: {
      "null matches a missing key": ['filters by {"note":null}'],
      "an outer key wins over meta's": ["leaves out what it cannot store"],
      "one item meets all bounds, and null matches a missing key": ["agrees with a naive search on fields, filters"],
      "a word that the index lacks is tried as two": ['does not find "pen island"'],
      "add copies all of an array": ["does not copy all of a long list"],
      "they use the release's inner modules or paths": [
        "a file that is deleted and built anew is followed",
        "on loopback, only this machine's names are answered",
        "is named when it is full",
        "gives way to another when it is missing",
        "starts again if a commit takes its segment away",
        "foreword-index/coders has its documented exports",
      ],
    },
  },
};
