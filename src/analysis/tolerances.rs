//! What a design's manufacturing tolerances do to its results.

use super::{Analysis, Output, RequestError, find_output};
use crate::design::Parameter;
use crate::model::Missing;
use crate::study::{YieldShares, shifted};

/// What one tolerance alone does to a result.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Influence {
    pub(crate) parameter: Parameter,
    /// How far the parameter may lie to either side, in its own unit.
    pub tolerance: f64,
    /// The result's change at the tolerance's lower and upper end, or why there is no result there.
    pub changes: [Result<f64, Missing>; 2],
}

impl Influence {
    /// The path of the parameter that has this tolerance.
    pub fn path(&self) -> String {
        self.parameter.path()
    }

    /// Losing the result outweighs any change of it.
    fn weight(&self) -> f64 {
        self.changes.iter().map(|change| change.map_or(f64::INFINITY, f64::abs)).fold(0.0, f64::max)
    }
}

impl Analysis {
    /// **Slow.** The shares of simulated heads, made within [`Design::tolerances`](crate::Design), that drill a good hole.
    ///
    /// Each value is normally distributed, with its tolerance at three standard deviations. Every run has the same heads.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let mut design = Design::preset("alloy-steel-38").ok_or("no such preset")?;
    /// design.tolerances.insert("head.diameter_mm".to_owned(), 0.05);
    /// let shares = Analysis::new(design).yield_shares()?;
    /// assert!(shares.within_target.is_some_and(|share| share > 0.3 && share < 0.95));
    /// assert_eq!(shares.unsupported, 0.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, it has no tolerances, or the work is cancelled.
    pub fn yield_shares(&self) -> Result<YieldShares, Missing> {
        self.statics()?;
        if !self.design.has_tolerances() {
            return Err(Missing::NoTolerances);
        }
        YieldShares::simulate(&self.design, &self.cancel).ok_or(Missing::Cancelled)
    }

    /// What each tolerance alone does to the result at `result_path`, with the greatest influence first.
    ///
    /// An end at which the head tips off its pads has no static result, and that counts as the greatest influence.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
    /// design.tolerances.insert("head.pads.1.angle_deg".to_owned(), 1.0);
    /// design.tolerances.insert("head.diameter_mm".to_owned(), 0.004);
    /// let ranked = Analysis::new(design).influences("hole.diameter_mm")?;
    /// assert_eq!(ranked[0].path(), "head.diameter_mm");
    /// assert!((ranked[0].changes[1]? - 0.004).abs() < 1e-4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such path, the design itself lacks the result, or the work is cancelled.
    pub fn influences(&self, result_path: &str) -> Result<Vec<Influence>, RequestError> {
        Ok(self.influences_on(find_output(result_path, Output::all(&self.design))?)?)
    }

    pub(crate) fn influences_on(&self, output: Output) -> Result<Vec<Influence>, Missing> {
        let nominal = self.value_if_guided(output)?;
        let mut ranked = Vec::new();
        for (parameter, tolerance) in self.design.toleranced() {
            let mut trial = self.clone();
            let changes = [-tolerance, tolerance].map(|shift| {
                trial.edit(|design| parameter.set(design, shifted(&self.design, parameter, shift)));
                Ok(trial.value_if_guided(output)? - nominal)
            });
            self.cancel.proceed().ok_or(Missing::Cancelled)?;
            ranked.push(Influence { parameter, tolerance, changes });
        }
        ranked.sort_by(|a, b| b.weight().total_cmp(&a.weight()));
        Ok(ranked)
    }
}
