//! The frequency determinant, and the count of modes below a trial eigenvalue.

use num_complex::Complex64;

use super::layout::{Layout, Piece};
use super::matrix::{MAX_STEP_RAD, SHORT_STEP_RAD, Section, Span, SpanEquations};
use super::minors::{Minors, Step};
use super::scalar::{Lanes, Scalar};
use crate::model::tube::ModeCount;

/// A span that needs more steps than this has more modes below the trial than anyone asks for.
const MAX_STEPS: f64 = 1000.0;
const TOO_MANY: ModeCount = ModeCount { below: usize::MAX / 2, log_residual: f64::INFINITY };
/// The minors are scaled down whenever they pass this.
const RESCALE: f64 = 1e100;
/// The number of eigenvalues that share a pass along the tube. A long list of counts takes twice as many.
const LANES: usize = 4;

/// A pass from the spindle to the head.
struct Sweep<T> {
    minors: Minors<T>,
    /// The logarithm of the factor that has been taken out of the minors.
    log_scale: T,
    /// The logarithm of the minors' exponential growth over the spans that have no damper.
    log_growth: T,
}

impl<T: Scalar> Sweep<T> {
    /// `None` if the eigenvalue or the thrust is beyond all reason.
    ///
    /// `on_step` is given the minors before and after each step, and the step's [own
    /// stiffness](Step::sideways_stiffness).
    fn run(
        pieces: &[Piece],
        section: &Section,
        eigenvalue: T,
        film_inertia: T,
        mut on_step: impl FnMut(&Minors<T>, &Minors<T>, [T; 2]),
    ) -> Option<Self> {
        if section.thrust * section.shear_compliance >= 1.0 {
            return None;
        }
        let zero = T::from(0.0);
        let mut sweep = Self { minors: Minors::at_clamp(), log_scale: zero, log_growth: zero };
        for piece in pieces {
            match *piece {
                Piece::Span(span) => {
                    let equations = SpanEquations::new(section, &span, eigenvalue, film_inertia);
                    sweep.cross_span(&span, equations, &mut on_step)?;
                }
                Piece::Link { length, hinge_compliance } => {
                    let before = sweep.minors;
                    sweep.minors.cross_link(length, hinge_compliance);
                    on_step(&before, &sweep.minors, [T::from(hinge_compliance), zero]);
                    sweep.keep_in_range();
                }
                Piece::Spring { stiffness, .. } => sweep.minors.cross_spring(T::from(stiffness)),
                Piece::Mass(mass) => sweep.minors.cross_spring(eigenvalue * -mass),
            }
        }
        Some(sweep)
    }

    /// Crosses a span in equal steps, unless it needs too many.
    #[inline(always)]
    fn cross_span(
        &mut self,
        span: &Span,
        equations: SpanEquations<T>,
        on_step: &mut impl FnMut(&Minors<T>, &Minors<T>, [T; 2]),
    ) -> Option<()> {
        let mut steps = 1;
        let mut step_length = span.length;
        let mut step_rad = SHORT_STEP_RAD;
        // The many slices of a damper need no wave number: they take one step, and add nothing to `log_growth`.
        if span.foundation == 0.0 || !equations.is_short(span.length) {
            let span_rad = equations.wave_number() * span.length;
            if span_rad.size() > MAX_STEPS * MAX_STEP_RAD {
                return None;
            }
            if span.foundation == 0.0 {
                self.log_growth = self.log_growth + span_rad;
            }
            steps += (span_rad.size() * MAX_STEP_RAD.recip()) as u32;
            step_length /= f64::from(steps);
            step_rad = span_rad.size() / f64::from(steps);
        }

        let step = Step::new(equations, step_length, step_rad);
        for _ in 0..steps {
            let before = self.minors;
            self.minors.cross_step(&step);
            on_step(&before, &self.minors, step.sideways_stiffness());
            self.keep_in_range();
        }
        Some(())
    }

    #[inline(always)]
    fn keep_in_range(&mut self) {
        let size = self.minors.w_theta.sizes() + self.minors.force_moment.sizes();
        if size.size() > RESCALE {
            self.minors.scale(size.map_size(f64::recip));
            self.log_scale = self.log_scale + size.map_size(f64::ln);
        }
    }
}

impl Layout {
    /// How many modes lie below an eigenvalue, with the head pinned.
    pub(in crate::model::tube) fn count_below(&self, eigenvalue: f64) -> ModeCount {
        self.count_with(&self.section, eigenvalue)
    }

    /// As [`Self::count_below`], with another thrust in `section`.
    pub(super) fn count_with(&self, section: &Section, eigenvalue: f64) -> ModeCount {
        self.count_lanes(section, [eigenvalue]).map_or(TOO_MANY, |[count]| count)
    }

    /// As [`Self::count_below`] for each eigenvalue, but quicker. It is quickest if they are in order.
    pub(in crate::model::tube) fn count_below_each(&self, eigenvalues: &[f64]) -> Vec<ModeCount> {
        let mut counts = Vec::with_capacity(eigenvalues.len());
        for chunk in eigenvalues.chunks(2 * LANES) {
            match chunk.len() {
                1 => counts.push(self.count_below(chunk[0])),
                2..=LANES => self.append_counts::<LANES>(chunk, &mut counts),
                _ => self.append_counts::<{ 2 * LANES }>(chunk, &mut counts),
            }
        }
        counts
    }

    fn append_counts<const N: usize>(&self, chunk: &[f64], counts: &mut Vec<ModeCount>) {
        match self.count_lanes::<N>(&self.section, padded(chunk)) {
            Some(lanes) => counts.extend(&lanes[..chunk.len()]),
            // One eigenvalue that is beyond all reason must not spoil the others.
            None => counts.extend(chunk.iter().map(|eigenvalue| self.count_below(*eigenvalue))),
        }
    }

    /// Counts the negative eigenvalues of the 2 × 2 stiffness at the start of each step, and at the head.
    fn count_lanes<const N: usize>(
        &self,
        section: &Section,
        eigenvalues: [f64; N],
    ) -> Option<[ModeCount; N]> {
        let mut clamped_modes = Lanes([0.0; N]);
        let count = |before: &Minors<Lanes<N>>, after: &Minors<Lanes<N>>, [own, scale]: [Lanes<N>; 2]| {
            let sideways_stiffness = (own * before.w_theta - scale * before.theta_force) * before.w_theta;
            for lane in 0..N {
                let changes_sign = (after.w_theta.0[lane] < 0.0) != (before.w_theta.0[lane] < 0.0);
                let both_or_none = if sideways_stiffness.0[lane] < 0.0 { 2.0 } else { 0.0 };
                clamped_modes.0[lane] += if changes_sign { 1.0 } else { both_or_none };
            }
        };
        let sweep = Sweep::run(&self.pieces, section, Lanes(eigenvalues), Lanes([0.0; N]), count)?;

        // Without its exponential growth, the determinant is nearly a sine, whose roots are quickly found.
        let Minors { w_theta, w_moment: determinant, .. } = sweep.minors;
        let log_residual = determinant.map_size(f64::ln) + sweep.log_scale - sweep.log_growth;
        Some(std::array::from_fn(|lane| {
            let head_turns_over = (determinant.0[lane] < 0.0) != (w_theta.0[lane] < 0.0);
            let below = clamped_modes.0[lane] as usize + usize::from(head_turns_over);
            ModeCount { below, log_residual: log_residual.0[lane] }
        }))
    }

    /// The deflection, the force and the turn of a head that is free to turn, for damped motion.
    ///
    /// The three have no poles. They come with the logarithm of a factor that has been taken out of them.
    /// `film_inertia` is added to λ·m inside the hole. `None` if the eigenvalue is beyond all reason.
    pub fn head_state(
        &self,
        eigenvalue: Complex64,
        film_inertia: Complex64,
    ) -> Option<([Complex64; 3], f64)> {
        let Sweep { minors, log_scale, .. } =
            Sweep::run(&self.pieces, &self.section, eigenvalue, film_inertia, |_, _, _| ())?;
        Some(([minors.w_moment, minors.force_moment, -minors.w_force], log_scale.re))
    }

    /// Whether the thrust has made some eigenvalue negative.
    pub fn has_buckled(&self) -> bool {
        // Supports only stiffen the tube, so no pass is needed below the bare tube's buckling load. That is 20.19
        // without shear, and shear adds less than twice its compliance to the inverse.
        let Section { thrust, shear_compliance, .. } = self.section;
        thrust * (1.0 / 20.0 + 2.0 * shear_compliance) > 1.0 && self.count_below(0.0).below > 0
    }

    /// The force per deflection of the head, which is free to turn, for undamped motion at each eigenvalue.
    ///
    /// It is not finite at a pole, or if an eigenvalue in the same pass is beyond all reason.
    pub(super) fn head_stiffnesses(&self, eigenvalues: &[f64]) -> Vec<f64> {
        let mut stiffnesses = Vec::with_capacity(eigenvalues.len());
        for chunk in eigenvalues.chunks(LANES) {
            let eigenvalues: Lanes<LANES> = Lanes(padded(chunk));
            let sweep = Sweep::run(&self.pieces, &self.section, eigenvalues, 0.0.into(), |_, _, _| ());
            let lanes =
                sweep.map_or(f64::NAN.into(), |sweep| sweep.minors.force_moment / sweep.minors.w_moment);
            stiffnesses.extend(&lanes.0[..chunk.len()]);
        }
        stiffnesses
    }
}

/// A chunk of eigenvalues, with its last repeated until the lanes are full.
fn padded<const N: usize>(chunk: &[f64]) -> [f64; N] {
    std::array::from_fn(|lane| chunk[lane.min(chunk.len() - 1)])
}
