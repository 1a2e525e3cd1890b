//! The tube with oil, thrust, shear and steady rests, by transfer matrices.
//!
//! At one depth the tube is a row of uniform spans and point springs. Each span's matrix is the exact solution of the
//! beam's equations, so there is no mesh: frequencies are smooth in depth, and good to about 1e-8.

mod deflection;
mod determinant;
mod head_poles;
mod layout;
mod matrix;
mod minors;
mod roots;
mod scalar;

pub use self::deflection::Deflection;
pub use self::head_poles::HeadPoles;
pub use self::layout::{Layout, LoadedTube, Piece, Support};
