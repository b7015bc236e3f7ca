#!/usr/bin/env node
// Where Node can require an ES module, that starts the command sooner than importing it.
if (process.features.require_module) require("./main.js");
else import("./main.js");
