//! What one task passes on.

use std::fmt;

use collins_base::{Error, Result};

use crate::bytes::{Kind, Reader, Writer};

/// What one task of a [`Plan`](crate::Plan) passes to a later task, or to the answer.
///
/// It is the same on every CPU, so a task that is lost can be run again anywhere.
#[derive(Clone, PartialEq, Eq)]
pub struct Piece {
    plan: u64,
    source: usize,
    target: Option<usize>,
    bytes: Vec<u8>,
    /// Where its contents start.
    start: usize,
}

impl Piece {
    /// The task that made it.
    pub fn source(&self) -> usize {
        self.source
    }

    /// The task that needs it, or `None` if the answer does.
    pub fn target(&self) -> Option<usize> {
        self.target
    }

    /// Its stored form, which has a format version and a checksum.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.bytes.clone()
    }

    /// Reads what [`Piece::to_bytes`] gave. It fails if the bytes are damaged, or have the format of a later release.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (mut reader, mut plan) = (Reader::open(Kind::Piece, bytes)?, [0]);
        reader.packed(&mut plan, 8)?;
        let source = reader.count(0, usize::MAX, "its source")?;
        let target = reader.count(0, usize::MAX, "its target")?.checked_sub(1);
        Ok(Piece {
            plan: plan[0],
            source,
            target,
            start: bytes.len() - 8 - reader.len(),
            bytes: bytes.to_vec(),
        })
    }

    pub(crate) fn new(
        plan: u64,
        source: usize,
        target: Option<usize>,
        write: impl FnOnce(&mut Writer),
    ) -> Self {
        let mut out = Writer::new(Kind::Piece);
        out.packed(&[plan], 8);
        out.count(source);
        out.count(target.map_or(0, |target| target + 1));
        let start = out.len();
        write(&mut out);
        Piece { plan, source, target, start, bytes: out.seal() }
    }

    pub(crate) fn contents(&self) -> Reader<'_> {
        Reader::resume(Kind::Piece, &self.bytes, self.start)
    }
}

impl fmt::Debug for Piece {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Piece")
            .field("source", &self.source)
            .field("target", &self.target)
            .finish_non_exhaustive()
    }
}

/// The pieces in the order of their ascending `sources`, if they are just those that `target` needs.
pub(crate) fn arranged<'a>(
    pieces: &'a [Piece],
    plan: u64,
    sources: &[usize],
    target: Option<usize>,
) -> Result<Vec<&'a Piece>> {
    let name = |target: Option<usize>| target.map_or("the answer".into(), |task| format!("task {task}"));
    let mut places = vec![None; sources.len()];
    for piece in pieces {
        let fault = match sources.binary_search(&piece.source) {
            _ if piece.plan != plan => "belongs to another plan".into(),
            _ if piece.target != target => format!("is for {}, not for {}", name(piece.target), name(target)),
            Err(_) => format!("is none that {} needs", name(target)),
            Ok(place) if places[place].replace(piece).is_some() => "is given twice".into(),
            Ok(_) => continue,
        };
        return Err(Error::invalid(format!("the piece from task {} {fault}", piece.source)));
    }
    let missing = |source| Error::invalid(format!("{} lacks the piece from task {source}", name(target)));
    places.into_iter().zip(sources).map(|(piece, source)| piece.ok_or_else(|| missing(source))).collect()
}
