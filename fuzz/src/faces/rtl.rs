//! `rtl_convertTextToUnicode` and `rtl_convertUnicodeToText`, ordinary and strict.

use std::marker::PhantomData;
use std::ptr::null_mut;
use std::sync::LazyLock;

use widebridge::ffi::rtl::*;

use super::rtl_way::{Decode, Encode, Handle, Way};
use crate::choices::Choices;
use crate::cuts::Cuts;
use crate::levels::at_every_level;
use crate::memory::{Layout, output_in};
use crate::text::{Alphabet, utf16};

const UTF7: u16 = 75;
const UTF8: u16 = 76;
const ISCII: u16 = 89;
const FAVOURITES: [u16; 14] = [UTF8, UTF8, UTF7, ISCII, 1, 60, 69, 71, 72, 73, 80, 85, 86, 90];
static ENCODINGS: LazyLock<Vec<u16>> = LazyLock::new(|| {
    (0..=0xFF).filter(|&encoding| !wb_rtl_create_strict_text_to_unicode_converter(encoding).is_null()).collect()
});

const FLUSH: u32 = 0x8000;
/// The flags besides the actions and `FLUSH`. Each direction ignores those of the other.
const EXTRAS: [u32; 12] = [0, 0, 0, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x3F00, 0x1_0000, 0x1_0000];
/// The action that leaves bad input out, in the fields of both directions.
const IGNORE_ALL: u32 = 0x22;

const ERROR: u32 = 1;
const SOURCE_TOO_SMALL: u32 = 2;
const DEST_TOO_SMALL: u32 = 4;
/// The info about bad input.
const CLASSES: u32 = !(ERROR | SOURCE_TOO_SMALL | DEST_TOO_SMALL);

/// More than the output of any one element, with the shifts around it.
const MOST_GROWTH: usize = 16;

pub fn check(input: &[u8]) {
    let choices = &mut Choices(input);
    let encoding = choices.pick_favouring(&FAVOURITES, &ENCODINGS);
    let plain = Case { encoding, is_strict: true, has_context: true, flags: IGNORE_ALL, layout: Layout::AT_THE_EDGE };
    let encode = |units: &[u16]| plain.in_one_call::<Encode>(units).output;
    let alphabet = Alphabet::of(encoding.into(), |sample| plain.in_one_call::<Decode>(&encode(sample)).output);

    let is_decoding = choices.flag();
    let actions = (0..2 + u32::from(is_decoding)).map(|field| choices.pick(&[0, 1, 2, 3, 4, 5, 6]) << (4 * field));
    let flags = actions.sum::<u32>() | choices.pick(&EXTRAS);
    let (is_strict, has_context) = (choices.flag(), choices.byte() < 0xE0);
    let case = Case { encoding, is_strict, has_context, flags, layout: Layout::new(choices) };
    let cuts = Cuts::new(choices);
    if is_decoding {
        case.check::<Decode>(&alphabet.bytes(choices, encode), &cuts);
    } else {
        case.check::<Encode>(&utf16(&alphabet.code_points(choices)), &cuts);
    }
}

#[derive(Clone, Copy, Debug)]
struct Case {
    encoding: u16,
    is_strict: bool,
    has_context: bool,
    flags: u32,
    layout: Layout,
}

#[derive(Debug, PartialEq)]
struct Answer<T> {
    output: Vec<T>,
    read: usize,
    info: u32,
}

impl Case {
    fn check<W: Way>(self, text: &[W::From], cuts: &Cuts) {
        let case = (self, cuts, text);
        let whole = at_every_level(&case, || self.in_one_call::<W>(text));
        assert_eq!(whole.info & DEST_TOO_SMALL, 0, "{case:X?}");
        let exact = at_every_level(&case, || Converter::<W>::new(self).call(text, whole.output.len(), FLUSH));
        let pieces = at_every_level(&case, || self.in_pieces::<W>(text, cuts.clone()));

        // LibreOffice wants more room than it fills, and its answer to bad input depends on where a call ends.
        if self.is_strict && whole.info & ERROR == 0 {
            assert_eq!(exact, whole, "the length of the output is too little room: {case:X?}");
        }
        let is_clean = whole.info == 0 && !matches!(self.encoding, UTF7 | ISCII);
        if self.has_context && whole.info & ERROR == 0 && (self.is_strict || is_clean) {
            let joined = Answer {
                output: pieces.iter().flat_map(|piece| &piece.output).copied().collect(),
                read: pieces.iter().map(|piece| piece.read).sum(),
                info: pieces.iter().fold(0, |info, piece| info | piece.info & CLASSES),
            };
            assert_eq!(joined, whole, "the cuts matter: {case:X?}\n{pieces:X?}");
        }
    }

    fn in_one_call<W: Way>(self, text: &[W::From]) -> Answer<W::To> {
        Converter::<W>::new(self).call(text, MOST_GROWTH * (text.len() + 1), FLUSH)
    }

    /// Like a parser, this goes on after an error, and skips an element if the converter will not.
    fn in_pieces<W: Way>(self, mut text: &[W::From], mut cuts: Cuts) -> Vec<Answer<W::To>> {
        let (converter, mut answers, mut len) = (Converter::<W>::new(self), Vec::new(), 0);
        loop {
            len = cuts.piece().clamp(len, text.len());
            let flush = if len == text.len() && cuts.announces_end() { FLUSH } else { 0 };
            let answer = converter.call(&text[..len], cuts.room(), flush);
            let is_full = answer.info & DEST_TOO_SMALL != 0;
            let is_stuck = !is_full && answer.read == 0 && (flush != 0 || answer.info & CLASSES != 0);
            let taken = if is_stuck && answer.info != 0 { len.min(1) } else { answer.read };
            (text, len) = (&text[taken..], len - taken);
            // Output alone is no progress: without a context, ISO-2022-KR writes its header in every call.
            cuts.note_progress(taken > 0);
            answers.push(answer);
            if flush != 0 && !is_full && text.is_empty() {
                return answers;
            }
        }
    }
}

struct Converter<W: Way> {
    case: Case,
    handle: Handle,
    context: Handle,
    way: PhantomData<W>,
}

impl<W: Way> Converter<W> {
    fn new(case: Case) -> Self {
        // SAFETY: any number may be asked for, and the context is for a converter of its direction.
        unsafe {
            let handle = W::CREATE[usize::from(case.is_strict)](case.encoding);
            assert!(!handle.is_null(), "{case:?}");
            let context = if case.has_context { W::CREATE_CONTEXT(handle) } else { null_mut() };
            Self { case, handle, context, way: PhantomData }
        }
    }

    fn call(&self, source: &[W::From], room: usize, flush: u32) -> Answer<W::To> {
        let (&Self { case, handle, context, .. }, mut info, mut read) = (self, u32::MAX, usize::MAX);
        let (len, flags) = (source.len(), case.flags | flush);
        let (written, dest) = case.layout.call(source, room, |src, dst: *mut W::To| {
            // SAFETY: the handles belong together, and each length is that of its buffer.
            unsafe { W::convert()(handle, context, src, len, dst, room, flags, &mut info, &mut read) }
        });
        assert!(read <= len && (info != 0 || read == len), "read {read} with {info:X}: {case:X?} {source:X?}");
        Answer { output: output_in(dest, written), read, info }
    }
}

impl<W: Way> Drop for Converter<W> {
    fn drop(&mut self) {
        // SAFETY: the handles belong together, and are not used again.
        unsafe { W::DESTROY_CONTEXT(self.handle, self.context) }
    }
}
