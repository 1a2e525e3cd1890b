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

/// As [`boundary`], for where a smooth function becomes positive. Each end is a point and the value there.
///
/// Chandrupatla's method interpolates where that is safe, and bisects elsewhere. Where a value is not
/// finite, only its sign is used.
pub fn zero_crossing(negative: [f64; 2], positive: [f64; 2], mut value_at: impl FnMut(f64) -> f64) -> f64 {
    let tolerance = 1e-9 * (positive[0] - negative[0]).abs();
    // The latest point is a, the other end of the bracket is b, and the end that was dropped last is c.
    let [mut a, mut at_a] = negative;
    let [mut b, mut at_b] = positive;
    let mut share = 0.5;
    for _ in 0..100 {
        let trial = a + share * (b - a);
        let value = value_at(trial);
        if value.is_sign_positive() != at_a.is_sign_positive() {
            [a, at_a, b, at_b] = [b, at_b, a, at_a];
        }
        let [c, at_c] = [a, at_a];
        [a, at_a] = [trial, value];
        if (b - a).abs() <= tolerance {
            break;
        }

        // Inverse quadratic interpolation is trusted if its parabola is monotonic over the three points.
        let run = (a - b) / (c - b);
        let rise = (at_a - at_b) / (at_c - at_b);
        share = 0.5;
        if rise * rise < run && (1.0 - rise).powi(2) < 1.0 - run {
            let toward_b = at_a / (at_b - at_a) * at_c / (at_b - at_c);
            let toward_c = at_a / (at_c - at_a) * at_b / (at_c - at_b);
            let least_share = 0.5 * tolerance / (b - a).abs();
            share = (toward_b + toward_c * (c - a) / (b - a)).max(least_share).min(1.0 - least_share);
        }
    }
    if at_a.is_sign_positive() { a } else { b }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zero_crossing_is_found_on_its_positive_side_and_quickly_if_it_is_smooth() {
        let smooth: fn(f64) -> f64 = |x| (x - 0.3).exp_m1();
        let sudden: fn(f64) -> f64 = |x| if x < 0.3 { f64::NEG_INFINITY } else { 1.0 };
        for (function, max_steps) in [(smooth, 8), (sudden, 31)] {
            let mut steps = 0;
            let found = zero_crossing([0.0, function(0.0)], [1.0, function(1.0)], |x| {
                steps += 1;
                function(x)
            });
            assert!((0.3..=0.3 + 1e-9).contains(&found) && steps <= max_steps, "{found} in {steps} steps");
        }
    }
}
