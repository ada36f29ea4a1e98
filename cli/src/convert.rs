//! `widebridge convert`.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};
use widebridge::stream::{self, Cause, Converter, Encoding, Loss, OnLoss, Options};

use crate::display::{code_point, json_line, tell, to_stderr};
use crate::input::Input;
use crate::list;
use crate::output::{Output, print};
use crate::page::Page;

#[derive(clap::Args)]
pub struct Args {
    /// The files to convert, one after the other; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// The input's page, unless it starts with a byte order mark [default: utf-8]
    #[arg(short, long, alias = "from-code", value_name = "PAGE")]
    from: Option<OsString>,
    /// The output's page; utf-16 is little-endian with a byte order mark
    #[arg(short, long, alias = "to-code", value_name = "PAGE", default_value = "utf-8")]
    to: OsString,
    /// Write to this file, which is replaced only on success and may be an input
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Leave out what cannot be converted
    #[arg(short = 'c', long, conflicts_with = "substitute")]
    skip: bool,
    /// Write U+FFFD, or ? if the output's page lacks it, for what cannot be converted
    #[arg(long)]
    substitute: bool,
    /// First try Windows's look-alikes, such as a plain L for one with a stroke
    #[arg(long)]
    best_fit: bool,
    /// Start the output with a byte order mark
    #[arg(long)]
    add_bom: bool,
    /// Treat a byte order mark in the input as ordinary text
    #[arg(long)]
    keep_bom: bool,
    /// Show no progress bar and no warnings
    #[arg(short, long)]
    silent: bool,
    /// Report on each file as a line of JSON on standard error
    #[arg(long)]
    json: bool,
    /// List the pages instead
    #[arg(short, long)]
    list: bool,
}

/// A failure that needs no further message.
#[derive(Debug)]
pub struct Reported;

impl fmt::Display for Reported {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the conversion failed")
    }
}

/// What the arguments come to.
struct Job<'a> {
    args: &'a Args,
    from: Encoding,
    to: Encoding,
    on_loss: OnLoss,
}

pub fn run(args: &Args) -> Result<()> {
    if args.list {
        return print(list::listing(args.json));
    }
    let (from, _) = split_suffixes(args.from.as_deref().unwrap_or("utf-8".as_ref()));
    let (to, suffixes) = split_suffixes(&args.to);
    ensure!(!(args.keep_bom && names_unmarked_utf16(from)), "--keep-bom needs the byte order: -f utf-16le or utf-16be");
    let adds_bom = args.add_bom || names_unmarked_utf16(to);
    let (from, to) = (Page::find(from)?, Page::find(to)?);
    let (from, to) = (from.encoding()?, to.encoding()?);

    let transliterates = suffixes.contains("TRANSLIT");
    let on_loss = match (args.substitute, args.skip || suffixes.contains("IGNORE"), transliterates) {
        (true, _, _) | (false, false, true) => OnLoss::Substitute,
        (false, true, _) => OnLoss::Skip,
        (false, false, false) => OnLoss::Fail,
    };
    let options = Options::new().on_loss(on_loss).best_fit(args.best_fit || transliterates).detect_bom(!args.keep_bom);
    let job = Job { args, from, to, on_loss };

    let mark = if adds_bom { byte_order_mark(to)? } else { Vec::new() };
    let mut output = Output::open(args.output.as_deref())?;
    let shows_progress = !(args.silent || args.json || output.is_terminal());
    output.write(&mark)?;
    for path in &args.files {
        let input = Input::open(path)?;
        output.expect(&input)?;
        let converter = input.convert(Converter::new(from, to, options), shows_progress, |text| output.write(text))?;
        job.report(&input, &converter)?;
    }
    output.commit()
}

/// Takes iconv's `//TRANSLIT` and `//IGNORE` off a name, and returns them in capitals.
fn split_suffixes(argument: &OsStr) -> (&OsStr, String) {
    let is_known = |suffix: &str| ["", "TRANSLIT", "IGNORE"].iter().any(|known| suffix.eq_ignore_ascii_case(known));
    match argument.to_str().and_then(|text| text.split_once("//")) {
        Some((name, rest)) if rest.split(['/', ',']).all(is_known) => (name.as_ref(), rest.to_ascii_uppercase()),
        _ => (argument, String::new()),
    }
}

/// A name that leaves the byte order open obliges the text to state it.
fn names_unmarked_utf16(name: &OsStr) -> bool {
    let letters: String = name.to_string_lossy().chars().filter(char::is_ascii_alphanumeric).collect();
    ["utf16", "unicode"].iter().any(|known| letters.eq_ignore_ascii_case(known))
}

fn byte_order_mark(to: Encoding) -> Result<Vec<u8>> {
    let mark = stream::convert("\u{FEFF}".as_bytes(), Encoding::UTF_8, to, Options::new());
    mark.ok().map(|(bytes, _)| bytes).with_context(|| format!("{to} has no byte order mark"))
}

impl Job<'_> {
    fn report(&self, input: &Input, converter: &Converter) -> Result<()> {
        if self.args.json {
            to_stderr(&json_line(&self.as_json(input, converter)));
        } else if !self.args.silent {
            self.warn(input, converter);
        }
        let Some(loss) = converter.failure() else { return Ok(()) };
        if self.args.json {
            bail!(Reported);
        }
        let source = converter.source();
        let doubt = if loss.cause == Cause::Invalid { "is -f right? " } else { "" };
        let best_fit = if self.has_best_fit(&loss, source) { "--best-fit, " } else { "" };
        bail!("{} ({doubt}{best_fit}--substitute or -c would go on)", input.explain(&loss, source, self.to))
    }

    fn has_best_fit(&self, loss: &Loss, source: Encoding) -> bool {
        let options = Options::new().best_fit(true);
        let trial = match loss.cause {
            Cause::Unmappable(lost) => stream::convert(lost.to_string().as_bytes(), Encoding::UTF_8, self.to, options),
            _ => stream::convert(loss.bytes(), source, self.to, options),
        };
        trial.is_ok_and(|(_, report)| report.best_fits > 0)
    }

    fn warn(&self, input: &Input, converter: &Converter) {
        let (source, report) = (converter.source(), converter.report());
        let leaves_order_open = self.args.from.as_deref().is_none_or(names_unmarked_utf16);
        if source != self.from && !leaves_order_open {
            tell(format_args!("{}: read as {source}, not {}, as its byte order mark says", input.name, self.from));
        }
        let fate = if self.on_loss == OnLoss::Skip { "left out" } else { "replaced" };
        let counts = [
            (report.invalid, format!("invalid and {fate}")),
            (report.unmappable, format!("not in {} and {fate}", self.to)),
            (report.best_fits, "converted by best fit".into()),
        ];
        let counts: Vec<_> = counts.iter().filter(|count| count.0 > 0).map(|(n, what)| format!("{n} {what}")).collect();
        if let Some(Loss { line, offset, .. }) = report.first.filter(|_| !counts.is_empty()) {
            tell(format_args!("{}: {}; the first at line {line}, offset {offset}", input.name, counts.join(", ")));
        }
    }

    fn as_json(&self, input: &Input, converter: &Converter) -> Value {
        let report = converter.report();
        json!({
            "file": input.name,
            "from": converter.source().code_page(),
            "to": self.to.code_page(),
            "invalid": report.invalid,
            "unmappable": report.unmappable,
            "best_fits": report.best_fits,
            "first": report.first.map(loss_as_json),
            "failure": converter.failure().map(loss_as_json),
        })
    }
}

fn loss_as_json(loss: Loss) -> Value {
    let (cause, character) = match loss.cause {
        Cause::Unmappable(character) => ("unmappable", Some(code_point(character))),
        Cause::Incomplete => ("incomplete", None),
        _ => ("invalid", None),
    };
    json!({ "cause": cause, "line": loss.line, "offset": loss.offset, "character": character, "bytes": loss.bytes() })
}
