packages:
  - packages/*
verifyDepsBeforeRun: install
autoInstallPeers: false
onlyBuiltDependencies:
  - better-sqlite3
  - esbuild
ignoredBuiltDependencies:
  - oracledb
