//! Prints how the hole's oversize depends on the angle of the second pad.
//!
//! Run it with `cargo run --example pad_angle`.

use bta_studio::{Design, evaluate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
    for angle_deg in [130.0, 150.0, 180.0, 210.0, 240.0, 275.0] {
        design.set("head.pads.2.angle_deg", angle_deg)?;
        match evaluate(&design)?.hole {
            Ok(hole) => println!("{angle_deg}°: {:.1} µm oversize", hole.oversize_um),
            Err(reason) => println!("{angle_deg}°: {reason}"),
        }
    }
    Ok(())
}
