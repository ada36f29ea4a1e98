//! Any input with any flags stays inside its buffers, which need not be aligned.

use fastrand::Rng;
use widebridge_testkit::Guarded;

use crate::converter::*;

const CALLS: usize = 600;
const UNTOUCHED: u8 = 0xA5;

#[test]
fn decoding_stays_inside_its_buffers() {
    let pieces: [&[u8]; 12] = [
        b"\x1B$",
        b"\x1B$B",
        b"\x1B$)",
        b"\x1BN",
        b"\x0E",
        b"\x0F",
        b"+",
        b"-",
        b"\x8E\xA2",
        b"\x81\x30",
        b"\xE8",
        b"Az",
    ];
    check::<Decode>(|rng| if rng.bool() { vec![rng.u8(..)] } else { pieces[rng.usize(..pieces.len())].into() });
}

#[test]
fn encoding_stays_inside_its_buffers() {
    let units =
        [0x0A, 0x2B, 0x41, 0xA9, 0x094D, 0x200C, 0x2168, 0x4E42, 0x500B, 0xAC00, 0xD840, 0xDC21, 0xF1A5, 0xFEFF];
    check::<Encode>(|rng| vec![if rng.u8(..4) == 0 { rng.u16(..) } else { units[rng.usize(..units.len())] }]);
}

fn check<W: Way>(piece: impl Fn(&mut Rng) -> Vec<W::From>) {
    let (mut rng, mut input, mut output) = (Rng::with_seed(1), Guarded::new(1), Guarded::new(1));
    for (encoding, mode) in encodings().chain([0]).flat_map(|id| [(id, Mode::Ordinary), (id, Mode::Strict)]) {
        let converters = [Converter::<W>::new(encoding, mode), Converter::without_context(encoding, mode)];
        for _ in 0..CALLS {
            let longest = if rng.bool() { 3 } else { 80 };
            let source: Vec<W::From> = (0..rng.usize(..longest)).flat_map(|_| piece(&mut rng)).collect();
            let (room, flags) = (rng.usize(..3 * longest), rng.u32(..0x2_0000) & !0x88);
            let case = || format!("encoding {encoding}, {mode:?}, flags {flags:X}, room {room}, {source:X?}");

            // Each buffer ends at a page that faults, or a byte before it, which misaligns its units.
            let bytes: &[u8] = bytemuck::cast_slice(&source);
            let src = input.tail(bytes.len() + rng.usize(..2));
            src[..bytes.len()].copy_from_slice(bytes);
            let dst = output.tail(room * size_of::<W::To>() + rng.usize(..2));
            dst.fill(UNTOUCHED);
            // SAFETY: both buffers are at least as long as is said.
            let (written, read, info) = unsafe {
                converters[rng.usize(..2)].call(
                    (src.as_ptr().cast(), source.len()),
                    (dst.as_mut_ptr().cast(), room),
                    flags,
                )
            };

            assert!(written <= room && read <= source.len(), "{}", case());
            assert!(dst[written * size_of::<W::To>()..].iter().all(|&byte| byte == UNTOUCHED), "{}", case());
            assert_ne!(info, ERROR, "only a panic gives an error without a reason: {}", case());
            let has_reason = info & (ERROR | SOURCE_TOO_SMALL | DEST_TOO_SMALL) != 0;
            assert!(read == source.len() || has_reason, "stopped without a reason: {}", case());
        }
    }
}
