//! `bta-studio diagnose`.

use std::io::Write;

use serde_json::{Value, json};

use super::input::{DesignQuery, one_of, parse_length_mm};
use super::progress::with_spinner;
use super::{Failure, write_json};
use crate::analysis::diagnosis::{Cause, Cure, Diagnosis, Symptom, WearPlace};
use crate::design::{Design, quantity};
use crate::model::Missing;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("symptom").required(true)))]
pub struct Arguments {
    #[command(flatten)]
    query: DesignQuery,
    /// The number of lobes that the hole has
    #[arg(long, value_name = "N", group = "symptom", value_parser = clap::value_parser!(u32).range(1..))]
    lobes: Option<u32>,
    /// The tone that is heard
    #[arg(long, value_name = "F", group = "symptom", allow_negative_numbers = true, value_parser = positive("Hz"))]
    tone_hz: Option<f64>,
    /// The run-off of the hole's centre, per length of hole
    #[arg(long, value_name = "X", group = "symptom", allow_negative_numbers = true, value_parser = positive("mm/m"))]
    drift_mm_per_m: Option<f64>,
    /// The diameter that the hole has
    #[arg(long, value_name = "D", group = "symptom", allow_negative_numbers = true, value_parser = positive("mm"))]
    diameter_mm: Option<f64>,
    /// The pad that has worn, counted from 1
    #[arg(long, value_name = "PAD", group = "symptom", requires = "worn_at")]
    worn_pad: Option<usize>,
    /// Where it has worn
    #[arg(long, value_name = "PLACE", requires = "worn_pad", value_parser = one_of(WearPlace::ALL, WearPlace::key))]
    worn_at: Option<WearPlace>,
    /// The depth from which the lobes show, or at which the tone or the diameter was taken
    #[arg(long, value_name = "Z", allow_negative_numbers = true, value_parser = parse_length_mm)]
    depth_mm: Option<f64>,
}

fn positive(unit: &'static str) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text: &str| match quantity::parse(text, unit) {
        Ok(value) if value > 0.0 => Ok(value),
        Ok(_) => Err("use a value above zero".to_owned()),
        Err(error) => Err(error.to_string()),
    }
}

impl Arguments {
    fn symptom(&self, design: &Design) -> Result<Symptom, Failure> {
        let full_depth_mm = design.full_depth_mm();
        let depth_mm = self.depth_mm;
        if let Some(depth_mm) = depth_mm.filter(|depth_mm| !(0.0..=full_depth_mm).contains(depth_mm)) {
            return Err(Failure::bad_input(format!(
                "--depth-mm {depth_mm}: use a value from 0 to the hole's {full_depth_mm} mm, or set process.hole_length_mm"
            )));
        }
        if self.worn_at.is_some() && self.worn_pad.is_none() {
            return Err(Failure::bad_input("--worn-at goes only with --worn-pad; leave it out"));
        }
        if let Some(count) = self.lobes {
            return Ok(Symptom::Lobes { count, depth_mm: depth_mm.unwrap_or(full_depth_mm) });
        }
        if let Some(frequency_hz) = self.tone_hz {
            return Ok(Symptom::Tone { frequency_hz, depth_mm });
        }
        if let Some(diameter_mm) = self.diameter_mm {
            return Ok(Symptom::Diameter { diameter_mm, depth_mm });
        }
        if depth_mm.is_some() {
            return Err(Failure::bad_input(
                "--depth-mm goes only with --lobes, --tone-hz or --diameter-mm; leave it out",
            ));
        }
        if let Some(mm_per_m) = self.drift_mm_per_m {
            return Ok(Symptom::Drift { mm_per_m });
        }
        let pad_count = design.head.pads.len();
        match self.worn_pad.zip(self.worn_at) {
            Some((number, place)) if (1..=pad_count).contains(&number) => {
                Ok(Symptom::Wear { pad: number - 1, place })
            }
            _ => Err(Failure::bad_input(format!("--worn-pad: use a pad from 1 to {pad_count}"))),
        }
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = arguments.query.analyse()?;
    let symptom = arguments.symptom(analysis.design())?;
    let diagnosis = match with_spinner("trying causes", || analysis.diagnose(symptom)) {
        Ok(diagnosis) => diagnosis,
        Err(Missing::Cancelled) => return Err(Failure::Cancelled),
        Err(reason) => Diagnosis::without_result(reason),
    };
    if arguments.query.json {
        let causes: Vec<Value> = diagnosis.causes.iter().map(cause_json).collect();
        return write_json(&json!({ "causes": causes, "remark": diagnosis.remark }), out);
    }

    writeln!(out, "{}", diagnosis.remark)?;
    for (number, cause) in (1..).zip(&diagnosis.causes) {
        writeln!(out, "\n{number}. {} [{}]\n   Check: {}", cause.text, cause.code, cause.check)?;
        for cure in &cause.cures {
            writeln!(out, "   Cure: {}", cure.text())?;
        }
    }
    Ok(())
}

fn cause_json(cause: &Cause) -> Value {
    let cures: Vec<String> = cause.cures.iter().map(Cure::text).collect();
    json!({ "code": cause.code, "text": cause.text, "check": cause.check, "cures": cures })
}
