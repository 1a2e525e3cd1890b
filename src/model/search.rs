//! Searches along one variable.
//!
//! argmin's solvers need a signed or fallible cost and an executor. These run in every frame, on a plain closure.

/// Bisects for where `holds` becomes true, between a point where it is false and one where it is true.
///
/// The answer lies on the true side, within a billionth of the distance between the two.
pub fn boundary(mut outside: f64, mut inside: f64, mut holds: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..30 {
        let middle = (outside + inside) / 2.0;
        if holds(middle) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    inside
}

/// The minimum of a function with one dip between `from` and `to`, by golden section, to 1e-5 of that distance.
pub fn lowest_point(mut from: f64, mut to: f64, mut value_at: impl FnMut(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let mut best = from + GOLDEN * (to - from);
    let mut least = value_at(best);
    for _ in 0..24 {
        let trial = from + GOLDEN * (best - from);
        let value = value_at(trial);
        if value < least {
            to = best;
            best = trial;
            least = value;
        } else {
            // The interval is walked the other way round, so that the next trial falls in its longer part.
            from = to;
            to = trial;
        }
    }
    best
}
