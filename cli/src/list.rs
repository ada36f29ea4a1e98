//! `widebridge list`.

use anyhow::Result;
use serde_json::json;
use widebridge::stream::Encoding;

use crate::display::json_line;
use crate::output::print;

#[derive(clap::Args)]
pub struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    print(listing(args.json))
}

pub fn listing(as_json: bool) -> String {
    let pages = Encoding::all().map(|page| (page.code_page(), page.description(), page.names().collect::<Vec<_>>()));
    if as_json {
        let object = |(id, description, names)| json!({ "code_page": id, "description": description, "names": names });
        return json_line(&pages.map(object).collect());
    }
    let line = |(id, description, names): (_, _, Vec<_>)| format!("{id:5}  {description:46}  {}", names.join(" "));
    pages.map(|page| format!("{}\n", line(page).trim_end())).collect()
}
