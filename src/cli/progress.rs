//! Progress on standard error. It shows only on a terminal, and is erased when it is dropped.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const BAR_STEPS: u64 = 1000;
const SPINNER_TICK: Duration = Duration::from_millis(120);

pub struct Progress(ProgressBar);

impl Progress {
    /// A bar, for work that reports what fraction of it is done.
    pub fn bar(label: &'static str) -> Self {
        Self::styled(ProgressBar::new(BAR_STEPS), label, "{msg} [{bar:30}] {percent} %, {eta} left")
    }

    fn styled(bar: ProgressBar, label: &'static str, template: &str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the templates in this file are valid");
        Self(bar.with_style(style.progress_chars("=> ")).with_message(label))
    }

    pub fn set(&self, fraction: f64) {
        self.0.set_position((fraction * BAR_STEPS as f64) as u64);
    }
}

/// Shows a spinner while `work` runs, for work whose length is not known.
pub fn with_spinner<T>(label: &'static str, work: impl FnOnce() -> T) -> T {
    let spinner = Progress::styled(ProgressBar::new_spinner(), label, "{msg} {spinner} {elapsed}");
    if !spinner.0.is_hidden() {
        spinner.0.enable_steady_tick(SPINNER_TICK);
    }
    work()
}
