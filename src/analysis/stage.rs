//! How a result is worked out once, kept, and passed from one analysis to another.

use std::sync::{Arc, OnceLock};

use super::stages::{Caches, whole_hole};
use super::{Analysis, SlowResult};
use crate::design::Design;
use crate::model::Missing;

/// A result that an [`Analysis`] keeps once it is worked out. Each is also named in the list in `stages.rs`.
pub trait Stage: Sized {
    /// The slow results that its job waits for, since it would otherwise repeat their work.
    const PREREQUISITES: &[SlowResult] = &[];

    /// All of a design that the result depends on. Two designs with equal keys share it.
    ///
    /// The default is always safe: it holds every value that the model reads.
    fn key(design: &Design) -> impl PartialEq {
        (whole_hole(design), design.process.depth_mm)
    }

    /// Works the result out, for a design that can be built.
    fn solve(analysis: &Analysis) -> Result<Self, Missing>;

    /// Whether a result that is listed as slow needs a job for this very design.
    fn needs_job(_: &Analysis) -> bool {
        true
    }

    /// Whether a result that is listed as slow is sent along with the requests of other jobs, which may build on it.
    fn travels(_: &Design) -> bool {
        true
    }
}

pub type Outcome<S> = Result<Arc<S>, Missing>;
pub type Cache<S> = OnceLock<Outcome<S>>;

/// A stage that is in the list, and so has a cache in every analysis.
pub trait Listed: Stage {
    /// Its name among the slow results, if it is one.
    const SLOW: Option<SlowResult>;

    fn cache(caches: &Caches) -> &Cache<Self>;
}

/// What can be asked of a slow result whose type is known only while the program runs.
pub struct SlowMethods {
    pub prerequisites: &'static [SlowResult],
    pub is_shared_by: fn(&Design, &Design) -> bool,
    pub travels: fn(&Design) -> bool,
    needs_job: fn(&Analysis) -> bool,
    require: fn(&Analysis) -> Result<(), Missing>,
}

impl SlowMethods {
    pub(super) fn of<S: Listed>() -> Self {
        Self {
            prerequisites: S::PREREQUISITES,
            is_shared_by: |a, b| S::key(a) == S::key(b),
            travels: S::travels,
            needs_job: |analysis| S::cache(analysis.caches()).get().is_none() && S::needs_job(analysis),
            require: |analysis| analysis.get::<S>().map(drop),
        }
    }
}

/// Makes, from one list of the stages, their caches and all else that must name each of them.
macro_rules! list_stages {
    (
        quick { $($quick_field:ident: $quick:ty,)* }
        slow { $($name:ident => $slow_field:ident: $slow:ty,)* }
    ) => {
        #[derive(Debug, Default)]
        pub struct Caches {
            $($quick_field: Cache<$quick>,)*
            $($slow_field: Cache<$slow>,)*
        }

        $(impl Listed for $quick {
            const SLOW: Option<SlowResult> = None;

            fn cache(caches: &Caches) -> &Cache<Self> {
                &caches.$quick_field
            }
        })*

        $(impl Listed for $slow {
            const SLOW: Option<SlowResult> = Some(SlowResult::$name);

            fn cache(caches: &Caches) -> &Cache<Self> {
                &caches.$slow_field
            }
        })*

        /// A result that can take longer than a frame, so that the window has it worked out by a job.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum SlowResult {
            $($name,)*
        }

        impl SlowResult {
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            pub fn methods(self) -> SlowMethods {
                match self {
                    $(Self::$name => SlowMethods::of::<$slow>(),)*
                }
            }
        }

        /// A slow result on its way from one analysis to another, which may be in a browser's worker.
        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub enum Solved {
            $($name(Outcome<$slow>),)*
        }

        impl Analysis {
            /// A slow result, if it has been worked out.
            pub(crate) fn solved(&self, result: SlowResult) -> Option<Solved> {
                match result {
                    $(SlowResult::$name => self.caches().$slow_field.get().cloned().map(Solved::$name),)*
                }
            }

            /// Takes a result that was worked out for a design with the same key.
            pub(crate) fn hand_in(&self, solved: Solved) {
                match solved {
                    $(Solved::$name(outcome) => _ = self.caches().$slow_field.set(outcome),)*
                }
            }

            /// Takes over each result of `other` that holds for this design too.
            pub(super) fn adopt_all(&self, other: &Self) {
                $(self.adopt::<$quick>(other);)*
                $(self.adopt::<$slow>(other);)*
            }
        }
    };
}
pub(super) use list_stages;

/// The key of whatever is derived from the window's analysis. It changes too when a job hands in a result.
#[derive(Debug, PartialEq)]
pub struct Snapshot {
    analysis: Analysis,
    pending: Vec<SlowResult>,
}

impl Analysis {
    /// The result of a stage, which is worked out the first time. Cancelled work is not kept.
    pub(crate) fn get<S: Listed>(&self) -> Result<&S, Missing> {
        self.statics()?;
        let cache = S::cache(self.caches());
        let outcome = match cache.get() {
            Some(outcome) => outcome,
            None => {
                debug_assert!(!self.awaits::<S>(), "the window must not wait for {:?}", S::SLOW);
                match S::solve(self) {
                    Err(Missing::Cancelled) => return Err(Missing::Cancelled),
                    solved => cache.get_or_init(|| solved.map(Arc::new)),
                }
            }
        };
        outcome.as_deref().map_err(|reason| *reason)
    }

    /// For a figure that does without the result while it is pending, or if it is missing.
    pub(crate) fn get_if_ready<S: Listed>(&self) -> Option<&S> {
        if self.awaits::<S>() { None } else { self.get().ok() }
    }

    fn awaits<S: Listed>(&self) -> bool {
        S::SLOW.is_some_and(|result| self.is_pending(result))
    }

    /// Works out a slow result, and returns why it is missing, if it is.
    pub(crate) fn require(&self, result: SlowResult) -> Result<(), Missing> {
        (result.methods().require)(self)
    }

    /// Whether a job has yet to hand this result in. Only the window's own analysis waits for any.
    pub(crate) fn is_pending(&self, result: SlowResult) -> bool {
        self.is_in_window && self.problems().is_none() && (result.methods().needs_job)(self)
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        let pending = SlowResult::ALL.iter().copied().filter(|result| self.is_pending(*result)).collect();
        Snapshot { analysis: self.clone(), pending }
    }

    pub(super) fn adopt<S: Listed>(&self, other: &Self) {
        if let Some(outcome) = S::cache(other.caches()).get()
            && S::key(&self.design) == S::key(&other.design)
        {
            _ = S::cache(self.caches()).set(outcome.clone());
        }
    }
}
