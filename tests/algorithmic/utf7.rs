use crate::{decode, decodes, encode, round_trips};

const UTF7: u32 = 65000;

#[test]
fn only_the_safe_characters_are_written_as_they_are() {
    let direct: Vec<u8> = (0..=0x7F).filter(|&byte| encode(UTF7, &[byte.into()]) == [byte]).collect();
    assert_eq!(direct, b"\0\t\n\r '(),-./0123456789:?ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
    round_trips(UTF7, "1+1", b"1+-1");
    round_trips(UTF7, "a!b", b"a+ACE-b");
}

#[test]
fn every_run_is_padded_and_closed() {
    round_trips(UTF7, "日", b"+ZeU-");
    round_trips(UTF7, "日本", b"+ZeVnLA-");
    round_trips(UTF7, "日本語", b"+ZeVnLIqe-");
    round_trips(UTF7, "é é+é-\0", b"+AOk- +AOk-+-+AOk--\0");
}

#[test]
fn surrogates_pass_whether_paired_or_not() {
    round_trips(UTF7, "😀", b"+2D3eAA-");
    for (units, bytes) in [(&[0xDC80][..], &b"+3IA-"[..]), (&[0xD83D], b"+2D0-"), (&[0xD83D, 0x61], b"+2D0-a")] {
        assert_eq!((&encode(UTF7, units)[..], &decode(UTF7, bytes)[..]), (bytes, units));
    }
    decodes(UTF7, b"+2D0-+3gA-", "😀");
}

#[test]
fn no_input_is_bad() {
    decodes(UTF7, b"a!~\\\xFF", "a!~\\ÿ");
    decodes(UTF7, b"+AOk b+AOk", "é bé");
    decodes(UTF7, b"a+ b+", "a b");
    decodes(UTF7, b"+", "");
}

#[test]
fn spare_bits_are_dropped_unless_a_high_byte_ends_the_run() {
    decodes(UTF7, b"+AO-x+AOl-", "xé");
    decodes(UTF7, b"+B +AAA", " \0");
    decodes(UTF7, b"+B\x90+AAA", "\u{90}\u{400}");
}
