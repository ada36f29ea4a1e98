//! Conversion in pieces, through the Rust and the C interface.

mod adapters;
mod c_interface;
mod cutting;
mod euc_jp;
mod losses;
mod names;

use widebridge::stream::{Encoding, OnLoss, Options};

const STRICT: Options = Options::new();
const SKIP: Options = STRICT.on_loss(OnLoss::Skip);
const SUBSTITUTE: Options = STRICT.on_loss(OnLoss::Substitute);
const UTF_8: Encoding = Encoding::UTF_8;

fn page(code_page: u32) -> Encoding {
    Encoding::from_code_page(code_page).unwrap()
}
