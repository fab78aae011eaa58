name: Checks

on:
  pull_request:
  # Pages and Release run these checks before they publish.
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    env:
      # The runner has Chrome. Ubuntu's own Chromium is a snap, which cannot read the tests' files.
      RAFTLAB_CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: ./.github/actions/toolchain
      # `cargo xtask` installs system packages only as root, and a runner is not root.
      - name: Install fonts
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends fonts-inter fonts-noto-cjk
      # With this, `cargo xtask` downloads its tools instead of compiling them.
      - uses: taiki-e/install-action@v2
        with:
          tool: cargo-binstall
      - run: .ci/run
      - name: Keep the page that was tested
        uses: actions/upload-artifact@v4
        with:
          name: page
          path: |
            dist/raftlab.html
            dist/raftlab.js
            dist/raftlab.mjs
          if-no-files-found: error
