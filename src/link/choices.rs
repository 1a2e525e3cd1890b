//! The page within a tab and the choices of its plots, as a link and a reload keep them.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Values as RON text, by key. Keys and the names of variants are stored data, and must stay as they are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ViewChoices(BTreeMap<String, String>);

impl ViewChoices {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// A page lists its choices once, and that list serves both directions.
pub enum ChoiceExchange<'a> {
    Save(&'a mut ViewChoices),
    Restore(&'a ViewChoices),
}

impl ChoiceExchange<'_> {
    /// Saves or restores one value. A stored one that is missing, or not understood, leaves it as it is.
    pub fn value<T: Serialize + DeserializeOwned>(&mut self, key: &str, value: &mut T) {
        match self {
            Self::Save(choices) => {
                if let Ok(text) = ron::to_string(value) {
                    choices.0.insert(key.to_owned(), text);
                }
            }
            Self::Restore(choices) => {
                if let Some(stored) = choices.0.get(key).and_then(|text| ron::from_str(text).ok()) {
                    *value = stored;
                }
            }
        }
    }

    /// As [`Self::value`], for an index into `count` items.
    pub fn index(&mut self, key: &str, index: &mut usize, count: usize) {
        self.value(key, index);
        *index = (*index).min(count - 1);
    }
}
