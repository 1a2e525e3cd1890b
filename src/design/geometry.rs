//! Dimensions that follow directly from a design's numbers.

use std::f64::consts::PI;

use super::data::sharp_lead_in_deg;
use super::number::rounded;
use super::{
    Damper, Design, Discretisation, Head, Machine, Oil, Pad, Rest, TitleBlock, Tooth, Tube, excerpt,
};

impl Design {
    /// The greatest depth that the design must reach.
    pub(crate) fn full_depth_mm(&self) -> f64 {
        self.process.hole_length_mm.max(self.process.depth_mm)
    }

    pub(crate) fn at_full_depth(&self) -> Self {
        let mut design = self.clone();
        design.process.depth_mm = self.full_depth_mm();
        design
    }

    /// A copy whose depth does not pass the end of its hole, for what goes to the shop.
    pub(crate) fn within_hole(&self) -> Self {
        let mut design = self.clone();
        design.process.depth_mm = self.process.depth_mm.min(self.process.hole_length_mm);
        design
    }

    /// All the free text that the design sheet prints.
    pub(crate) fn users_text(&self) -> String {
        let TitleBlock { customer, part, author, date } = &self.title_block;
        let mut texts = vec![self.name.as_str(), &self.notes, &self.material.name, &self.machine.name];
        texts.extend([customer, part, author, date].map(String::as_str));
        texts.extend(self.provenance.iter().map(|claim| claim.source.as_str()));
        texts.join(" ")
    }

    /// A copy with the current depth, name and notes cleared. Results along the whole hole do not depend on them.
    pub(crate) fn without_depth_and_text(&self) -> Self {
        let mut design = Self {
            name: String::new(),
            notes: String::new(),
            title_block: TitleBlock::default(),
            ..self.clone()
        };
        design.process.hole_length_mm = self.full_depth_mm();
        design.process.depth_mm = 0.0;
        design
    }

    /// A copy whose tube carries oil and is softened by the thrust. Only the beam can model those.
    pub(crate) fn with_oil_and_thrust(&self) -> Self {
        let mut design = self.clone();
        design.oil.get_or_insert_default();
        design.model.thrust_softens = true;
        design.model.discretisation = Discretisation::Beam;
        design
    }

    /// A copy on the bearing wall. If it has oil, that forms a film.
    pub(crate) fn with_bearing_wall(&self) -> Self {
        let mut design = self.clone();
        design.wall.bearing.get_or_insert_default();
        design.model.oil_film |= design.oil.is_some();
        design
    }

    pub(crate) fn at_speed(&self, speed_rpm: f64) -> Self {
        let mut design = self.clone();
        design.process.speed_rpm = speed_rpm;
        design
    }

    /// The oil, if its film between tube and wall is modelled. The chain of masses is always dry.
    pub(crate) fn film_oil(&self) -> Option<Oil> {
        self.oil.filter(|_| self.model.oil_film && self.model.discretisation == Discretisation::Beam)
    }

    /// Distance from the spindle to the seal.
    pub(crate) fn seal_position_mm(&self, depth_mm: f64) -> f64 {
        self.tube.length_mm - depth_mm - self.machine.seal.standoff_mm
    }

    /// The position that a rest with this share of the travel must stay short of, so as never to meet the seal.
    pub(crate) fn rest_limit_mm(&self, travel_share: f64) -> f64 {
        self.seal_position_mm(0.0) - travel_share * self.full_depth_mm()
    }

    /// Radial gap between the tube and the wall.
    pub(crate) fn clearance_mm(&self) -> f64 {
        (self.head.diameter_mm - self.tube.outer_diameter_mm) / 2.0
    }

    /// The amplitude that each number of lobes starts with. The default is assumed.
    pub(crate) fn form_error_um(&self) -> f64 {
        self.wall.form_error_um.unwrap_or(0.5)
    }

    pub(crate) fn spindle_hz(&self) -> f64 {
        self.process.speed_rpm / 60.0
    }

    /// The speed of the outer corner over the work.
    pub(crate) fn cutting_speed_m_per_min(&self) -> f64 {
        PI * self.head.diameter_mm * 1e-3 * self.process.speed_rpm
    }

    pub(crate) fn feed_rate_mm_per_min(&self) -> f64 {
        self.process.feed_mm_per_rev * self.process.speed_rpm
    }

    /// The time that the whole hole takes at the design's own speed.
    pub(crate) fn drilling_time_min(&self) -> f64 {
        self.process.hole_length_mm / self.feed_rate_mm_per_min()
    }

    /// The oil flow of a design that states none. The rule is assumed.
    pub(crate) fn customary_flow_l_per_min(&self) -> f64 {
        rounded(4.5 * self.head.diameter_mm, 6)
    }

    /// The oil's flow. That of a dry design is the customary one.
    pub(crate) fn flow_l_per_min(&self) -> f64 {
        self.oil.and_then(|oil| oil.flow_l_per_min).unwrap_or_else(|| self.customary_flow_l_per_min())
    }
}

impl Head {
    pub(crate) fn radius_mm(&self) -> f64 {
        self.diameter_mm / 2.0
    }

    pub(crate) fn has_lead_in(&self) -> bool {
        self.pad_lead_in_deg < sharp_lead_in_deg()
    }

    /// The length of the pads' chamfer for each unit of its height: 1/tan χ. It is exactly zero for a sharp edge.
    pub(crate) fn lead_in_run(&self) -> f64 {
        (sharp_lead_in_deg() - self.pad_lead_in_deg).to_radians().tan()
    }

    /// The inner and outer radius of each tooth.
    pub(crate) fn tooth_spans_mm(&self) -> impl Iterator<Item = [f64; 2]> {
        let mut inner_mm = self.inner_diameter_mm / 2.0;
        self.teeth.iter().map(move |tooth| {
            let outer_mm = tooth.outer_radius_ratio * self.radius_mm();
            let span_mm = [inner_mm, outer_mm];
            inner_mm = outer_mm;
            span_mm
        })
    }

    /// How far a tooth's edge, at a radius, lies ahead of the pad fronts.
    pub(crate) fn edge_height_mm(&self, tooth: &Tooth, radius_mm: f64) -> f64 {
        let inward_mm = tooth.outer_radius_ratio * self.radius_mm() - radius_mm;
        self.pad_setback_mm + tooth.lead_mm + inward_mm * tooth.approach_deg.to_radians().tan()
    }

    /// Position of the outer corner, which sizes the hole.
    pub(crate) fn corner_angle_deg(&self) -> f64 {
        self.teeth.last().map_or(0.0, |tooth| tooth.angle_deg)
    }

    /// The angle, from 0° to 360°, by which a pad follows the outer corner.
    pub(crate) fn lag_deg(&self, pad: &Pad) -> f64 {
        (pad.angle_deg - self.corner_angle_deg()).rem_euclid(360.0)
    }

    /// Pad indices in the order in which they pass a point of the wall.
    pub(crate) fn pad_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.pads.len()).collect();
        let lag = |index: &usize| self.lag_deg(&self.pads[*index]);
        order.sort_by(|a, b| lag(a).total_cmp(&lag(b)));
        order
    }

    /// The angle from a pad's centre line to its edge.
    pub(crate) fn half_width_deg(&self, pad: &Pad) -> f64 {
        (pad.width_mm / self.diameter_mm).to_degrees()
    }
}

impl Tube {
    pub(crate) fn length_m(&self) -> f64 {
        self.length_mm * 1e-3
    }

    /// EI: Young's modulus times the second moment of area.
    pub(crate) fn bending_stiffness_n_m2(&self) -> f64 {
        let inertia_mm4 = PI / 64.0 * (self.outer_diameter_mm.powi(4) - self.inner_diameter_mm.powi(4));
        self.modulus_gpa * 1e9 * inertia_mm4 * 1e-12
    }

    /// ρA: density times the area of the cross-section.
    pub(crate) fn mass_kg_per_m(&self) -> f64 {
        let area_mm2 = PI / 4.0 * (self.outer_diameter_mm.powi(2) - self.inner_diameter_mm.powi(2));
        self.density_kg_m3 * area_mm2 * 1e-6
    }
}

impl Machine {
    pub(crate) fn shown_name(&self) -> String {
        if self.name.is_empty() { "Unnamed machine".to_owned() } else { excerpt(&self.name) }
    }
}

impl Rest {
    /// Distance from the spindle at a depth. The rest has dropped out once this is zero or less.
    pub(crate) fn position_at_mm(&self, depth_mm: f64) -> f64 {
        self.position_mm - (1.0 - self.travel_share) * depth_mm
    }
}

impl Damper {
    /// Distances from the spindle to the damper's two ends.
    pub(crate) fn span_mm(&self) -> [f64; 2] {
        [self.position_mm - self.length_mm / 2.0, self.position_mm + self.length_mm / 2.0]
    }
}

/// The shorter way round between two directions, from 0° to 180°.
pub fn angle_between_deg(a_deg: f64, b_deg: f64) -> f64 {
    let difference_deg = (a_deg - b_deg).rem_euclid(360.0);
    difference_deg.min(360.0 - difference_deg)
}
