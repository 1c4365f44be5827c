//! What every stage is told, and what it may report beside its result.

use collins_base::{Integer, Options};

use crate::fault::Fault;

const MAX_WARNINGS: usize = 5;

/// The name of the imaginary unit, unless it is declared to be something else.
pub const UNIT: &str = "I";

/// What each text is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// One expression.
    Polynomial,
    /// One or more expressions between commas, or an msolve file.
    System,
    /// Rows of expressions.
    Matrix,
    /// One row or column of numbers.
    List,
}

impl Form {
    pub(crate) fn has_rows(self) -> bool {
        matches!(self, Form::Matrix | Form::List)
    }
}

/// A coefficient field that records what a text needs, so that the text can be read again over a larger one.
pub trait Extensible {
    /// The text needs the imaginary unit. This reading then fails.
    fn ask_for_unit(&self);
    /// The text states a domain that holds the square root of `radicand`.
    fn ask_for_root(&self, radicand: Integer);
}

/// How to read.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    /// What each text is.
    pub form: Form,
    /// The only variables allowed, in their order.
    pub variables: Option<&'a [String]>,
    /// Names that are declared to be variables, without ruling out others.
    pub some_variables: &'a [String],
    /// Names that are no variables. The arithmetic gets them after those.
    pub constants: &'a [String],
    /// The one of the `variables` or `constants` that is the imaginary unit.
    pub unit: Option<&'a str>,
    /// The coefficient field, if the text may extend it.
    pub field: Option<&'a dyn Extensible>,
    /// Whether `sqrt(…)` is a square root.
    pub radicals: bool,
    /// The modulus of the coefficients. One that the text states must be this.
    pub modulus: Option<&'a Integer>,
    /// Whether `left = right` is left − right. Every variable is then an unknown.
    pub equations: bool,
    /// The limits to read under.
    pub options: &'a Options,
}

impl<'a> Settings<'a> {
    /// For rational coefficients, with nothing declared.
    pub fn new(form: Form, options: &'a Options) -> Self {
        Settings {
            form,
            variables: None,
            some_variables: &[],
            constants: &[],
            unit: None,
            field: None,
            radicals: false,
            modulus: None,
            equations: false,
            options,
        }
    }

    /// Whether `name`, which `after` follows, takes a square root.
    pub(crate) fn is_radical(&self, name: &str, after: &str) -> bool {
        self.radicals
            && matches!(name, "sqrt" | "Sqrt")
            && after.trim_ascii_start().starts_with(['(', '[', '{'])
            && !self.variables.into_iter().flatten().chain(self.constants).any(|known| known == name)
    }

    pub(crate) fn is_constant(&self, name: &str) -> bool {
        self.constants.iter().any(|constant| constant == name)
    }
}

/// What the texts say about their coefficients, where the ring to read over does not show it.
#[derive(Clone, Debug, Default)]
pub struct Domain {
    /// Whether they lie in a field, even if all are integers.
    pub is_field: bool,
    /// Whether they are Gaussian integers, which are read into their field of fractions.
    pub is_gaussian_integers: bool,
    /// The name of a field such as `RR`, over which polynomials have more factors than their coefficients show.
    pub larger_field: Option<String>,
}

pub(crate) struct Context<'a> {
    pub settings: Settings<'a>,
    pub warnings: Vec<String>,
    pub domain: Domain,
    /// Whether the expression or matrix in hand says that its coefficients are integers.
    pub states_integers: bool,
    /// The variables that the texts declare themselves, as `Poly(…, x, y)` does. They rule out no others.
    pub listed: Vec<String>,
}

impl<'a> Context<'a> {
    pub fn new(settings: Settings<'a>) -> Self {
        let (warnings, domain, listed) = Default::default();
        Context { settings, warnings, domain, states_integers: false, listed }
    }

    /// Reports something that was passed over and that has no other reading.
    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Whether the caller or a text has said what `name` is.
    pub fn declares(&self, name: &str) -> bool {
        let Settings { variables, some_variables, constants, .. } = self.settings;
        let mut names =
            variables.into_iter().flatten().chain(some_variables).chain(constants).chain(&self.listed);
        names.any(|declared| declared == name)
    }

    /// Whether the declared variables have all the letters of `word`, which may then be their product.
    pub fn spells(&self, word: &str) -> bool {
        self.settings
            .variables
            .is_some_and(|names| word.chars().all(|c| names.iter().any(|name| name.contains(c))))
    }

    /// Fails unless the coefficients have the imaginary unit. `subject` begins the message, as in "`I` is".
    pub fn require_unit(&self, offset: usize, subject: &str) -> Result<(), Fault> {
        let (obstacle, help) = match self.settings {
            Settings { unit: Some(_), .. } => return Ok(()),
            Settings { modulus: Some(_), .. } => (
                "which has no one value under a modulus",
                "declare `I` as a variable, or adjoin it by `I^2 + 1`, or write the residue that you mean",
            ),
            _ if self.declares(UNIT) => {
                ("but `I` is declared to be something else", "give that another name")
            }
            Settings { field, .. } => {
                field.inspect(|field| field.ask_for_unit());
                (
                    "which the coefficient ring does not have",
                    "use a ring with `I`, or declare `I` as a variable",
                )
            }
        };
        Err(Fault::at(offset, format!("{subject} the imaginary unit, {obstacle}")).help(help))
    }

    /// Refuses more expressions than the memory limit has room for.
    pub fn check_size(&self, expressions: f64, variables: usize) -> collins_base::Result<()> {
        self.settings.options.check_memory(expressions * (150.0 + 4.0 * variables as f64))
    }
}
