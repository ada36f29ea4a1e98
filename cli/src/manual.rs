//! The completions and the manual page, made from the definition of the arguments.

use std::io;

use clap::builder::PossibleValuesParser;
use clap::{Arg, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use widebridge::stream::Encoding;

use crate::Cli;

pub fn completions(shell: Shell) -> Vec<u8> {
    let names: Vec<_> = Encoding::all().map(|page| page.to_string()).collect();
    let offer_pages = |arg: Arg| match arg.get_id().as_str() {
        "from" | "to" | "page" => arg.value_parser(PossibleValuesParser::new(&names)),
        _ => arg,
    };
    let mut command = Cli::command().mut_subcommands(|subcommand| subcommand.mut_args(offer_pages));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "widebridge", &mut script);
    script
}

/// One page for the command and all of its subcommands.
pub fn man_page() -> io::Result<String> {
    let mut command = Cli::command();
    command.build();
    let whole = Man::new(command.clone());
    let mut page = render(|roff| whole.render_title(roff))?;
    page += &render(|roff| whole.render_name_section(roff))?;
    page += &render(|roff| whole.render_synopsis_section(roff))?;
    page += include_str!("manual/description.roff");
    page += ".SH COMMANDS\n";
    for subcommand in command.get_subcommands() {
        let part = Man::new(subcommand.clone());
        let sections = render(|roff| {
            part.render_synopsis_section(roff)?;
            part.render_description_section(roff)?;
            part.render_options_section(roff)
        })?;
        page += &format!(".SS {}\n", subcommand.get_name());
        page.extend(sections.split_inclusive('\n').map(|line| if line.starts_with(".SH") { ".PP\n" } else { line }));
    }
    Ok(format!("{APOSTROPHE}{}{}", page.replace(APOSTROPHE, ""), include_str!("manual/closing.roff")))
}

/// The definition with which the renderer starts every section.
const APOSTROPHE: &str = ".ie \\n(.g .ds Aq \\(aq\n.el .ds Aq '\n";

fn render(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> io::Result<String> {
    let mut roff = Vec::new();
    write(&mut roff)?;
    String::from_utf8(roff).map_err(io::Error::other)
}
