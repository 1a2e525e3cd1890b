//! `bta-studio chatter`.

use std::io::Write;

use super::eval::write_title;
use super::input::DesignQuery;
use super::{Failure, write_json};
use crate::figure::tables::chatter::{loads_table, tones_table};
use crate::model::chatter::Chatter;

pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = query.analyse()?;
    let chatter = Chatter::of(analysis.design());
    if query.json {
        return write_json(&chatter, out);
    }
    write_title(&analysis, out)?;
    writeln!(out, "{}\n{}", tones_table(&analysis), loads_table(&analysis))?;
    match chatter.best_damper_mm {
        Some(best_mm) => {
            let place = analysis.units().fixed(best_mm, "mm", 0);
            writeln!(out, "The best place for a damper is {place} from the spindle.")?;
        }
        None => writeln!(out, "The seal sweeps the whole tube, so a damper has no room.")?,
    }
    Ok(writeln!(out, "Nothing predicts whether it will chatter.")?)
}
