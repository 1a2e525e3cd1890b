//! The parts of a design that repeat. Tolerances and sources stay with an item when its list changes.

use std::collections::BTreeMap;

use super::choice::Setter;
use super::table::LISTS;
use super::{Design, Group, Parameter};

/// The row of the parameter table for a list, such as the pads. The numbers of an item have rows of their own.
#[derive(Debug)]
pub struct List {
    pub path: &'static str,
    pub group: Group,
    /// What one item is called.
    pub item_name: &'static str,
    /// The minimum and maximum number of items.
    pub limits: [usize; 2],
    access: ListAccess,
    /// Inserts an item in a place where it fits, and returns its index.
    insert: Option<fn(&mut Design) -> Option<usize>>,
    after_removal: Option<fn(&mut Design)>,
}

/// How a list is reached in the design. The macro `list_access!` writes these functions.
#[derive(Debug)]
pub struct ListAccess {
    pub len: fn(&Design) -> usize,
    pub remove: Option<fn(&mut Design, usize)>,
    pub assign: Option<Setter>,
}

impl List {
    pub const fn new(
        path: &'static str,
        group: Group,
        item_name: &'static str,
        limits: [usize; 2],
        access: ListAccess,
    ) -> Self {
        Self { path, group, item_name, limits, access, insert: None, after_removal: None }
    }

    /// Lets the user add and remove items.
    pub const fn added_by(self, insert: fn(&mut Design) -> Option<usize>) -> Self {
        Self { insert: Some(insert), ..self }
    }

    /// Sets a function that keeps the design valid after an item is removed.
    pub const fn after_removal(self, repair: fn(&mut Design)) -> Self {
        Self { after_removal: Some(repair), ..self }
    }

    pub fn all() -> impl Iterator<Item = &'static Self> {
        LISTS.iter()
    }

    pub fn of_group(group: Group) -> Option<&'static Self> {
        Self::all().find(|list| list.group == group)
    }

    pub fn teeth() -> &'static Self {
        Self::of_group(Group::Tooth).expect("the table lists the teeth")
    }

    pub fn pads() -> &'static Self {
        Self::of_group(Group::Pad).expect("the table lists the pads")
    }

    pub fn dampers() -> &'static Self {
        Self::of_group(Group::Damper).expect("the table lists the dampers")
    }

    pub fn rests() -> &'static Self {
        Self::of_group(Group::Rest).expect("the table lists the rests")
    }

    /// Whether the user can add and remove items, and replace the whole list.
    pub fn is_editable(&self) -> bool {
        self.insert.is_some()
    }

    /// The title of an item, such as “Pad 2”. The index is counted from 0.
    pub fn item_title(&self, index: usize) -> String {
        format!("{} {}", self.item_name, index + 1)
    }

    pub fn len(&self, design: &Design) -> usize {
        (self.access.len)(design)
    }

    pub fn is_full(&self, design: &Design) -> bool {
        self.len(design) >= self.limits[1]
    }

    /// Adds an item in a place where it fits, unless the list is full. Returns its index.
    pub fn add(&self, design: &mut Design) -> Option<usize> {
        if self.is_full(design) {
            return None;
        }
        let added = (self.insert?)(design)?;
        self.renumber(design, |index| Some(if index >= added { index + 1 } else { index }));
        Some(added)
    }

    /// Removes an item, unless the list would get too short.
    pub fn remove(&self, design: &mut Design, removed: usize) {
        let count = self.len(design);
        let Some(remove) = self.access.remove else { return };
        if count <= self.limits[0] || removed >= count {
            return;
        }

        remove(design, removed);
        self.renumber(design, |index| match index.cmp(&removed) {
            std::cmp::Ordering::Less => Some(index),
            std::cmp::Ordering::Equal => None,
            std::cmp::Ordering::Greater => Some(index - 1),
        });
        if let Some(repair) = self.after_removal {
            repair(design);
        }
    }

    /// Replaces the whole list from text. An item that reappears unchanged counts as the same item.
    pub fn assign(&self, design: &mut Design, text: &str) -> Result<(), String> {
        let assign = self.access.assign.ok_or("this list is set with the value that holds it")?;
        let old_items = self.item_values(design);
        assign(design, text)?;
        let new_items = self.item_values(design);

        let new_indices = match_unchanged_items(&old_items, &new_items);
        // An item that does not reappear was edited in its place, unless another item has moved there.
        self.renumber(design, |index| match new_indices.get(index) {
            Some(Some(new_index)) => Some(*new_index),
            _ if new_indices.contains(&Some(index)) => None,
            _ => Some(index),
        });
        Ok(())
    }

    /// For each item of `later`, its index in `earlier`, where one edit has added or removed items.
    pub fn earlier_indices(&self, earlier: &Design, later: &Design) -> Vec<Option<usize>> {
        let old_items = self.item_values(earlier);
        let new_items = self.item_values(later);
        let unchanged = match_unchanged_items(&new_items, &old_items);
        let mut indices = unchanged.clone();
        indices.resize(self.len(later), None);
        // A removal may adjust a neighbour, which is then the first item that is left over.
        if new_items.len() < old_items.len() {
            let mut left_over = (0..old_items.len()).filter(|index| !unchanged.contains(&Some(*index)));
            for index in indices.iter_mut().filter(|index| index.is_none()) {
                *index = left_over.next();
            }
        }
        indices
    }

    /// The numbers of each item.
    fn item_values(&self, design: &Design) -> Vec<Vec<f64>> {
        let numbers_of = |index: usize| {
            Parameter::in_group(design, self.group, index)
                .filter_map(|parameter| parameter.get(design))
                .collect()
        };
        // A list far past its limit is refused later, and comparing all its items would be slow.
        (0..self.len(design).min(2 * self.limits[1])).map(numbers_of).collect()
    }

    /// Moves each item's tolerances and sources to its new index, or drops them if it has none.
    fn renumber(&self, design: &mut Design, new_index: impl Fn(usize) -> Option<usize>) {
        self.renumber_paths(&mut design.tolerances, &new_index);
        for claim in &mut design.provenance {
            self.renumber_paths(&mut claim.values, &new_index);
        }
        design.provenance.retain(|claim| !claim.values.is_empty());
    }

    /// Renumbers the keys of `values` that are paths into this list.
    fn renumber_paths(&self, values: &mut BTreeMap<String, f64>, new_index: impl Fn(usize) -> Option<usize>) {
        for (path, value) in std::mem::take(values) {
            match Parameter::from_path(&path) {
                Some(parameter) if parameter.spec.group == self.group => {
                    if let Some(index) = new_index(parameter.index) {
                        values.insert(Parameter { index, ..parameter }.path(), value);
                    }
                }
                _ => {
                    values.insert(path, value);
                }
            }
        }
    }
}

/// For each of `items`, the index of an equal one among `others`, if one is left. None of those is used twice.
fn match_unchanged_items(items: &[Vec<f64>], others: &[Vec<f64>]) -> Vec<Option<usize>> {
    let mut indices: Vec<Option<usize>> = Vec::new();
    for item in items {
        let is_free_match = |index: &usize| others[*index] == *item && !indices.contains(&Some(*index));
        indices.push((0..others.len()).find(is_free_match));
    }
    indices
}

#[cfg(test)]
mod tests {
    use crate::design::{Design, Group, List, Origin, Parameter};

    fn origin(design: &Design, path: &str) -> (Origin, String) {
        let (origin, source) = design.origin(Parameter::from_path(path).unwrap());
        (origin, source.to_owned())
    }

    #[test]
    fn a_tolerance_and_a_source_stay_with_their_tooth_as_others_come_and_go() {
        let teeth = List::of_group(Group::Tooth).unwrap();
        let mut design = Design::default_preset();
        let published = origin(&design, "head.teeth.3.approach_deg");
        assert_eq!(published.0, Origin::Published);
        design.assign("tolerances.head.teeth.3.rake_deg", "2").unwrap();
        design.assign("tolerances.head.teeth.1.rake_deg", "1").unwrap();

        teeth.add(&mut design);
        assert_eq!(design.tolerances["head.teeth.4.rake_deg"], 2.0);
        design.head.teeth[3].rake_deg += 1.0;
        assert_eq!(origin(&design, "head.teeth.4.approach_deg"), published);

        teeth.remove(&mut design, 0);
        assert_eq!(origin(&design, "head.teeth.3.approach_deg"), published);
        assert_eq!(Vec::from_iter(design.tolerances), [("head.teeth.3.rake_deg".to_owned(), 2.0)]);
    }

    #[test]
    fn a_tolerance_and_a_source_follow_a_pad_when_the_list_is_given_in_another_order() {
        let mut design = Design::default_preset();
        let published = origin(&design, "head.pads.2.angle_deg");
        assert_eq!(published.0, Origin::Published);
        design.assign("tolerances.head.pads.2.angle_deg", "2").unwrap();
        let reversed = [design.head.pads[1], design.head.pads[0]];
        design.assign("head.pads", &ron::to_string(&reversed[..]).unwrap()).unwrap();
        design.head.pads[0].width_mm += 0.1;
        assert_eq!(origin(&design, "head.pads.1.angle_deg"), published);
        assert_eq!(Vec::from_iter(design.tolerances), [("head.pads.1.angle_deg".to_owned(), 2.0)]);
    }

    #[test]
    fn a_source_follows_a_pad_that_was_moved_in_a_text_editor_but_not_a_copy_of_it() {
        let mut design = Design::default_preset();
        let published = origin(&design, "head.pads.2.angle_deg");
        design.head.pads.swap(0, 1);
        assert_eq!(origin(&design, "head.pads.1.angle_deg"), published);
        design.head.pads.push(design.head.pads[0]);
        assert_eq!(origin(&design, "head.pads.3.angle_deg").0, Origin::Assumed);
    }

    #[test]
    fn every_group_is_in_one_section_and_repeats_only_if_it_is_a_list() {
        let choice_groups = crate::design::Choice::all().map(|choice| (choice.group, false));
        let number_groups = Parameter::rows().map(|row| (row.spec.group, row.spec.pattern.contains('#')));
        for (group, repeats) in number_groups.chain(choice_groups) {
            let sections = crate::design::SECTIONS.iter().filter(|section| section.contains(group));
            assert_eq!((sections.count(), List::of_group(group).is_some()), (1, repeats), "{group:?}");
        }
    }
}
