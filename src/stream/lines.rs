//! Counts lines, which end with LF, CR LF or CR.

const CR: u16 = b'\r' as u16;
const LF: u16 = b'\n' as u16;

#[derive(Clone, Copy)]
pub struct Lines {
    /// The line of the next unit, from 1.
    pub number: u64,
    previous: u16,
}

impl Lines {
    pub const START: Self = Self { number: 1, previous: 0 };

    /// `block` has at most `u16::MAX` units, since a sum as narrow as they are takes the fewest vector instructions.
    pub fn pass(&mut self, block: &[u16]) {
        let (Some((&first, rest)), Some(&last)) = (block.split_first(), block.last()) else { return };
        let start = ends_line(self.previous, first);
        let pairs = block.iter().zip(rest);
        let count = pairs.fold(start, |count, (&previous, &unit)| count.wrapping_add(ends_line(previous, unit)));
        *self = Self { number: self.number + u64::from(count), previous: last };
    }
}

fn ends_line(previous: u16, unit: u16) -> u16 {
    ((unit == CR) | (unit == LF) & (previous != CR)).into()
}
