//! How much of something large a message, a dump or a name shows.

/// A long message loses its middle, but for this many characters at each end.
pub(crate) const KEPT_AT_EACH_END: usize = 1000;

/// The summary of a countermodel has at most so many entries.
pub(crate) const MOST_MODEL_ENTRIES: usize = 16;

/// A longer formula is cut short in a drawing, in characters.
pub(crate) const LONGEST_NODE_LABEL: usize = 60;

/// Deeper scopes of a proof are not indented further, so that its dump stays linear in size.
pub(crate) const DEEPEST_SCOPE_INDENT: usize = 16;

/// The dump of the λΠ IR breaks its lines at this column.
pub(crate) const LINE_WIDTH: usize = 100;

/// It indents by no more columns than this, so that it stays linear in size.
pub(crate) const DEEPEST_INDENT: usize = 40;

/// A longer numeral is not spelt out in its name in a script.
pub(crate) const MOST_DIGITS: usize = 40;

/// The places that one diagnostic points at. A note counts the others.
pub(crate) const MOST_LABELS: usize = 6;

/// The lines that are shown of one place. A step can have thousands.
pub(crate) const MOST_EXCERPT_LINES: usize = 4;

/// The bytes that are shown of one line. A proof can have lines of a megabyte.
pub(crate) const EXCERPT_WIDTH: usize = 160;

/// A line is shown from its start if the place starts within so many bytes.
pub(crate) const LONGEST_EXCERPT_LEAD: usize = 100;

/// Otherwise it is shown from so many bytes before the place.
pub(crate) const CUT_EXCERPT_LEAD: usize = 40;

/// `ariadne` numbers the margin by counting, so empty lines stand for those before an excerpt, up
/// to so many.
pub(crate) const LAST_NUMBERED_LINE: usize = 200_000;

/// The characters that are shown of an unexpected token.
pub(crate) const LONGEST_SHOWN_TOKEN: usize = 40;
