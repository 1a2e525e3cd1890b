//! The symbols for the design's parameters that more than one chain uses.

use super::expr::{Expr, input, item_input};
use crate::design::Design;

pub fn feed(design: &Design) -> Expr {
    input(design, "f", "process.feed_mm_per_rev")
}

pub fn speed(design: &Design) -> Expr {
    input(design, "n", "process.speed_rpm")
}

pub fn depth(design: &Design) -> Expr {
    input(design, "x", "process.depth_mm")
}

pub fn standoff(design: &Design) -> Expr {
    input(design, "L_s", "machine.seal.standoff_mm")
}

pub fn head_diameter(design: &Design) -> Expr {
    input(design, "D", "head.diameter_mm")
}

pub fn pad_angle(design: &Design, pad: usize) -> Expr {
    item_input(design, format!(r"\alpha_{}", pad + 1), "head.pads.#.angle_deg", pad)
}

pub fn friction_along(design: &Design) -> Expr {
    input(design, r"\mu_t", "material.friction_along")
}

pub fn friction_around(design: &Design) -> Expr {
    input(design, r"\mu_c", "material.friction_around")
}

pub struct TubeSymbols {
    pub length: Expr,
    pub outer_diameter: Expr,
    pub inner_diameter: Expr,
    pub modulus: Expr,
    pub density: Expr,
}

impl TubeSymbols {
    pub fn new(design: &Design) -> Self {
        Self {
            length: input(design, "L_t", "tube.length_mm"),
            outer_diameter: input(design, "D_o", "tube.outer_diameter_mm"),
            inner_diameter: input(design, "D_i", "tube.inner_diameter_mm"),
            modulus: input(design, "E", "tube.modulus_gpa"),
            density: input(design, r"\varrho", "tube.density_kg_m3"),
        }
    }
}
