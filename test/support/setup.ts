import fc from "fast-check";
import { forgetWarnings } from "../../src/base/warnings.js";

// Property tests repeat exactly; SEED=n tries other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_200_625) });

forgetWarnings();
