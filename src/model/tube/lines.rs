//! The frequencies at which a lobed hole shakes the tube.

use crate::design::Design;

/// One line of the Campbell diagram.
///
/// A head in a hole with N lobes whirls N − 1 and N + 1 times a turn against the work. A tube that stands still
/// feels both as N a turn. A turning tube feels them as N minus and N plus the tool's share of the speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    /// The watched multiple, which is the number of lobes.
    pub multiple: u32,
    /// The line's frequency over the spindle frequency.
    pub order: f64,
}

/// The one line of a multiple if the tool stands still, or its lower and upper line if the tool turns.
fn lines_of(design: &Design, multiple: u32) -> Vec<Line> {
    let share = design.process.tool_speed_share;
    let shifts: &[f64] = if share == 0.0 { &[0.0] } else { &[-share, share] };
    let lines = shifts.iter().map(|shift| Line { multiple, order: f64::from(multiple) + shift });
    lines.filter(|line| line.order > 0.0).collect()
}

/// The lines of every watched multiple. With a turning tool, two of them can have the same order.
pub fn watched_lines(design: &Design) -> Vec<Line> {
    design.spiralling.multiples.iter().flat_map(|multiple| lines_of(design, *multiple)).collect()
}
