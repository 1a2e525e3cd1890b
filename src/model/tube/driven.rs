//! The damped tube while its head is moved sideways (Szepannek 2006, Eq. 14-15).
//!
//! The motion is the static shape ψ plus the pinned modes, so no second eigenproblem is needed. With
//! damping βK + αM, motion as exp(q·t) is undamped motion at λ = −(q² + αq)/(1 + βq).

use nalgebra::DVector;
use num_complex::Complex64;

use super::TubeModes;
use super::mesh::Site;
use crate::design::Design;
use crate::model::dual::Dual;

/// Modes up to this many times the highest eigenvalue asked for are kept. The rest act as springs.
const KEPT_RATIO: f64 = 60.0;

/// Rates q are in 1/s, and deflections per unit deflection of the head.
pub struct Driven<'a> {
    modes: &'a TubeModes,
    design: &'a Design,
    kept: usize,
    seal: Point,
    seal_compliance: f64,
    secular_at_rest: f64,
    /// The modal sums of the seal with itself, of the seal with the head, and of the head with itself.
    products: [Product; 3],
}

/// A point of the tube, in terms of ψ and of the modes.
struct Point {
    static_shape: f64,
    modes: DVector<f64>,
}

/// The weights of a sum over modes of `weight/(1 − λ/λk)`.
struct Product {
    kept: Vec<f64>,
    /// The summed weight of the modes that are not kept.
    rest: f64,
}

impl Product {
    fn of(a: &DVector<f64>, b: &DVector<f64>, kept: usize) -> Self {
        let weights = a.component_mul(b);
        Self { kept: weights.as_slice()[..kept].to_vec(), rest: weights.rows_range(kept..).sum() }
    }
}

impl TubeModes {
    /// The tube at one depth, for rates up to `fastest_rad_per_s`. `design` is as for [`TubeModes::at_depth`].
    pub fn driven<'a>(&'a self, design: &'a Design, depth_mm: f64, fastest_rad_per_s: f64) -> Driven<'a> {
        let highest = (fastest_rad_per_s + design.tube.mass_damping_per_s) * fastest_rad_per_s
            / self.units.rate_rad_per_s.powi(2);
        let kept = self.all.flexibilities.partition_point(|mu| mu * highest * KEPT_RATIO > 1.0);
        let site = self.site(design.seal_position_mm(depth_mm));
        let seal = self.point(&site);
        let head = &self.all.couplings;
        let seal_compliance =
            self.units.compliance(design.machine.seal.stiffness_n_per_m) + site.own_flexibility;
        Driven {
            modes: self,
            design,
            kept,
            seal_compliance,
            secular_at_rest: seal_compliance + seal.modes.norm_squared(),
            products: [(&seal.modes, &seal.modes), (&seal.modes, head), (head, head)]
                .map(|(a, b)| Product::of(a, b, kept)),
            seal,
        }
    }

    fn point(&self, site: &Site) -> Point {
        Point {
            static_shape: self.all.static_shape.fixed_rows::<4>(site.first).dot(&site.weights),
            modes: self.all.vectors.fixed_columns::<4>(site.first) * site.weights,
        }
    }
}

impl Driven<'_> {
    fn eigenvalue(&self, q: Dual) -> Dual {
        let tube = &self.design.tube;
        q * (q + tube.mass_damping_per_s) / (q * tube.stiffness_damping_s + 1.0)
            * -self.modes.units.rate_rad_per_s.powi(-2)
    }

    fn sums<const N: usize>(&self, products: [&Product; N], eigenvalue: Dual) -> [Dual; N] {
        let mut sums = products.map(|product| (Complex64::from(product.rest), Complex64::ZERO));
        for (mode, mu) in self.modes.all.flexibilities[..self.kept].iter().enumerate() {
            let gain = (1.0 - eigenvalue.value * mu).inv();
            let steepness = gain * gain * mu;
            for ((value, derivative), product) in sums.iter_mut().zip(products) {
                *value += gain * product.kept[mode];
                *derivative += steepness * product.kept[mode];
            }
        }
        sums.map(|(value, derivative)| eigenvalue.chain(value, derivative))
    }

    /// The force per deflection of the head, its own mass included, in N/m; and the secular
    /// function over its value at rest, whose zeros are the force's poles.
    pub(in crate::model) fn head_stiffness(&self, q: Dual) -> (Dual, Dual) {
        let all = &self.modes.all;
        let eigenvalue = self.eigenvalue(q);
        let [seal_seal, seal_head, head_head] = self.sums(self.products.each_ref(), eigenvalue);
        let secular = seal_seal + self.seal_compliance;
        let at_seal = eigenvalue * seal_head + self.seal.static_shape;
        let undamped = at_seal * at_seal / secular - eigenvalue * (eigenvalue * head_head + all.static_mass)
            + all.static_stiffness;
        let tube =
            undamped * (q * self.design.tube.stiffness_damping_s + 1.0) * self.modes.units.stiffness_n_per_m;
        // The head is part of M, so mass damping acts on it too.
        let head = q * (q + self.design.tube.mass_damping_per_s) * self.design.head.mass_kg;
        (tube + head, secular * (1.0 / self.secular_at_rest))
    }

    /// The rates at which the secular function has its poles. Overdamped modes are left out.
    pub(in crate::model) fn secular_poles(&self) -> impl Iterator<Item = Complex64> {
        let tube = &self.design.tube;
        self.modes.all.flexibilities[..self.kept].iter().filter_map(|mu| {
            let square = self.modes.units.rate_rad_per_s.powi(2) / mu;
            let decay = (tube.mass_damping_per_s + tube.stiffness_damping_s * square) / 2.0;
            (square > decay * decay).then(|| Complex64::new(-decay, (square - decay * decay).sqrt()))
        })
    }

    /// The deflection at a sensor, as a function of the rate.
    pub fn response_at(&self, from_spindle_mm: f64) -> impl Fn(Complex64) -> Complex64 {
        let sensor = self.modes.point(&self.modes.site(from_spindle_mm));
        let [to_seal, to_head] = [&self.seal.modes, &self.modes.all.couplings]
            .map(|other| Product::of(&sensor.modes, other, self.kept));
        move |q| {
            let eigenvalue = self.eigenvalue(Dual::constant(q));
            let sums = self.sums([&self.products[0], &self.products[1], &to_seal, &to_head], eigenvalue);
            let [seal_seal, seal_head, sensor_seal, sensor_head] = sums.map(|sum| sum.value);
            let seal_force =
                (self.seal.static_shape + eigenvalue.value * seal_head) / (self.seal_compliance + seal_seal);
            sensor.static_shape + eigenvalue.value * sensor_head - sensor_seal * seal_force
        }
    }
}
