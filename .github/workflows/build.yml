name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Install the Linux tools, and allow the user namespaces that Chromium's sandbox needs
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends xvfb poppler-utils strace zip xz-utils bzip2 zstd \
            libgtk-3-0t64 libnss3 libasound2t64 libgbm1
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm ci
      # Fails if the download does, so that the stand-in is never tested in its place.
      - run: npx install-electron
      - run: npm run lint
      - run: npm run typecheck
      - run: npm run unused
        if: runner.os == 'Linux'
      - run: npm test
      - run: npm run check:npm
      - run: npm run package
        env:
          # The signature is ad hoc and uses no secret, and without it the app does not start on Apple silicon.
          CSC_FOR_PULL_REQUEST: true
      - run: npm run check:package
      - uses: actions/upload-artifact@v4
        with:
          name: jumptrace-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/jumptrace-*
            release/SHA256SUMS-*.txt
