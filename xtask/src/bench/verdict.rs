//! A claim, judged by the measurements.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Holds,
    HoldsInPart,
    Fails,
}

impl Outcome {
    pub fn of(holds: bool) -> Self {
        Outcome::graded(holds, false)
    }

    /// `weaker` is a form of the claim that may survive where the whole does not.
    pub fn graded(whole: bool, weaker: bool) -> Self {
        match (whole, weaker) {
            (true, _) => Outcome::Holds,
            (false, true) => Outcome::HoldsInPart,
            (false, false) => Outcome::Fails,
        }
    }
}

/// An outcome with its evidence, or `None` if the run lacks the measurements.
pub type Finding = Option<(Outcome, String)>;

pub struct Verdict {
    claim: String,
    finding: Finding,
}

impl Verdict {
    pub fn new(claim: impl Into<String>, finding: Finding) -> Self {
        Verdict { claim: claim.into(), finding }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some((outcome, evidence)) = &self.finding else {
            return write!(f, "**Not tested:** {}. This run lacks the measurements.", self.claim);
        };
        let outcome = match outcome {
            Outcome::Holds => "Holds",
            Outcome::HoldsInPart => "Holds in part",
            Outcome::Fails => "Does not hold",
        };
        write!(f, "**{outcome}:** {}.\n  {evidence}.", self.claim)
    }
}
