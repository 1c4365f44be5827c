//! The stored form of plans and pieces.
//!
//! Every format has the same envelope, so that any version can name any other: `COLLINS`, the format's number, the
//! length and text of the version of Collins, a letter for the kind, the body, and the XXH64 of all that.

use collins_base::{Error, Integer, Result, excerpt};
use twox_hash::XxHash64;

const MAGIC: &[u8] = b"COLLINS";
/// It also fixes the points and primes of a plan's tasks, so a release that changes those needs another.
const FORMAT: u8 = 1;
const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Plan = b'P' as isize,
    Piece = b'I' as isize,
}

impl Kind {
    fn name(self) -> &'static str {
        if self == Kind::Plan { "plan" } else { "piece" }
    }
}

/// The checksum at the end of sealed bytes.
pub(crate) fn checksum(sealed: &[u8]) -> u64 {
    u64::from_le_bytes(*sealed.last_chunk().expect("the bytes are sealed"))
}

pub(crate) struct Writer(Vec<u8>);

impl Writer {
    pub fn new(kind: Kind) -> Self {
        Writer([MAGIC, &[FORMAT, VERSION.len() as u8], VERSION.as_bytes(), &[kind as u8]].concat())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Seven bits to a byte, lowest first, with the high bit set in all bytes but the last.
    pub fn word(&mut self, mut n: u64) {
        while n >= 0x80 {
            self.0.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.0.push(n as u8);
    }

    pub fn count(&mut self, n: usize) {
        self.word(n as u64);
    }

    /// The lowest `width` bytes of each.
    pub fn packed(&mut self, values: &[u64], width: usize) {
        for value in values {
            self.0.extend_from_slice(&value.to_le_bytes());
            self.0.truncate(self.0.len() + width - 8);
        }
    }

    /// Twice the length, plus one if it is negative; then the absolute value.
    pub fn integer(&mut self, n: &Integer) {
        let len = n.bits().div_ceil(8) as usize;
        self.count(2 * len + usize::from(n.is_negative()));
        let end = self.0.len() + len;
        self.packed(&n.limbs(), 8);
        self.0.truncate(end);
    }

    pub fn seal(mut self) -> Vec<u8> {
        let sum = XxHash64::oneshot(0, &self.0);
        self.packed(&[sum], 8);
        self.0.shrink_to_fit();
        self.0
    }
}

/// Reads a body, of which it believes nothing.
pub(crate) struct Reader<'a> {
    kind: Kind,
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    /// Checks the envelope.
    pub fn open(kind: Kind, bytes: &'a [u8]) -> Result<Self> {
        let name = kind.name();
        if !bytes.starts_with(&MAGIC[..MAGIC.len().min(bytes.len())]) {
            return Err(Error::invalid(format!("these bytes are not a {name} of Collins")));
        }
        let rest = match bytes.split_last_chunk() {
            Some((rest, &sum)) if XxHash64::oneshot(0, rest) == u64::from_le_bytes(sum) => rest,
            _ => {
                return Err(Error::invalid(format!(
                    "the {name} is damaged or cut short: its checksum is wrong"
                )));
            }
        };
        let mut reader = Reader { kind, rest };
        let head = reader.take(MAGIC.len() + 2)?;
        let (format, version) = (head[MAGIC.len()], reader.take(head[MAGIC.len() + 1].into())?);
        if format != FORMAT {
            let version = excerpt(&String::from_utf8_lossy(version));
            return Err(Error::invalid(format!(
                "the {name} has format {format}, from Collins {version}, but Collins {VERSION} reads format {FORMAT}"
            )));
        }
        if reader.take(1)? != [kind as u8] {
            return Err(Error::invalid(format!("these bytes of Collins are not a {name}")));
        }
        Ok(reader)
    }

    /// Goes on in bytes that were opened before.
    pub fn resume(kind: Kind, sealed: &'a [u8], place: usize) -> Self {
        Reader { kind, rest: &sealed[place..sealed.len() - 8] }
    }

    /// The bytes that are left, without the checksum.
    pub fn len(&self) -> usize {
        self.rest.len()
    }

    pub fn require(&self, holds: bool, fault: &str) -> Result<()> {
        if holds { Ok(()) } else { Err(self.malformed(fault)) }
    }

    #[cold]
    pub fn malformed(&self, fault: &str) -> Error {
        Error::invalid(format!("the {} is malformed: {fault}", self.kind.name()))
    }

    fn take(&mut self, len: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..len).ok_or_else(|| self.malformed("it ends too soon"))
    }

    pub fn word(&mut self) -> Result<u64> {
        let mut n = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.take(1)?[0];
            n |= u64::from(byte & 0x7f) << shift;
            if byte < if shift == 63 { 2 } else { 0x80 } {
                return Ok(n);
            }
        }
        Err(self.malformed("a number is too long"))
    }

    /// A number from `least` to `most`, which the error calls `what`.
    pub fn count(&mut self, least: usize, most: usize, what: &str) -> Result<usize> {
        match usize::try_from(self.word()?) {
            Ok(n) if least <= n && n <= most => Ok(n),
            _ => Err(self.malformed(&format!("{what} is out of range"))),
        }
    }

    /// Fills `values` with numbers of `width` bytes.
    pub fn packed(&mut self, values: &mut [u64], width: usize) -> Result<()> {
        let (all, bytes) = (self.rest, self.take(values.len() * width)?);
        for (place, value) in (0..).step_by(width).zip(values) {
            *value = match all[place..].first_chunk() {
                Some(&word) => u64::from_le_bytes(word) & (u64::MAX >> (64 - 8 * width)),
                None => short_word(&bytes[place..][..width]),
            };
        }
        Ok(())
    }

    /// `limbs` is scratch space.
    pub fn integer(&mut self, limbs: &mut Vec<u64>) -> Result<Integer> {
        let head = self.count(0, usize::MAX, "a length")?;
        let (whole, rest) = self.take(head / 2)?.as_chunks();
        limbs.clear();
        limbs.extend(whole.iter().map(|&limb| u64::from_le_bytes(limb)));
        limbs.push(short_word(rest));
        Ok(Integer::from_limbs(head % 2 == 1, limbs))
    }

    pub fn end(self) -> Result<()> {
        self.require(self.rest.is_empty(), "it goes on past its end")
    }
}

fn short_word(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}
