//! The grammar, as an operator-precedence machine with its stacks on the heap.
//!
//! From loosest to tightest: `=`; `+ -`; `* /` and juxtaposition; a sign; `^`; a sign in an exponent.

use collins_base::excerpt;

use super::error::Fault;
use super::lexer::{Kind, Lexer, Token};
use super::names::Names;
use super::value::{Arithmetic, Value};
use crate::{Rational, Terms};

const TOKENS_PER_CHECK: usize = 1024;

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
        }
    }
}

pub(super) struct Reader<'a> {
    arithmetic: &'a Arithmetic<'a>,
    names: &'a Names<'a>,
    equations: bool,
    pub has_decimals: bool,
    values: Vec<Value>,
    operators: Vec<(Operator, usize)>,
    open_brackets: usize,
    open_powers: usize,
    after_operand: bool,
    after_number: bool,
}

impl<'a> Reader<'a> {
    pub fn new(arithmetic: &'a Arithmetic, names: &'a Names, equations: bool) -> Self {
        let (values, operators) = (Vec::new(), Vec::new());
        let (open_brackets, open_powers, after_operand, after_number) = (0, 0, false, false);
        Reader {
            arithmetic,
            names,
            equations,
            has_decimals: false,
            values,
            operators,
            open_brackets,
            open_powers,
            after_operand,
            after_number,
        }
    }

    /// Reads one expression, which starts at offset `start`.
    pub fn read(&mut self, mut lexer: Lexer, start: usize) -> Result<Terms<Rational>, Fault> {
        let (mut count, mut end) = (0, start);
        self.after_operand = false;
        while let Some(token) = lexer.next()? {
            if count % TOKENS_PER_CHECK == 0 {
                self.arithmetic.options.check()?;
            }
            (count, end) = (count + 1, token.offset + token.text.len());
            self.token(&token)?;
            self.after_number = matches!(token.kind, Kind::Number { .. });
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
        let value = self.pop();
        Ok(self.arithmetic.finish(value)?)
    }

    #[inline]
    fn token(&mut self, token: &Token) -> Result<(), Fault> {
        let offset = token.offset;
        match token.kind {
            Kind::Number { whole, fraction, power } => {
                self.check_number(token)?;
                self.has_decimals |= fraction.is_some() || power.is_some();
                self.operand(self.arithmetic.number(whole, fraction.unwrap_or(""), power)?);
            }
            Kind::Name => {
                for (index, &(variable, exponent)) in self.names.meaning(token.text).iter().enumerate() {
                    self.juxtapose(offset, token.after_line_break && index == 0)?;
                    self.operand(Value::variable(variable));
                    if !exponent.is_empty() {
                        self.binary(Operator::Power, offset)?;
                        self.operand(self.arithmetic.number(exponent, "", None)?);
                    }
                }
            }
            Kind::Sign(bracket @ (b'(' | b'[' | b'{')) => {
                self.juxtapose(offset, token.after_line_break)?;
                self.open_brackets += 1;
                self.arithmetic.options.check_nesting(self.open_brackets)?;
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
            Kind::Sign(b'/') => self.binary(Operator::Divide, offset)?,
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
        if let Kind::Number { whole, fraction: None, power: Some(_) } = token.kind
            && let letter = &token.text[whole.len()..][..1]
            && self.names.is_variable(letter)
        {
            let cause = format!("`{}` reads as both a number and a term in `{letter}`", excerpt(token.text));
            return Err(Fault::at(token.offset, cause).help("write `*` and `^`"));
        }
        Ok(())
    }

    #[inline]
    fn operand(&mut self, value: Value) {
        self.values.push(value);
        self.after_operand = true;
    }

    #[inline]
    fn pop(&mut self) -> Value {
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
        if !self.equations {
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
                Ok(())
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
            let (arithmetic, reduce) = (self.arithmetic, self.open_powers == 0);
            let mut right = self.pop();
            if matches!(
                operator,
                Operator::Negate | Operator::NegateExponent | Operator::Subtract | Operator::Equals
            ) {
                right.negate();
            }
            let value = match operator {
                Operator::Add | Operator::Subtract | Operator::Equals => arithmetic.add(self.pop(), right)?,
                Operator::Multiply => arithmetic.mul(self.pop(), right, reduce)?,
                Operator::AfterDivisor => {
                    let right = right.settled();
                    if right.as_constant().is_some() {
                        let cause = "this factor may belong to the numerator or the denominator";
                        return Err(
                            Fault::at(offset, cause).help("write `*`, or put the denominator in brackets")
                        );
                    }
                    arithmetic.mul(self.pop(), right, reduce)?
                }
                Operator::Divide => {
                    arithmetic.mul(self.pop(), arithmetic.reciprocal(right, offset, reduce)?, reduce)?
                }
                Operator::Power => arithmetic.pow(self.pop(), right, offset, reduce)?,
                Operator::Negate | Operator::NegateExponent | Operator::Open(_) => right,
            };
            self.values.push(value);
        }
        Ok(())
    }
}

fn line_break(offset: usize) -> Fault {
    Fault::at(offset, "line break between two operands, as in two-line pretty printing")
        .help("paste the one-line form, or end the line with an operator")
}
