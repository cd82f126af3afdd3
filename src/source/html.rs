//! Takes the text out of a saved web page, such as one of SystemOnTPTP or of the TSTP library.
//!
//! ```text
//! <h2>Solution</h2><pre>
//! <A NAME="f2"></A>fof(f2,plain,p &lt;=> q,inference(r,[],[<A HREF="#f1">f1</A>])).
//! ```
//!
//! becomes an empty line and `fof(f2,plain,p <=> q,inference(r,[],[f1])).` These pages leave some
//! of TPTP's `<` and `&` as they are, so only tags that are known and escapes that end in `;` count.

use crate::limits::input::{LONGEST_HTML_ESCAPE, LONGEST_HTML_TAG};
use memchr::{memchr, memchr2_iter, memmem};

const TAGS: &[&str] = &[
    "!doctype", "a", "b", "body", "br", "center", "code", "div", "em", "font", "h1", "h2", "h3",
    "head", "hr", "html", "i", "p", "pre", "span", "strong", "tt", "u",
];

/// What a page has besides its text.
enum Markup {
    /// `<pre>`, which the text of a prover stands in.
    TextStart,
    /// `</pre>`.
    TextEnd,
    LineBreak,
    OtherTag,
    Escape(String),
}

/// The text of a page, with the same line numbers. Anything else is left as it is.
pub(super) fn without_markup(bytes: Vec<u8>) -> Vec<u8> {
    if is_page(&bytes) {
        text_of(&bytes)
    } else {
        bytes
    }
}

/// Whether there is markup outside comments and quotes, where it cannot be TPTP.
fn is_page(bytes: &[u8]) -> bool {
    // Nearly every proof has no markup at all, which is quicker to tell.
    if all_markup(bytes).next().is_none() {
        return false;
    }
    let mut rest = bytes;
    while !rest.is_empty() {
        if markup(rest).is_some() {
            return true;
        }
        rest = &rest[comment_or_quote_length(rest).max(1)..];
    }
    false
}

/// The length of the comment or the quoted name that the text starts with, or 0.
fn comment_or_quote_length(text: &[u8]) -> usize {
    let end = match text {
        [b'%' | b'#', ..] => memchr(b'\n', text),
        [b'/', b'*', ..] => memmem::find(text, b"*/"),
        [quote @ (b'\'' | b'"'), inside @ ..] => {
            let mut is_escaped = false;
            let closes = |byte: &u8| {
                let is_end = *byte == b'\n' || byte == quote && !is_escaped;
                is_escaped = *byte == b'\\' && !is_escaped;
                is_end
            };
            inside.iter().position(closes).map(|length| length + 2)
        }
        _ => Some(0),
    };
    end.unwrap_or(text.len())
}

/// If the page has `<pre>` elements, its text is theirs alone.
fn text_of(page: &[u8]) -> Vec<u8> {
    let first_limit =
        all_markup(page).find(|(.., markup)| matches!(markup, Markup::TextStart | Markup::TextEnd));
    let mut is_inside = !matches!(first_limit, Some((.., Markup::TextStart)));
    let mut text = Vec::with_capacity(page.len());
    let mut done = 0;
    for (start, end, markup) in all_markup(page) {
        // An attribute of the last tag may have an escape.
        if start < done {
            continue;
        }
        copy(&page[done..start], is_inside, &mut text);
        copy(&page[start..end], false, &mut text);
        done = end;
        let ends_line = matches!(page.get(end), Some(b'\r' | b'\n'));
        match markup {
            Markup::TextStart => is_inside = true,
            Markup::TextEnd => is_inside = false,
            Markup::LineBreak if is_inside && !ends_line => text.push(b'\n'),
            Markup::Escape(meaning) if is_inside => text.extend(meaning.bytes()),
            Markup::LineBreak | Markup::OtherTag | Markup::Escape(_) => {}
        }
    }
    copy(&page[done..], is_inside, &mut text);
    text
}

/// Of a part that is not shown, only the line ends are copied.
fn copy(part: &[u8], is_shown: bool, text: &mut Vec<u8>) {
    let is_kept = |byte: &&u8| is_shown || matches!(byte, b'\r' | b'\n');
    text.extend(part.iter().filter(is_kept));
}

/// Each tag and escape, with its start and its end.
fn all_markup(page: &[u8]) -> impl Iterator<Item = (usize, usize, Markup)> {
    memchr2_iter(b'<', b'&', page).filter_map(|start| {
        let (length, markup) = markup(&page[start..])?;
        Some((start, start + length, markup))
    })
}

/// The markup that the text starts with, and its length.
fn markup(text: &[u8]) -> Option<(usize, Markup)> {
    match text {
        [b'<', ..] => tag(text),
        [b'&', ..] => escape(text),
        _ => None,
    }
}

fn tag(text: &[u8]) -> Option<(usize, Markup)> {
    let end_tag = text.strip_prefix(b"</");
    let inside = end_tag.unwrap_or(&text[1..]);
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'!';
    let (name, rest) = inside.split_at(inside.iter().take_while(is_in_name).count());
    let name = TAGS
        .iter()
        .find(|tag| name.eq_ignore_ascii_case(tag.as_bytes()))?;
    if !matches!(rest, [b'>' | b'/' | b' ' | b'\t' | b'\r' | b'\n', ..]) {
        return None;
    }
    let close = memchr(b'>', text.get(..LONGEST_HTML_TAG).unwrap_or(text))?;
    let markup = match *name {
        "pre" if end_tag.is_some() => Markup::TextEnd,
        "pre" => Markup::TextStart,
        "br" => Markup::LineBreak,
        _ => Markup::OtherTag,
    };
    Some((close + 1, markup))
}

fn escape(text: &[u8]) -> Option<(usize, Markup)> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'#';
    let name = text[1..].iter().take(LONGEST_HTML_ESCAPE);
    let semicolon = 1 + name.take_while(is_in_name).count();
    if text.get(semicolon) != Some(&b';') {
        return None;
    }
    let written = str::from_utf8(&text[..=semicolon]).ok()?;
    let meaning = html_escape::decode_html_entities(written);
    // Pages indent with `&nbsp;`.
    let spaced = || Markup::Escape(meaning.replace('\u{a0}', " "));
    (meaning != written).then(|| (written.len(), spaced()))
}
