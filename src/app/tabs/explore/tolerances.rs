//! Tolerances, and the share of heads that still work.

use eframe::egui::{Label, Rect, RichText, Ui};

use super::optimise::removable;
use crate::app::state::Action;
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::{RankingRequest, YieldRequest};
use crate::app::tabs::DesignTab;
use crate::app::widgets::layout::{form_card, rows, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::theme::{semibold, theme_color};
use crate::app::widgets::{ViewContext, picker};
use crate::design::number::{round_step, rounded};
use crate::design::{Design, Group, Parameter};
use crate::figure::ColorRole;
use crate::model::iso286::GRADES;
use crate::study::{Output, SIMULATED_HEADS, YieldShares};

pub struct TolerancesPage {
    /// A place in [`GRADES`].
    grade: usize,
    output: Output,
    shares: JobSlot<YieldRequest>,
    ranking: JobSlot<RankingRequest>,
}

impl Default for TolerancesPage {
    fn default() -> Self {
        Self { grade: 2, output: Output::DIAMETER, shares: JobSlot::default(), ranking: JobSlot::default() }
    }
}

impl TolerancesPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [side, rest]: [Rect; 2],
        main: &mut DesignTab,
        context: &mut ViewContext<'_>,
    ) {
        let ([list, shares_place], [plot, bars]) =
            (split_top(side, side.height() - 176.0), rows(rest, [0.47, 0.53]));
        form_card(ui, list, "Tolerances, either way", |ui| edit_list(ui, context));
        let shares =
            self.shares.get(context.jobs, Some(YieldRequest { design: context.design.whole_hole() }));
        show_with_pending_overlay(ui, shares_place, shares, |ui, shares| {
            form_card(ui, shares_place, "As manufactured", |ui| {
                if context.design.toleranced().is_empty() {
                    ui.weak("Add tolerances above to see what share of heads would still work.");
                } else {
                    show_shares(ui, shares, &mut self.grade);
                }
            })
        });
        main.show_plot(ui, plot, 0, context);

        let design = context.design;
        let request = RankingRequest {
            analysis: context.analysis.clone(),
            baseline: context.baseline_design(),
            output: self.output,
        };
        let ranking = self.ranking.get(context.jobs, Some(request));
        show_with_pending_overlay(ui, bars, ranking, |ui, plot| {
            PlotCard::new(plot).outdated(ranking.is_outdated()).show(ui, bars, context, |ui| {
                picker::output(ui, "Result to rank by", 160.0, design, &mut self.output);
            });
        });
    }
}

fn edit_list(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let design = context.design;
    let has_one = |parameter: Parameter| design.tolerances.contains_key(&parameter.path());
    for (parameter, _) in Parameter::values(design).filter(|(parameter, _)| has_one(*parameter)) {
        let (path, name) = (parameter.path(), format!("Tolerance of {}", parameter.title()));
        let is_dropped = removable(ui, parameter, |ui| {
            ui.add_sized(
                [34.0, 18.0],
                Label::new(RichText::new(parameter.unit(context.units).label).small().weak()),
            );
            let tolerance = design.tolerances[&path];
            context.drafts.number(
                ui,
                &format!("tolerances.{path}"),
                &name,
                tolerance,
                parameter.unit(context.units),
                62.0,
            );
            ui.weak("±");
        });
        context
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
        let unit = parameter.unit(context.units);
        let tolerance = unit.entered(rounded(round_step(unit.shown(0.005 * size)), 1));
        context
            .actions
            .push(Action::edit(move |design| _ = design.tolerances.insert(parameter.path(), tolerance)));
    }
    if ui
        .button("Add typical ones")
        .on_hover_text("Assumed values for pad angles, diameter, back taper, friction and wall strength")
        .clicked()
    {
        context.actions.push(Action::edit(Design::add_typical_tolerances));
    }
}

fn show_shares(ui: &mut Ui, shares: &YieldShares, grade: &mut usize) {
    ui.horizontal(|ui| {
        ui.weak("Grade");
        GRADES
            .iter()
            .enumerate()
            .for_each(|(place, number)| _ = ui.selectable_value(grade, place, format!("IT{number}")));
    });
    let line = |ui: &mut Ui, share: f64, text: String, color: ColorRole| {
        ui.horizontal(|ui| {
            // Rounding must not turn “nearly all” into all, or “a few” into none.
            let percent =
                if share > 0.0 && share < 1.0 { (100.0 * share).clamp(0.1, 99.9) } else { 100.0 * share };
            ui.label(
                RichText::new(format!("{percent:.1} %")).font(semibold(16.0)).color(theme_color(ui, color)),
            );
            ui.label(text);
        });
    };
    line(ui, shares.within_grade[*grade], format!("of holes within IT{}", GRADES[*grade]), ColorRole::Text);
    line(
        ui,
        shares.unsupported,
        "of heads lose support".to_owned(),
        if shares.unsupported > 0.0 { ColorRole::Danger } else { ColorRole::Text },
    );
    if shares.failed > 0.0 {
        line(ui, shares.failed, "impossible, or no result".to_owned(), ColorRole::Caution);
    }
    ui.label(
        RichText::new(format!(
            "Of {SIMULATED_HEADS} simulated heads. A tolerance is three standard deviations."
        ))
        .small()
        .weak(),
    );
}
