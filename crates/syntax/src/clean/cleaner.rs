//! A rewritten text that remembers where each piece came from.

pub(crate) struct Clean {
    pub text: String,
    /// Offsets in `text` with their offsets in the original, wherever the two stop running in parallel.
    origins: Vec<(usize, usize)>,
}

impl Clean {
    pub fn origin(&self, offset: usize) -> usize {
        let known = self.origins.partition_point(|&(clean, _)| clean <= offset);
        known.checked_sub(1).map_or(offset, |i| self.origins[i].1 + (offset - self.origins[i].0))
    }
}

/// What an open brace began.
pub(super) enum Group {
    Plain,
    Numerator,
    Denominator,
    /// Plain TeX's `\pmatrix`.
    Matrix,
}

pub(super) struct Cleaner<'a> {
    pub source: &'a str,
    /// The next offset to read.
    pub offset: usize,
    /// The open braces.
    pub groups: Vec<Group>,
    pub in_matrix: bool,
    pub is_latex: bool,
    pub clean: Clean,
}

impl<'a> Cleaner<'a> {
    pub fn new(source: &'a str) -> Self {
        let clean = Clean { text: String::with_capacity(source.len()), origins: Vec::new() };
        let is_latex = source.contains('\\') || source.contains('$') || source.contains("^{");
        Cleaner { source, offset: 0, groups: Vec::new(), in_matrix: false, is_latex, clean }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.offset..]
    }

    /// Puts `text` in place of the next `len` bytes.
    pub fn replace(&mut self, len: usize, text: &str) {
        let Clean { text: clean, origins } = &mut self.clean;
        if len != text.len() {
            origins.extend((clean.len()..clean.len() + text.len()).map(|offset| (offset, self.offset)));
            origins.push((clean.len() + text.len(), self.offset + len));
        }
        clean.push_str(text);
        self.offset += len;
    }
}
