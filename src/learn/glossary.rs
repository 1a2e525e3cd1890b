//! The glossary of deep-hole drilling terms.

use crate::figure::drawings::anatomy::Part;

/// A word, what it means, and where it is in the drawings.
pub type Term = (&'static str, &'static str, Part);

#[rustfmt::skip]
pub const TERMS: &[Term] = &[
    ("Back taper", "The slight slope at which a pad falls away from the wall toward the tube, so that only its front bears.", Part::Pads),
    ("BTA", "Boring and Trepanning Association, which gave the method its name. Oil goes in around the tube, and carries the chips out through it.", Part::Head),
    ("Buckling load", "The thrust at which the tube would bow out between its supports, like a slender column.", Part::Tube),
    ("Bearing wall", "The model in which each pad bears on most of its width, and so bridges small lobes. On Chen's wall, pads touch along a line.", Part::Pads),
    ("Burnishing", "Smoothing and widening the wall by pressing on it, without cutting. The guide pads do it.", Part::Wall),
    ("Campbell diagram", "Natural frequencies plotted beside the multiples of the spindle frequency. Trouble threatens where they cross.", Part::Tube),
    ("Chatter", "A squeal or howl, as the tube twists to and fro near a torsion frequency. It wears the teeth quickly. Nothing predicts whether it will start.", Part::Tube),
    ("Chip mouth", "The opening ahead of a tooth, through which the oil flushes the chips into the bore.", Part::Head),
    ("Contact angle", "The angle between a pad and the wall, along the hole: the back taper plus the head's tilt.", Part::Pads),
    ("Cutting resultant", "The sideways force that is left when the forces on all the teeth are added up. It presses the head onto its pads.", Part::Resultant),
    ("Damper", "A friction brake on the tube, against chatter. It takes energy out of the twisting, so it must sit where the tube twists. It also holds the tube sideways, which moves the bending frequencies.", Part::Damper(0)),
    ("Depth", "How far the head has drilled. A hole counts as deep from about ten diameters.", Part::Hole),
    ("Drift", "How far the hole's centre has run off the spindle's axis. It is also called straightness deviation.", Part::Hole),
    ("Crossing", "A depth at which the tube swings once for each lobe of a watched count. Spiral marks would start there.", Part::Hole),
    ("Elastic deformation", "The part of a pad's dent that springs back when the pad has passed.", Part::Wall),
    ("Feed", "How far the head advances in one revolution. It sets the thickness of the chip.", Part::Teeth),
    ("Guide pad", "A strip of carbide that bears on the wall behind the teeth. The pads steer the head along the hole that it has just cut.", Part::Pads),
    ("Gun drill", "A deep-hole drill with a single lip. It also cuts on one side and leans on pads.", Part::Head),
    ("Head", "The tool at the end of the tube, which carries the teeth and the pads.", Part::Head),
    ("IT grade", "A width of tolerance from ISO 286. IT7 is fine, IT10 coarse, and each is wider for a larger hole.", Part::Wall),
    ("Lead-in", "The chamfer at the front of a pad. It carries part of the load, so the pad presses less deeply.", Part::Pads),
    ("Loaded patch", "The part of a pad's face that carries load, at one of its front corners. The pad wears there.", Part::Pads),
    ("Lobes", "Waves around the wall that leave a hole out of round. They twist along the hole as rifling marks.", Part::Wall),
    ("Mode", "A shape in which the tube can swing by itself, at its own natural frequency.", Part::Tube),
    ("Oil seal", "It stands in front of the workpiece and feeds in the oil. The tube slides through it, and leans on it.", Part::Seal),
    ("Oversize", "The hole's diameter less the head's.", Part::Wall),
    ("Plastic deformation", "The part of a pad's dent that stays. It is given on the radius, so it counts twice in the diameter.", Part::Wall),
    ("Roundness", "The distance from the highest peak of the wall to its lowest valley, about the circle that fits it best.", Part::Wall),
    ("Self-guiding", "Said of a head whose cutting resultant presses it onto its pads. If it does not, the head tips and wanders.", Part::Wedge),
    ("Speed plan", "A list of spindle speeds by depth that keeps the tube's frequencies away from the spindle's multiples.", Part::Spindle),
    ("Spindle", "The part of the machine that clamps the tube. Either it or the workpiece turns, or both do, against each other.", Part::Spindle),
    ("Spiralling", "A lobed, twisted hole that can set in at a crossing, if the pads let its lobes grow.", Part::Hole),
    ("Standoff", "The distance from the oil seal to the face of the workpiece.", Part::Standoff),
    ("Starting bush", "A hardened ring at the face of the workpiece. It guides the head until the pads are in the hole.", Part::Bush),
    ("Steady rest", "A support between the spindle and the seal. It stands on the bed, or follows the spindle part of the way.", Part::Rest(0)),
    ("Support margin", "The angle by which the cutting resultant could turn before it left the support wedge.", Part::Wedge),
    ("Support wedge", "The directions of the cutting resultant that the pads can hold.", Part::Wedge),
    ("Thrust", "The force along the hole that feeds the head. It loads the tube like a column.", Part::Tube),
    ("Tooth", "A cutting edge. Each cuts one ring of the hole's floor, and the outer tooth's corner cuts the wall.", Part::Teeth),
    ("Torque", "The moment that turns the head against the cut and the pads' friction.", Part::Head),
    ("Tube", "The long hollow shaft from the spindle to the head. It is also called the boring bar.", Part::Tube),
    ("Undersize", "How far a pad's face is ground inside the head's radius.", Part::Pads),
];
