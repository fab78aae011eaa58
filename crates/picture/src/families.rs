//! The font families that suit a language.
//!
//! Chinese, Japanese and Korean share characters but draw them differently, so a font that merely has
//! a character may still be the wrong one.

const SIMPLIFIED_CHINESE: &[&str] = &[
    "Noto Sans CJK SC",
    "Noto Sans SC",
    "Source Han Sans SC",
    "PingFang SC",
    "Hiragino Sans GB",
    "Microsoft YaHei",
];
const TRADITIONAL_CHINESE: &[&str] = &[
    "Noto Sans CJK TC",
    "Noto Sans TC",
    "Source Han Sans TC",
    "PingFang TC",
    "Microsoft JhengHei",
];
const JAPANESE: &[&str] = &["Noto Sans CJK JP", "Noto Sans JP", "Hiragino Sans", "Yu Gothic"];
const KOREAN: &[&str] =
    &["Noto Sans CJK KR", "Noto Sans KR", "Apple SD Gothic Neo", "Malgun Gothic"];

/// The usual sans-serif families of Linux, macOS and Windows for a language tag such as `zh-Hans`,
/// best first. There are none for a language that any common font can set.
pub fn font_families(language: &str) -> &'static [&'static str] {
    let language = language.to_ascii_lowercase();
    match language.split('-').collect::<Vec<_>>()[..] {
        ["zh", "hant" | "tw" | "hk" | "mo", ..] => TRADITIONAL_CHINESE,
        ["zh", ..] => SIMPLIFIED_CHINESE,
        ["ja", ..] => JAPANESE,
        ["ko", ..] => KOREAN,
        _ => &[],
    }
}
