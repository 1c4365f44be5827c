//! Stable sorts for lists that are short or seldom sorted. The standard ones are compiled anew for each caller, at
//! some kilobytes each, while these all share one that sorts indices.

use std::cmp::Ordering;

use smallvec::SmallVec;

type Indices = SmallVec<[usize; 16]>;

/// What [`slice::sort_by`] does.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > 1 {
        let partners = exchanges(items.len(), &|i, j| compare(&items[i], &items[j]));
        partners.iter().enumerate().for_each(|(place, &partner)| items.swap(place, partner));
    }
}

/// What [`slice::sort_by_key`] does.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// For each place in turn, the place to exchange it with.
#[inline(never)]
fn exchanges(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Indices {
    let mut sources: Indices = (0..len).collect();
    sources.sort_by(|&i, &j| compare(i, j));
    let slots = &mut sources[..];
    for place in 0..len {
        // An item that stood at an earlier place has moved to that place's partner.
        while slots[place] < place {
            slots[place] = slots[slots[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use crate::Random;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = Random::new(0);
        for len in 0..200 {
            let mut items: Vec<_> = (0..len).map(|place| (random.below(len / 2 + 1), place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
