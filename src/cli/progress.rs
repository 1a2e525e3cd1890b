//! Progress on standard error. It shows only on a terminal, and is wiped when it is dropped.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const STEPS: u64 = 1000;

pub struct Progress(ProgressBar);

impl Progress {
    /// For work that reports its share.
    pub fn bar(doing: &'static str) -> Self {
        Self::styled(ProgressBar::new(STEPS), doing, "{msg} [{bar:30}] {percent} %, {eta} left")
    }

    /// For work whose length is not known.
    fn spinner(doing: &'static str) -> Self {
        let spinner = Self::styled(ProgressBar::new_spinner(), doing, "{msg} {spinner} {elapsed}");
        if !spinner.0.is_hidden() {
            spinner.0.enable_steady_tick(Duration::from_millis(120));
        }
        spinner
    }

    fn styled(bar: ProgressBar, doing: &'static str, template: &str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the templates above are valid");
        Self(bar.with_style(style.progress_chars("=> ")).with_message(doing))
    }

    pub fn set(&self, share: f64) {
        self.0.set_position((share * STEPS as f64) as u64);
    }
}

/// Does `work` under a spinner.
pub fn while_busy<T>(doing: &'static str, work: impl FnOnce() -> T) -> T {
    let _spinner = Progress::spinner(doing);
    work()
}
