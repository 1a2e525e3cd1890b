//! The window, in layers. Each imports only from those before it: `state`, `widgets`, `panels`, `tabs`, `shell`.
//!
//! Widgets only read the design. They queue each change as an action, which the shell carries out.

mod panels;
mod shell;
mod state;
mod tabs;
mod widgets;

pub use self::shell::{Offscreen, launch};
