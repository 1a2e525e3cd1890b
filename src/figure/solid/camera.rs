//! Where a scene is seen from. The projection is parallel, as in CAD.

use std::f64::consts::TAU;

use nalgebra::{Rotation3, Vector2, Vector3};
use serde::{Deserialize, Serialize};

use super::shape::turned;

const ZOOM_LIMITS: [f64; 2] = [0.4, 25.0];
/// The scene can be moved this far out of the middle, in its own half-lengths.
const MAX_PAN: f64 = 1.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Front,
    Back,
    /// From the wall at this angle, with the head pointing down.
    Wall {
        angle_deg: u16,
    },
}

impl Side {
    pub const ALL: [Self; 6] = [
        Self::Front,
        Self::Back,
        Self::Wall { angle_deg: 0 },
        Self::Wall { angle_deg: 90 },
        Self::Wall { angle_deg: 180 },
        Self::Wall { angle_deg: 270 },
    ];

    pub fn label(self) -> String {
        match self {
            Self::Front => "The front".to_owned(),
            Self::Back => "The tube".to_owned(),
            Self::Wall { angle_deg } => format!("The wall at {angle_deg}°"),
        }
    }
}

/// In the view's frame, x runs to the right, y up and z toward the eye. Its unit is half the picture's shorter side.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Camera {
    /// From the scene's frame to the view's.
    pub rotation: Rotation3<f64>,
    pub zoom: f64,
    /// Where the scene's middle appears.
    pub pan: Vector2<f64>,
}

/// Shows the teeth and the faces of both usual pads, with the tube running up to the right.
impl Default for Camera {
    fn default() -> Self {
        let [x, y] = turned([1.0, 0.0], 135.0);
        let camera = Self::looking_from(Vector3::new(x, y, -1.05), Vector3::z());
        Self { rotation: Rotation3::new(Vector3::z() * (-42.0_f64).to_radians()) * camera.rotation, ..camera }
    }
}

impl Camera {
    pub(super) fn looking_from(eye: Vector3<f64>, up: Vector3<f64>) -> Self {
        Self { rotation: Rotation3::look_at_rh(&-eye, &up), zoom: 1.0, pan: Vector2::zeros() }
    }

    pub fn from_side(side: Side) -> Self {
        match side {
            Side::Front => Self::looking_from(-Vector3::z(), -Vector3::y()),
            Side::Back => Self::looking_from(Vector3::z(), Vector3::y()),
            Side::Wall { angle_deg } => {
                let [x, y] = turned([1.0, 0.0], f64::from(angle_deg));
                Self::looking_from(Vector3::new(x, y, 0.0), Vector3::z())
            }
        }
    }

    /// Rolls the scene like a ball under a pointer that moves by `drag`.
    pub fn turn(&mut self, drag: Vector2<f64>) {
        const RADIANS_PER_UNIT: f64 = 1.8;
        self.rotation = Rotation3::new(RADIANS_PER_UNIT * Vector3::new(-drag.y, drag.x, 0.0)) * self.rotation;
        self.rotation.renormalize();
    }

    /// The view of the scene after `turns` about its z axis. It turns toward smaller angles, as a head cuts.
    pub fn after_turns(self, turns: f64) -> Self {
        Self { rotation: self.rotation * Rotation3::new(Vector3::z() * -TAU * turns), ..self }
    }

    pub fn move_by(&mut self, drag: Vector2<f64>) {
        self.pan = (self.pan + drag).cap_magnitude(MAX_PAN * self.zoom);
    }

    /// Zooms so that what lies at `pivot` stays there.
    pub fn zoom_about(&mut self, pivot: Vector2<f64>, factor: f64) {
        let zoom = (self.zoom * factor).clamp(ZOOM_LIMITS[0], ZOOM_LIMITS[1]);
        let shift = (self.pan - pivot) * (zoom / self.zoom - 1.0);
        self.zoom = zoom;
        self.move_by(shift);
    }
}
