//! Scripts as people save and type them.

use raftlab_script::{decode, parse, same_name};

const TEXT: &str = "say Größe – 领导者 🚀\r\n";

#[test]
fn unicode_is_read_with_a_mark_or_without() {
    for text in [TEXT.to_owned(), format!("\u{FEFF}{TEXT}")] {
        let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), &little, &big] {
            assert_eq!(decode(bytes).unwrap().trim_start_matches('\u{FEFF}'), TEXT);
        }
    }
}

#[test]
fn windows_1252_is_read() {
    for (bytes, text) in [
        (
            &b"Gr\xF6\xDFe und Ma\xDF \x96 \x84so\x93 geht\x92s\x85"[..],
            "Größe und Maß – „so“ geht’s…",
        ),
        (
            b"\xE9l\xE8ve, p\xE8re, \xE0 c\xF4t\xE9, o\xF9, tr\xE8s \xAB bon \xBB",
            "élève, père, à côté, où, très « bon »",
        ),
        (b"cos\xEC per\xF2 \xE8 pi\xF9", "così però è più"),
        (b"ma\xF1ana \xBFqu\xE9? aqu\xED", "mañana ¿qué? aquí"),
        (b"a\xE7\xE3o n\xE3o", "ação não"),
        (b"bl\xE5b\xE6r og r\xF8dgr\xF8d", "blåbær og rødgrød"),
        (b"150\x96300 \xB5s, 1,5\xD7 \x93x\x94 20 \x80", "150–300 µs, 1,5× “x” 20 €"),
        (b"\xC4rger \xDCBER \xD6l", "Ärger ÜBER Öl"),
    ] {
        assert_eq!(decode(bytes).as_deref(), Ok(text));
    }
}

#[test]
fn other_code_pages_are_refused_by_name() {
    for (bytes, meant) in [
        (&b"V\xF9dce zem\xF8el"[..], "Vůdce zemřel in cp1250"),
        (b"\xE8as vypr\x9Ael", "čas vypršel in cp1250"),
        (b"t\xF8i servery", "tři servery in cp1250"),
        (b"kl\xED\xE8", "klíč in cp1250"),
        (b"je\x9At\xEC jednou zm\xECna", "ještě jednou změna in cp1250"),
        (b"by\xB3 wybrany", "był wybrany in cp1250"),
        (b"s\xB9", "są in cp1250"),
        (b"\xEB\xE8\xE4\xE5\xF0", "лидер in cp1251"),
        (b"\xC1\xEC\xB5\xBC\xD5\xDF", "领导者 in gbk"),
        (b"\xCA\xC7", "是 in gbk"),
        (b"\x83\x8A\x81[\x83_\x81[", "リーダー in shift_jis"),
        (b"\xBB\xE2\xBE\xC9\xAA\xCC", "領導者 in big5"),
        (b"w\x84hlt f\x81r", "wählt für in cp850"),
        (b"w\x8Ahlt", "wählt in mac_roman"),
        (b"\xE7\xE3\xDD\xF4\xE7\xF2", "ηγέτης in cp1253"),
    ] {
        let error = decode(&[b"servers 3\nsay ", bytes].concat()).expect_err(meant);
        assert_eq!((error.line, error.cause.key), (2, "error-codePage"), "{meant}");
    }
}

#[test]
fn damage_and_utf_32_are_refused() {
    for bytes in [&b"say \xE2\x80\x93 \xE2\x80"[..], b"\xFF\xFE\0\0s\0\0\0", b"s\0a\0y"] {
        assert_eq!(decode(bytes).unwrap_err().cause.key, "error-encoding");
    }
}

fn printed(text: &str) -> String {
    let lines = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    lines.iter().map(|line| line.statement.to_string()).collect::<Vec<_>>().join("\n")
}

#[test]
fn signs_are_read_as_they_were_meant() {
    for (clean, typed) in [
        (
            "cut S1 -> S2",
            &[
                "CUT s1->s2",
                "cut S1 –> S2",
                "cut S1—>S2",
                "cut S1 --> S2",
                "cut S1 \u{F0E0} S2",
                "ｃｕｔ　Ｓ１－》Ｓ２",
                "cut\u{A0}S1\u{202F}→\u{200B}S2",
            ][..],
        ),
        ("heal S1 <-> *", &["heal S1<–>*", "heal S1 《-》 ＊", "heal S1 ↔ *", "heal S1 <→ *"]),
        (
            "latency 10..15.5ms",
            &[
                "latency 10 ms – 15,5 MS",
                "latency 10…15.5ms",
                "latency １０。。１５。５ｍｓ",
                "latency 10～15．5ms",
                "latency 10……15，5ms",
                "latency 10000μs-0.0155s",
            ],
        ),
        ("partition S1 S2 | S3", &["partition S1, S2|S3", "partition S1、S2｜S3 ＃ 注释"]),
        ("loss 2.5%", &["loss 2,5\u{A0}%", "loss ２．５％"]),
        ("enable pre-vote", &["Enable Pre‑Vote", "enable pre–vote"]),
        (
            "propose S1 set \"a b\" Ｘ－１",
            &[
                "propose s1 SET „a b“ Ｘ－１",
                "propose S1 set «a b» Ｘ－１",
                "propose S1 set 「a b」 Ｘ－１\u{200B}",
                "propose S1 set ＂a b＂ Ｘ－１",
            ],
        ),
        ("say １。– 《x》", &["ＳＡＹ　１。– 《x》"]),
        (
            "heal\nheal",
            &["heal\rheal", "heal\r\r\nheal", "heal\u{B}heal", "heal\u{2028}\u{FEFF}heal"],
        ),
    ] {
        typed.iter().for_each(|text| assert_eq!(printed(text), clean, "{text}"));
    }
    assert!(same_name("Žluťoučký Ärger Я", "žLUŤOUČKÝ äRGER я") && !same_name("č", "Ď"));
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    for text in ["run 1,000ms", "run １，０００ms", "latency 1..2,500s"] {
        assert_eq!(parse(text).unwrap_err().cause.key, "error-comma", "{text}");
    }
    let error = parse("ｒｕｎ　1 000ms").unwrap_err();
    assert_eq!((error.column, error.cause.key), (7, "error-found"));
}
