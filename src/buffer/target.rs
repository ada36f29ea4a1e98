//! Where the output of a conversion goes: to memory, or to a counter.

use std::ptr::NonNull;

/// The last type parameter of a [`Dest`](super::Dest). Code that is generic over it is compiled once for
/// converting and once for counting, and the counting version contains no stores.
pub trait Target: Copy {
    /// The memory to write to, or `None` when counting.
    fn memory(&mut self) -> Option<&mut Memory>;
}

/// A [`Target`] whose kind is known at compile time. Kernels take only these.
pub trait StaticTarget: Target {
    /// Whether the target is [`Memory`].
    const WRITES: bool;
}

/// The address at which the next element is written.
#[derive(Clone, Copy)]
pub struct Memory(pub(super) NonNull<u8>);

/// Discards the output. Only its length is recorded, in the remaining capacity.
#[derive(Clone, Copy)]
pub struct Counter;

/// One of two alternatives, for writing and for counting. By default it is the target that is chosen at run time,
/// which faces and codecs use.
#[derive(Clone, Copy)]
pub enum Either<M = Memory, C = Counter> {
    Memory(M),
    Counter(C),
}

impl Target for Memory {
    #[inline(always)]
    fn memory(&mut self) -> Option<&mut Memory> {
        Some(self)
    }
}

impl Target for Counter {
    #[inline(always)]
    fn memory(&mut self) -> Option<&mut Memory> {
        None
    }
}

impl Target for Either {
    #[inline(always)]
    fn memory(&mut self) -> Option<&mut Memory> {
        match self {
            Self::Memory(memory) => Some(memory),
            Self::Counter(_) => None,
        }
    }
}

impl StaticTarget for Memory {
    const WRITES: bool = true;
}

impl StaticTarget for Counter {
    const WRITES: bool = false;
}
