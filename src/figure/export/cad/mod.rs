//! The head for CAD, in millimetres.
//!
//! The outer tooth lies on +x and angles grow anticlockwise. z runs from the outer corner toward the tube.

mod dimensions;
mod dxf_file;
mod views;

use std::path::Path;

use super::ExportError;
use crate::analysis::EvaluateError;
use crate::design::Design;
use crate::figure::solid::{HeadShape, solid_parts};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CadFormat {
    Dxf,
    Stl,
}

impl CadFormat {
    /// The format that a file's name asks for.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Dxf, Self::Stl].into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Dxf => "dxf",
            Self::Stl => "stl",
        }
    }
}

/// The contents of a file that holds the head. A design that cannot be built is refused.
pub fn cad_file(design: &Design, format: CadFormat) -> Result<Vec<u8>, ExportError> {
    design.check().map_err(EvaluateError::Invalid)?;
    let mut design = design.clone();
    let corner_deg = design.head.corner_angle_deg();
    let teeth_deg = design.head.teeth.iter_mut().map(|tooth| &mut tooth.angle_deg);
    for angle_deg in teeth_deg.chain(design.head.pads.iter_mut().map(|pad| &mut pad.angle_deg)) {
        *angle_deg = (*angle_deg - corner_deg).rem_euclid(360.0);
    }

    let shape = HeadShape::of(&design);
    match format {
        CadFormat::Dxf => Ok(dxf_file::write(&shape)),
        CadFormat::Stl => stl_file(&shape).map_err(ExportError::render),
    }
}

fn stl_file(shape: &HeadShape) -> std::io::Result<Vec<u8>> {
    let mut triangles = Vec::new();
    for triangle in solid_parts(shape).into_iter().flat_map(|solid| solid.mesh.triangles) {
        triangles.push(stl_io::Triangle {
            normal: stl_io::Normal::new(triangle.normal.into()),
            vertices: triangle
                .corners
                .map(|corner| stl_io::Vertex::new((corner * shape.radius_mm as f32).into())),
        });
    }
    let mut bytes = Vec::new();
    stl_io::write_stl(&mut bytes, triangles.iter())?;
    Ok(bytes)
}
