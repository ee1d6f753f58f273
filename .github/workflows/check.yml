name: Check

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # The denokv that .ci/run builds with Cargo.
      - uses: actions/cache@v4
        with:
          path: ~/.cache/atoll
          key: denokv-${{ runner.os }}-${{ hashFiles('.ci/run') }}
          restore-keys: denokv-${{ runner.os }}-
      - run: .ci/run
