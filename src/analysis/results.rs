//! The results of one design along its hole.

use num_complex::Complex64;
use serde::Serialize;

use super::stages::{BendingHere, Crossings};
use super::{Analysis, Output, RequestError, find_output};
use crate::design::ProblemKind;
use crate::design::number::evenly_spaced;
use crate::model::Missing;
use crate::model::hole::Hole;
use crate::model::lobing::{COUNTS, Lobing, percent_per_turn};
use crate::model::pressure::LoadedPatch;
use crate::model::tube::{Crossing, MODES, Straightness};
use crate::study::{
    GrowingLobes, LobeGain, LobeGains, LobesAlongHole, PadPressures, Roots, SpeedPlan, Trace,
};

/// The tube's bending frequencies at one depth.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frequencies {
    /// How far the head has drilled.
    pub depth_mm: f64,
    /// The first eight, in rising order. There are none at a depth where the tube has buckled.
    pub bending_hz: Vec<f64>,
}

/// How a hole with one number of lobes develops from one revolution to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lobes {
    /// The number of lobes.
    pub count: u32,
    /// The growth σ, which is positive if the lobes grow. `None` if they die out at once.
    pub growth: Option<f64>,
}

impl Lobes {
    /// The height that the lobes gain in one revolution. It is −100 % if they die out at once.
    pub fn percent_per_turn(&self) -> f64 {
        self.growth.map_or(-100.0, percent_per_turn)
    }
}

/// Where the hole's centre lies at one depth, measured from the spindle's axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct HoleCentre {
    /// How far the head has drilled.
    pub depth_mm: f64,
    /// The offset to the side.
    pub side_um: f64,
    /// The offset upward.
    pub up_um: f64,
}

impl Analysis {
    /// The hole's size at a depth.
    ///
    /// # Errors
    /// If the design cannot be built, the depth lies outside its hole, or the drill does not work there.
    pub fn hole_at(&self, depth_mm: f64) -> Result<Hole, Missing> {
        let statics = self.statics()?;
        if !(0.0..=self.design.full_depth_mm()).contains(&depth_mm) {
            return Err(Missing::InvalidDesign(ProblemKind::OutOfRange));
        }
        Ok(statics.drilled_at(&self.design, depth_mm)?.hole)
    }

    /// The bending frequencies at `count` evenly spaced depths, from the mouth of the hole to its bottom.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("bta-17.75").ok_or("no such preset")?);
    /// let rows = analysis.frequencies_over_depth(11)?;
    /// assert_eq!(rows[10].depth_mm, 1000.0);
    /// assert!(rows[10].bending_hz[0] < rows[3].bending_hz[0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, or its tube has no modes.
    pub fn frequencies_over_depth(&self, count: usize) -> Result<Vec<Frequencies>, Missing> {
        let modes = self.modes()?;
        let depths_mm = evenly_spaced([0.0, self.design.full_depth_mm()], count);
        let rows = depths_mm.iter().zip(modes.bending_along(&self.design, &depths_mm));
        Ok(rows
            .map(|(&depth_mm, hz)| Frequencies {
                depth_mm,
                bending_hz: hz.map(Vec::from).unwrap_or_default(),
            })
            .collect())
    }

    /// Where a bending frequency meets a watched multiple of the spindle frequency, in order of depth.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("long-bar").ok_or("no such preset")?);
    /// let first = analysis.crossings()?[0];
    /// let spindle_hz = analysis.design().process.speed_rpm / 60.0;
    /// assert_eq!(first.frequency_hz, f64::from(first.multiple) * spindle_hz);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, or its tube has no modes.
    pub fn crossings(&self) -> Result<&[Crossing], Missing> {
        Ok(&self.get::<Crossings>()?.0)
    }

    /// **Slow.** The spindle speeds that keep every bending mode clear of the watched multiples.
    ///
    /// The plan has the fewest changes of speed, within the limits in [`Design::spiralling`] and the material's range
    /// of cutting speeds. No stage is shorter than the head is wide. [`Self::ordered_speeds`] says whether it is needed.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("long-bar").ok_or("no such preset")?);
    /// let plan = analysis.speed_plan()?;
    /// assert!(plan.shortfalls.is_empty());
    /// for stage in &plan.stages {
    ///     println!("{} to {} mm at {} rpm", stage.from_mm, stage.to_mm, stage.speed_rpm);
    ///     assert!(stage.clearance_percent >= 3.0);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, its tube has no modes, or the work is cancelled.
    pub fn speed_plan(&self) -> Result<&SpeedPlan, Missing> {
        self.get()
    }

    /// The path of the hole's centre, at evenly spaced depths from the mouth of the hole to its bottom.
    ///
    /// No measurement has checked this model. Use it to compare set-ups.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
    /// design.machine.bush.offset_side_um = 10.0;
    /// let path = Analysis::new(design).straightness()?;
    /// assert_eq!(path[0].side_um, 10.0);
    /// assert!(path[path.len() - 1].side_um > 50.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, its pads do not hold the head, or its tube buckles.
    pub fn straightness(&self) -> Result<Vec<HoleCentre>, Missing> {
        let straightness = self.hole_path()?;
        let points = straightness.depths_mm.iter().zip(&straightness.path);
        Ok(points
            .map(|(&depth_mm, centre)| HoleCentre { depth_mm, side_um: centre.x, up_um: centre.y })
            .collect())
    }

    /// How 2 to 13 lobes develop at the design's depth.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("gun-drill").ok_or("no such preset")?);
    /// let lobes = analysis.lobes()?;
    /// assert_eq!(lobes[0].count, 2);
    /// assert!(lobes.iter().any(|lobes| lobes.percent_per_turn() > 0.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, its pads do not hold the head, or the roots cannot be resolved.
    pub fn lobes(&self) -> Result<Vec<Lobes>, Missing> {
        let roots = self.get::<Roots>()?;
        Ok(COUNTS.map(|count| Lobes { count, growth: roots.growth(count) }).collect())
    }

    /// **Slow.** The stretches of the hole where lobes grow, by number of lobes and then by depth.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let grows = |preset: &str, count: u32| -> Result<bool, Box<dyn std::error::Error>> {
    ///     let analysis = Analysis::new(Design::preset(preset).ok_or("no such preset")?);
    ///     Ok(analysis.growing_lobes()?.iter().any(|stretch| stretch.count == count))
    /// };
    /// assert!(grows("gun-drill", 5)? && !grows("gun-drill-three-pads", 5)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::lobes`], or if the work is cancelled. An empty list means that no lobes grow at any depth.
    pub fn growing_lobes(&self) -> Result<Vec<GrowingLobes>, Missing> {
        let trace = self.lobe_trace()?;
        let growing = trace.growing_along_hole();
        match trace.gaps().first() {
            Some(gap) if growing.is_empty() => Err(gap.reason),
            _ => Ok(growing),
        }
    }

    /// **Slow.** How much each pattern of 2 to 13 lobes gains over the hole. This says whether its growth matters.
    ///
    /// The alert `lobes_grow` is a note from a gain of 10×, and a warning from 100×. No measured roundness has checked
    /// the model, so use the gain to compare designs.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let mut design = Design::preset("alloy-steel-38").ok_or("no such preset")?;
    /// design.head.pads[1].angle_deg = 188.0;
    /// let gains = Analysis::new(design).lobe_gains()?;
    /// let greatest = gains.iter().max_by(|a, b| a.log10.total_cmp(&b.log10)).ok_or("no gains")?;
    /// assert_eq!(greatest.count, 3);
    /// assert!(greatest.log10 > 4.0, "3 lobes gain over 10,000 times");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::lobes`] at any depth, or if the work is cancelled.
    pub fn lobe_gains(&self) -> Result<Vec<LobeGain>, Missing> {
        Ok(self.gain_curves()?.complete()?.each())
    }

    /// **Slow.** Where each pad carries its load, at the design's depth. That is where it wears.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("bta-17.75").ok_or("no such preset")?);
    /// let patches = analysis.loaded_patches()?;
    /// assert!(patches[0]?.centre_across_mm > 0.0, "pad 1 bears on its trailing side");
    /// assert!(patches[1]?.centre_across_mm < 0.0, "pad 2 bears on its leading side");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, the drill does not work, or the work is cancelled. A pad that carries no load
    /// has [`Missing::NoLoad`] in its place.
    pub fn loaded_patches(&self) -> Result<Vec<Result<LoadedPatch, Missing>>, Missing> {
        let pressures = self.get::<PadPressures>()?;
        Ok((0..pressures.maps.len()).map(|pad| pressures.patch(pad)).collect())
    }

    /// One result by its path, such as `pads.2.load_n`. Results that need lobes, pad pressures or a speed plan are slow.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("bta-17.75").ok_or("no such preset")?);
    /// assert!(analysis.result_paths().contains(&"pads.1.load_n".to_owned()));
    /// assert!(analysis.result("pads.1.load_n")? > analysis.result("pads.2.load_n")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such path, or the result is missing.
    pub fn result(&self, path: &str) -> Result<f64, RequestError> {
        Ok(self.value_of(find_output(path, Output::all(&self.design))?)?)
    }

    /// The paths that [`Self::result`] and [`Self::sweep`] take for this design.
    pub fn result_paths(&self) -> Vec<String> {
        Output::all(&self.design).map(Output::path).collect()
    }

    /// The bending frequencies at the design's depth.
    pub(crate) fn bending_hz(&self) -> Result<[f64; MODES], Missing> {
        Ok(self.get::<BendingHere>()?.0)
    }

    /// The path of the hole's centre, and its causes.
    pub(crate) fn hole_path(&self) -> Result<&Straightness, Missing> {
        self.get()
    }

    /// The roots of the lobing equation along the hole.
    pub(crate) fn lobe_trace(&self) -> Result<&Trace<Roots>, Missing> {
        Ok(&self.get::<LobesAlongHole>()?.trace)
    }

    /// The gain of lobes along the hole.
    pub(crate) fn gain_curves(&self) -> Result<&LobeGains, Missing> {
        Ok(&self.get::<LobesAlongHole>()?.gains)
    }

    /// Some more roots near the rightmost ones, for a picture. They need not be all that there are.
    pub(crate) fn nearby_roots(&self) -> Result<Vec<Complex64>, Missing> {
        let lobing = Lobing::new(&self.design, self.modes()?, self.design.process.depth_mm)?;
        Ok(COUNTS.flat_map(|count| lobing.nearby_roots(count)).collect())
    }

    /// The number of lobes that grows fastest at the design's depth, or dies out slowest, and its root.
    pub(crate) fn dominant_root(&self) -> Result<(u32, Complex64), Missing> {
        self.get::<Roots>()?.dominant().ok_or(Missing::LobesDieAtOnce)
    }
}
