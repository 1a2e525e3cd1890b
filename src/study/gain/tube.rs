//! The tube as the head feels it, at the depths that the integration of gain asks for.

use std::sync::OnceLock;

use crate::design::Design;
use crate::model::lobing::TubeAtHead;
use crate::model::tube::TubeModes;
use crate::study::lobes::DEPTHS;

/// Stations are evenly spaced depths, counted from 0. There are this many to each step of the trace of lobes.
pub const STATIONS_PER_DEPTH: usize = 128;
pub const LAST_STATION: usize = (DEPTHS - 1) * STATIONS_PER_DEPTH;

pub fn station_depth_mm(design: &Design, station: usize) -> f64 {
    design.full_depth_mm() * (station as f64 / LAST_STATION as f64)
}

/// Each station is worked out when it is first asked for, and then serves every count and every head.
pub struct TubeAlongHole<'a> {
    design: &'a Design,
    modes: &'a TubeModes,
    stations: Vec<OnceLock<Option<Box<TubeAtHead<'a>>>>>,
}

impl<'a> TubeAlongHole<'a> {
    pub fn new(design: &'a Design, modes: &'a TubeModes) -> Self {
        Self { design, modes, stations: (0..=LAST_STATION).map(|_| OnceLock::new()).collect() }
    }

    /// `None` where the tube has buckled.
    pub fn at(&self, station: usize) -> Option<&TubeAtHead<'a>> {
        let depth_mm = station_depth_mm(self.design, station);
        let solve = || TubeAtHead::new(self.design, self.modes, depth_mm).ok().map(Box::new);
        self.stations[station].get_or_init(solve).as_deref()
    }
}
