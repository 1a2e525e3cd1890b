//! Tells what the columns of a trace are: angles and readings, or the coordinates of points.

mod numbers;

use std::f64::consts::{PI, TAU};

use nalgebra::Vector3;

use self::numbers::{Column, MIN_POINTS};
use crate::design::excerpt;
use crate::measure::read::{Grid, ReadOptions};
use crate::measure::{DataError, Quantity, mean};

/// Two points whose depths differ by this much may belong to two traces.
const MIN_LEVEL_STEP_MM: f64 = 0.5;
const MIN_LEVEL_POINTS: usize = 6;
/// Readings are a size, and no deviations, if their mean is this large and this many times their range.
const MIN_SIZE_MM: f64 = 0.5;
const MIN_SIZE_RATIO: f64 = 10.0;
/// Deviations with no unit are in mm if their range is below this, and otherwise in µm.
const MAX_BARE_RANGE_MM: f64 = 0.5;

pub enum Readings {
    /// Pairs of an angle in rad and a distance in mm from any zero.
    Deviations(Vec<[f64; 2]>),
    Points(Vec<Vector3<f64>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Angle,
    Deviation,
    Radius,
    Diameter,
    X,
    Y,
    Z,
}

/// The words by which a heading names its role, in lower case. An earlier role wins.
const WORDS: [(Role, &[&str]); 7] = [
    (
        Role::Angle,
        &["angle", "ang", "winkel", "phi", "theta", "φ", "θ", "deg", "degree", "degrees", "angolo", "ángulo"],
    ),
    (Role::X, &["x"]),
    (Role::Y, &["y"]),
    (Role::Z, &["z", "depth", "tiefe", "height", "höhe", "level"]),
    (
        Role::Deviation,
        &["deviation", "dev", "abweichung", "abw", "error", "form", "runout", "dr", "δr", "écart"],
    ),
    (Role::Radius, &["radius", "r", "rayon", "radio", "raggio"]),
    (Role::Diameter, &["diameter", "dia", "durchmesser", "ø", "⌀"]),
];

/// The size of a unit of angle, in rad.
fn angle_scale(unit: &str) -> Option<f64> {
    match unit.trim_matches(['[', ']', '(', ')', ' ']).to_lowercase().as_str() {
        "°" | "º" | "deg" | "degree" | "degrees" | "grad" => Some(PI / 180.0),
        "rad" | "radian" | "radians" => Some(1.0),
        "gon" => Some(PI / 200.0),
        _ => None,
    }
}

impl Column {
    fn words(&self) -> impl Iterator<Item = String> {
        self.heading
            .name
            .split(|letter: char| !letter.is_alphabetic() && letter != '°')
            .map(str::to_lowercase)
    }

    fn named_role(&self) -> Option<Role> {
        if angle_scale(&self.heading.unit).is_some() {
            return Some(Role::Angle);
        }
        let is_named = |words: &[&str]| self.words().any(|word| words.contains(&word.as_str()));
        WORDS.iter().find(|(_, words)| is_named(words)).map(|(role, _)| *role)
    }

    fn range(&self) -> f64 {
        self.values.iter().copied().fold(f64::MIN, f64::max)
            - self.values.iter().copied().fold(f64::MAX, f64::min)
    }

    fn counts_rows(&self) -> bool {
        self.values.windows(2).all(|pair| pair[1] == pair[0] + 1.0) && self.values[0].fract() == 0.0
    }

    /// Whether it runs one way in even steps, or runs one way through nearly a whole turn, as no coordinate of a circle does.
    fn runs_like_an_angle(&self) -> bool {
        let count = self.values.len();
        let mean_step = (self.values[count - 1] - self.values[0]) / (count - 1) as f64;
        let mut shares = self.values.windows(2).map(|pair| (pair[1] - pair[0]) / mean_step);
        let is_turn = [360.0, TAU].iter().any(|turn| (0.85..=1.01).contains(&(self.range() / turn)));
        if is_turn {
            shares.all(|share| share >= 0.0)
        } else {
            shares.all(|share| (share - 1.0).abs() < 0.02)
        }
    }

    /// The size of its unit in mm, or `None` if it has none.
    fn length_scale(&self) -> Result<Option<f64>, DataError> {
        let unit = self.heading.unit.as_str();
        match unit {
            "" | "-" => Ok(None),
            "nm" => Ok(Some(1e-6)),
            "µin" | "μin" | "uin" => Ok(Some(25.4e-6)),
            _ => Quantity::Diameter.scale(unit).map(Some).ok_or_else(|| {
                let name = excerpt(&self.heading.name);
                DataError(format!(
                    "column “{name}” is in “{}”; use mm, µm, nm, in, thou or µin",
                    excerpt(unit)
                ))
            }),
        }
    }
}

/// The columns, with what each is.
struct Layout(Vec<(Role, Column)>);

impl Layout {
    fn new(mut columns: Vec<Column>, warnings: &mut Vec<String>) -> Result<Self, DataError> {
        let names_role = |role: Role| columns.iter().any(|column| column.named_role() == Some(role));
        let is_named = names_role(Role::Angle) || (names_role(Role::X) && names_role(Role::Y));
        if is_named {
            let mut roles: Vec<(Role, Column)> = Vec::new();
            for column in
                columns.into_iter().filter(|column| column.named_role().is_some() || !column.counts_rows())
            {
                // A column of another name beside an angle is its reading.
                roles.push((column.named_role().unwrap_or(Role::Deviation), column));
            }
            // A column that is named as a reading comes before one that is only taken for it.
            roles.sort_by_key(|(_, column)| column.named_role().is_none());
            return Ok(Self(roles));
        }
        if let [only] = &columns[..]
            && (only.runs_like_an_angle() || matches!(only.named_role(), Some(Role::X | Role::Y | Role::Z)))
        {
            return Err(
                "it has only angles, or only one coordinate; check that its other column holds plain numbers"
                    .into(),
            );
        }

        // Of two columns, the first may count whole degrees.
        let counts_degrees = columns.len() == 2 && (350..=361).contains(&columns[0].values.len());
        if columns.len() > 1 && columns[0].counts_rows() && !counts_degrees {
            columns.remove(0);
        }
        let reading = columns
            .last()
            .and_then(Column::named_role)
            .filter(|role| [Role::Radius, Role::Diameter].contains(role));
        let reading = reading.unwrap_or(Role::Deviation);
        let (roles, note): (&[Role], &str) = match &columns[..] {
            [_] => (&[reading], "with no angles, the readings are taken as evenly spaced round one turn"),
            [first, _] if first.runs_like_an_angle() => {
                (&[Role::Angle, reading], "the columns are taken as angle and reading")
            }
            [_, _] => (&[Role::X, Role::Y], "the columns are taken as x and y"),
            _ => (&[Role::X, Role::Y, Role::Z], "the first three columns are taken as x, y and z"),
        };
        warnings.push(note.to_owned());
        Ok(Self(roles.iter().copied().zip(columns).collect()))
    }

    fn column(&self, role: Role) -> Option<&Column> {
        self.0.iter().find(|(other, _)| *other == role).map(|(_, column)| column)
    }

    fn row_count(&self) -> usize {
        self.0.first().map_or(0, |(_, column)| column.values.len())
    }

    /// A coordinate in mm. One with no unit takes that of x.
    fn coordinates_mm(&self, role: Role) -> Result<Option<Vec<f64>>, DataError> {
        let Some(column) = self.column(role) else { return Ok(None) };
        let of_x = self.column(Role::X).map(Column::length_scale).transpose()?.flatten();
        let scale = column.length_scale()?.or(of_x).unwrap_or(1.0);
        Ok(Some(column.values.iter().map(|value| scale * value).collect()))
    }

    fn angles_rad(&self, warnings: &mut Vec<String>) -> Vec<f64> {
        let Some(column) = self.column(Role::Angle) else {
            return (0..self.row_count()).map(|row| TAU * row as f64 / self.row_count() as f64).collect();
        };
        let stated =
            angle_scale(&column.heading.unit).or_else(|| column.words().find_map(|word| angle_scale(&word)));
        let scale = stated.unwrap_or_else(|| {
            let is_degrees = column.range() > 1.05 * TAU;
            warnings
                .push(format!("the angles are taken as {}", if is_degrees { "degrees" } else { "radians" }));
            if is_degrees { PI / 180.0 } else { 1.0 }
        });
        column.values.iter().map(|value| scale * value).collect()
    }

    /// All rows, as points or as deviations.
    fn readings(&self, warnings: &mut Vec<String>) -> Result<Readings, DataError> {
        if let (Some(xs), Some(ys)) = (self.coordinates_mm(Role::X)?, self.coordinates_mm(Role::Y)?) {
            if self.column(Role::X).is_some_and(|column| column.heading.unit.is_empty()) {
                warnings.push("the coordinates have no unit, and are taken as mm".to_owned());
            }
            let zs = self.coordinates_mm(Role::Z)?.unwrap_or_else(|| vec![0.0; xs.len()]);
            return Ok(Readings::Points(
                (0..xs.len()).map(|row| Vector3::new(xs[row], ys[row], zs[row])).collect(),
            ));
        }

        let roles = [Role::Radius, Role::Diameter, Role::Deviation];
        let (role, column) = roles.into_iter().find_map(|role| Some((role, self.column(role)?))).ok_or(
            "it has angles but no readings; add a column of plain numbers, such as “Deviation (µm)”",
        )?;
        let mean = mean(column.values.iter().copied()).unwrap_or(0.0);
        let is_large = mean > MIN_SIZE_RATIO * column.range();
        let stated_scale = column.length_scale()?;
        let is_size = is_large
            && mean * stated_scale.unwrap_or(1.0) > MIN_SIZE_MM
            && column.named_role() != Some(Role::Deviation);
        let scale = stated_scale.unwrap_or_else(|| {
            let is_mm = is_size || column.range() < MAX_BARE_RANGE_MM;
            warnings.push(format!(
                "the readings have no unit, and are taken as {}",
                if is_mm { "mm" } else { "µm" }
            ));
            if is_mm { 1.0 } else { 1e-3 }
        });
        if is_size && role == Role::Deviation {
            warnings.push("the readings are taken as radii".to_owned());
        }

        let scale = if role == Role::Diameter { scale / 2.0 } else { scale };
        let readings = self
            .angles_rad(warnings)
            .into_iter()
            .zip(&column.values)
            .map(|(angle, value)| [angle, scale * value]);
        if !is_size {
            return Ok(Readings::Deviations(readings.collect()));
        }
        Ok(Readings::Points(
            readings
                .map(|[angle, radius]| Vector3::new(radius * angle.cos(), radius * angle.sin(), 0.0))
                .collect(),
        ))
    }
}

/// The readings of each trace in a file, with its depth if the file gives one.
pub fn read(
    grids: &[Grid],
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Vec<(Option<f64>, Readings)>, DataError> {
    let layout = Layout::new(numbers::columns(grids, options, warnings)?, warnings)?;
    if layout.row_count() < MIN_POINTS {
        return Err(DataError(format!("it has fewer than {MIN_POINTS} points; take more")));
    }
    let readings = layout.readings(warnings)?;
    let zs_mm = layout.coordinates_mm(Role::Z)?.unwrap_or_default();
    let levels: Vec<&[f64]> = zs_mm.chunk_by(|a, b| (a - b).abs() < MIN_LEVEL_STEP_MM).collect();
    // In a circle that stands upright or aslant, z is a coordinate like the others.
    let is_level = |level: &&[f64]| {
        (level.len() >= MIN_LEVEL_POINTS || levels.len() == 1)
            && level.iter().all(|z_mm| (z_mm - level[0]).abs() < MIN_LEVEL_STEP_MM / 2.0)
    };
    if levels.is_empty() || !levels.iter().all(is_level) {
        return Ok(vec![(None, readings)]);
    }

    let mut start = 0;
    let mut traces = Vec::new();
    for level in levels {
        let rows = start..start + level.len();
        start = rows.end;
        let part = match &readings {
            Readings::Deviations(all) => Readings::Deviations(all[rows].to_vec()),
            Readings::Points(all) => Readings::Points(all[rows].to_vec()),
        };
        traces.push((mean(level.iter().copied()).map(f64::abs), part));
    }
    Ok(traces)
}
