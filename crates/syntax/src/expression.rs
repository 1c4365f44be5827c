//! The grammar, as an operator-precedence machine with its stacks on the heap.
//!
//! From loosest to tightest: `=`; `+ -`; `* /` and juxtaposition; a sign; `^`; a sign in an exponent; `sqrt`.

use collins_base::{Integer, Result, excerpt};

use crate::context::Settings;
use crate::fault::Fault;
use crate::lexer::{Kind, Lexer, Token};
use crate::names::Names;
use crate::scalars::check_modulus;

const TOKENS_PER_CHECK: usize = 1024;

/// Where an operator stands.
#[derive(Clone, Copy)]
pub struct Place {
    /// The offset for a [`Fault`].
    pub offset: usize,
    /// Whether its value is part of an exponent or of a radicand, which no modulus applies to.
    pub is_unreduced: bool,
}

/// What gives the grammar a meaning.
pub trait Arithmetic {
    /// The value of a part of an expression.
    type Value;
    /// The value of a whole one.
    type Output;
    /// Whether a divisor may be more than a number.
    const HAS_FRACTIONS: bool = false;

    /// digits · 10^power.
    fn number(&self, digits: Integer, power: Integer) -> Result<Self::Value>;
    /// The variable with this index.
    fn variable(&self, index: usize) -> Self::Value;
    /// a ← −a.
    fn negate(&self, a: &mut Self::Value);
    /// a + b.
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    /// a·b.
    fn mul(&self, a: Self::Value, b: Self::Value, place: Place) -> Result<Self::Value>;
    /// a/b.
    fn div(&self, a: Self::Value, b: Self::Value, place: Place) -> Result<Self::Value, Fault>;
    /// a^b.
    fn pow(&self, a: Self::Value, b: Self::Value, place: Place) -> Result<Self::Value, Fault>;
    /// The square root of `a`, which is asked for only where the settings allow radicals.
    fn square_root(&self, a: Self::Value, place: Place) -> Result<Self::Value, Fault>;
    /// Whether `a` is a number.
    fn is_constant(&self, a: &Self::Value) -> bool;
    /// The end of an expression.
    fn finish(&self, a: Self::Value) -> Result<Self::Output>;
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Open(u8),
    Equals,
    Add,
    Subtract,
    Multiply,
    /// Juxtaposition after a divisor, as in `1/2x`.
    AfterDivisor,
    Divide,
    Negate,
    Power,
    NegateExponent,
    SquareRoot,
}

impl Operator {
    fn precedence(self) -> u8 {
        match self {
            Operator::Open(_) => 0,
            Operator::Equals => 1,
            Operator::Add | Operator::Subtract => 2,
            Operator::Multiply | Operator::AfterDivisor | Operator::Divide => 3,
            Operator::Negate => 4,
            Operator::Power => 5,
            Operator::NegateExponent => 6,
            Operator::SquareRoot => 7,
        }
    }
}

pub(crate) struct Reader<'a, A: Arithmetic> {
    pub arithmetic: &'a A,
    names: &'a Names<'a>,
    settings: Settings<'a>,
    pub has_decimals: bool,
    values: Vec<A::Value>,
    operators: Vec<(Operator, usize)>,
    open_brackets: usize,
    open_powers: usize,
    open_roots: usize,
    after_operand: bool,
    after_number: bool,
}

impl<'a, A: Arithmetic> Reader<'a, A> {
    pub fn new(arithmetic: &'a A, names: &'a Names, settings: Settings<'a>) -> Self {
        let (values, operators) = (Vec::new(), Vec::new());
        let (open_brackets, open_powers, after_operand, after_number) = (0, 0, false, false);
        Reader {
            arithmetic,
            names,
            settings,
            has_decimals: false,
            values,
            operators,
            open_brackets,
            open_powers,
            open_roots: 0,
            after_operand,
            after_number,
        }
    }

    /// Reads one expression.
    pub fn read(&mut self, mut lexer: Lexer) -> Result<A::Value, Fault> {
        let (mut count, mut end) = (0, lexer.offset());
        self.after_operand = false;
        while let Some(token) = lexer.next()? {
            if count % TOKENS_PER_CHECK == 0 {
                self.settings.options.check()?;
            }
            (count, end) = (count + 1, token.offset + token.text.len());
            if token.kind == Kind::Name && self.settings.is_radical(token.text, lexer.rest()) {
                self.juxtapose(token.offset, token.after_line_break)?;
                self.operators.push((Operator::SquareRoot, token.offset));
                self.open_roots += 1;
            } else {
                self.token(&token)?;
            }
            self.after_number = matches!(token.kind, Kind::Number { .. } | Kind::Modulo(_));
        }
        if !self.after_operand {
            return Err(Fault::at(
                end,
                if count == 0 {
                    "empty text where a polynomial should be"
                } else {
                    "missing operand at the end"
                },
            ));
        }
        self.reduce(Operator::Equals.precedence())?;
        if let Some(&(_, offset)) = self.operators.last() {
            return Err(Fault::at(offset, "unbalanced parenthesis: this one is never closed"));
        }
        Ok(self.pop())
    }

    #[inline]
    fn token(&mut self, token: &Token) -> Result<(), Fault> {
        let offset = token.offset;
        match token.kind {
            Kind::Number { whole, fraction, power } => {
                self.check_number(token)?;
                self.has_decimals |= fraction.is_some() || power.is_some();
                self.number(whole, fraction.unwrap_or(""), power)?;
            }
            Kind::Name => {
                for (index, &(variable, exponent)) in self.names.meaning(token.text).iter().enumerate() {
                    self.juxtapose(offset, token.after_line_break && index == 0)?;
                    self.operand(self.arithmetic.variable(variable));
                    if !exponent.is_empty() {
                        self.binary(Operator::Power, offset)?;
                        self.number(exponent, "", None)?;
                    }
                }
            }
            Kind::Modulo(modulus) => self.modulo(modulus, offset)?,
            Kind::Sign(bracket @ (b'(' | b'[' | b'{')) => {
                self.juxtapose(offset, token.after_line_break)?;
                self.open_brackets += 1;
                self.settings.options.check_nesting(self.open_brackets)?;
                self.operators.push((Operator::Open(bracket), offset));
            }
            Kind::Sign(b'+') if !self.after_operand => {}
            Kind::Sign(b'-') if !self.after_operand => {
                let in_exponent =
                    matches!(self.operators.last(), Some((Operator::Power | Operator::NegateExponent, _)));
                self.operators
                    .push((if in_exponent { Operator::NegateExponent } else { Operator::Negate }, offset));
            }
            Kind::Sign(_) if !self.after_operand => {
                return Err(Fault::at(offset, format!("missing operand before `{}`", token.text)));
            }
            Kind::Sign(b'+') => self.binary(Operator::Add, offset)?,
            Kind::Sign(b'-') => self.binary(Operator::Subtract, offset)?,
            Kind::Sign(b'*') => self.binary(Operator::Multiply, offset)?,
            Kind::Sign(b'/') => self.divide(token)?,
            Kind::Sign(b'^') => self.binary(Operator::Power, offset)?,
            Kind::Sign(b'=') => self.equals(offset)?,
            Kind::Sign(bracket) => self.close(bracket, offset)?,
        }
        Ok(())
    }

    #[inline]
    fn check_number(&self, token: &Token) -> Result<(), Fault> {
        if self.after_operand {
            return Err(match (token.after_line_break, self.after_number) {
                (true, _) => line_break(token.offset),
                (_, true) => Fault::at(token.offset, "adjacent numbers")
                    .help("join the digits, or put `*` between them"),
                _ => Fault::at(token.offset, "a number after an operand may be a factor or a lost exponent")
                    .help("write `*` or `^` before it"),
            });
        }
        if let Kind::Number { fraction, power: Some(power), .. } = token.kind
            && let letter = &token.text[token.text.len() - power.len() - 1..][..1]
            && let is_plain = letter.eq_ignore_ascii_case("e")
            && (fraction.is_none() || !is_plain)
            && self.names.has_letter(letter, !is_plain && !power.starts_with(['+', '-']))
        {
            let cause = format!("`{}` reads as both a number and a term in `{letter}`", excerpt(token.text));
            return Err(Fault::at(token.offset, cause).help("write `*` and `^`"));
        }
        Ok(())
    }

    #[inline]
    fn number(&mut self, whole: &str, fraction: &str, power: Option<&str>) -> Result<()> {
        let value = if fraction.is_empty() && power.is_none() {
            self.arithmetic.number(Integer::from_decimal(whole.as_bytes()), Integer::ZERO)?
        } else {
            let power = power.map_or(Ok(Integer::ZERO), str::parse)? - Integer::from(fraction.len());
            self.arithmetic.number(Integer::from_decimal([whole, fraction].concat().as_bytes()), power)?
        };
        self.operand(value);
        Ok(())
    }

    /// The modulus of the whole input changes nothing, wherever it stands outside an exponent.
    fn modulo(&mut self, modulus: &str, offset: usize) -> Result<(), Fault> {
        check_modulus(modulus, offset, self.settings.modulus)?;
        if !self.after_operand {
            return Err(Fault::at(offset, "missing operand before `mod`"));
        }
        self.reduce(Operator::Negate.precedence())?;
        if self.open_powers > 0 { Err(Fault::at(offset, "a modulus inside an exponent")) } else { Ok(()) }
    }

    fn divide(&mut self, token: &Token) -> Result<(), Fault> {
        self.reduce(Operator::Negate.precedence())?;
        if token.text == "//" && matches!(self.operators.last(), Some((Operator::Divide, _))) {
            return Err(Fault::at(token.offset, "`//` after a division, which systems group differently")
                .help("add brackets"));
        }
        self.binary(Operator::Divide, token.offset)
    }

    #[inline]
    fn operand(&mut self, value: A::Value) {
        self.values.push(value);
        self.after_operand = true;
    }

    #[inline]
    fn pop(&mut self) -> A::Value {
        self.values.pop().expect("each operator has its operands")
    }

    #[inline]
    fn juxtapose(&mut self, offset: usize, after_line_break: bool) -> Result<(), Fault> {
        if !self.after_operand {
            return Ok(());
        }
        if after_line_break {
            return Err(line_break(offset));
        }
        self.reduce(Operator::Negate.precedence())?;
        let after_divisor = matches!(self.operators.last(), Some((Operator::Divide, _)));
        if A::HAS_FRACTIONS
            && after_divisor
            && self.values.last().is_some_and(|last| !self.arithmetic.is_constant(last))
        {
            return Err(either_side(offset));
        }
        self.binary(if after_divisor { Operator::AfterDivisor } else { Operator::Multiply }, offset)
    }

    #[inline]
    fn binary(&mut self, operator: Operator, offset: usize) -> Result<(), Fault> {
        if operator == Operator::Power {
            if matches!(self.operators.last(), Some((Operator::Power | Operator::NegateExponent, _))) {
                return Err(Fault::at(offset, "repeated exponent, which systems group differently")
                    .help("write `(a^b)^c` or `a^(b^c)`"));
            }
            self.open_powers += 1;
        } else {
            self.reduce(operator.precedence())?;
        }
        self.operators.push((operator, offset));
        self.after_operand = false;
        Ok(())
    }

    fn equals(&mut self, offset: usize) -> Result<(), Fault> {
        if !self.settings.equations {
            let cause = "`=` makes this an equation or an assignment, not a polynomial";
            return Err(Fault::at(offset, cause).help("give one side, or their difference"));
        }
        if self.open_brackets > 0 || matches!(self.operators.first(), Some((Operator::Equals, _))) {
            return Err(Fault::at(offset, "an equation has one `=`, outside all brackets"));
        }
        self.binary(Operator::Equals, offset)
    }

    fn close(&mut self, bracket: u8, offset: usize) -> Result<(), Fault> {
        self.reduce(Operator::Equals.precedence())?;
        match self.operators.pop() {
            Some((Operator::Open(open), _))
                if matches!((open, bracket), (b'(', b')') | (b'[', b']') | (b'{', b'}')) =>
            {
                self.open_brackets -= 1;
                self.reduce(Operator::SquareRoot.precedence())
            }
            Some(_) => Err(Fault::at(offset, "unbalanced parenthesis: this one closes another kind")),
            None => Err(Fault::at(offset, "unbalanced parenthesis: this one closes nothing")),
        }
    }

    /// Applies the waiting operators that bind at least this tightly.
    fn reduce(&mut self, precedence: u8) -> Result<(), Fault> {
        while let Some((operator, offset)) =
            self.operators.pop_if(|(operator, _)| operator.precedence() >= precedence)
        {
            self.open_powers -= usize::from(operator == Operator::Power);
            self.open_roots -= usize::from(operator == Operator::SquareRoot);
            let place = Place { offset, is_unreduced: self.open_powers + self.open_roots > 0 };
            let arithmetic = self.arithmetic;
            let mut right = self.pop();
            if matches!(
                operator,
                Operator::Negate | Operator::NegateExponent | Operator::Subtract | Operator::Equals
            ) {
                arithmetic.negate(&mut right);
            }
            let value = match operator {
                Operator::Add | Operator::Subtract | Operator::Equals => arithmetic.add(self.pop(), right)?,
                Operator::AfterDivisor if arithmetic.is_constant(&right) => return Err(either_side(offset)),
                Operator::Multiply | Operator::AfterDivisor => arithmetic.mul(self.pop(), right, place)?,
                Operator::Divide => arithmetic.div(self.pop(), right, place)?,
                Operator::Power => arithmetic.pow(self.pop(), right, place)?,
                Operator::SquareRoot => arithmetic.square_root(right, place)?,
                Operator::Negate | Operator::NegateExponent | Operator::Open(_) => right,
            };
            self.values.push(value);
        }
        Ok(())
    }
}

fn line_break(offset: usize) -> Fault {
    Fault::at(offset, "line break between two operands, as in two-line pretty printing")
        .help("paste the one-line form, or end the line with an operator, or in a system with a comma")
}

fn either_side(offset: usize) -> Fault {
    Fault::at(offset, "this factor may belong to the numerator or the denominator")
        .help("write `*`, or put the denominator in brackets")
}
