//! Plans carried out in one process, with everything passed as bytes.

mod answers;
mod bytes;
mod faults;
mod tools;
