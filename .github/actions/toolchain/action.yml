name: Toolchain
description: Provides the Rust and Node.js that `cargo xtask` needs, and caches the tools it installs.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 22
    # The version is fixed because each new clippy has new warnings, which fail the checks.
    - name: Install Rust
      shell: bash
      run: |
        rustup toolchain install 1.95 --profile minimal --component rustfmt,clippy --target wasm32-unknown-unknown
        rustup default 1.95
    - name: Cache Trunk, wasm-bindgen, cargo-deny and crates
      uses: actions/cache@v4
      with:
        path: |
          ~/.cache/raftlab
          ~/.cargo/registry
        key: tools-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('Cargo.lock', 'crates/xtask/src/tools.rs') }}
        restore-keys: tools-${{ runner.os }}-${{ runner.arch }}-
