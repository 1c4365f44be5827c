//! Names before brackets: products, or function calls and indices, which a polynomial cannot hold.

use collins_base::excerpt;

use crate::fault::Fault;
use crate::lexer::{Kind, Token};
use crate::spans::{NAME_END, after_digits};

const FUNCTIONS: [&str; 14] =
    ["sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "abs", "Sqrt", "Mod", "mod"];
const FUNCTION_LETTERS: [&str; 3] = ["f", "g", "h"];
const INDEX_LETTERS: [char; 6] = ['i', 'j', 'k', 'm', 'n', 't'];

pub(crate) fn function_call(name: &str, offset: usize) -> Fault {
    let name = excerpt(name);
    Fault::at(offset, format!("`{name}` is applied like a function, which a polynomial cannot hold"))
        .help(format!("if it is a variable, write `{name}*` before the bracket, or declare the variables"))
}

/// A letter that touches a bracket. It is a function if the bracket closes before any sum.
pub(crate) struct Call<'a> {
    name: &'a str,
    offset: usize,
    depth: usize,
    after_operand: bool,
}

impl<'a> Call<'a> {
    /// Refuses a name, followed by `after`, that is a function or has an index whatever its bracket holds.
    pub fn begin(
        token: &Token<'a>,
        after: &str,
        is_declared: impl Fn() -> bool,
    ) -> Result<Option<Self>, Fault> {
        let (name, offset) = (token.text, token.offset);
        let next = after.trim_ascii_start();
        // SymPy's LaTeX has `f{\left(x \right)}`, but Maple's has `a{x}^{2}` for a product.
        let inner = next.strip_prefix('{').map_or(next, str::trim_ascii_start);
        let has_bracket = inner.starts_with(['(', '[']) && !inner.starts_with("(mod ");
        let touches = has_bracket && after.starts_with(['(', '[']);
        let is_known = name.len() > 1
            && FUNCTIONS.contains(&name)
            && next.starts_with(|c: char| c.is_alphanumeric() || c == '{');
        if !has_bracket && !is_known {
            return Ok(None);
        }
        let is_spaced = !after.trim_start_matches(NAME_END).starts_with(['(', '[', '{']);
        let is_function = FUNCTIONS.contains(&name) || (touches && name.chars().nth(1).is_some());
        let index = touches.then(|| index(after)).flatten();
        let may_be_call = is_function || !is_spaced || FUNCTION_LETTERS.contains(&name);
        match (may_be_call && !is_declared(), index) {
            (true, _) if name == "O" => {
                Err(Fault::at(offset, "`O(…)` makes this a power series, not a polynomial")
                    .help("drop that term if you mean the truncated series"))
            }
            (true, _) if name.eq_ignore_ascii_case("mod") => Err(Fault::at(
                offset,
                format!("`{name}` gives a modulus that the coefficient ring does not have"),
            )
            .help("give the modulus once, for the whole input")),
            (true, _) if is_function || FUNCTION_LETTERS.contains(&name) => Err(function_call(name, offset)),
            (true, _) if is_shifted_index(name, after) => {
                Err(Fault::at(offset, format!("`{name}[…]` reads as both an indexed variable and a product"))
                    .help("an index must be a whole number; for a product, use `*`"))
            }
            (_, Some(index)) => {
                let [call, indexed] =
                    ["()", "[]"].map(|ends| excerpt(&format!("{name}{}{index}{}", &ends[..1], &ends[1..])));
                Err(Fault::at(
                    offset,
                    format!("`{call}` reads as an indexed variable, a function and a product"),
                )
                .help(format!("write `{indexed}` for a variable, or use `*`")))
            }
            (is_open, None) => Ok(is_open.then_some(Call { name, offset, depth: 0, after_operand: false })),
        }
    }

    /// Takes the next token. Nothing is left to watch once there is a sum.
    pub fn follow(mut self, token: &Token) -> Result<Option<Self>, Fault> {
        match token.kind {
            Kind::Sign(b'+' | b'-') if self.after_operand => return Ok(None),
            Kind::Sign(b'(' | b'[' | b'{') => self.depth += 1,
            Kind::Sign(b')' | b']' | b'}') if self.depth <= 1 => return Err(self.fault()),
            Kind::Sign(b')' | b']' | b'}') => self.depth -= 1,
            _ => {}
        }
        self.after_operand = !matches!(token.kind, Kind::Sign(sign) if !b")]}".contains(&sign));
        Ok(Some(self))
    }

    pub fn fault(&self) -> Fault {
        function_call(self.name, self.offset)
    }
}

/// The inside of `(1)` or `(1,2)` at the start of `text`.
fn index(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('(')?;
    let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
    Some(&inside[..inside.len() - rest.len()]).filter(|index| !index.is_empty() && rest.starts_with(')'))
}

/// Whether `after` starts with the `[n+1]` or `[k - 2]` of a recurrence for `name`.
fn is_shifted_index(name: &str, after: &str) -> bool {
    let counter = after.strip_prefix('[').filter(|inside| !inside.starts_with(name));
    let shift =
        counter.and_then(|inside| inside.strip_prefix(INDEX_LETTERS)?.trim_start().strip_prefix(['+', '-']));
    shift.and_then(|shift| after_digits(shift.trim_start())).is_some_and(|rest| rest.starts_with(']'))
}
