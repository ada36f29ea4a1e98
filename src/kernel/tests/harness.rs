//! Runs one input through every level and compares the results.

use std::io::Write;
use std::sync::LazyLock;

use bytemuck::cast_slice;
use fastrand::Rng;
use widebridge_tables::layout::Classes;
use widebridge_testkit::Guarded;

use crate::buffer::{Dest, Element, Source};
use crate::kernel::dispatch::{Kernel, LEVELS, Level};
use crate::kernel::{Progress, Run};

const UNTOUCHED: u8 = 0xA5;
const SLACK: usize = 256;
/// Several chunks of any kernel.
const LONGEST: usize = 5000;

/// The vector levels that this CPU has. The others are reported, past the test runner's capture.
pub fn vector_levels() -> Vec<&'static Level> {
    static SUPPORTED: LazyLock<Vec<&Level>> = LazyLock::new(|| {
        let (supported, lacking): (Vec<&Level>, Vec<_>) = LEVELS[1..].iter().partition(|level| (level.is_supported)());
        for level in lacking {
            writeln!(std::io::stderr(), "NOT RUN: the {:?} kernels, which this CPU lacks", level.name).unwrap();
        }
        supported
    });
    SUPPORTED.clone()
}

pub struct Harness {
    rng: Rng,
    levels: Vec<&'static Level>,
    source: Guarded,
    dest: Guarded,
}

impl Harness {
    pub fn new(seed: u64) -> Self {
        let guarded = || Guarded::new(4 * LONGEST + 2 * SLACK);
        Self { rng: Rng::with_seed(seed), levels: vector_levels(), source: guarded(), dest: guarded() }
    }

    /// Checks texts of every length up to 300, and some long ones, under various sets of stopping classes.
    pub fn sweep<T: Run<S, D>, S: Element, D: Element>(&mut self, table: &T, text: impl Fn(&mut Rng, usize) -> Vec<S>) {
        let long: Vec<usize> = (0..40).map(|_| self.rng.usize(300..LONGEST)).collect();
        for len in (0..=300).flat_map(|len| [len; 4]).chain(long) {
            let text = text(&mut self.rng, len);
            let stop = Classes(if self.rng.bool() { 0 } else { self.rng.u8(..Classes::WIDE.0) });
            self.check::<T, S, D>(table, &text, stop | Classes::WIDE);
        }
    }

    /// Converts and counts `text`, and returns how far the run goes with ample room.
    pub fn check<T: Run<S, D>, S: Element, D: Element>(&mut self, table: &T, text: &[S], stop: Classes) -> Progress {
        let [scalar, scalar_count] = *T::kernels(Level::scalar());
        let reference = |room: usize| {
            let mut output = vec![D::from(0); room];
            // SAFETY: every CPU has the scalar level.
            let run = unsafe { scalar(table, text.into(), output.as_mut_slice().into(), stop) };
            output.truncate(run.written);
            (run, output)
        };
        let whole = reference(text.len() * T::GROWTH);
        let short_room = self.rng.usize(..=whole.0.written);
        let cases = [(whole.0.written, &whole), (i32::MAX as usize, &whole), (short_room, &reference(short_room))];

        // SAFETY: every CPU has the scalar level, and the destination is counting.
        assert_eq!(unsafe { scalar_count(table, text.into(), Dest::counting(), stop) }, whole.0);
        for level in self.levels.clone() {
            let [convert, count] = *T::kernels(level);
            let context =
                || format!("{:?}, {stop:?}, {:X?}", level.name, text.iter().map(|&e| e.into()).collect::<Vec<u32>>());
            let source = place(&mut self.source, &mut self.rng, text);
            // SAFETY: the CPU has the level, and the destination is counting.
            assert_eq!(unsafe { count(table, source, Dest::counting(), stop) }, whole.0, "counting, {}", context());
            for (room, (run, output)) in cases {
                let (got, is_exact) = self.convert(convert, (table, text, stop), room, output);
                assert!(got == *run && is_exact, "{got:?} for {run:?}, exact: {is_exact}, room {room}, {}", context());
            }
        }
        whole.0
    }

    /// Also says whether the memory holds `output` and is otherwise untouched. Only `output` is sure to be mapped.
    fn convert<T, S: Element, D: Element>(
        &mut self,
        kernel: Kernel<T, S, D>,
        (table, text, stop): (&T, &[S], Classes),
        room: usize,
        output: &[D],
    ) -> (Progress, bool) {
        let source = place(&mut self.source, &mut self.rng, text);
        let output: &[u8] = cast_slice(output);
        let start = position(&self.dest, &mut self.rng, output.len());
        let watched = start.saturating_sub(SLACK)..self.dest.len().min(start + output.len() + SLACK);
        self.dest[watched.clone()].fill(UNTOUCHED);
        let mut expected = vec![UNTOUCHED; watched.len()];
        expected[start - watched.start..][..output.len()].copy_from_slice(output);
        // SAFETY: the CPU has the level, the whole output is writable, and the two mappings are apart.
        let run = unsafe { kernel(table, source, Dest::from_raw(self.dest[start..].as_mut_ptr().cast(), room), stop) };
        (run, self.dest[watched] == expected)
    }
}

/// Where `len` bytes go: against either guard page, or at any alignment.
fn position(memory: &Guarded, rng: &mut Rng, len: usize) -> usize {
    match rng.u8(..4) {
        0 => 0,
        1 => SLACK + rng.usize(..64),
        _ => memory.len() - len,
    }
}

fn place<'a, S: Element>(memory: &'a mut Guarded, rng: &mut Rng, text: &[S]) -> Source<'a, S> {
    let bytes: &[u8] = cast_slice(text);
    let start = position(memory, rng, bytes.len());
    memory[start..][..bytes.len()].copy_from_slice(bytes);
    // SAFETY: the text has just been put there.
    unsafe { Source::from_raw(memory[start..].as_ptr().cast(), text.len()) }
}
