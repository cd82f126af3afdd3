//! What holds of the reader of SMT-LIB on any bytes.

use vdkc::{Compilation, Error, Severity, Source, Style, Target};

/// The first character decides the format, so this line keeps every input with the reader of
/// SMT-LIB.
const COMMENT: &[u8] = b";\n";

/// Reads `bytes` as a problem, and renders its refusal. Returns whether it has none.
pub fn check_script(bytes: &[u8]) -> bool {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(&file, [COMMENT, bytes].concat()).expect("it can be written");
    let proof = Source::new("proof", "1. $false [input]\n").expect("it is text");
    let result = Compilation::new(&proof)
        .problem(file.path())
        .write(Target::Elab, &mut std::io::sink());
    let Err(failure) = result else { return true };
    if let (Error::Unreadable(diagnostic), Some(problem)) = (&failure.error, &failure.file) {
        problem.render(diagnostic, Severity::Error, Style::Plain);
    }
    !matches!(failure.error, Error::Unreadable(_))
}
