//! `{count#}` and `{count|1:vote|votes}`. `web/src/words.ts` does the same for the page's own words.

/// Writes the number that `value` starts with as `sample` has 1234.5, and then the rest of it.
pub fn number(value: &str, sample: &str, text: &mut String) {
    let sign = |at| sample.chars().nth(at).unwrap_or(' ');
    let whole = value.bytes().take_while(u8::is_ascii_digit).count();
    for (at, c) in value.chars().enumerate() {
        if at > 0 && at < whole && (whole - at) % 3 == 0 {
            text.push(sign(1));
        }
        text.push(if at == whole && c == '.' { sign(5) } else { c });
    }
}

/// The first of the forms that lists the value, where `*2` is any that ends in 2, or that lists none.
pub fn form<'a>(value: &str, forms: &'a str) -> &'a str {
    let fits = |it: &str| it.strip_prefix('*').map_or(it == value, |end| value.ends_with(end));
    let chosen = forms.split('|').find_map(|form| match form.split_once(':') {
        Some((values, text)) => values.split(' ').any(fits).then_some(text),
        None => Some(form),
    });
    chosen.unwrap_or_default()
}

#[test]
fn numbers_take_the_languages_signs() {
    let written = |value, sample| {
        let mut text = String::new();
        number(value, sample, &mut text);
        text
    };
    assert_eq!(written("1234567.25", "1.234,5"), "1.234.567,25");
    assert_eq!(written("120.5ms", "1\u{a0}234,5"), "120,5ms");
    assert_eq!(written("1000", "1,234.5"), "1,000");
}

#[test]
fn forms_go_by_the_value() {
    let czech = ["1", "3", "5", "21"].map(|count| form(count, "1:hlas|2 3 4:hlasy|hlasů"));
    assert_eq!(czech, ["hlas", "hlasy", "hlasů", "hlasů"]);
    assert_eq!(["11", "21"].map(|count| form(count, "*11:many|*1:one|many")), ["many", "one"]);
}
