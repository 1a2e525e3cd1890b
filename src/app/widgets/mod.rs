//! The parts that panels and tabs are built from. A widget knows no tab.

pub mod alerts;
mod context;
pub mod drafts;
pub mod drawing;
pub mod field;
mod figure_card;
pub mod headline;
pub mod keys;
pub mod layout;
pub mod main_plot;
pub mod material_list;
pub mod paint;
pub mod pending;
pub mod phone;
pub mod picker;
mod player;
pub mod plot;
pub mod scene;
pub mod table;
pub mod theme;

pub use self::context::{EnlargedCard, ViewContext};
pub use self::figure_card::FigureCard;
pub use self::player::Player;
