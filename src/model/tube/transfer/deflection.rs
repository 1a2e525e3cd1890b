//! The shape of the tube under loads, at rest or in harmonic motion.
//!
//! The states that fit the clamp and the loads so far are one particular state plus any mix of two others. These
//! are carried to the head, and are pivoted after each step so that they stay apart (the method of Godunov and
//! Conte). The head's conditions fix the mix, and a pass back to the spindle gives it at every step.

use super::layout::{Layout, Piece};
use super::matrix::{MAX_STEP_RAD, Matrix, SpanEquations, State, link_matrix, multiply, point_matrix};
use super::scalar::Scalar;

/// Far beyond any frequency that the model is asked for. It only bounds the work.
const MAX_STEPS: u32 = 2000;

/// The states `particular + mix[0]·basis[0] + mix[1]·basis[1]`.
#[derive(Clone, Copy)]
struct Family<T> {
    particular: State<T>,
    basis: [State<T>; 2],
}

/// How the mix before a pivoting follows from the mix after it: `columns · (mix + shift)`.
#[derive(Clone, Copy)]
struct Pivoting<T> {
    columns: [[T; 2]; 2],
    shift: [T; 2],
}

/// A stretch of the tube that one matrix crosses.
#[derive(Clone, Copy)]
enum Stretch<T> {
    Span { equations: SpanEquations<T>, load: f64 },
    Link { hinge_compliance: f64 },
    Point,
}

struct Step<T> {
    start: f64,
    stretch: Stretch<T>,
    /// The family at the step's start.
    family: Family<T>,
    /// The pivoting at its end.
    pivoting: Pivoting<T>,
    /// The true state at its start, once the pass back has found it.
    state: State<T>,
}

/// A solved shape of the tube.
pub struct Deflection<T> {
    steps: Vec<Step<T>>,
    /// The rotation of the tube's section at the head.
    pub head_rotation: T,
}

impl<T: Scalar> Family<T> {
    fn state(&self, mix: [T; 2]) -> State<T> {
        std::array::from_fn(|i| self.particular[i] + mix[0] * self.basis[0][i] + mix[1] * self.basis[1][i])
    }

    /// Gaussian elimination on the largest entry of each basis state in turn.
    fn pivot(&mut self) -> Pivoting<T> {
        let mut columns = [[T::from(1.0), T::from(0.0)], [T::from(0.0), T::from(1.0)]];
        let mut rows = [0; 2];
        let size = |state: &State<T>| state[largest_row(state)].size();
        let order = if size(&self.basis[0]) >= size(&self.basis[1]) { [0, 1] } else { [1, 0] };
        for this in order {
            let other = 1 - this;
            let row = largest_row(&self.basis[this]);
            let inverse = T::from(1.0) / self.basis[this][row];
            self.basis[this] = self.basis[this].map(|entry| entry * inverse);
            self.basis[this][row] = T::from(1.0);
            columns[this] = columns[this].map(|entry| entry * inverse);

            let factor = self.basis[other][row];
            self.basis[other] = std::array::from_fn(|i| self.basis[other][i] - factor * self.basis[this][i]);
            columns[other] = std::array::from_fn(|i| columns[other][i] - factor * columns[this][i]);
            rows[this] = row;
        }
        let shift = rows.map(|row| -self.particular[row]);
        self.particular = self.state(shift);
        Pivoting { columns, shift }
    }
}

fn largest_row<T: Scalar>(state: &State<T>) -> usize {
    (1..4).fold(0, |best, row| if state[row].size() > state[best].size() { row } else { best })
}

impl Layout {
    /// The shape with the head held at `head_deflection`, and free to turn.
    ///
    /// `load_on` is given a piece and the place where a step of it starts. It returns the load per length on a span,
    /// or the force on a spring or a mass.
    pub fn deflection<T: Scalar>(
        &self,
        eigenvalue: T,
        head_deflection: T,
        load_on: impl Fn(&Piece, f64) -> f64,
    ) -> Deflection<T> {
        self.deflection_in_film(eigenvalue, T::from(0.0), head_deflection, load_on)
    }

    /// As [`Self::deflection`], with `film_inertia` added to λ·m inside the hole.
    pub fn deflection_in_film<T: Scalar>(
        &self,
        eigenvalue: T,
        film_inertia: T,
        head_deflection: T,
        load_on: impl Fn(&Piece, f64) -> f64,
    ) -> Deflection<T> {
        let zero = [T::from(0.0); 4];
        let unit = |row: usize| std::array::from_fn(|i| if i == row { T::from(1.0) } else { T::from(0.0) });
        let mut family = Family { particular: zero, basis: [unit(2), unit(3)] };
        let mut steps = Vec::with_capacity(2 * self.pieces.len());
        let mut take_step = |start: f64, stretch: Stretch<T>, matrix: &Matrix<T>, added: State<T>| {
            let before = family;
            let carried = multiply(matrix, &before.particular);
            family.particular = std::array::from_fn(|i| carried[i] + added[i]);
            family.basis = [multiply(matrix, &before.basis[0]), multiply(matrix, &before.basis[1])];
            steps.push(Step { start, stretch, family: before, pivoting: family.pivot(), state: zero });
        };

        let mut place = 0.0;
        for piece in &self.pieces {
            let point_load = || unit(2).map(|entry: T| entry * -load_on(piece, place));
            match *piece {
                Piece::Span(span) => {
                    let equations = SpanEquations::new(&self.section, &span, eigenvalue, film_inertia);
                    let span_rad = equations.wave_number().size() * span.length;
                    let count = ((span_rad / MAX_STEP_RAD) as u32).min(MAX_STEPS) + 1;
                    let step_length = span.length / f64::from(count);
                    let matrix = equations.matrix(step_length);
                    for _ in 0..count {
                        let load = load_on(piece, place);
                        let added = added_by_load(&equations, load, step_length);
                        take_step(place, Stretch::Span { equations, load }, &matrix, added);
                        place += step_length;
                    }
                }
                Piece::Link { length, hinge_compliance } => {
                    take_step(
                        place,
                        Stretch::Link { hinge_compliance },
                        &link_matrix(length, hinge_compliance),
                        zero,
                    );
                    place += length;
                }
                Piece::Spring { stiffness, .. } => {
                    take_step(place, Stretch::Point, &point_matrix(T::from(stiffness)), point_load());
                }
                Piece::Mass(mass) => {
                    take_step(place, Stretch::Point, &point_matrix(-eigenvalue * mass), point_load())
                }
            }
        }
        Deflection::from_head(steps, &family, head_deflection)
    }

    /// The shape of the mode that has this eigenvalue, to no particular scale.
    ///
    /// It is the answer to an irregular load at resonance. That also finds a mode which does not reach the head.
    pub fn mode_shape(&self, eigenvalue: f64) -> Deflection<f64> {
        self.deflection(eigenvalue * (1.0 + 1e-9), 0.0, |piece, place| match piece {
            Piece::Spring { .. } => 0.0,
            _ => (1000.0 * place + 1.0).sin(),
        })
    }
}

fn added_by_load<T: Scalar>(equations: &SpanEquations<T>, load: f64, length: f64) -> State<T> {
    if load == 0.0 { [T::from(0.0); 4] } else { equations.load_vector(length).map(|entry| entry * load) }
}

impl<T: Scalar> Deflection<T> {
    /// Picks the state of `family` that has the head's deflection and no moment, and follows it back to the spindle.
    fn from_head(mut steps: Vec<Step<T>>, family: &Family<T>, head_deflection: T) -> Self {
        let [a, b] = family.basis;
        let deflection = head_deflection - family.particular[0];
        let moment = -family.particular[3];
        let determinant = a[0] * b[3] - b[0] * a[3];
        let mut mix =
            [deflection * b[3] - b[0] * moment, a[0] * moment - deflection * a[3]].map(|x| x / determinant);
        let head_rotation = family.state(mix)[1];
        for step in steps.iter_mut().rev() {
            let Pivoting { columns, shift } = step.pivoting;
            let shifted = [mix[0] + shift[0], mix[1] + shift[1]];
            mix = [0, 1].map(|i| columns[0][i] * shifted[0] + columns[1][i] * shifted[1]);
            step.state = step.family.state(mix);
        }
        Self { steps, head_rotation }
    }

    /// The deflection at a share of the tube's length.
    pub fn at(&self, place: f64) -> T {
        let step = &self.steps[self.steps.partition_point(|step| step.start <= place).max(1) - 1];
        let length = place - step.start;
        match step.stretch {
            Stretch::Span { equations, load } => {
                multiply(&equations.matrix(length), &step.state)[0]
                    + added_by_load(&equations, load, length)[0]
            }
            Stretch::Link { hinge_compliance } => {
                multiply(&link_matrix(length, hinge_compliance), &step.state)[0]
            }
            Stretch::Point => step.state[0],
        }
    }
}
