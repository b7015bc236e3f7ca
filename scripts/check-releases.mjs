// Builds each release, and holds today's build to the two promises: the release's programs still work, and it does no
// harm to today's files. It needs the repository's history, and takes several minutes.
//
//   node scripts/check-releases.mjs [VERSION [TEST FILE...]]
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { checkNewFiles } from "./releases/new-files.mjs";
import { runOldTests } from "./releases/old-tests.mjs";
import { RELEASES } from "./releases/releases.mjs";

const today = resolve(import.meta.dirname, "..");
const [only, ...testFiles] = process.argv.slice(2);
if (only && !Object.hasOwn(RELEASES, only)) {
  console.error(`Usage: node scripts/check-releases.mjs [${Object.keys(RELEASES).join(" | ")} [TEST FILE...]]`);
  process.exit(2);
}

function build(commit, root) {
  mkdirSync(root);
  const archive = execFileSync("git", ["archive", commit], { cwd: today, maxBuffer: 2 ** 30 });
  execFileSync("tar", ["-x", "-C", root], { input: archive });
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const packages = Object.keys({ ...dependencies, ...devDependencies });
  if (packages.every((name) => existsSync(join(today, "node_modules", name)))) {
    symlinkSync(join(today, "node_modules"), join(root, "node_modules"));
  } else execFileSync(process.execPath, ["scripts/setup.mjs"], { cwd: root, stdio: "inherit" });
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: root, stdio: "inherit" });
}

/** The program imports the package by its name, so the folder that it is in decides which build it meets. */
function compile(version, root) {
  const program = readFileSync(join(today, `test/released/${version}.mts`));
  const path = join(root, `dist/program-${process.pid}.mts`);
  const flags = "--ignoreConfig --noEmit --strict --module nodenext --types node --skipLibCheck".split(" ");
  writeFileSync(path, program);
  try {
    execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, path], {
      cwd: root,
      stdio: "inherit",
    });
  } finally {
    rmSync(path);
  }
}

const folder = mkdtempSync(join(tmpdir(), "foreword-releases-"));
try {
  for (const [version, release] of Object.entries(RELEASES)) {
    if (only && only !== version) continue;
    const root = join(folder, version);
    build(release.commit, root);
    for (const against of [root, today]) compile(version, against);
    console.log(`${version}: its types compile against both builds.`);
    for (const line of await checkNewFiles(root, today)) console.log(`${version}: ${line}`);
    const { passed, changed, faults } = runOldTests(root, today, release, testFiles);
    console.log(`${version}: ${passed} of its tests pass against today's build, and ${changed} differ on purpose.`);
    for (const fault of faults) console.error(`FAILED ${fault}`);
    if (faults.length > 0 || passed === 0) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
