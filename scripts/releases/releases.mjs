// `differences` lists, under the reason, how the titles begin of the release's tests that no longer hold.
export const RELEASES = {
  "0.1.0": {
    commit: "fa1a13c",
    setup: "test/support/seed.ts",
    differences: {},
  },
  "0.2.0": {
    commit: "c01610b",
    setup: "test/support/setup.ts",
    differences: {},
  },
};
