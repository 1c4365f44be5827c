//! What every stage is told, and what it may report beside its result.

use collins_base::{Integer, Options};

const MAX_WARNINGS: usize = 5;

/// What each text is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// One expression.
    Polynomial,
    /// Rows of expressions.
    Matrix,
    /// One row or column of numbers.
    List,
}

/// How to read.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    /// What each text is.
    pub form: Form,
    /// The only variables allowed, in their order.
    pub variables: Option<&'a [String]>,
    /// Names that are no variables. The arithmetic gets them after those.
    pub constants: &'a [String],
    /// Whether `sqrt(…)` is a square root.
    pub radicals: bool,
    /// The modulus of the coefficients. One that the text states must be this.
    pub modulus: Option<&'a Integer>,
    /// Whether `left = right` is left − right.
    pub equations: bool,
    /// The limits to read under.
    pub options: &'a Options,
}

impl Settings<'_> {
    /// Whether `name`, which `after` follows, takes a square root.
    pub(crate) fn is_radical(&self, name: &str, after: &str) -> bool {
        self.radicals
            && matches!(name, "sqrt" | "Sqrt")
            && after.trim_start_matches(' ').starts_with(['(', '[', '{'])
            && !self.variables.into_iter().flatten().chain(self.constants).any(|known| known == name)
    }
}

pub(crate) struct Context<'a> {
    pub settings: Settings<'a>,
    pub warnings: Vec<String>,
    /// Whether the text says that its coefficients lie in Q.
    pub states_rationals: bool,
    /// The same for Z.
    pub states_integers: bool,
}

impl<'a> Context<'a> {
    pub fn new(settings: Settings<'a>) -> Self {
        Context { settings, warnings: Vec::new(), states_rationals: false, states_integers: false }
    }

    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn declares(&self, name: &str) -> bool {
        self.settings.variables.is_some_and(|names| names.iter().any(|declared| declared == name))
    }

    /// Whether the declared variables have all the letters of `word`, which may then be their product.
    pub fn spells(&self, word: &str) -> bool {
        self.settings
            .variables
            .is_some_and(|names| word.chars().all(|c| names.iter().any(|name| name.contains(c))))
    }

    /// Refuses more expressions than the memory limit has room for.
    pub fn check_size(&self, expressions: f64, variables: usize) -> collins_base::Result<()> {
        self.settings.options.check_memory(expressions * (150.0 + 4.0 * variables as f64))
    }
}
