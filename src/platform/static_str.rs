//! Lets a type that holds one of the program's own texts travel to a worker and back.
//!
//! Write the field as `#[serde(with = "static_str")] name: StaticStr`.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Deserializer, Serializer};

/// serde would try to borrow a field that is spelled `&'static str` from its input.
pub type StaticStr = &'static str;

pub fn serialize<S: Serializer>(text: &StaticStr, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(text)
}

/// Each text is kept once, for good. They all stand in the source, so there are few.
pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<StaticStr, D::Error> {
    static KEPT: Mutex<BTreeSet<StaticStr>> = Mutex::new(BTreeSet::new());

    let text = String::deserialize(deserializer)?;
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = kept.get(text.as_str()) {
        return Ok(known);
    }
    let text: StaticStr = text.leak();
    kept.insert(text);
    Ok(text)
}
