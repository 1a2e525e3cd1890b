//! Starting points for a head's teeth. That of three inserts is the head of `bta-17.75`, and the others are assumed.

use serde::{Deserialize, Serialize};

use super::number::rounded;
use super::proportions::REFERENCE_DIAMETER_MM;
use super::{Design, Head, Operation, Tooth};

/// One insert cuts a ring up to this share of the head's radius.
const MAX_SINGLE_WIDTH_SHARE: f64 = 0.6;

/// A row is a tooth of the reference head: position angle, outer radius ratio, rake, approach, inclination and lead.
type ToothRow = [f64; 6];

const OUTER_TOOTH: ToothRow = [0.0, 1.0, 0.0, 18.0, 0.0, 0.0];
const THREE_INSERTS: [ToothRow; 3] =
    [[0.0, 0.2535, -5.0, -15.0, 5.0, 2.6], [180.0, 0.5352, 0.0, 18.0, 0.0, 1.64], OUTER_TOOTH];
const FIVE_INSERTS: [ToothRow; 5] = [
    [0.0, 0.18, -5.0, -15.0, 5.0, 2.9],
    [180.0, 0.34, 0.0, 18.0, 0.0, 2.3],
    [0.0, 0.56, 0.0, 18.0, 0.0, 1.5],
    [180.0, 0.72, 0.0, 18.0, 0.0, 1.0],
    OUTER_TOOTH,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HeadLayout {
    OneInsert,
    ThreeInserts,
    FiveInserts,
}

impl HeadLayout {
    pub const ALL: [Self; 3] = [Self::OneInsert, Self::ThreeInserts, Self::FiveInserts];

    /// The layout for a head of which no more is known than its two diameters.
    pub fn customary(diameter_mm: f64, inner_diameter_mm: f64) -> Self {
        let width_share = 1.0 - inner_diameter_mm / diameter_mm;
        if width_share <= MAX_SINGLE_WIDTH_SHARE { Self::OneInsert } else { Self::ThreeInserts }
    }

    /// Its name in commands.
    pub const fn key(self) -> &'static str {
        match self {
            Self::OneInsert => "one",
            Self::ThreeInserts => "three",
            Self::FiveInserts => "five",
        }
    }

    pub const fn label(self) -> &'static str {
        match self {
            Self::OneInsert => "One insert",
            Self::ThreeInserts => "Three inserts",
            Self::FiveInserts => "Five inserts",
        }
    }

    fn rows(self) -> &'static [ToothRow] {
        match self {
            Self::OneInsert => &[OUTER_TOOTH],
            Self::ThreeInserts => &THREE_INSERTS,
            Self::FiveInserts => &FIVE_INSERTS,
        }
    }

    /// A copy of `head` with these teeth, across the width that it cuts.
    fn applied_to(self, head: &Head) -> Head {
        let mut teeth = Vec::new();
        for &[angle_deg, outer_radius_ratio, rake_deg, approach_deg, inclination_deg, lead_mm] in self.rows()
        {
            let lead_mm = rounded(lead_mm * head.diameter_mm / REFERENCE_DIAMETER_MM, 3);
            teeth.push(Tooth {
                angle_deg,
                outer_radius_ratio,
                rake_deg,
                approach_deg,
                inclination_deg,
                lead_mm,
            });
        }
        if head.operation() != Operation::Solid {
            // Only a tooth that cuts at the axis needs the centre's negative angles.
            let Tooth { rake_deg, approach_deg, inclination_deg, .. } = teeth[teeth.len() - 1];
            teeth[0] = Tooth { rake_deg, approach_deg, inclination_deg, ..teeth[0] };
        }
        let chips_pass_inside = self == Self::OneInsert;
        let mut laid_out = Head { teeth, inner_diameter_mm: 0.0, chips_pass_inside, ..head.clone() };
        laid_out.set_operation(head.operation(), head.inner_diameter_mm);
        laid_out
    }

    /// Replaces the design's teeth. The sources and tolerances of the old ones go with them.
    pub fn apply_to(self, design: &mut Design) {
        let is_of_other_part = |path: &str| !path.starts_with("head.teeth.");
        design.head = self.applied_to(&design.head);
        design.tolerances.retain(|path, _| is_of_other_part(path));
        design.provenance = design.provenance_where(is_of_other_part);
    }

    /// The layout whose teeth stand and hand over as the head's do.
    pub fn of(head: &Head) -> Option<Self> {
        Self::ALL.into_iter().find(|layout| layout.is_that_of(head))
    }

    fn is_that_of(self, head: &Head) -> bool {
        let is_alike = |(own, other): (&Tooth, &Tooth)| {
            own.angle_deg == other.angle_deg
                && (own.outer_radius_ratio - other.outer_radius_ratio).abs() < 1e-3
        };
        head.teeth.len() == self.rows().len()
            && head.teeth.iter().zip(&self.applied_to(head).teeth).all(is_alike)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_inserts_are_the_papers_head_and_one_insert_is_no_gun_drill() {
        let head = Design::default_preset().head;
        assert_eq!(HeadLayout::ThreeInserts.applied_to(&head), head);
        assert!(!HeadLayout::OneInsert.applied_to(&head).is_single_lip());
    }
}
