//! Tells what the columns of a trace are: angles and readings, or the coordinates of points.

mod column;
mod numbers;
mod parts;

use std::f64::consts::{PI, TAU};

use nalgebra::Vector3;

use self::column::{Column, Role, angle_scale};
use self::numbers::MIN_POINTS;
use super::circle::Circle;
use crate::design::excerpt;
use crate::measure::read::{Grid, ReadOptions};
use crate::measure::{DataError, mean, range};

/// Points are nominal ones if their own form error is below this share of the deviations beside them.
const NOMINAL_SHARE: f64 = 0.2;
/// Readings are a size, and no deviations, if their mean is this large and this many times their range.
const MIN_SIZE_MM: f64 = 0.5;
const MIN_SIZE_RATIO: f64 = 10.0;
/// Deviations with no unit are in mm if their range is below this, and otherwise in µm.
const MAX_BARE_RANGE_MM: f64 = 0.5;
/// Of two bare columns, the first is a radius if the second varies this many times as much.
const STEADY_RATIO: f64 = 100.0;

pub enum Readings {
    /// Pairs of an angle in rad and a distance in mm from any zero.
    Deviations(Vec<[f64; 2]>),
    Points(Vec<Vector3<f64>>),
}

/// The columns, with what each is.
struct Layout(Vec<(Role, Column)>);

impl Layout {
    fn new(mut columns: Vec<Column>, warnings: &mut Vec<String>) -> Result<Self, DataError> {
        let has_measured = |role: Role| {
            columns.iter().any(|column| !column.is_nominal() && column.named_role() == Some(role))
        };
        // Nominal angles and coordinates still say where the deviations were taken.
        let places =
            [Role::Angle, Role::X, Role::Y, Role::Z].map(|role| (!has_measured(role)).then_some(role));
        columns.retain(|column| {
            let gives_place = column.named_role().is_some_and(|role| places.contains(&Some(role)));
            !column.is_time() && (!column.is_nominal() || gives_place)
        });
        name_polar_angle(&mut columns);
        let names_role = |role: Role| columns.iter().any(|column| column.named_role() == Some(role));
        if names_role(Role::Angle) || (names_role(Role::X) && names_role(Role::Y)) {
            return Ok(Self::by_names(columns, warnings));
        }
        // A file may open with the number of its points.
        if let [only] = &mut columns[..]
            && only.values[0] == (only.values.len() - 1) as f64
        {
            only.values.remove(0);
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

    fn by_names(columns: Vec<Column>, warnings: &mut Vec<String>) -> Self {
        let (named, mut others): (Vec<Column>, Vec<Column>) =
            columns.into_iter().partition(|column| column.named_role().is_some());
        let mut layout =
            Self(named.into_iter().filter_map(|column| Some((column.named_role()?, column))).collect());
        if [Role::X, Role::Deviation, Role::Radius, Role::Diameter]
            .iter()
            .all(|role| layout.column(*role).is_none())
        {
            // Beside an angle, a column of any name is the reading, unless it numbers the rows or the planes.
            others.retain(|column| !column.is_numbering());
            layout.0.extend(others.into_iter().map(|column| (Role::Deviation, column)));
        }
        if layout.0.len() == 2 && layout.column(Role::Angle).is_some() {
            // The only other column is the reading, even if it is called a height.
            layout
                .0
                .iter_mut()
                .filter(|(role, _)| *role == Role::Z)
                .for_each(|(role, _)| *role = Role::Deviation);
        }
        for (index, (role, column)) in layout.0.iter().enumerate() {
            if layout.0[..index].iter().any(|(earlier, _)| earlier == role) {
                warnings.push(format!(
                    "column “{}” is left out; give each trace a file of its own",
                    excerpt(&column.heading.name)
                ));
            }
        }
        layout
    }

    /// A column that is named as deviations, in mm. With no unit, it takes that of `beside`.
    fn named_deviations_mm(&self, beside: Role) -> Result<Option<Vec<f64>>, DataError> {
        let named =
            self.column(Role::Deviation).filter(|column| column.named_role() == Some(Role::Deviation));
        let (Some(column), Some(beside)) = (named, self.column(beside)) else { return Ok(None) };
        let scale = column.length_scale()?.or(beside.length_scale()?).unwrap_or(1.0);
        Ok(Some(column.values.iter().map(|value| scale * value).collect()))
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
        let mut readings_mm: Vec<f64> = column.values.iter().map(|value| scale * value).collect();
        // A radius may be rounded, where the deviation beside it has every digit.
        if role == Role::Radius
            && self.column(Role::Deviation).is_some_and(|column| !column.heading.unit.is_empty())
            && let Some(deviations_mm) = self.named_deviations_mm(role)?
        {
            let base_mm = scale * mean - deviations_mm.iter().sum::<f64>() / deviations_mm.len() as f64;
            readings_mm = deviations_mm.iter().map(|deviation_mm| base_mm + deviation_mm).collect();
        }
        let readings = self.angles_rad(warnings).into_iter().zip(readings_mm).map(|(angle, mm)| [angle, mm]);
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

/// Measuring machines write polar points with the radius first, and the angle as “A” or with no heading.
fn name_polar_angle(columns: &mut [Column]) {
    let is_pair = columns.len() == 2;
    let has_angle = columns.iter().any(|column| column.named_role() == Some(Role::Angle));
    for index in 1..columns.len() {
        let (before, column) = (&columns[index - 1], &columns[index]);
        let follows_radius = before.named_role() == Some(Role::Radius)
            || (is_pair && column.range() > STEADY_RATIO * before.range());
        if !has_angle && follows_radius && column.named_role().is_none() && column.runs_like_an_angle() {
            columns[index].heading.name = "Angle".to_owned();
            return;
        }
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
    let mut readings = layout.readings(warnings)?;
    let mut depths_mm = layout.coordinates_mm(Role::Z)?;
    if parts::flatten_helix(&mut readings) {
        depths_mm = None;
        warnings.push("the points climb along a helix, and are taken as seen along z".to_owned());
    }
    let deviations_mm = layout.named_deviations_mm(Role::X)?;

    let mut traces = Vec::new();
    for (depth_mm, rows) in parts::split(&readings, depths_mm.as_deref(), warnings) {
        let part = match &readings {
            Readings::Deviations(all) => Readings::Deviations(all[rows].to_vec()),
            Readings::Points(all) => {
                let beside = deviations_mm
                    .as_ref()
                    .and_then(|mm| beside_nominal_points(&all[rows.clone()], &mm[rows.clone()]));
                if beside.is_some() && traces.is_empty() {
                    warnings.push(
                        "the points are nominal ones, so the deviations beside them are read".to_owned(),
                    );
                }
                beside.unwrap_or_else(|| Readings::Points(all[rows].to_vec()))
            }
        };
        traces.push((depth_mm, part));
    }
    Ok(traces)
}

/// The deviations at the points' angles, if the points themselves lie on a perfect circle.
fn beside_nominal_points(points_mm: &[Vector3<f64>], deviations_mm: &[f64]) -> Option<Readings> {
    let own = Circle::fit(points_mm)?.deviations;
    let is_nominal =
        range(own.iter().map(|[_, off_mm]| *off_mm)) < NOMINAL_SHARE * range(deviations_mm.iter().copied());
    is_nominal.then(|| {
        Readings::Deviations(own.iter().zip(deviations_mm).map(|([angle, _], mm)| [*angle, *mm]).collect())
    })
}
