//! What the options mean for a fault, in either half of a conversion.

use super::codecs::{Form, MISSING};
use super::{OnLoss, Options, Report};
use crate::buffer::{Dest, Source};
use crate::codec::driver::{Fault, Policy, Remedy, Stop, Substitute};
use crate::codec::{Bytes, Encoding, Problem, REPLACEMENT_CHARACTER};
use crate::registry::best_fit;

#[derive(Clone, Copy)]
enum LastResort {
    Fail,
    Skip,
    Substitute(u32),
}

/// The policy of both halves, with the counts of what it has let pass.
#[derive(Clone, Copy)]
pub struct Remedies {
    pub report: Report,
    /// Where a fault's best fit is looked up: the source and the target, if that is allowed.
    best_fit: Option<[Form; 2]>,
    last_resort: LastResort,
    /// Whether the remedy that was last chosen is a best fit.
    chose_best_fit: bool,
}

impl Remedies {
    const NONE: Self = Self {
        report: Report { invalid: 0, unmappable: 0, best_fits: 0, first: None },
        best_fit: None,
        last_resort: LastResort::Fail,
        chose_best_fit: false,
    };

    pub fn new(from: Form, to: Form, options: Options) -> Self {
        let is_in_target = |&character: &u32| {
            to.encoder().encode([character as u16][..].into(), Dest::counting(), true, &mut { Self::NONE }).stop
                == Stop::Finished
        };
        let last_resort = match options.on_loss {
            OnLoss::Fail => LastResort::Fail,
            OnLoss::Skip => LastResort::Skip,
            OnLoss::Substitute => [REPLACEMENT_CHARACTER, b'?'.into()]
                .into_iter()
                .find(is_in_target)
                .map_or(LastResort::Fail, LastResort::Substitute),
        };
        let allows_best_fit = options.best_fit && !best_fit::is_off();
        Self { best_fit: allows_best_fit.then_some([from, to]), last_resort, ..Self::NONE }
    }

    fn choose<S>(&mut self, len: usize, best_fit: Option<S>, substitute: impl FnOnce(u32) -> S) -> Remedy<S> {
        self.chose_best_fit = best_fit.is_some();
        match (best_fit, self.last_resort) {
            // The first loss always stops the walk, so that it can be located. Then it is met again.
            _ if self.report.first.is_none() => Remedy::Fail,
            (Some(with), _) => Remedy::Substitute { len, with },
            (None, LastResort::Fail) => Remedy::Fail,
            (None, LastResort::Skip) => Remedy::Skip { len },
            (None, LastResort::Substitute(character)) => Remedy::Substitute { len, with: substitute(character) },
        }
    }
}

impl Policy<u8, u32> for Remedies {
    fn remedy(&mut self, fault: Fault, _: Source<u8>) -> Remedy<u32> {
        let is_whole_byte = fault.problem == Problem::Unmapped && fault.len == 1;
        let best_fit =
            self.best_fit.filter(|_| is_whole_byte).and_then(|[from, _]| decode_inexactly(from, fault.value));
        self.choose(fault.len, best_fit, |character| character)
    }

    fn remedied(&mut self, _: Fault) {
        *if self.chose_best_fit { &mut self.report.best_fits } else { &mut self.report.invalid } += 1;
    }
}

impl Policy<u16, Substitute> for Remedies {
    fn remedy(&mut self, fault: Fault, rest: Source<u16>) -> Remedy<Substitute> {
        let best_fit = self.best_fit.and_then(|[_, to]| encode_inexactly(to, rest.take(fault.len)));
        self.choose(fault.len, best_fit, Substitute::Character)
    }

    fn remedied(&mut self, _: Fault) {
        *if self.chose_best_fit { &mut self.report.best_fits } else { &mut self.report.unmappable } += 1;
    }
}

/// What Windows makes of a byte that the page does not assign, if that is not just its default.
fn decode_inexactly(from: Form, byte: u32) -> Option<u32> {
    match from {
        Form::Page(Encoding::SingleByte(tables)) => tables.decode.get(byte as u8).unless(MISSING),
        Form::Page(Encoding::DoubleByte(tables)) => tables.decode.get(byte).unless(MISSING),
        _ => None,
    }
}

/// The best fit for `character`, if there is one.
fn encode_inexactly(to: Form, character: Source<u16>) -> Option<Substitute> {
    let (mut buffer, mut strict) = ([0; 16], Remedies::NONE);
    let encoded = to.best_fit_encoder().encode(character, Dest::from(&mut buffer[..]), true, &mut strict);
    let bytes = buffer.get(..encoded.written).filter(|_| encoded.stop == Stop::Finished)?;
    if matches!(to, Form::Page(Encoding::SingleByte(_) | Encoding::DoubleByte(_))) {
        return Some(Substitute::Bytes(Bytes::new(bytes)));
    }
    // The stream's encoder may be in another state than this fresh one, so it gets the character instead.
    let mut stand_in = [0];
    let decoded = to.decoder().decode(bytes.into(), &mut stand_in, true, &mut strict);
    (decoded.stop == Stop::Finished).then_some(Substitute::Character(stand_in[0].into()))
}
