//! The header of an msolve file: a line of variables, and a line with the characteristic.

use collins_base::{Integer, excerpt, name_list};

use crate::context::Settings;
use crate::fault::Fault;
use crate::spans::{count, span_of, split};
use crate::words::is_name;

/// The two lines, as slices of the source.
#[derive(Clone, Copy)]
pub(crate) struct Header<'a> {
    pub variables: &'a str,
    pub characteristic: &'a str,
}

/// The characteristic in the header of `source`, if that is an msolve file over a prime field.
pub fn stated_prime(source: &str) -> Option<Integer> {
    Header::find(source)?.prime()
}

impl<'a> Header<'a> {
    /// A name and a number on consecutive lines are no part of any polynomial, so a header has one reading.
    pub fn find(source: &'a str) -> Option<Self> {
        let is_filled = |line: &&str| !line.is_empty() && !line.starts_with(['#', '%']);
        let trimmed = |line: &'a str| line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let mut lines = source.lines().flat_map(|line| line.split('\r')).map(trimmed).filter(is_filled);
        let mut previous = lines.next()?;
        // Only titles come before the header, and they have none of these operators.
        while !previous.contains(['+', '*', '^', '=']) {
            let header = Header { variables: previous, characteristic: lines.next()? };
            if count(header.characteristic).is_some() && header.names().into_iter().all(is_name) {
                // Text copied from a page may have x² + 1 on three lines.
                let may_be_power = header.names().len() == 1
                    && count(header.characteristic).is_some_and(|n| (2..100).contains(&n));
                return lines
                    .next()
                    .filter(|body| !(may_be_power && body.starts_with(['+', '-', '−'])))
                    .map(|_| header);
            }
            previous = header.characteristic;
        }
        None
    }

    /// A comma after the last of several names is allowed.
    fn names(&self) -> Vec<&'a str> {
        let list = self.variables.strip_suffix(',').filter(|list| list.contains(','));
        split(list.unwrap_or(self.variables), b",")
    }

    fn prime(&self) -> Option<Integer> {
        Some(Integer::from_decimal(self.characteristic.as_bytes())).filter(|p| !p.is_zero())
    }

    /// The variables of the whole input, which are in the order of `settings` if that declares them too.
    pub fn check(&self, source: &str, settings: &Settings) -> Result<Vec<String>, Fault> {
        let fault = |part: &str, cause: String| Fault::at(span_of(source, part).start, cause);
        if self.prime().as_ref() != settings.modulus {
            let modulus = settings.modulus.map_or("no modulus".into(), |p| format!("the modulus {p}"));
            let (stated, modulus) = (excerpt(self.characteristic), excerpt(&modulus));
            let cause =
                format!("the file has characteristic {stated}, but the coefficient ring has {modulus}");
            return Err(fault(self.characteristic, cause).help("make the two agree"));
        }
        let names = self.names();
        let mut sorted = names.clone();
        sorted.sort();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(fault(pair[1], format!("the variable `{}` is listed twice", excerpt(pair[1]))));
        }
        if let Some(name) = names.iter().find(|name| settings.is_constant(name)) {
            return Err(fault(name, format!("`{}` is a generator, so it is no variable", excerpt(name))));
        }
        let Some(declared) = settings.variables else {
            return Ok(names.into_iter().map(String::from).collect());
        };
        if declared.len() != names.len()
            || declared.iter().any(|name| sorted.binary_search(&&name[..]).is_err())
        {
            let cause =
                format!("the variables of the file are not the declared ones ({})", name_list(declared));
            return Err(fault(self.variables, cause).help("declare the same names, in any order"));
        }
        Ok(declared.to_vec())
    }
}
