name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  deno:
    name: Deno, with the real @std packages
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # Some tests run earlier releases beside this one.
          fetch-depth: 0
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task test
      - run: deno task test:slow

  node:
    name: Every check, from Node ${{ matrix.node }}
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: ["20.19", "24", "26"]
    steps:
      - uses: actions/checkout@v4
        with:
          # Some tests run earlier releases beside this one.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      # It ends with `npm test` and `npm run test:slow`.
      - run: bash .ci/run
