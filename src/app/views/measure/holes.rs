//! Measured diameters, loaded or typed in.

use std::path::Path;

use eframe::egui::{Button, Grid, Rect, Role, Ui, WidgetInfo};

use super::show_fit;
use crate::app::action::Action;
use crate::app::job::Job;
use crate::app::paths::Purpose;
use crate::app::theme::color;
use crate::app::views::Subject;
use crate::app::views::design::DesignView;
use crate::app::views::layout::form;
use crate::app::views::pending::veiled;
use crate::design::{Design, MeasuredHole, Unit};
use crate::figure::Ink;
use crate::figure::tables::labelled;
use crate::measure::holes::{fit_holes, holes_in};
use crate::measure::read::{Kind, read};
use crate::measure::{Fit, Unsuitable, example};
use crate::study::Cancel;

/// Far more than the most holes that a design keeps can fill.
const LARGEST_TABLE_BYTES: u64 = 1 << 20;

const COLUMNS: [(&str, &str); 3] = [("Depth", "mm"), ("Feed", "mm/rev"), ("Diameter", "mm")];

#[derive(Default)]
pub struct HolesPage {
    /// The file that was read last, and its holes.
    loaded: Option<(String, Vec<MeasuredHole>)>,
    fit: Job<(Design, String), Result<Fit, Unsuitable>>,
}

impl HolesPage {
    pub fn open(&mut self, path: &Path, design: &mut Design) -> Result<(), Unsuitable> {
        let named = |why: &dyn std::fmt::Display| Unsuitable(format!("{}: {why}", path.display()));
        if path.metadata().is_ok_and(|file| file.len() > LARGEST_TABLE_BYTES) {
            return Err(named(
                &"it is over 1 MB, too large for a table of holes; open a recording on another page",
            ));
        }
        let table = read(path, Kind::Table, &Cancel::default(), &|_| {}).map_err(|error| named(&error))?;
        let holes = holes_in(&table, design).map_err(|why| named(&why))?;
        design.replace_holes(holes.clone(), false).map_err(|invalid| named(&invalid))?;
        self.loaded = Some((table.name, holes));
        Ok(())
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        [data, result, plot]: [Rect; 3],
        main: &mut DesignView,
        subject: &mut Subject<'_>,
    ) {
        let design = subject.design;
        form(ui, data, "Measured holes", |ui| edit(ui, subject));
        let source = match &self.loaded {
            _ if design.has_simulated_holes => example::NAME,
            Some((file, holes)) if *holes == design.measured_holes => file,
            _ => "holes that were typed in",
        };
        let fit =
            self.fit.get(&subject.ctx, Some((design.clone(), source.to_owned())), |(design, source), _| {
                Some(fit_holes(design, source))
            });
        veiled(ui, result, fit, |ui, outcome| {
            show_fit(ui, result, outcome.as_ref(), fit.current().is_some(), subject)
        });
        main.show_plot(ui, plot, 0, subject);
    }
}

fn edit(ui: &mut Ui, subject: &mut Subject<'_>) {
    let design = subject.design;
    ui.horizontal_wrapped(|ui| {
        subject
            .actions
            .extend(ui.button("Load a table…").clicked().then_some(Action::AskForPath(Purpose::Data)));
        if ui
            .add_enabled(design.measured_holes.len() < MeasuredHole::MOST, Button::new("+ Add a hole"))
            .clicked()
        {
            let hole = MeasuredHole::new(
                design.process.depth_mm,
                design.process.feed_mm_per_rev,
                design.head.diameter_mm,
            );
            // Real holes are never mixed with simulated ones.
            let kept = if design.has_simulated_holes { &[][..] } else { &design.measured_holes };
            let holes = [kept, &[hole]].concat();
            subject.actions.push(Action::edit(|design| _ = design.replace_holes(holes, false)));
        }
        let has_real_holes = !design.measured_holes.is_empty() && !design.has_simulated_holes;
        if ui
            .add_enabled(!has_real_holes, Button::new("Try simulated ones"))
            .on_disabled_hover_text("They would replace your own")
            .clicked()
        {
            subject.actions.push(Action::edit(|design| {
                _ = design.replace_holes(example::holes(&example::harder_wall(design)), true)
            }));
        }
    });
    if design.has_simulated_holes {
        ui.colored_label(color(ui, Ink::Caution), "Simulated from the model: no evidence for it");
    }
    if design.measured_holes.is_empty() {
        ui.weak("Each hole has a depth, a feed and the diameter that you measured.");
        return;
    }
    Grid::new("holes").min_col_width(10.0).show(ui, |ui| {
        COLUMNS.into_iter().for_each(|(title, unit)| _ = ui.weak(labelled(title, unit)));
        ui.end_row();
        for (index, mut hole) in design.measured_holes.iter().copied().enumerate() {
            for ((key, value), (_, unit)) in hole.fields().into_iter().zip(COLUMNS) {
                let (path, name) =
                    (format!("measured_holes.{}.{key}", index + 1), format!("Hole {} {key}", index + 1));
                subject.drafts.number(ui, &path, &name, *value, Unit::of(unit), 82.0);
            }
            let button = ui.add(Button::new("×").frame_when_inactive(false));
            button
                .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Drop hole {}", index + 1)));
            subject.actions.extend(button.clicked().then(|| {
                Action::edit(move |design| {
                    design.measured_holes.remove(index);
                    design.has_simulated_holes &= !design.measured_holes.is_empty();
                })
            }));
            ui.end_row();
        }
    });
}
