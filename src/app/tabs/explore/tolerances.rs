//! Tolerances, and the share of heads that still work.

use std::sync::Arc;

use eframe::egui::{Label, Rect, RichText, Ui};

use super::optimise::removable_row;
use crate::analysis::Output;
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::{RankingRequest, YieldRequest};
use crate::app::state::{Action, Cached};
use crate::app::widgets::layout::{form_card, rows, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::theme::{semibold, theme_color};
use crate::app::widgets::{ViewContext, main_plot, picker};
use crate::design::iso286::GRADES;
use crate::design::number::{round_step, rounded};
use crate::design::{Design, Group, Parameter, Target, Units};
use crate::figure::ColorRole;
use crate::link::ChoiceExchange;
use crate::study::YieldShares;

/// The place of IT9 in [`GRADES`].
const DEFAULT_GRADE_INDEX: usize = 2;
/// A new tolerance starts near this share of its parameter's value.
const DEFAULT_TOLERANCE_SHARE: f64 = 0.005;
/// The value to take that share of when the parameter is zero.
const FALLBACK_MAGNITUDE: f64 = 50.0;

pub struct TolerancesPage {
    /// The index of the chosen grade in [`GRADES`].
    grade: usize,
    output: Output,
    shares_request: Cached<Arc<Design>, YieldRequest>,
    shares: JobSlot<YieldRequest>,
    ranking: JobSlot<RankingRequest>,
}

impl Default for TolerancesPage {
    fn default() -> Self {
        Self {
            grade: DEFAULT_GRADE_INDEX,
            output: Output::DIAMETER,
            shares_request: Cached::default(),
            shares: JobSlot::default(),
            ranking: JobSlot::default(),
        }
    }
}

impl TolerancesPage {
    pub fn exchange_choices(&mut self, design: &Design, choices: &mut ChoiceExchange<'_>) {
        choices.index("grade", &mut self.grade, GRADES.len());
        picker::exchange_output("ranked", &mut self.output, design, choices);
    }

    pub fn show(&mut self, ui: &mut Ui, [side, rest]: [Rect; 2], context: &mut ViewContext<'_>) {
        let [list, shares_rect] = split_top(side, side.height() - 200.0);
        let [plot, bars] = rows(rest, [0.47, 0.53]);
        form_card(ui, list, "Tolerances, either way", |ui| edit_list(ui, context));

        let request = self.shares_request.value(context.analysis.shared_design(), |design| YieldRequest {
            design: design.without_depth_and_text(),
        });
        let shares = self.shares.get(context.jobs, Some(request));
        show_with_pending_overlay(ui, shares_rect, shares, |ui, shares| {
            form_card(ui, shares_rect, "As manufactured", |ui| {
                if !context.design.has_tolerances() {
                    ui.weak("Add tolerances above to see what share of heads would still work.");
                } else {
                    show_shares(ui, shares, context.design.target, &mut self.grade);
                }
            })
        });
        main_plot::show(ui, plot, main_plot::DIAMETER, context);

        let design = context.design;
        let request = RankingRequest {
            analysis: context.analysis.clone(),
            baseline: context.baseline_design(),
            output: self.output,
        };
        let ranking = self.ranking.get(context.jobs, Some(request));
        show_with_pending_overlay(ui, bars, ranking, |ui, plot| {
            PlotCard::new(plot, ranking.is_outdated()).show(ui, bars, context, |ui| {
                picker::output(ui, "Result to rank by", 160.0, design, &mut self.output);
            });
        });
    }
}

fn edit_list(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let design = context.design;
    let has_tolerance = |parameter: Parameter| design.tolerances.contains_key(&parameter.path());
    for (parameter, _) in Parameter::values(design) {
        if has_tolerance(parameter) {
            tolerance_row(ui, parameter, context);
        }
    }

    let is_offered =
        |parameter: Parameter| !has_tolerance(parameter) && parameter.spec.group != Group::Spiralling;
    let text = "+ Add a parameter".to_owned();
    let added = picker::parameter(ui, "Add a tolerance", text, ui.available_width(), design, is_offered);
    if let Some(parameter) = added {
        let tolerance = default_tolerance(design, parameter, context.units);
        context.actions.push(Action::edit(move |design| {
            design.tolerances.insert(parameter.path(), tolerance);
        }));
    }

    let hint =
        "Assumed values for the pads' angles and undersize, diameter, back taper, friction and wall strength";
    if ui.button("Add typical ones").on_hover_text(hint).clicked() {
        context.actions.push(Action::edit(Design::add_typical_tolerances));
    }
}

fn tolerance_row(ui: &mut Ui, parameter: Parameter, context: &mut ViewContext<'_>) {
    let path = parameter.path();
    let name = format!("Tolerance of {}", parameter.title());
    let unit = parameter.unit(context.units);
    let tolerance = context.design.tolerances[&path];

    let is_removed = removable_row(ui, parameter, |ui| {
        ui.add_sized([34.0, 18.0], Label::new(RichText::new(unit.label).small().weak()));
        context.drafts.number(ui, &format!("tolerances.{path}"), &name, tolerance, unit, 62.0);
        ui.weak("±");
    });
    if is_removed {
        context.actions.push(Action::edit(move |design| {
            design.tolerances.remove(&path);
        }));
    }
}

/// Returns a metric tolerance that is a round number in the user's units.
fn default_tolerance(design: &Design, parameter: Parameter, units: Units) -> f64 {
    let magnitude = parameter.get(design).map_or(0.0, f64::abs);
    let magnitude = if magnitude > 0.0 { magnitude } else { FALLBACK_MAGNITUDE };
    let unit = parameter.unit(units);
    unit.to_metric_rounded(rounded(round_step(unit.to_display(DEFAULT_TOLERANCE_SHARE * magnitude)), 1))
}

fn show_shares(ui: &mut Ui, shares: &YieldShares, target: Option<Target>, grade: &mut usize) {
    if let Some((target, share)) = target.zip(shares.within_target) {
        share_row(ui, share, &format!("of holes in {}", target.short_name()), ColorRole::Text);
    } else {
        ui.horizontal(|ui| {
            ui.weak("Grade");
            for (index, number) in GRADES.iter().enumerate() {
                ui.selectable_value(grade, index, format!("IT{number}"));
            }
        });
        let within_text = format!("of holes within IT{}", GRADES[*grade]);
        share_row(ui, shares.within_grade[*grade], &within_text, ColorRole::Text);
    }

    let unsupported_color = if shares.unsupported > 0.0 { ColorRole::Danger } else { ColorRole::Text };
    share_row(ui, shares.unsupported, "of heads lose support", unsupported_color);
    let lobing_color = if shares.lobing > 0.0 { ColorRole::Caution } else { ColorRole::Text };
    share_row(ui, shares.lobing, "of holes lobe, and fail", lobing_color);
    if shares.failed > 0.0 {
        share_row(ui, shares.failed, "impossible, or no result", ColorRole::Caution);
    }

    let footnote =
        format!("Of {} simulated heads. A tolerance is three standard deviations.", shares.head_count);
    ui.label(RichText::new(footnote).small().weak());
}

fn share_row(ui: &mut Ui, share: f64, text: &str, color: ColorRole) {
    // Rounding must not turn “nearly all” into all, or “a few” into none.
    let percent = if share > 0.0 && share < 1.0 { (100.0 * share).clamp(0.1, 99.9) } else { 100.0 * share };
    ui.horizontal(|ui| {
        ui.label(RichText::new(format!("{percent:.1} %")).font(semibold(16.0)).color(theme_color(ui, color)));
        ui.label(text);
    });
}
