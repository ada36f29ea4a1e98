//! Converts a text in one call or in many, with `?` for each error.

#![allow(unsafe_code)]

use crate::buffer::{Dest, Element, Source};
use crate::codec::driver::{self, ErrorAction, ErrorHandler, InputError, Outcome, Replacement, Stop};
use crate::codec::{AnyDecoder, AnyEncoder, Bytes, Decoder, Encoder, ErrorKind, Step, Unit};

/// The most input that a codec may leave unread while it waits for more.
const LONGEST_TAIL: usize = 3;

/// What the output buffer holds before the conversion.
const UNTOUCHED: u8 = 0xCC;

#[derive(Clone, Copy)]
pub enum Plan<'a> {
    Whole,
    /// One call without the kernel and the fast path.
    StepsOnly,
    Count,
    /// One call whose source, and whose output of this length, end at a guard page. It overstates its capacity.
    #[cfg(unix)]
    Guarded(usize),
    /// For each call, how much more input it gets and its capacity. A last call gets all that is left.
    Pieces(&'a [(usize, usize)]),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Converted<T> {
    pub output: Vec<T>,
    /// The offset, length and kind of each.
    pub errors: Vec<(usize, usize, ErrorKind)>,
}

pub fn decode<U: Unit>(mut decoder: AnyDecoder, bytes: &[u8], plan: Plan) -> Converted<U> {
    convert(bytes, plan, b'?'.into(), |source, dest, last, handler| match plan {
        Plan::StepsOnly => driver::decode(&mut StepsOnly(decoder), source, dest, last, handler),
        _ => decoder.decode(source, dest, last, handler),
    })
}

pub fn encode<U: Unit>(mut encoder: AnyEncoder, units: &[U], plan: Plan) -> Converted<u8> {
    convert(units, plan, Replacement::Character(b'?'.into()), |source, dest, last, handler| match plan {
        Plan::StepsOnly => driver::encode(&mut StepsOnly(encoder), source, dest, last, handler),
        _ => encoder.encode(source, dest, last, handler),
    })
}

fn convert<From: Element, To: Element, R>(
    input: &[From],
    plan: Plan,
    replacement: R,
    mut call: impl FnMut(Source<From>, Dest<To>, bool, &mut Recorder<R>) -> Outcome,
) -> Converted<To> {
    let mut recorder = Recorder { replacement, read: 0, errors: Vec::new() };
    #[cfg(unix)]
    if let Plan::Guarded(len) = plan {
        let [mut source, mut dest] =
            [size_of_val(input), len * size_of::<To>()].map(|size| (widebridge_testkit::Guarded::new(size + 1), size));
        let (source, output) =
            (bytemuck::cast_slice_mut(source.0.tail(source.1)), bytemuck::cast_slice_mut::<_, To>(dest.0.tail(dest.1)));
        source.copy_from_slice(input);
        // SAFETY: the whole output is writable.
        let dest = unsafe { Dest::from_raw(output.as_mut_ptr(), i32::MAX as usize) };
        assert_eq!(call((&*source).into(), dest, true, &mut recorder).written, len);
        return Converted { output: output.into(), errors: recorder.errors };
    }
    let mut output = vec![To::from(UNTOUCHED); 8 * input.len() + 256];
    let (pieces, mut offered, mut len) = (if let Plan::Pieces(pieces) = plan { pieces } else { &[] }, 0, 0);
    for &(more, capacity) in pieces.iter().chain(&[(input.len() + 1, usize::MAX)]) {
        offered += more;
        // As in a stream, the end may become known only after all input has been offered.
        let (last, piece) = (offered > input.len(), &input[recorder.read..offered.min(input.len())]);
        let end = output.len().min(capacity.saturating_add(len));
        let dest = if let Plan::Count = plan { Dest::counting() } else { Dest::from(&mut output[len..end]) };
        let outcome = call(piece.into(), dest, last, &mut recorder);
        (recorder.read, len) = (recorder.read + outcome.read, len + outcome.written);
        assert!(output[len..].iter().take(128).all(|&it| it == To::from(UNTOUCHED)), "wrote past the output");
        match outcome.stop {
            Stop::Finished if last => break,
            Stop::Finished => {}
            Stop::OutputFull => assert_ne!(capacity, usize::MAX),
            Stop::Incomplete => assert!(!last && piece.len() - outcome.read <= LONGEST_TAIL),
            Stop::Failed(error) => panic!("a question mark is unmappable: {error:?}"),
        }
    }
    assert_eq!(recorder.read, input.len());
    output.truncate(len);
    Converted { output, errors: recorder.errors }
}

#[derive(Clone, Copy)]
struct StepsOnly<C>(C);

impl Decoder for StepsOnly<AnyDecoder> {
    fn step(&mut self, first: u8, source: Source<u8>, last: bool) -> Step {
        self.0.step(first, source, last)
    }
}

impl Encoder for StepsOnly<AnyEncoder> {
    fn step(&mut self, character: u32) -> Option<Bytes> {
        self.0.step(character)
    }

    fn encode_surrogate(&mut self, surrogate: u32) -> Option<Bytes> {
        self.0.encode_surrogate(surrogate)
    }

    fn finish(&mut self) -> Bytes {
        self.0.finish()
    }
}

struct Recorder<R> {
    replacement: R,
    /// How much the earlier calls have read.
    read: usize,
    errors: Vec<(usize, usize, ErrorKind)>,
}

impl<From, R: Copy> ErrorHandler<From, R> for Recorder<R> {
    fn handle(&mut self, error: InputError, _: Source<From>) -> ErrorAction<R> {
        ErrorAction::Replace { len: error.len, with: self.replacement }
    }

    fn handled(&mut self, error: InputError) {
        self.errors.push((self.read + error.offset, error.len, error.kind));
    }
}
