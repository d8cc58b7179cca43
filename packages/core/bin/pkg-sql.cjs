#!/usr/bin/env node
// CommonJS, because the adapter is found with `require` and must share this copy of core.
require('../dist/cli.cjs');
