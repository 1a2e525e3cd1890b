//! The head for CAD.

mod dimensions;
mod dxf_file;
mod views;

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::ExportError;
use crate::analysis::EvaluateError;
use crate::design::Design;
use crate::figure::solid::{HeadShape, head_parts};

/// The kinds of file that a head is exported to for CAD.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum CadFormat {
    /// A drawing of the head from the front and the side, with its dimensions.
    Dxf,
    /// Closed solids of the body, the tube's start, each tooth and each pad.
    Stl,
}

impl CadFormat {
    /// The format that a file's name asks for.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Dxf, Self::Stl].into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Dxf => "dxf",
            Self::Stl => "stl",
        }
    }
}

impl Design {
    /// The contents of a CAD file that holds the head, in millimetres.
    ///
    /// The outer tooth lies on +x and angles grow anticlockwise. z runs from the outer corner toward the tube.
    ///
    /// ```
    /// use bta_studio::{CadFormat, Design};
    ///
    /// let design = Design::preset("bta-17.75").ok_or("no such preset")?;
    /// let drawing = String::from_utf8(design.cad_file(CadFormat::Dxf)?)?;
    /// assert!(drawing.contains("DIMENSION"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built.
    pub fn cad_file(&self, format: CadFormat) -> Result<Vec<u8>, ExportError> {
        self.check().map_err(EvaluateError::Invalid)?;
        let mut design = self.clone();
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
}

fn stl_file(shape: &HeadShape) -> std::io::Result<Vec<u8>> {
    let in_mm = |corner: [f32; 3]| stl_io::Vertex::new(corner.map(|length| length * shape.radius_mm as f32));
    let mut triangles = Vec::new();
    for triangle in head_parts(shape).into_iter().flat_map(|(_, solid)| solid.mesh().triangles) {
        let normal = stl_io::Normal::new(triangle.normal);
        triangles.push(stl_io::Triangle { normal, vertices: triangle.corners.map(in_mm) });
    }
    let mut bytes = Vec::new();
    stl_io::write_stl(&mut bytes, triangles.iter())?;
    Ok(bytes)
}
