//! What follows from the places of the nonzero entries alone. A pattern lists the columns of each row's entries.

/// The column of each row in a largest set of entries that share no row or column. Its size bounds the rank.
pub(crate) fn matching(pattern: &[Vec<usize>], columns: usize) -> Vec<Option<usize>> {
    let (mut column_of, mut row_of) = (vec![None; pattern.len()], vec![None; columns]);
    // For each column, the last search that reached it and the row that it came from.
    let (mut reached, mut queue) = (vec![(usize::MAX, 0); columns], Vec::new());
    for start in 0..pattern.len() {
        queue.clear();
        queue.push(start);
        let (mut next, mut free) = (0, None);
        while let (None, Some(&row)) = (free, queue.get(next)) {
            next += 1;
            for &column in &pattern[row] {
                if reached[column].0 != start {
                    reached[column] = (start, row);
                    let Some(other) = row_of[column] else {
                        free = Some(column);
                        break;
                    };
                    queue.push(other);
                }
            }
        }
        while let Some(column) = free {
            let row = reached[column].1;
            row_of[column] = Some(row);
            free = column_of[row].replace(column);
        }
    }
    column_of
}

/// The rows of each diagonal block of the finest block triangular form, in which row i has column `column_of[i]` on
/// the diagonal. They are the strong components of a graph, found by Gabow's path-based search.
pub(crate) fn blocks(pattern: &[Vec<usize>], column_of: &[usize]) -> Vec<Vec<usize>> {
    const PLACED: Option<usize> = Some(usize::MAX);
    let mut row_of = vec![0; pattern.len()];
    column_of.iter().enumerate().for_each(|(row, &column)| row_of[column] = row);
    // The rows in no block yet, where each row stands among them, and where their cycles begin.
    let (mut open, mut places, mut starts) = (Vec::new(), vec![None; pattern.len()], Vec::new());
    let (mut blocks, mut path) = (Vec::new(), Vec::new());
    for root in 0..pattern.len() {
        path.extend(places[root].is_none().then(|| (root, pattern[root].iter())));
        while let Some((row, columns)) = path.last_mut() {
            let place = *places[*row].get_or_insert_with(|| {
                starts.push(open.len());
                open.push(*row);
                open.len() - 1
            });
            match columns.next().map(|&column| (row_of[column], places[row_of[column]])) {
                Some((other, None)) => path.push((other, pattern[other].iter())),
                Some((_, Some(earlier))) => while starts.pop_if(|start| *start > earlier).is_some() {},
                None => {
                    path.pop();
                    if starts.pop_if(|start| *start == place).is_some() {
                        let mut block = open.split_off(place);
                        block.iter().for_each(|&row| places[row] = PLACED);
                        block.sort_unstable();
                        blocks.push(block);
                    }
                }
            }
        }
    }
    blocks
}

/// Whether a permutation is odd.
pub(crate) fn is_odd(mut permutation: Vec<usize>) -> bool {
    let mut is_odd = false;
    for i in 0..permutation.len() {
        while permutation[i] != i {
            let place = permutation[i];
            permutation.swap(i, place);
            is_odd = !is_odd;
        }
    }
    is_odd
}
