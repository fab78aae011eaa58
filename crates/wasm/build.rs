//! The page's profile strips the module. wasm-bindgen still needs the section that says which wasm
//! features were compiled in.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=--keep-section=target_features");
    }
}
