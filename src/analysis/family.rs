//! One head in a range of sizes, each fitted to its hole and judged.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::alerts::Severity;
use super::fitting::{Fitted, Fitting, Misfit, TubeWish};
use super::{Analysis, RequestError};
use crate::design::library::Library;
use crate::design::number::{exact, rounded};
use crate::design::proportions::settable_feed;
use crate::design::{Design, MachineLimits, Parameter, Target, Units, excerpt};
use crate::model::Missing;
use crate::model::pads::SMALL_MARGIN_DEG;

pub const MAX_MEMBERS: usize = 200;
/// Heads are ground to a micrometre, so nearer sizes would be one head.
const MIN_STEP_MM: f64 = 0.001;
/// The H grade of the members of a master that has no target.
const DEFAULT_GRADE: u8 = 9;

/// One size of a family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FamilyMember {
    /// The hole's nominal diameter.
    pub diameter_mm: f64,
    /// `None` if this size cannot be made. The one entry of `warnings` then says why.
    pub design: Option<Design>,
    /// The verdict in a few words, such as `sound`. The wording may improve between versions.
    pub verdict: String,
    /// The message of each warning and error. A sound member has none.
    pub warnings: Vec<String>,
    /// Each angle, feed, speed or flow that is not the master's scaled one, with the limit that has forced it.
    pub changes: Vec<String>,
}

/// A member with the analysis that has judged it, so that its sheet need not repeat that work.
pub struct AnalysedMember {
    pub member: FamilyMember,
    pub analysis: Option<Analysis>,
}

impl FamilyMember {
    /// The name of its files and of its preset, such as `head-40mm`.
    pub(crate) fn file_stem(&self, units: Units) -> String {
        let unit = units.unit("mm");
        format!("head-{}{}", exact(rounded(unit.to_display(self.diameter_mm), 7)), unit.label)
    }
}

/// The diameters from the first to the last, in steps. The last is among them only if a step falls on it.
pub fn diameter_steps([from_mm, to_mm]: [f64; 2], step_mm: f64, units: Units) -> Result<Vec<f64>, String> {
    if to_mm < from_mm {
        return Err("the last diameter is below the first; give the smaller one first".to_owned());
    }
    if step_mm < MIN_STEP_MM {
        return Err(format!("use a step of {} or more", units.brief(MIN_STEP_MM, "mm")));
    }
    let steps = ((to_mm - from_mm) / step_mm + 1e-6).floor();
    if steps >= MAX_MEMBERS as f64 {
        return Err(format!(
            "a family has {MAX_MEMBERS} members at most; take a larger step, or a narrower range"
        ));
    }
    Ok((0..=steps as u32).map(|step| rounded(from_mm + f64::from(step) * step_mm, 9)).collect())
}

impl Analysis {
    /// **Slow.** This design in other sizes, with the built-in tubes and those that its machine owns.
    ///
    /// Each member has the master's angles, hole length, material, cutting speed and machine. It gets its own tube,
    /// rests and feed, and is ground to the master's fit at its own diameter, or to H9 if the master has no target.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let master = Analysis::new(Design::preset("alloy-steel-38").ok_or("no such preset")?);
    /// for member in master.family(&[36.0, 40.0])? {
    ///     let design = member.design.ok_or("it cannot be made")?;
    ///     assert!((design.head.diameter_mm - member.diameter_mm).abs() < 0.1);
    ///     assert_eq!(design.head.pads[0].angle_deg, master.design().head.pads[0].angle_deg);
    ///     println!("{}: {}", design.name, member.verdict);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the master drills no hole, a diameter is out of range, there are over 200, or the work is cancelled.
    pub fn family(&self, diameters_mm: &[f64]) -> Result<Vec<FamilyMember>, RequestError> {
        let analysed = self.analysed_family(diameters_mm, Library::built_in(), &|_| {})?;
        Ok(analysed.into_iter().map(|analysed| analysed.member).collect())
    }

    /// As [`Self::family`], with the tubes of any library. `progress` is told the share that is done.
    pub(crate) fn analysed_family(
        &self,
        diameters_mm: &[f64],
        library: &Library,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Vec<AnalysedMember>, RequestError> {
        if diameters_mm.len() > MAX_MEMBERS {
            return Err(RequestError::InvalidArgument(format!("a family has {MAX_MEMBERS} members at most")));
        }
        if let Some(why) =
            diameters_mm.iter().find_map(|size| Parameter::diameter().range_error(*size, self.units))
        {
            return Err(RequestError::InvalidArgument(format!("a diameter of {why}")));
        }
        let no_master = |reason: Missing| {
            RequestError::Infeasible(format!("the master drills no hole ({reason}); mend it first"))
        };
        let statics = self.statics().map_err(no_master)?;
        statics.pad_loads().map_err(no_master)?;
        // A master with a small margin of its own passes it on, since its angles are the user's choice.
        let own_margin_deg = statics.support.map_or(0.0, |support| support.margin_deg);
        let min_margin_deg =
            if own_margin_deg >= SMALL_MARGIN_DEG { SMALL_MARGIN_DEG } else { own_margin_deg / 2.0 };

        let done = AtomicUsize::new(0);
        let member = |diameter_mm: &f64| {
            let fitted = fitted_member(&self.design, *diameter_mm, min_margin_deg, library);
            let member = self.judged(*diameter_mm, fitted)?;
            progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / diameters_mm.len() as f64);
            Ok(member)
        };
        diameters_mm.par_iter().map(member).collect()
    }

    fn judged(&self, diameter_mm: f64, fitted: Result<Fitted, Misfit>) -> Result<AnalysedMember, Missing> {
        self.cancel.proceed().ok_or(Missing::Cancelled)?;
        let mut member = FamilyMember {
            diameter_mm,
            design: None,
            verdict: "cannot be made".to_owned(),
            warnings: Vec::new(),
            changes: Vec::new(),
        };
        let Fitted { mut design, concessions } = match fitted {
            Ok(fitted) => fitted,
            Err(misfit) => {
                member.warnings.push(misfit.text(self.units));
                return Ok(AnalysedMember { member, analysis: None });
            }
        };
        design.name = design.name_in_family_of(&self.design, diameter_mm, self.units);
        design.notes =
            format!("Scaled from “{}” by rules of thumb, which are assumed.", excerpt(&self.design.name));
        member.changes = concessions.texts(&design, self.units);

        let analysis = self.for_design(design.clone());
        let mut alerts = analysis.complete_alerts()?;
        alerts.retain(|alert| alert.severity != Severity::Info);
        let mut faults: Vec<String> = alerts.iter().map(|alert| alert.code.replace('_', " ")).collect();
        faults.dedup();
        member.verdict = if !faults.is_empty() {
            faults.join(", ")
        } else if design.machine.limits == MachineLimits::default() {
            "sound".to_owned()
        } else {
            "sound, runs on the machine".to_owned()
        };
        member.warnings = alerts.into_iter().map(|alert| alert.message).collect();
        member.design = Some(design);
        Ok(AnalysedMember { member, analysis: Some(analysis) })
    }
}

fn fitted_member(
    master: &Design,
    diameter_mm: f64,
    min_margin_deg: f64,
    library: &Library,
) -> Result<Fitted, Misfit> {
    let mut design = master.within_hole();
    design.head.diameter_mm = diameter_mm;
    let mut design = design.scaled_from(master.nominal_diameter_mm(), library);
    design.process.feed_mm_per_rev = settable_feed(design.process.feed_mm_per_rev);
    // The master has drilled these, and the factors that were fitted to them stay.
    design.measured_holes.clear();
    design.has_simulated_holes = false;

    let target = match master.target {
        Some(target) => target.with_nominal(diameter_mm),
        None => Target::H { diameter_mm, grade: DEFAULT_GRADE },
    };
    let fitting = Fitting { target, library, tube: TubeWish::default(), min_margin_deg };
    let fitted = fitting.fit(design)?;
    // A size that is beyond this machine can still be made for another, and its verdict says so.
    Ok(fitting.within_machine(&fitted).unwrap_or(fitted))
}
