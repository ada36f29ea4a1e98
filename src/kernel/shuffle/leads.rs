//! Tells lead bytes from trail bytes, 64 at a time.

/// The lead bytes of a block, given the bytes that have a lead's value and whether its first byte is a trail.
///
/// In a run of such bytes, the first is a lead and then every other one. Adding a one at the start of each
/// run that starts on an even bit carries through just those runs, and so tells them from the others.
#[inline(always)]
pub fn leads(candidates: u64, starts_with_trail: u64) -> u64 {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    let candidates = candidates & !starts_with_trail;
    let even_starts = candidates & !(candidates << 1) & EVEN;
    let outside_even_runs = candidates.wrapping_add(even_starts);
    candidates & (outside_even_runs ^ EVEN)
}
