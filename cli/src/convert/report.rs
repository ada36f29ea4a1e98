//! Tells what the conversion of a file has lost, in words or as JSON.

use std::fmt;

use anyhow::{Result, bail};
use serde_json::{Value, json};
use widebridge::stream::{self, Cause, Converter, Encoding, Loss, OnLoss, Options};

use super::{Job, names_unmarked_utf16};
use crate::display::{code_point, json_line, tell, to_stderr};
use crate::input::Input;

/// A failure that needs no further message.
#[derive(Debug)]
pub struct Reported;

impl fmt::Display for Reported {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the conversion failed")
    }
}

impl Job<'_> {
    pub fn report(&self, input: &Input, converter: &Converter) -> Result<()> {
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
