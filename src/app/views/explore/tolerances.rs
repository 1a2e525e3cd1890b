//! Tolerances, and the share of heads that still work.

use eframe::egui::{Label, Rect, RichText, Ui};

use super::optimise::removable;
use crate::app::action::Action;
use crate::app::job::Job;
use crate::app::theme::{color, semibold};
use crate::app::views::design::DesignView;
use crate::app::views::layout::{form, rows, strip};
use crate::app::views::pending::{job_plot, veiled};
use crate::app::views::{Subject, picker};
use crate::design::number::{round_step, rounded};
use crate::design::{Design, Group, Parameter};
use crate::figure::scatter::ranking;
use crate::figure::{Figure, Ink};
use crate::model::iso286::GRADES;
use crate::study::{Output, SIMULATED_HEADS, Yield};

pub struct TolerancesPage {
    /// A place in [`GRADES`].
    grade: usize,
    output: Output,
    shares: Job<Design, Yield>,
    ranking: Job<(Design, Option<Design>, Output), Figure>,
}

impl Default for TolerancesPage {
    fn default() -> Self {
        Self { grade: 2, output: Output::DIAMETER, shares: Job::default(), ranking: Job::default() }
    }
}

impl TolerancesPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [side, rest]: [Rect; 2],
        main: &mut DesignView,
        subject: &mut Subject<'_>,
    ) {
        let ([list, shares_place], [plot, bars]) =
            (strip(side, side.height() - 176.0), rows(rest, [0.47, 0.53]));
        form(ui, list, "Tolerances, either way", |ui| edit_list(ui, subject));
        let shares = self.shares.get(&subject.ctx, Some(subject.design.whole_hole()), Yield::simulate);
        veiled(ui, shares_place, shares, |ui, shares| {
            form(ui, shares_place, "As manufactured", |ui| {
                if subject.design.toleranced().is_empty() {
                    ui.weak("Add tolerances above to see what share of heads would still work.");
                } else {
                    show_shares(ui, shares, &mut self.grade);
                }
            })
        });
        main.show_plot(ui, plot, 0, subject);

        let (design, mut solver) = (subject.design, subject.solver.clone());
        let figure = self.ranking.get(
            &subject.ctx,
            Some((design.clone(), subject.pinned(), self.output)),
            move |(design, baseline, output), _| {
                Some(ranking(design, baseline.as_ref(), *output, &mut solver))
            },
        );
        job_plot(ui, bars, figure, None, subject, |ui| {
            picker::output(ui, "Result to rank by", 160.0, design, &mut self.output)
        });
    }
}

fn edit_list(ui: &mut Ui, subject: &mut Subject<'_>) {
    let design = subject.design;
    let has_one = |parameter: Parameter| design.tolerances.contains_key(&parameter.path());
    for (parameter, _) in Parameter::values(design).filter(|(parameter, _)| has_one(*parameter)) {
        let (path, name) = (parameter.path(), format!("Tolerance of {}", parameter.title()));
        let is_dropped = removable(ui, parameter, |ui| {
            ui.add_sized([34.0, 18.0], Label::new(RichText::new(parameter.unit().label).small().weak()));
            let tolerance = design.tolerances[&path];
            subject.drafts.number(
                ui,
                &format!("tolerances.{path}"),
                &name,
                tolerance,
                parameter.unit(),
                62.0,
            );
            ui.weak("±");
        });
        subject
            .actions
            .extend(is_dropped.then(|| Action::edit(move |design| _ = design.tolerances.remove(&path))));
    }
    let offered = |parameter: Parameter| !has_one(parameter) && parameter.spec.group != Group::Spiralling;
    if let Some(parameter) = picker::parameter(
        ui,
        "Add a tolerance",
        "+ Add a parameter".to_owned(),
        ui.available_width(),
        design,
        offered,
    ) {
        let size = parameter.get(design).map(f64::abs).filter(|size| *size > 0.0).unwrap_or(50.0);
        let unit = parameter.unit();
        let tolerance = unit.entered(rounded(round_step(unit.shown(0.005 * size)), 1));
        subject
            .actions
            .push(Action::edit(move |design| _ = design.tolerances.insert(parameter.path(), tolerance)));
    }
    if ui
        .button("Add typical ones")
        .on_hover_text("Assumed values for pad angles, diameter, back taper, friction and wall strength")
        .clicked()
    {
        subject.actions.push(Action::edit(Design::add_typical_tolerances));
    }
}

fn show_shares(ui: &mut Ui, shares: &Yield, grade: &mut usize) {
    ui.horizontal(|ui| {
        ui.weak("Grade");
        GRADES
            .iter()
            .enumerate()
            .for_each(|(place, number)| _ = ui.selectable_value(grade, place, format!("IT{number}")));
    });
    let line = |ui: &mut Ui, share: f64, text: String, ink: Ink| {
        ui.horizontal(|ui| {
            // Rounding must not turn “nearly all” into all, or “a few” into none.
            let percent =
                if share > 0.0 && share < 1.0 { (100.0 * share).clamp(0.1, 99.9) } else { 100.0 * share };
            ui.label(RichText::new(format!("{percent:.1} %")).font(semibold(16.0)).color(color(ui, ink)));
            ui.label(text);
        });
    };
    line(ui, shares.within_grade[*grade], format!("of holes within IT{}", GRADES[*grade]), Ink::Text);
    line(
        ui,
        shares.unsupported,
        "of heads lose support".to_owned(),
        if shares.unsupported > 0.0 { Ink::Danger } else { Ink::Text },
    );
    if shares.unanswered > 0.0 {
        line(ui, shares.unanswered, "impossible, or no result".to_owned(), Ink::Caution);
    }
    ui.label(
        RichText::new(format!(
            "Of {SIMULATED_HEADS} simulated heads. A tolerance is three standard deviations."
        ))
        .small()
        .weak(),
    );
}
