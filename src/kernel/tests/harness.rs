//! Runs one input through every level and compares the results.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::io::Write;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use bytemuck::cast_slice;
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use widebridge_tables::layout::Classes;
use widebridge_testkit::Guarded;

use super::text::Alphabet;
use crate::buffer::{Dest, Either, Element, Source};
use crate::kernel::dispatch::{LEVELS, Level};
use crate::kernel::{KernelTable, Progress, Scalar, ShortTable, Unit};

const UNTOUCHED: u8 = 0xA5;
const SLACK: usize = 256;
/// Long enough for several chunks of any kernel.
const LONGEST: usize = 5000;

/// The vector levels that this CPU supports. The others are reported on stderr, bypassing the test runner's capture.
pub fn vector_levels() -> Vec<&'static Level> {
    static SUPPORTED: LazyLock<Vec<&Level>> = LazyLock::new(|| {
        let (supported, lacking): (Vec<&Level>, Vec<_>) = LEVELS[1..].iter().partition(|level| (level.is_supported)());
        for level in lacking {
            let report = format!("NOT RUN: the {:?} kernels, which this CPU lacks\n", level.name);
            std::io::stderr().write_all(report.as_bytes()).unwrap();
        }
        supported
    });
    SUPPORTED.clone()
}

/// How thoroughly a table is tested. Each variant includes the one before it.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    Sample,
    /// Every length up to 300.
    EveryLength,
    /// For each of those lengths, every alignment of the source and of the destination.
    EveryAlignment,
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

    pub fn sweep_both<Decode: ShortTable<u8, U>, Encode: ShortTable<U, u8>, U: Unit + Debug>(
        &mut self,
        (decode, encode): (&Decode, &Encode),
        alphabet: &Alphabet,
        depth: Depth,
    ) {
        self.sweep(decode, depth, |lengths| alphabet.bytes(lengths));
        self.sweep(encode, depth, |lengths| alphabet.units(lengths));
    }

    /// Checks texts of various lengths, under various sets of stop classes.
    fn sweep<T: ShortTable<S, D>, S: Element + Debug, D: Element, Texts: Strategy<Value = Vec<S>>>(
        &mut self,
        table: &T,
        depth: Depth,
        texts: impl Fn(RangeInclusive<usize>) -> Texts,
    ) {
        let mut plan = vec![(0..=10, 40), (0..=150, 60), (150..=2000, 3)];
        if depth != Depth::Sample {
            plan.extend([(0..=10, 400), (300..=LONGEST, 40)]);
            plan.extend((0..=300).map(|len| (len..=len, 4)));
        }
        for (lengths, cases) in plan {
            let stops = prop_oneof![Just(0), 0..Classes::WIDE.0].prop_map(|stop| Classes(stop) | Classes::WIDE);
            self.for_all(cases, (texts(lengths), stops), |harness, (text, stop)| {
                harness.check::<T, S, D>(table, &text, stop);
            });
        }
        for len in (0..=300).filter(|_| depth == Depth::EveryAlignment) {
            self.for_all(1, texts(len..=len), |harness, text| {
                let case = Case::<T, S, D>::new(table, &text, Classes::WIDE, len * T::MAX_EXPANSION);
                for alignment in 0..64 {
                    harness.convert(&case, case.capacity, [alignment, (5 * alignment + len) % 64].map(Place::Inside));
                }
            });
        }
    }

    /// Checks `property` on seeded values, and shrinks one that fails. The buffers' places are part of the value.
    fn for_all<V: Strategy>(&mut self, cases: u32, values: V, property: impl Fn(&mut Self, V::Value)) {
        let rng_seed = RngSeed::Fixed(self.rng.u64(..));
        let mut runner = TestRunner::new(Config { cases, rng_seed, failure_persistence: None, ..Config::default() });
        let harness = RefCell::new(self);
        let result = runner.run(&(values, any::<u64>().no_shrink()), |(value, places)| {
            let mut harness = harness.borrow_mut();
            harness.rng.seed(places);
            property(&mut harness, value);
            Ok(())
        });
        result.unwrap_or_else(|error| panic!("{error}"));
    }

    /// Converts and counts `text` at every level, and returns its error-free prefix given ample capacity.
    pub fn check<T: ShortTable<S, D>, S: Element, D: Element>(
        &mut self,
        table: &T,
        text: &[S],
        stop: Classes,
    ) -> Progress {
        let whole = Case::<T, S, D>::new(table, text, stop, text.len() * T::MAX_EXPANSION);
        let short = Case::new(table, text, stop, self.rng.usize(..=whole.prefix.written));
        for (case, capacity) in [(&whole, whole.prefix.written), (&whole, i32::MAX as usize), (&short, short.capacity)]
        {
            let places = [Place::random(&mut self.rng), Place::random(&mut self.rng)];
            self.convert(case, capacity, places);
        }
        let source = Place::random(&mut self.rng).put(&mut self.source, text);
        for level in self.levels.iter().chain([&LEVELS[0]]) {
            let counted = call::<T, S, D>(level, table, source, Dest::counting(), stop);
            assert_eq!(counted, whole.prefix, "counting on {:?}, {whole}", level.name);
        }
        self.check_scalar_routine(&whole);
        self.check_scalar_routine(&short);
        whole.prefix
    }

    /// The vector kernels call their own routines for short strings, but the scalar ones do not. A string is converted
    /// completely or declined. Either way, only a part of the kernel's output is written.
    fn check_scalar_routine<T: ShortTable<S, D>, S: Element, D: Element>(&mut self, case: &Case<T, S, D>) {
        let (source, untouched) = (Place::Last.put(&mut self.source, case.text), D::truncate(0xA5A5_A5A5));
        let mut output = vec![untouched; case.capacity];
        let Either::Memory(dest) = Dest::from(&mut output[..]).specialize() else { unreachable!() };
        if let Some(written) = case.table.convert_short(Scalar, source, dest, case.stop) {
            assert_eq!(Progress { read: case.text.len(), written }, case.prefix, "{case}");
            assert!(output[..written] == case.output, "{case}");
        }
        assert!(output[case.output.len()..].iter().all(|&element| element == untouched), "{case}");
    }

    /// Only the expected output is certain to be mapped, and nothing around it may change.
    fn convert<T: KernelTable<S, D>, S: Element, D: Element>(
        &mut self,
        case: &Case<T, S, D>,
        capacity: usize,
        places: [Place; 2],
    ) {
        let (source, output) = (places[0].put(&mut self.source, case.text), cast_slice::<D, u8>(&case.output));
        let start = places[1].start(&self.dest, output.len());
        let watched = start.saturating_sub(SLACK)..self.dest.len().min(start + output.len() + SLACK);
        let mut expected = vec![UNTOUCHED; watched.len()];
        expected[start - watched.start..][..output.len()].copy_from_slice(output);
        for level in &self.levels {
            self.dest[watched.clone()].fill(UNTOUCHED);
            // SAFETY: the whole output is writable.
            let dest = unsafe { Dest::from_raw(self.dest[start..].as_mut_ptr().cast(), capacity) };
            let prefix = call::<T, S, D>(level, case.table, source, dest, case.stop);
            assert_eq!(prefix, case.prefix, "{:?}, capacity {capacity}, {case}", level.name);
            assert!(
                self.dest[watched.clone()] == expected,
                "wrong memory on {:?}, capacity {capacity}, {case}",
                level.name
            );
        }
    }
}

/// Calls the kernel of one level.
pub fn call<T: KernelTable<S, D>, S: Element, D: Element>(
    level: &Level,
    table: &T,
    source: Source<S>,
    dest: Dest<D>,
    stop: Classes,
) -> Progress {
    assert!((level.is_supported)());
    // SAFETY: the CPU supports the level, and the tests keep the source and the output in separate memory.
    unsafe {
        match dest.specialize() {
            Either::Memory(dest) => (T::select(T::Unit::kernels(level)).convert)(table, source, dest, stop),
            Either::Counter(dest) => (T::select(T::Unit::kernels(level)).count)(table, source, dest, stop),
        }
    }
}

/// A call, with the scalar kernel's result.
struct Case<'a, T, S, D> {
    table: &'a T,
    text: &'a [S],
    stop: Classes,
    capacity: usize,
    prefix: Progress,
    output: Vec<D>,
}

impl<'a, T: KernelTable<S, D>, S: Element, D: Element> Case<'a, T, S, D> {
    fn new(table: &'a T, text: &'a [S], stop: Classes, capacity: usize) -> Self {
        let mut output = vec![D::from(0); capacity];
        let prefix = call(LEVELS[0], table, text.into(), output.as_mut_slice().into(), stop);
        output.truncate(prefix.written);
        Self { table, text, stop, capacity, prefix, output }
    }
}

impl<T, S: Element, D> fmt::Display for Case<'_, T, S, D> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text: Vec<u32> = self.text.iter().map(|&element| element.into()).collect();
        write!(formatter, "{:?}, {text:X?}", self.stop)
    }
}

/// Where a buffer lies: against either guard page, or at some alignment between them.
#[derive(Clone, Copy)]
enum Place {
    First,
    Last,
    Inside(usize),
}

impl Place {
    fn random(rng: &mut Rng) -> Self {
        [Self::First, Self::Last, Self::Last, Self::Inside(rng.usize(..64))][rng.usize(..4)]
    }

    fn start(self, memory: &Guarded, size: usize) -> usize {
        match self {
            Self::First => 0,
            Self::Last => memory.len() - size,
            Self::Inside(alignment) => SLACK + alignment,
        }
    }

    fn put<'a, S: Element>(self, memory: &'a mut Guarded, text: &[S]) -> Source<'a, S> {
        let start = self.start(memory, size_of_val(text));
        memory[start..][..size_of_val(text)].copy_from_slice(cast_slice(text));
        // SAFETY: the text has just been put there.
        unsafe { Source::from_raw(memory[start..].as_ptr().cast(), text.len()) }
    }
}
