//! A rough TPTP lexer that takes any text and loses none of it.

const OPERATORS: [&str; 15] = [
    "<=>", "<~>", "=>", "<=", "<-", "!=", "!>", "~|", "~&", "!!", "??", "@+", "@-", "@=", ":=",
];

/// Splits `text` into words, quoted names, operators and single characters, blanks included.
pub fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let length = if matches!(first, '\'' | '"') {
            quoted_length(text, first)
        } else if is_word_part(first) {
            text.find(|c| !is_word_part(c)).unwrap_or(text.len())
        } else {
            OPERATORS
                .iter()
                .find(|operator| text.starts_with(**operator))
                .map_or(first.len_utf8(), |o| o.len())
        };
        text.split_at_checked(length).map(|(token, rest)| {
            text = rest;
            token
        })
    })
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut escaped = false;
    let end = text[1..].find(|c| {
        let closes = c == quote && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    });
    end.map_or(1, |end| end + 2)
}

fn is_word_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '$')
}

pub fn is_word(token: &str) -> bool {
    token.starts_with(|c| is_word_part(c) || c == '\'')
}

pub fn is_variable(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_uppercase())
}

pub fn is_blank(token: &str) -> bool {
    token.trim().is_empty()
}
