//! Streams between any two encodings.

use std::slice;
use std::sync::LazyLock;

use widebridge::stream::widestring::U16Str;
use widebridge::stream::{Converter, Encoding, OnLoss, Options, Progress, Report, Status, convert, decode, encode};

use crate::choices::Choices;
use crate::cuts::Cuts;
use crate::levels::at_every_level;
use crate::memory::{Layout, output_in};
use crate::text::Alphabet;

const FAVOURITES: [u32; 12] = [65001, 65001, 1200, 1201, 1252, 932, 50220, 50225, 51932, 54936, 57002, 65000];
static PAGES: LazyLock<Vec<u32>> = LazyLock::new(|| Encoding::all().map(Encoding::code_page).collect());

const SKIP: Options = Options::new().on_loss(OnLoss::Skip);

pub fn check(input: &[u8]) {
    let choices = &mut Choices(input);
    let [from, to] = [(); 2].map(|()| Encoding::from_code_page(choices.pick_favouring(&FAVOURITES, &PAGES)).unwrap());
    let (on_loss, best_fit) = (choices.pick(&[OnLoss::Substitute, OnLoss::Skip, OnLoss::Fail]), choices.flag());
    let options = Options::new().on_loss(on_loss).best_fit(best_fit).detect_bom(choices.flag());
    let (layout, cuts) = (Layout::new(choices), Cuts::new(choices));
    let alphabet = alphabet_of(choices.pick(&[from, to]));
    let text = alphabet.bytes(choices, |run| encoded(run, from));

    let case = (from, to, options, layout, &cuts, &text);
    let converter = Converter::new(from, to, options);
    let whole = at_every_level(&case, || in_one_call(converter.clone(), &text, layout));
    let pieces = at_every_level(&case, || in_pieces(converter.clone(), &text, layout, cuts.clone()));
    assert_eq!(pieces, whole, "the cuts matter: {case:X?}");

    // The same losses are counted whatever becomes of them, and a strict stream fails if there are any.
    let (_, counted) = convert(&text, from, to, options.on_loss(OnLoss::Skip)).unwrap();
    let is_failed = matches!(whole.status, Status::Failed(_));
    assert_eq!(is_failed, on_loss == OnLoss::Fail && counted.invalid + counted.unmappable > 0, "{case:X?}");
    assert_eq!(whole.report.first, counted.first, "{case:X?}");
    assert!(is_failed || whole.report == counted, "{:?} is not {counted:?}: {case:X?}", whole.report);
}

fn alphabet_of(encoding: Encoding) -> Alphabet {
    Alphabet::of(encoding.code_page(), |sample| {
        decode(&encoded(sample, encoding), encoding, SKIP).unwrap().0.into_vec()
    })
}

fn encoded(units: &[u16], encoding: Encoding) -> Vec<u8> {
    encode(U16Str::from_slice(units), encoding, SKIP).unwrap().0
}

#[derive(Debug, PartialEq)]
struct Conversion {
    output: Vec<u8>,
    status: Status,
    report: Report,
}

fn in_one_call(mut converter: Converter, text: &[u8], layout: Layout) -> Conversion {
    let (Progress { status, .. }, output) = call(&mut converter, text, 16 * text.len() + 64, true, layout);
    Conversion { output, status, report: converter.report() }
}

fn in_pieces(mut converter: Converter, mut text: &[u8], layout: Layout, mut cuts: Cuts) -> Conversion {
    let (mut output, mut len, mut last) = (Vec::new(), 0, false);
    loop {
        len = cuts.piece().clamp(len, text.len());
        last |= len == text.len() && cuts.announces_end();
        let (Progress { read, written, status }, piece) = call(&mut converter, &text[..len], cuts.room(), last, layout);
        output.extend(piece);
        (text, len) = (&text[read..], len - read);
        cuts.note_progress(read + written > 0);
        match status {
            Status::OutputFull => {}
            Status::Done if !last => {}
            _ => return Conversion { output, status, report: converter.report() },
        }
    }
}

fn call(converter: &mut Converter, piece: &[u8], room: usize, last: bool, layout: Layout) -> (Progress, Vec<u8>) {
    let (progress, dest) = layout.call(piece, room, |src, dst| {
        // SAFETY: these are the two buffers, which are initialised and apart.
        unsafe {
            converter.convert(slice::from_raw_parts(src, piece.len()), slice::from_raw_parts_mut(dst, room), last)
        }
    });
    assert!(progress.status != Status::Done || progress.read == piece.len(), "input is left: {progress:?}");
    (progress, output_in(dest, progress.written))
}
