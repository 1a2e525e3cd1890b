//! The five tabs, and which of them is on screen.

mod any_figure;
mod design;
mod dynamics;
mod explore;
pub mod learn;
mod measure;
mod tool;

use eframe::egui::{Id, Key, Ui, UiBuilder};

use self::design::DesignTab;
use self::dynamics::DynamicsTab;
use self::explore::ExploreTab;
use self::learn::{Classroom, LearnTab};
use self::measure::MeasureTab;
use super::panels::PanelState;
use super::state::course::Course;
use super::state::{Action, Enlarged, LearnPage, Tab};
use super::widgets::keys::was_pressed;
use super::widgets::{EnlargedCard, ViewContext};

#[derive(Default)]
pub struct Tabs {
    pub tab: Tab,
    pub design: DesignTab,
    pub dynamics: DynamicsTab,
    pub explore: ExploreTab,
    pub measure: MeasureTab,
    pub learn: LearnTab,
    pub classroom: Option<Classroom>,
    pub enlarged: Option<Enlarged>,
}

impl Tabs {
    pub fn shows_lessons(&self) -> bool {
        self.tab == Tab::Learn && self.learn.page == LearnPage::Lessons
    }

    /// Whether the sliders of the user's design belong on screen.
    pub fn shows_controls(&self) -> bool {
        self.classroom.is_none() && (self.tab != Tab::Learn || self.learn.page.shows_user_design())
    }

    /// Whether the alerts and the baseline belong on screen.
    pub fn shows_alerts(&self) -> bool {
        self.classroom.is_none() && self.tab != Tab::Learn
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        course: &Course,
        panel: &mut PanelState,
        context: &mut ViewContext<'_>,
    ) {
        self.design.drop_missing_axis(context.design);
        if self.enlarged.is_some() && was_pressed(ui, Key::Escape) {
            self.enlarged = None;
        }

        // The tab has the same id whether it is hidden or not, so that its plots keep their zoom.
        let tab = UiBuilder::new().scope_id(Id::unique("tab"));
        match self.enlarged.clone() {
            None => self.show_tab(&mut ui.new_child(tab), course, panel, context),
            Some(Enlarged::Figure(kind)) => any_figure::show(ui, kind, &mut self.design, context),
            Some(Enlarged::Card(title)) => {
                context.enlarged = Some(EnlargedCard { title, rect: ui.max_rect(), was_shown: false });
                let mut hidden = ui.new_child(tab.invisible());
                self.show_tab(&mut hidden, course, panel, context);
                // The page may have gone on to something that has no such plot.
                if context.enlarged.as_ref().is_some_and(|card| !card.was_shown) {
                    context.actions.push(Action::Enlarge(None));
                }
            }
        }
    }

    fn show_tab(
        &mut self,
        ui: &mut Ui,
        course: &Course,
        panel: &mut PanelState,
        context: &mut ViewContext<'_>,
    ) {
        let is_in_lesson = self.shows_lessons() && course.attempt.is_some();
        if let Some(classroom) = &mut self.classroom {
            return classroom.show(ui, course, is_in_lesson.then_some(&mut self.learn.lesson), context);
        }
        match self.tab {
            Tab::Design => self.design.show(ui, context),
            Tab::Dynamics => self.dynamics.show(ui, context),
            Tab::Explore => self.explore.show(ui, &mut self.design, context),
            Tab::Measure => self.measure.show(ui, &mut self.design, context),
            Tab::Learn => self.learn.show(ui, course, panel, context),
        }
    }
}
