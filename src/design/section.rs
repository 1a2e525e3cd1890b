//! How the panel of controls is divided into sections.

use super::Group;

/// A part of the panel that folds away under its title.
#[derive(Debug)]
pub struct Section {
    /// The title is also the key under which the settings file stores whether the section is open.
    pub title: &'static str,
    pub starts_open: bool,
    pub blocks: &'static [Block],
}

/// A run of parameter groups within a section.
#[derive(Debug)]
pub enum Block {
    /// Groups that are visible whenever the section is open.
    Shown(&'static [Group]),
    /// Rarely used groups, folded away under a title.
    Folded(&'static str, &'static [Group]),
}

impl Section {
    /// Controls that are always in view.
    pub const fn untitled(blocks: &'static [Block]) -> Self {
        Self::open("", blocks)
    }

    pub const fn open(title: &'static str, blocks: &'static [Block]) -> Self {
        Self { title, starts_open: true, blocks }
    }

    pub const fn closed(title: &'static str, blocks: &'static [Block]) -> Self {
        Self { title, starts_open: false, blocks }
    }

    pub fn contains(&self, group: Group) -> bool {
        self.blocks.iter().any(|(Block::Shown(groups) | Block::Folded(_, groups))| groups.contains(&group))
    }
}
