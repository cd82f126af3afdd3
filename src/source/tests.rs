use super::{Severity, Source, Style};
use crate::diagnostic::{Diagnostic, Span};

fn text(bytes: impl Into<Vec<u8>>) -> String {
    Source::new("test", bytes).unwrap().text
}

#[test]
fn clean_input_is_not_copied() {
    let bytes = b"fof(a, axiom, p).\n".to_vec();
    let address = bytes.as_ptr();
    assert_eq!(Source::new("test", bytes).unwrap().text().as_ptr(), address);
}

#[test]
fn encodings_are_told_from_the_bytes() {
    let clean = "% Größe 𝔸\np";
    for marked in [clean.to_owned(), format!("\u{feff}{clean}")] {
        assert_eq!(
            text(
                marked
                    .encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect::<Vec<_>>()
            ),
            clean
        );
        assert_eq!(
            text(
                marked
                    .encode_utf16()
                    .flat_map(u16::to_be_bytes)
                    .collect::<Vec<_>>()
            ),
            clean
        );
        assert_eq!(text(marked), clean);
    }
    assert_eq!(text(b"% G\xf6del\n'\xce\xbb'"), "% Gödel\n'λ'");
    assert_eq!(text("a\r\nb\rc"), "a \nb\nc");
}

#[test]
fn binary_and_damaged_input_is_refused() {
    for (bytes, message) in [
        (&b"\x7fELF\0\0"[..], "not text"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\xfd7zXZ\0\0", "xz"),
    ] {
        assert!(
            Source::new("test", bytes)
                .unwrap_err()
                .to_string()
                .contains(message)
        );
    }
}

#[test]
fn noise_is_overwritten_in_place() {
    let noisy = "0.08/0.45\t% SZS output start\n0.08/0.46\tp\n(7)Time limit reached!\nlrs+10_1 on x\n1.5/2.5";
    let blanked = text(noisy);
    assert_eq!(
        blanked.lines().map(str::trim).collect::<Vec<_>>(),
        ["% SZS output start", "p", "", "", ""]
    );
    assert_eq!(blanked.find("p\n"), noisy.find("p\n"));
}

#[test]
fn a_diagnostic_gives_true_places_and_stays_short() {
    let source = Source::new(
        "big.p",
        format!(
            "{}{}culprit{}\nsecond",
            "\n".repeat(998),
            "é".repeat(200_000),
            "x".repeat(200_000)
        ),
    )
    .unwrap();
    let span = |word: &str| {
        source
            .text()
            .find(word)
            .map(|at| Span::from(at..at + word.len()))
            .unwrap()
    };
    let diagnostic = Diagnostic::new("trouble")
        .at(span("culprit"), "here")
        .at(span("second"), "and here")
        .help("act");
    let rendered = source.render(&diagnostic, Severity::Warning, Style::Plain);
    for part in [
        "Warning: trouble",
        "big.p:999:200001",
        "  999 │ …é",
        "éculpritx",
        "big.p:1000:1",
        " 1000 │ second",
        "Help: act",
    ] {
        assert!(rendered.contains(part), "no {part:?} in\n{rendered}");
    }
    assert!(rendered.len() < 1200 && !rendered.contains('\x1b'));
    assert!(
        source
            .render(&diagnostic, Severity::Error, Style::Coloured)
            .contains("1000 │")
    );
}

#[test]
fn a_place_beyond_the_numbered_lines_is_still_given() {
    let source = Source::new("long.p", "\n".repeat(300_000) + "a culprit").unwrap();
    let diagnostic = Diagnostic::new("trouble").at(Span::from(300_002..300_009), "here");
    assert!(
        source
            .render(&diagnostic, Severity::Error, Style::Plain)
            .contains("long.p:300001:3")
    );
}

#[test]
fn any_span_can_be_rendered() {
    let source = Source::new("test", "é\n\nb\x0b\u{2028}c").unwrap();
    for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
        let diagnostic = Diagnostic::new("trouble").at(Span { start, end }, "here");
        assert!(
            source
                .render(&diagnostic, Severity::Error, Style::Plain)
                .contains("here"),
            "{start}..{end}"
        );
    }
}

#[test]
fn a_page_gives_its_text_on_the_same_lines() {
    let page = "<!DOCTYPE html\n PUBLIC>\n<title>It's &lt;</title><PRE>% 50% <b>done</b>\n\
        <A NAME=\"f\"></A>p &lt;=&gt; (q &amp;&nbsp;r(&#39;&quot;&#x27;)) <=> q &r <~> '&amp;lt;'\n\
        [<a\nhref=\"?a=1&amp;b=2\">f</a>]</pre><p>Donate\n</body>";
    let expected = "\n\n% 50% done\np <=> (q & r('\"')) <=> q &r <~> '&lt;'\n[\nf]\n";
    assert_eq!(text(page), expected);
}

#[test]
fn a_part_of_a_page_is_enough() {
    for (part, expected) in [
        ("p &lt;=> '&lt;'", "p <=> '<'"),
        ("<A NAME=\"f\"></A>p <=> q", "p <=> q"),
        ("p\n</pre>\n<HR>Home", "p\n\n"),
        ("Home<pre>p <", "p <"),
        ("% a<br>\np<br/>% b<br>q", "% a\np\n% b\nq"),
    ] {
        assert_eq!(text(part), expected);
    }
}

#[test]
fn markup_in_a_comment_or_a_name_makes_no_page() {
    let plain = "% <pre> &lt;\n/*\n<html>\n*/ p('&lt;', 'it\\'s <b>', \"&amp;\") &q &lt <=> r &amp";
    assert_eq!(text(plain), plain);
}
