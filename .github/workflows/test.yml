# This workflow has not been run yet, and it is the first time that SQL Server and Oracle would meet the suite.
name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  five-databases:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { node: 20, mysql: "mysql:8.4" }
          - { node: 24, mysql: "mysql:8.0" }
    env:
      MYSQL_IMAGE: ${{ matrix.mysql }}
      REQUIRE_SERVERS: 1
    steps:
      - uses: actions/checkout@v4
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: docker compose up --detach --wait
      - run: cat test/containers.env >> "$GITHUB_ENV"
      - run: pnpm install --frozen-lockfile
      - run: pnpm lint && pnpm typecheck && pnpm api && pnpm check:packages
      # The tests of faults start servers of their own, which .ci/run installs.
      - run: TEST_LONG=too pnpm test --exclude 'test/faults/**'
