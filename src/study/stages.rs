//! The cheapest way to cover a row of cells with stages, each of one speed and none too short.

use std::ops::Range;

/// Depths are round numbers, whose differences may miss a round length by this much.
const ROUNDING_MM: f64 = 1e-9;

pub struct Grid<'a> {
    /// The depths at which the cells start, and that at which the last one ends.
    pub edges_mm: &'a [f64],
    pub speed_count: usize,
    /// It must be no longer than all cells together.
    pub min_stage_mm: f64,
}

/// Cells that are drilled at one speed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub cells: Range<usize>,
    pub speed: usize,
}

/// How good a cover of the cells so far is. The number of stages is compared first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Score {
    stages: usize,
    cost: f64,
}

/// A cover of the cells so far, known by its last stage.
#[derive(Clone, Copy)]
struct Cover {
    score: Score,
    speed: usize,
    first_cell: usize,
}

impl Grid<'_> {
    fn length_mm(&self, cells: Range<usize>) -> f64 {
        self.edges_mm[cells.end] - self.edges_mm[cells.start]
    }

    fn is_long_enough(&self, cells: Range<usize>) -> bool {
        self.length_mm(cells) >= self.min_stage_mm - ROUNDING_MM
    }

    /// The cells in blocks that are each just long enough for a stage. The last takes what is left over.
    pub fn blocks(&self) -> Vec<Range<usize>> {
        let cell_count = self.edges_mm.len() - 1;
        let mut blocks = Vec::new();
        let mut start = 0;
        for end in 1..cell_count {
            if self.is_long_enough(start..end) && self.is_long_enough(end..cell_count) {
                blocks.push(start..end);
                start = end;
            }
        }
        blocks.push(start..cell_count);
        blocks
    }

    /// The cover with the fewest stages and then the least cost, by dynamic programming. `None` if there is none.
    ///
    /// `is_allowed` takes a cell and a speed. `extend` gives a cost after so many more millimetres at a speed.
    pub fn cheapest_runs(
        &self,
        is_allowed: impl Fn(usize, usize) -> bool,
        extend: impl Fn(f64, usize, f64) -> f64,
    ) -> Option<Vec<Run>> {
        let cell_count = self.edges_mm.len() - 1;
        let empty = Cover { score: Score { stages: 0, cost: 0.0 }, speed: 0, first_cell: 0 };
        let mut best_to_edge: Vec<Option<Cover>> = vec![Some(empty)];
        let mut best_at_speed: Vec<Option<Cover>> = vec![None; self.speed_count];
        let mut allowed_since = vec![0; self.speed_count];
        // The first cell from which a stage would still be too short.
        let mut next_start = 0;

        for cell in 0..cell_count {
            let end = cell + 1;
            let first_start = next_start;
            while next_start < end && self.is_long_enough(next_start..end) {
                next_start += 1;
            }
            for (speed, best) in best_at_speed.iter_mut().enumerate() {
                if !is_allowed(cell, speed) {
                    *best = None;
                    allowed_since[speed] = end;
                    continue;
                }
                if let Some(cover) = best {
                    cover.score.cost = extend(cover.score.cost, speed, self.length_mm(cell..end));
                }
                let starts = best_to_edge.iter().enumerate().take(next_start);
                for (first_cell, before) in starts.skip(first_start.max(allowed_since[speed])) {
                    let Some(before) = before else { continue };
                    let cost = extend(before.score.cost, speed, self.length_mm(first_cell..end));
                    let score = Score { stages: before.score.stages + 1, cost };
                    if best.is_none_or(|cover| score < cover.score) {
                        *best = Some(Cover { score, speed, first_cell });
                    }
                }
            }
            let covers = best_at_speed.iter().flatten().copied();
            best_to_edge
                .push(covers.reduce(|best, cover| if cover.score < best.score { cover } else { best }));
        }

        let mut runs = Vec::new();
        let mut end = cell_count;
        while end > 0 {
            let Cover { speed, first_cell, .. } = best_to_edge[end]?;
            runs.push(Run { cells: first_cell..end, speed });
            end = first_cell;
        }
        runs.reverse();
        Some(runs)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stage_grows_to_its_least_length_or_there_is_no_cover() {
        let edges_mm: Vec<f64> = (0..=10).map(f64::from).collect();
        // Speed 0 is free but barred in cell 5. Speed 1 costs, and is allowed in cells 3 to 5.
        let is_allowed =
            |cell: usize, speed: usize| if speed == 0 { cell != 5 } else { (3..=5).contains(&cell) };
        let cells_of = |min_stage_mm: f64| {
            let grid = Grid { edges_mm: &edges_mm, speed_count: 2, min_stage_mm };
            let runs =
                grid.cheapest_runs(is_allowed, |cost, speed, length_mm| cost + speed as f64 * length_mm)?;
            Some(runs.into_iter().map(|run| run.cells).collect::<Vec<_>>())
        };
        assert_eq!(cells_of(1.0), Some(vec![0..5, 5..6, 6..10]));
        assert_eq!(cells_of(3.0), Some(vec![0..3, 3..6, 6..10]));
        assert_eq!(cells_of(4.0), None);
        assert_eq!(
            Grid { edges_mm: &edges_mm, speed_count: 2, min_stage_mm: 3.0 }.blocks(),
            [0..3, 3..6, 6..10]
        );
    }
}
