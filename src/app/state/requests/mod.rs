//! The jobs of the tabs, each as a request with its result.

mod diagnose;
mod explore;
mod family;
mod figures;
mod first_design;
mod learn;
mod measure;
mod remedies;
mod roundness;
#[cfg(test)]
mod tests;

pub use self::diagnose::*;
pub use self::explore::*;
pub use self::family::*;
pub use self::figures::*;
pub use self::first_design::*;
pub use self::learn::*;
pub use self::measure::*;
pub use self::remedies::*;
pub use self::roundness::*;
