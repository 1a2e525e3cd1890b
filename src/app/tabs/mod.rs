//! The five tabs, and which of them is on screen.

mod any_figure;
mod design;
mod dynamics;
mod explore;
pub mod learn;
mod measure;
mod teeth;
mod tool;

use eframe::egui::{Id, Key, Ui, UiBuilder};

use self::design::PhoneFigure;
use self::dynamics::DynamicsTab;
use self::explore::ExploreTab;
use self::learn::{Classroom, LearnTab};
use self::measure::MeasureTab;
use self::tool::ToolPages;
use super::panels::PanelState;
use super::state::figures::Figures;
use super::state::{Action, Enlarged, LearnPage, Tab};
use super::widgets::keys::was_pressed;
use super::widgets::{EnlargedCard, Player, ViewContext};
use crate::design::Design;
use crate::figure::FigureKind;
use crate::link::ChoiceExchange;

#[derive(Default)]
pub struct Tabs {
    pub tab: Tab,
    /// The pages that the Design tab opens in place of its plots.
    pub tool: ToolPages,
    phone_figure: PhoneFigure,
    pub dynamics: DynamicsTab,
    pub explore: ExploreTab,
    pub measure: MeasureTab,
    pub learn: LearnTab,
    pub classroom: Option<Classroom>,
    pub enlarged: Option<Enlarged>,
    enlarged_player: Player,
}

impl Tabs {
    pub fn shows_lessons(&self) -> bool {
        self.tab == Tab::Learn && self.learn.page == LearnPage::Lessons
    }

    pub fn shows_marking(&self) -> bool {
        self.tab == Tab::Learn && self.learn.page == LearnPage::MarkHomework && self.classroom.is_none()
    }

    /// Saves or restores the page of the open tab, and the choices of its plots.
    pub fn exchange_choices(
        &mut self,
        figures: &mut Figures,
        design: &Design,
        choices: &mut ChoiceExchange<'_>,
    ) {
        let options = &mut figures.main_options;
        choices.value("against", &mut options.against);
        choices.value("campbell_axis", &mut options.campbell_axis);
        choices.value("all_modes", &mut options.shows_all_modes);
        self.exchange_enlarged(choices);
        match self.tab {
            Tab::Design => {
                self.tool.exchange_choices(choices);
                choices.value("phone_figure", &mut self.phone_figure);
            }
            Tab::Dynamics => self.dynamics.exchange_choices(choices),
            Tab::Explore => self.explore.exchange_choices(design, choices),
            Tab::Measure => self.measure.exchange_choices(choices),
            Tab::Learn => self.learn.exchange_choices(choices),
        }
    }

    fn exchange_enlarged(&mut self, choices: &mut ChoiceExchange<'_>) {
        let mut card: Option<String> = None;
        let mut figure: Option<&'static FigureKind> = None;
        match self.enlarged.take() {
            Some(Enlarged::Card(title)) => card = Some(title),
            Some(Enlarged::Figure(kind)) => figure = Some(kind),
            None => {}
        }
        choices.value("enlarged", &mut card);
        choices.value("figure", &mut figure);
        self.enlarged = figure.map(Enlarged::Figure).or(card.map(Enlarged::Card));
    }

    /// Whether the sliders of the user's design belong on screen.
    pub fn shows_controls(&self) -> bool {
        self.classroom.is_none() && (self.tab != Tab::Learn || self.learn.page.shows_user_design())
    }

    /// Whether the alerts and the baseline belong on screen.
    pub fn shows_alerts(&self) -> bool {
        self.classroom.is_none() && self.tab != Tab::Learn
    }

    /// The two figures that are nearest to what is on screen.
    pub fn classroom_views(&self) -> [&'static str; 2] {
        if self.tab == Tab::Dynamics { self.dynamics.classroom_views() } else { ["head", "hole-diameter"] }
    }

    pub fn show(&mut self, ui: &mut Ui, panel: &mut PanelState, context: &mut ViewContext<'_>) {
        // The plots go back to the depth if they run against a part that the design no longer has.
        context.figures.main_options.against.take_if(|parameter| parameter.get(context.design).is_none());
        if self.enlarged.is_some() && was_pressed(ui, Key::Escape) {
            self.enlarged = None;
        }

        // The tab has the same id whether it is hidden or not, so that its plots keep their zoom.
        let tab = UiBuilder::new().scope_id(Id::unique("tab"));
        match self.enlarged.clone() {
            None => self.show_tab(&mut ui.new_child(tab), panel, context),
            Some(Enlarged::Figure(kind)) => any_figure::show(ui, kind, &mut self.enlarged_player, context),
            Some(Enlarged::Card(title)) => {
                context.enlarged = Some(EnlargedCard { title, rect: ui.max_rect(), was_shown: false });
                let mut hidden = ui.new_child(tab.invisible());
                self.show_tab(&mut hidden, panel, context);
                // The page may have gone on to something that has no such plot.
                if context.enlarged.as_ref().is_some_and(|card| !card.was_shown) {
                    context.actions.push(Action::Enlarge(None));
                }
            }
        }
    }

    fn show_tab(&mut self, ui: &mut Ui, panel: &mut PanelState, context: &mut ViewContext<'_>) {
        let is_in_lesson = self.shows_lessons() && context.course.attempt().is_some();
        if let Some(classroom) = &mut self.classroom {
            return classroom.show(ui, is_in_lesson.then_some(&mut self.learn.lesson), context);
        }
        match self.tab {
            Tab::Design => design::show(ui, &mut self.tool, &mut self.phone_figure, context),
            Tab::Dynamics => self.dynamics.show(ui, context),
            Tab::Explore => self.explore.show(ui, context),
            Tab::Measure => self.measure.show(ui, context),
            Tab::Learn => self.learn.show(ui, panel, context),
        }
    }
}
