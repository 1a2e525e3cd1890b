//! Alerts about the limits of the model rather than of the drill.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::number::significant;
use crate::design::{CuttingLaw, Discretisation, Origin, Parameter, TiltModel, Units};
use crate::model::NoAnswer;
use crate::model::cutting::OBLIQUE_MEASURED_RADIUS_MM;

pub fn cutting_law(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let statics = analysis.statics().ok()?;
    if statics.cutting.is_none() {
        let teeth = design.head.teeth.iter().enumerate();
        let (bluntest, _) = teeth.min_by(|a, b| a.1.rake_deg.total_cmp(&b.1.rake_deg))?;
        let message = "The oblique cutting law gives no force here: the shear angle must be above zero, and shear plus friction angle less rake below 90°. Raise the rake, or correct the law's angles.";
        let path = format!("head.teeth.{}.rake_deg", bluntest + 1);
        return Some(Alert::new(Severity::Error, NoAnswer::CuttingLawFails.code(), path, message));
    }
    let radius_mm = design.head.radius_mm();
    let is_oblique = matches!(design.material.cutting, CuttingLaw::Oblique { .. });
    (is_oblique && radius_mm > OBLIQUE_MEASURED_RADIUS_MM).then(|| {
        let message = format!(
            "The oblique cutting law was measured out to a radius of {}, and this head cuts to {}. Check the forces against a measurement, or choose a Kienzle material.",
            units.brief(OBLIQUE_MEASURED_RADIUS_MM, "mm"),
            units.brief(radius_mm, "mm")
        );
        Alert::new(Severity::Warning, "cutting_law_extrapolated", "head.diameter_mm", message)
    })
}

/// The range that Li 2022 measured, without its unit.
pub fn measured_deformation(units: Units) -> String {
    [10.0, 50.0].map(|um| units.fixed_number(um, "µm", 0)).join("-")
}

pub fn free_cantilever(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    (design.model.tilt == TiltModel::FreeCantilever).then(|| {
        let message = format!(
            "The free-cantilever model ignores that the wall holds the head: on Li 2022's drill it gives over {} of deformation where {} {} were measured. Use it for teaching, and the wall-supported model for design.",
            units.fixed(1000.0, "µm", 0),
            measured_deformation(units),
            units.unit("µm").label
        );
        Alert::new(Severity::Warning, "free_cantilever", "model.tilt", message)
    })
}

/// Says how far the first frequency would move with the oil or the thrust that the design leaves out.
pub fn dry_tube(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let is_beam = design.model.discretisation == Discretisation::Beam;
    let (left_out, pronoun, path) =
        match (is_beam && design.oil.is_some(), is_beam && design.model.thrust_softens) {
            (true, true) => return None,
            (true, false) => ("the thrust", "it", "model.thrust_softens"),
            (false, true) => ("the oil", "it", "oil"),
            (false, false) => ("oil and thrust", "them", "oil"),
        };
    let depth_mm = design.process.depth_mm;
    let first_hz = analysis.modes().ok()?.mode_hz(design, depth_mm, 0).ok()?;
    let loaded = design.with_oil_and_thrust();
    let effect = match analysis.solver().modes(&loaded).ok()?.mode_hz(&loaded, depth_mm, 0) {
        Ok(loaded_hz) => format!(
            "the first frequency at this depth is {:.0} % {}, at {} Hz",
            100.0 * (1.0 - loaded_hz / first_hz).abs(),
            if loaded_hz <= first_hz { "lower" } else { "higher" },
            significant(loaded_hz, 3)
        ),
        Err(_) => "the tube buckles at this depth".to_owned(),
    };
    let message =
        format!("The frequencies and the speed plan leave out {left_out}. With {pronoun}, {effect}.");
    Some(Alert::new(Severity::Info, "dry_tube", path, message))
}

/// Chen's values were published for a gun drill with a measured edge, so such a design is left alone.
pub fn line_contact_wall(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let is_like_chens = design.head.is_single_lip() && design.wall.edge.is_some();
    if design.wall.bearing.is_some() || is_like_chens {
        return None;
    }
    let message = "Lobes are judged on Chen's wall, the soft line contact of one gun drill. It condemns BTA heads that drill round holes.";
    Some(Alert::new(Severity::Info, "line_contact_wall", "wall.bearing", message))
}

pub fn chain(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let Discretisation::Chain(masses) = design.model.discretisation else { return None };
    let message = format!(
        "The tube is a chain of {masses} point masses, whose frequencies come to the beam's only slowly. It is dry and unloaded, and has no shear. Use the beam for design."
    );
    Some(Alert::new(Severity::Info, "chain_of_masses", "model.discretisation", message))
}

pub fn implausible_burnish_factor(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let message = design.burnish_factor_warning()?;
    let parameter = Parameter::named("model.burnish_factor", 0);
    let (origin, _) = design.origin(parameter);
    (origin == Origin::Fitted)
        .then(|| Alert::new(Severity::Warning, "implausible_burnish_factor", parameter.path(), message))
}

pub fn depth_past_hole(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let process = &design.process;
    (process.depth_mm > process.hole_length_mm).then(|| {
        let message = format!(
            "The depth of {} lies past the end of the {} hole. Lessen the depth, or lengthen the hole.",
            units.brief(process.depth_mm, "mm"),
            units.brief(process.hole_length_mm, "mm")
        );
        Alert::new(Severity::Info, "depth_past_hole", "process.depth_mm", message)
    })
}
