import fc from "fast-check";
import { expect, it } from "vitest";
import { failureOf, idsOf, indexFile, indexOf, madeUpDocuments, openIndex } from "../support/indexes.js";

it("shares a commit between adds that are queued together, of which each succeeds or fails alone", async () => {
  const index = await indexOf({});
  let commits = 0;
  const { manifests } = index.store.file;
  const { save } = manifests;
  manifests.save = (manifest) => [commits++, save.call(manifests, manifest)];
  const added = madeUpDocuments(200, 5);
  const bad = { id: "bad", text: {} };
  const outcomes = added.map((document, at) => failureOf(() => index.add(at === 70 ? [document, bad] : [document])));
  expect(await Promise.all(outcomes)).toEqual(added.map((_, at) => (at === 70 ? "BAD_INPUT" : "no failure")));
  expect([...index.documents()]).toEqual(added.toSpliced(70, 1));
  expect(commits).toBeLessThan(20);
});

it("keeps queued adds on their own sides of another write", async () => {
  const index = await indexOf({});
  const [, removed] = await Promise.all([index.add([{ id: "a" }]), index.remove(["a", "b"]), index.add([{ id: "b" }])]);
  expect([removed, idsOf([...index.documents()])]).toEqual([1, ["b"]]);
});

it("loses nothing when two connections take turns at small writes", async () => {
  const ids = fc.array(fc.constantFrom(..."abcdefghij"), { maxLength: 4 });
  const step = fc.record({ writer: fc.nat(1), add: ids, remove: ids });
  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 16 }), async (steps) => {
    const path = await indexFile({});
    const writers = [openIndex(path), openIndex(path)];
    const model = new Map();
    for (const [at, { writer, add, remove }] of steps.entries()) {
      const documents = add.map((id, copy) => ({ id, text: `step ${at}, copy ${copy}`, meta: { at } }));
      await writers[writer].add(documents);
      await writers[1 - writer].remove(remove.slice(2));
      for (const document of documents) {
        model.delete(document.id);
        model.set(document.id, document);
      }
      for (const id of remove.slice(2)) model.delete(id);
    }
    expect([...writers[0].documents()]).toEqual([...model.values()]);
    expect(writers[1].check().problems).toEqual([]);
  });
  await fc.assert(property, { numRuns: 12 });
});
