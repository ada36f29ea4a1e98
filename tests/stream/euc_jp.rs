//! EUC-JP, which is not quite page 20932.

use widebridge::stream::{Cause, convert};

use crate::{SKIP, STRICT, UTF_8, page};

#[test]
fn all_four_sets_are_read_and_written() {
    let (text, bytes) = ("a日ｱ丂é".as_bytes(), b"a\xC6\xFC\x8E\xB1\x8F\xB0\xA1\x8F\xAB\xB1");
    assert_eq!(convert(bytes, page(51932), UTF_8, STRICT).unwrap().0, text);
    assert_eq!(convert(text, UTF_8, page(51932), STRICT).unwrap().0, bytes);
}

#[test]
fn the_codes_of_other_variants_are_refused() {
    let cases: [(&[u8], _, &[u8]); 5] = [
        (b"\xB0\x21", Cause::Invalid, b"\xB0"),
        (b"\x8F\xB0\x21", Cause::Invalid, b"\x8F\xB0"),
        (b"\x8F\xB0", Cause::Incomplete, b"\x8F\xB0"),
        (b"\xF9\xA1", Cause::Invalid, b"\xF9\xA1"),
        (b"\xFF", Cause::Invalid, b"\xFF"),
    ];
    for (input, cause, bytes) in cases {
        let loss = convert(input, page(51932), UTF_8, STRICT).unwrap_err();
        assert_eq!((loss.cause, loss.bytes()), (cause, bytes));
    }
    assert_eq!(convert("\u{8F}\u{E000}\u{F8F3}a".as_bytes(), UTF_8, page(51932), SKIP).unwrap().0, b"a");
}
