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
    Ok(writeln!(out, "Nothing predicts whether it will chatter.")?)
}
