name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: ["20.19", "22", "24"]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: bash conformance/suites/fetch.sh "$RUNNER_TEMP/suites"
      - run: bash .ci/run
        env:
          FSONL_SUITES: ${{ runner.temp }}/suites
          FSONL_SUITES_REQUIRED: "1"
