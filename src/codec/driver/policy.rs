//! How a face says what to do about bad input.

use crate::buffer::Source;
use crate::codec::Problem;

/// Input that has no conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub problem: Problem,
    /// Its offset in the source of this walk.
    pub at: usize,
    /// Its length in the source, as the codec measures it.
    pub len: usize,
    /// The character or unit when encoding; the first byte when decoding.
    pub value: u32,
    /// The room that is left in the destination.
    pub room: usize,
}

/// A policy's answer. `len` is how much of the source it settles, which need not be the fault's length.
pub enum Remedy<Substitute> {
    Fail,
    Skip { len: usize },
    Substitute { len: usize, with: Substitute },
}

/// A decoding policy is a `Policy<u8, u32>`, an encoding one a `Policy<U, Substitute>`.
pub trait Policy<From, Substitute> {
    /// `rest` starts with the fault. If the substitute does not fit, a resumed walk asks again.
    fn remedy(&mut self, fault: Fault, rest: Source<From>) -> Remedy<Substitute>;

    /// Called once for each fault that has been skipped or replaced.
    #[inline]
    fn remedied(&mut self, _fault: Fault) {}
}
