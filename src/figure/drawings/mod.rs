//! The drawings, a file for each.

pub mod anatomy;
pub mod bend;
pub mod burnish;
pub mod cross_section;
pub mod dimensions;
pub mod entrance;
pub mod head;
pub mod side;
pub mod sizing;
pub mod teeth;
