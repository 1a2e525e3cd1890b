//! The dialog that scales the design to a range of sizes, and exports them.

use eframe::egui::{Sense, Ui, vec2};

use super::dialog::{Answer, CANCEL_BUTTON, CLOSE_BUTTON, buttons};
use super::files::Files;
use crate::analysis::Analysis;
use crate::analysis::family::FamilyMember;
use crate::app::state::exports::ExportRequest;
use crate::app::state::family_form::FamilyForm;
use crate::app::state::jobs::{JobSlot, JobState, Jobs};
use crate::app::state::requests::FamilyRequest;
use crate::app::state::{Cached, PathPurpose};
use crate::app::widgets::field::{sized_form_field, was_form_entered};
use crate::app::widgets::pending::{progress_bar, show_failure};
use crate::app::widgets::table;
use crate::app::widgets::theme::heading;
use crate::design::own_entries::add_new_presets;
use crate::design::{Design, Units, excerpt};
use crate::figure::tables::family::family_table;
use crate::figure::{ColorRole, Table};

const FIELD_WIDTH_PT: f32 = 70.0;
/// The height that the dialog needs for all but the table.
const FORM_HEIGHT_PT: f32 = 270.0;
const TABLE_HEAD_HEIGHT_PT: f32 = 80.0;
const TABLE_ROW_HEIGHT_PT: f32 = 18.0;

pub struct FamilyDialog {
    form: FamilyForm,
    /// The form when the user last asked for the family, and the request that was read from it.
    submitted: Option<(FamilyForm, Result<FamilyRequest, String>)>,
    job: JobSlot<FamilyRequest>,
    table: Cached<FamilyForm, Table>,
    decimal_comma: bool,
    /// What came of adding the members to the presets.
    outcome: Option<Result<String, String>>,
}

impl FamilyDialog {
    pub fn new(master: &Design, units: Units) -> Self {
        Self {
            form: FamilyForm::around(master, units),
            submitted: None,
            job: JobSlot::default(),
            table: Cached::default(),
            decimal_comma: false,
            outcome: None,
        }
    }

    pub fn export_purpose(self) -> Option<PathPurpose> {
        let (_, request) = self.submitted?;
        let request = Box::new(request.ok()?);
        Some(ExportRequest::Family { request, decimal_comma: self.decimal_comma }.into())
    }

    /// The primary answer asks for the export.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        master: &Analysis,
        files: &mut Files,
        jobs: &mut Jobs,
    ) -> Option<Answer> {
        let units = master.units();
        ui.label(heading("Make a family of sizes"));
        ui.label(format!("The master is “{}”.", excerpt(&master.design().name)));
        let was_entered = show_form(ui, &mut self.form, units);
        self.submitted.take_if(|(form, _)| *form != self.form);

        let Some((_, Ok(request))) = &self.submitted else {
            if let Some((_, Err(error))) = &self.submitted {
                show_failure(ui, error);
            }
            let answer = buttons(ui, &[("Make the family", Answer::Primary), CANCEL_BUTTON]);
            if was_entered || answer == Some(Answer::Primary) {
                self.submit(master, files);
                ui.ctx().request_repaint();
            }
            return answer.filter(|answer| *answer == Answer::Cancel);
        };
        let members = match self.job.get_with_progress(jobs, Some(request)) {
            (JobState::Current(Ok(members)), _) => members,
            (state, progress) => {
                match state {
                    JobState::Current(Err(error)) => show_failure(ui, &format!("No family: {error}.")),
                    JobState::Failed(text) => show_failure(ui, text),
                    _ => progress_bar(ui, progress),
                }
                return ui.button("Cancel").clicked().then_some(Answer::Cancel);
            }
        };

        show_members(ui, self.table.value(self.form.clone(), |_| family_table(members, units)), members);
        match &self.outcome {
            Some(Ok(text)) => _ = ui.label(text),
            Some(Err(error)) => show_failure(ui, error),
            None => {
                _ = ui.weak(
                    "The export is one ZIP file: a preset, a DXF and a sheet for each, and their tool list.",
                )
            }
        }
        let choices =
            [("Export all…", Answer::Primary), ("Add to my presets", Answer::Secondary), CLOSE_BUTTON];
        let row = ui.horizontal_wrapped(|ui| {
            let answer = buttons(ui, &choices);
            ui.checkbox(&mut self.decimal_comma, "Decimal commas in the tool list");
            answer
        });
        if row.inner == Some(Answer::Secondary) {
            self.outcome = Some(add_to_presets(members, files));
            return None;
        }
        row.inner
    }

    fn submit(&mut self, master: &Analysis, files: &Files) {
        let request = self.form.diameters_mm(master.units()).map(|diameters_mm| FamilyRequest {
            master: master.clone(),
            diameters_mm,
            library: files.library.clone(),
        });
        self.submitted = Some((self.form.clone(), request));
        self.outcome = None;
    }
}

/// Returns whether Enter was pressed in a field.
fn show_form(ui: &mut Ui, form: &mut FamilyForm, units: Units) -> bool {
    let mut fields = Vec::new();
    ui.horizontal_wrapped(|ui| {
        for (name, text) in [("From", &mut form.from), ("To", &mut form.to), ("Step", &mut form.step)] {
            fields.push(sized_form_field(ui, name, text, "", FIELD_WIDTH_PT));
        }
        ui.weak(format!("{}, as the holes' nominal diameters", units.unit("mm").label));
    });
    was_form_entered(ui, &fields)
}

fn show_members(ui: &mut Ui, table: &Table, members: &[FamilyMember]) {
    let max_height_pt = (ui.ctx().content_rect().height() - FORM_HEIGHT_PT).max(150.0);
    let height_pt = (TABLE_HEAD_HEIGHT_PT + TABLE_ROW_HEIGHT_PT * members.len() as f32).min(max_height_pt);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height_pt), Sense::hover());
    let row_color = |row: usize| match &members[row] {
        FamilyMember { design: None, .. } => ColorRole::Danger,
        member if member.warnings.is_empty() => ColorRole::Text,
        _ => ColorRole::Caution,
    };
    table::show_with_row_colors(ui, rect, table, row_color, |_| {});
}

/// Returns what to tell the user.
fn add_to_presets(members: &[FamilyMember], files: &mut Files) -> Result<String, String> {
    let designs: Vec<&Design> = members.iter().filter_map(|member| member.design.as_ref()).collect();
    let outcome = add_new_presets(files.library_home()?, &designs);
    files.reload_library();
    let added_count = outcome.map_err(|error| format!("Not all were added: {error}."))?;
    Ok(match designs.len() - added_count {
        0 => format!("Added to your presets: {added_count}."),
        taken_count => format!(
            "Added to your presets: {added_count}. Left out, because you have one of that name: {taken_count}."
        ),
    })
}
