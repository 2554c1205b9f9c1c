//! Sorting positions. The standard library's sorts are large, and would lengthen every user's build.

/// A stable merge sort.
pub fn sort(items: &mut [usize], is_less: &dyn Fn(usize, usize) -> bool) {
    if items.len() < 2 {
        return;
    }
    let middle = items.len() / 2;
    sort(&mut items[..middle], is_less);
    sort(&mut items[middle..], is_less);
    let (left, mut from_left, mut from_right) = (items[..middle].to_vec(), 0, middle);
    while from_left < middle {
        let target = from_left + from_right - middle;
        if from_right < items.len() && is_less(items[from_right], left[from_left]) {
            items[target] = items[from_right];
            from_right += 1;
        } else {
            items[target] = left[from_left];
            from_left += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_library() {
        for len in 0..40 {
            let mut ours: Vec<usize> = (0..len).map(|at| at * 7919 % 101).collect();
            let mut theirs = ours.clone();
            super::sort(&mut ours, &|a, b| a % 10 < b % 10);
            theirs.sort_by_key(|item| item % 10);
            assert_eq!(ours, theirs);
        }
    }
}
