//! Recordings and fits, as a Rust caller meets them.

use std::path::Path;

use super::fit::vibration::{self, Criterion, VibrationOptions, VibrationSurvey};
use super::fit::{Fit, entrance, holes, load};
use super::read::{ReadOptions, read_recording};
use super::{DataError, Quantity};
use crate::analysis::{Analysis, RequestError};
use crate::model::Missing;
use crate::model::calibration::Load;
use crate::study::CancelToken;

impl From<DataError> for RequestError {
    fn from(DataError(why): DataError) -> Self {
        Self::BadData(why)
    }
}

/// The signals of one measurement.
#[derive(Clone, Debug)]
pub struct Recording(pub(super) super::Recording);

impl Recording {
    /// Reads delimited text, an Excel workbook, LVM, TDMS, UFF or WAV. `rate_hz` replaces the file's own time base.
    ///
    /// # Errors
    /// [`RequestError::BadData`], if the file cannot be read as a recording.
    pub fn read(path: impl AsRef<Path>, rate_hz: Option<f64>) -> Result<Self, RequestError> {
        if rate_hz.is_some_and(|rate_hz| !(rate_hz.is_normal() && rate_hz > 0.0)) {
            return Err(RequestError::InvalidArgument("rate_hz: use a value above zero".to_owned()));
        }
        let path = path.as_ref();
        let options = ReadOptions { rate_hz, ..ReadOptions::default() };
        let reading = read_recording(path, &options, &CancelToken::default(), &|_| {});
        reading
            .recording
            .map(Self)
            .map_err(|error| RequestError::BadData(format!("{}: {error}", path.display())))
    }

    /// The names of its channels. A fit takes a channel by its name, or by its number from 1.
    pub fn channel_names(&self) -> Vec<&str> {
        self.0.channels.iter().map(|channel| channel.name.as_str()).collect()
    }

    /// What was assumed or left out in reading.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }
}

impl Analysis {
    /// Fits the burnish factor to the design's own measured holes. `source` says where they came from.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design, MeasuredHole};
    ///
    /// let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
    /// design.measured_holes.push(MeasuredHole::new(500.0, design.process.feed_mm_per_rev, 17.762));
    /// let fit = Analysis::new(design).fit_holes("the first batch")?;
    /// assert_eq!(fit.changes[0].path(), "model.burnish_factor");
    /// assert!((Analysis::new(fit.design).hole_at(500.0)?.diameter_mm - 17.762).abs() < 1e-5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`RequestError::BadData`], if the design cannot be built, has no holes, or no factor gives them.
    pub fn fit_holes(&self, source: &str) -> Result<Fit, RequestError> {
        Ok(holes::fit_holes(self.design(), source, self.units())?)
    }

    /// Fits the force factor to one steady load, measured at the design's speed and feed.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design, Load};
    ///
    /// let analysis = Analysis::new(Design::preset("long-bar").ok_or("no such preset")?);
    /// let fit = analysis.fit_load(Load::Torque, 210.0)?;
    /// assert!((Analysis::new(fit.design).result("torque_nm")? - 210.0).abs() < 0.01);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`RequestError::BadData`], if the model has no such load, or the measured one is too far from it.
    pub fn fit_load(&self, kind: Load, measured: f64) -> Result<Fit, RequestError> {
        let load::LoadFit { mut fit, warning } = load::fit_load(self.design(), kind, measured, self.units())?;
        if let Some(warning) = warning {
            fit.findings.insert(0, format!("Warning: {warning}"));
        }
        Ok(fit)
    }

    /// **Slow.** Fits the cutting law and the pads' friction to the thrust and torque as the head enters the work.
    ///
    /// A channel with no unit takes one after a colon, as in `1:kN`.
    ///
    /// ```no_run
    /// use bta_studio::{Analysis, Design, Recording};
    ///
    /// let analysis = Analysis::new(Design::preset("bta-17.75").ok_or("no such preset")?);
    /// let fit = analysis.fit_entrance(&Recording::read("entrance.csv", None)?, "Fz", "Mz")?;
    /// for change in &fit.changes {
    ///     println!("{}: from {} to {}", change.path(), change.before, change.after);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`RequestError::BadData`], if a channel is not there, or the recording shows no entrance of this head.
    pub fn fit_entrance(
        &self,
        recording: &Recording,
        thrust: &str,
        torque: &str,
    ) -> Result<Fit, RequestError> {
        let thrust = recording.0.pick_named(Some(thrust), Quantity::Thrust)?;
        let torque = recording.0.pick_named(Some(torque), Quantity::Torque)?;
        Ok(entrance::fit_entrance(self.design(), &recording.0, [thrust, torque], self.units())?.fit)
    }

    /// **Slow.** Fits the stiffness of the tube's supports, and its damping, to the frequencies along a hole.
    ///
    /// The sensor is `sensor_mm` from the spindle, and the recording starts at the depth `start_mm`.
    ///
    /// ```no_run
    /// use bta_studio::{Analysis, Design, Recording};
    ///
    /// let analysis = Analysis::new(Design::preset("long-bar").ok_or("no such preset")?);
    /// let fit = analysis.fit_vibration(&Recording::read("tube.wav", None)?, "1", 450.0, 0.0)?;
    /// println!("{}", fit.findings.join("\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a distance lies outside the tube or the hole, the recording is not of this tube, or the work is cancelled.
    pub fn fit_vibration(
        &self,
        recording: &Recording,
        channel: &str,
        sensor_mm: f64,
        start_mm: f64,
    ) -> Result<Fit, RequestError> {
        let design = self.design();
        for (name, value_mm, max_mm) in
            [("sensor_mm", sensor_mm, design.tube.length_mm), ("start_mm", start_mm, design.full_depth_mm())]
        {
            if !(0.0..=max_mm).contains(&value_mm) {
                return Err(RequestError::InvalidArgument(format!("{name}: use a value from 0 to {max_mm}")));
            }
        }
        let survey = VibrationSurvey::new(design, &recording.0, recording.0.find(channel)?, start_mm)?;
        let options = VibrationOptions { sensor_mm, criterion: Criterion::Tracks, units: self.units() };
        let fit = vibration::fit_vibration(design, &survey, options, &recording.0.name, self.cancel_token());
        Ok(fit.ok_or(Missing::Cancelled)??)
    }
}
