//! `convert`: pages, losses and byte order marks.

use std::io::{Read, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::{Desk, JAPANESE, Run};

#[test]
fn files_and_standard_input_are_joined() {
    let desk = Desk::new();
    desk.write("a", JAPANESE);
    assert_eq!(desk.pipe(JAPANESE, "convert -f 932 -t utf-8").text(), "日本語\n");
    assert_eq!(desk.pipe("-\r\n", "convert a - a --from-code=Shift_JIS").text(), "日本語\n-\r\n日本語\n");
    assert_eq!(desk.pipe("日本語\n", "convert -t 1252 -tCP932").bytes(), JAPANESE);
    assert_eq!(desk.pipe("", "convert -f 932").text(), "");
}

#[test]
fn a_loss_names_its_file_line_offset_and_character() {
    let desk = Desk::new();
    desk.write("good", "ok\n");
    desk.write("bad", [&b"line\n".repeat(100_000), JAPANESE].concat());
    let run = desk.run("convert -f 932 -t 1252 good bad good");
    run.fails_with("widebridge: bad:100001: offset 500000: U+65E5 日 is not in windows-1252");
    assert_eq!(run.stdout.len(), 500_003);

    desk.pipe(b"a\n\x81\x20", "convert -f 932")
        .fails_with("(standard input):2: offset 2: not valid in shift_jis: 0x81 0x20");
    desk.pipe(b"a\x93", "convert -f 932")
        .fails_with(":1: offset 1: the input ends inside a character of shift_jis: 0x93");
    desk.pipe("Ł日", "convert -t 1252 --best-fit").fails_with("offset 2: U+65E5");
    desk.pipe("Ł", "convert -t 1252").fails_with("1252 (--best-fit, --substitute or -c would go on)");
    desk.pipe("日", "convert -t 1252").fails_with("1252 (--substitute or -c would go on)");
    desk.pipe(b"\xF0", "convert -f macintosh").fails_with("0xF0 (is -f right? --best-fit, ");
}

#[test]
fn options_let_losses_pass_and_count_them() {
    let (desk, input) = (Desk::new(), ["aŁ日".as_bytes(), b"\xFF"].concat());
    let cases = [
        (" -c", "a", "1 invalid and left out, 2 not in windows-1252 and left out"),
        ("//IGNORE", "a", "1 invalid and left out, 2 not in windows-1252 and left out"),
        (" --substitute", "a???", "1 invalid and replaced, 2 not in windows-1252 and replaced"),
        (" --best-fit -c", "aL", "1 invalid and left out, 1 not in windows-1252 and left out, 1 converted by best fit"),
        ("//translit", "aL??", "1 invalid and replaced, 1 not in windows-1252 and replaced, 1 converted by best fit"),
    ];
    for (options, output, counts) in cases {
        let run = desk.pipe(&input, &format!("convert -t 1252{options}"));
        let warning = format!("widebridge: (standard input): {counts}; the first at line 1, offset 1\n");
        assert_eq!((run.status, run.stdout, run.stderr), (Some(0), output.into(), warning));
        assert_eq!(desk.pipe(&input, &format!("convert -s -t 1252{options}")).text(), output);
    }
}

#[test]
fn the_environment_can_turn_best_fit_off() {
    let desk = Desk::new();
    desk.write("a", "Ł");
    Run::of(desk.command("convert -t 1252 --best-fit a").env("WIDEBRIDGE_BEST_FIT", "off")).fails_with("U+0141");
}

#[test]
fn json_is_all_that_standard_error_gets() {
    let run = Desk::new().pipe(b"\xC5\x81\n\xFF", "convert -t 1252 --best-fit --json");
    let expected = json!({
        "file": "(standard input)", "from": 65001, "to": 1252, "invalid": 0, "unmappable": 0, "best_fits": 1,
        "first": { "cause": "unmappable", "line": 1, "offset": 0, "character": "U+0141", "bytes": [] },
        "failure": { "cause": "invalid", "line": 2, "offset": 3, "character": null, "bytes": [255] },
    });
    assert_eq!((run.status, serde_json::from_str::<Value>(&run.stderr).unwrap()), (Some(1), expected));
}

#[test]
fn each_file_may_have_its_own_byte_order_mark() {
    let desk = Desk::new();
    desk.write("8", "\u{FEFF}é");
    desk.write("le", b"\xFF\xFE\xE9\0");
    desk.write("be", b"\xFE\xFF\0\xE9");
    assert_eq!(desk.run("convert -t 1252 8 le be").bytes(), b"\xE9\xE9\xE9");
    assert_eq!(desk.run("convert -f UTF-16 -t utf-16 le be").bytes(), b"\xFF\xFE\xE9\0\xE9\0");
    assert_eq!(desk.run("convert -t utf-16be 8").bytes(), b"\0\xE9");
    assert_eq!(desk.run("convert --add-bom 8 8").text(), "\u{FEFF}éé");
    assert_eq!(desk.run("convert -f 1252 --keep-bom be").text(), "þÿ\0é");
    desk.run("convert --add-bom -t 1252 8").fails_with("windows-1252 has no byte order mark");

    let overruled = desk.run("convert -f 932 8");
    assert_eq!(overruled.stdout, "é".as_bytes());
    assert_eq!(overruled.stderr, "widebridge: 8: read as utf-8, not shift_jis, as its byte order mark says\n");
}

#[test]
fn a_mark_that_may_be_text_is_not_guessed_at() {
    let (desk, text) = (Desk::new(), b"\xFE\xFF\xF0\xE0");
    desk.write("a", text);
    for arguments in ["convert -s -f 1251 a -o a", "audit 1252 a -f 1251"] {
        desk.run(arguments).fails_with("mark of utf-16be, which is also \"юя\" in windows-1251");
    }
    assert_eq!(desk.read("a"), text);
    assert_eq!(desk.run("convert -f 1251 --keep-bom a").text(), "юяра");
    assert_eq!(desk.pipe(b"\xFF\xFEa\0", "convert -s -f 932").text(), "a");
    desk.run("convert -f utf-16 --keep-bom a").fails_with("--keep-bom needs the byte order");
}

#[test]
fn mistakes_are_explained() {
    let desk = Desk::new();
    desk.run("convert -f klingon").fails_with("\"klingon\" is neither a page nor a table file");
    desk.run("convert -t 1252//LOUDLY").fails_with("is neither a page");
    desk.run("convert missing").fails_with("widebridge: missing: ");
    desk.run("convert -o missing/a").fails_with("missing/a: cannot create a file in its directory: ");
    assert_eq!(desk.run("convert -c --substitute").status, Some(2));
}

#[test]
fn invisible_characters_do_not_reach_the_terminal() {
    let desk = Desk::new();
    desk.pipe("\u{202E}", "convert -t 1252").fails_with("U+202E is not in");
    desk.run("convert \x1B[2J\u{9B}\n").fails_with(r"widebridge: \u{1b}[2J\u{9b}\n: ");
    desk.write("a\u{202E}", "");
    assert!(desk.run("convert --json a\u{202E}").stderr.contains(r#""file":"a\u202e""#));
}

#[test]
fn a_pipe_is_served_at_once_and_may_be_closed() {
    let desk = Desk::new();
    let mut command = desk.command("convert -f 932");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), [0; 10]);
    input.write_all(JAPANESE).unwrap();
    child.stdout.take().unwrap().read_exact(&mut line).unwrap();
    assert_eq!(line, "日本語\n".as_bytes());

    while input.write_all(JAPANESE).is_ok() {}
    let ending = child.wait_with_output().unwrap();
    assert_eq!((ending.status.code(), ending.stderr), (Some(0), Vec::new()));
}
