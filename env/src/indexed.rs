//! Finding the elements of a list of sections among variables: the `2` of `APP_SERVERS_2_HOST`.

use crate::Variables;

/// The indexes that follow a prefix in any name, in order.
pub fn indexes(variables: &Variables, prefix: &str) -> Vec<usize> {
    let entries = variables.entries();
    let sorted = variables.sorted.get_or_init(|| {
        let mut positions: Vec<_> = (0..entries.len()).collect();
        positions.sort_unstable_by_key(|at| &entries[*at].name);
        positions
    });
    let first = sorted.partition_point(|at| entries[*at].name.as_str() < prefix);
    let rests = sorted[first..].iter().map_while(|at| entries[*at].name.strip_prefix(prefix));
    let mut indexes: Vec<_> = rests.filter_map(|rest| index(rest.split_once('_')?.0)).collect();
    indexes.sort_unstable();
    indexes.dedup();
    indexes
}

/// Whether a name has an index that no `usize` holds.
pub(crate) fn overflows(name: &str) -> bool {
    name.split('_').any(|segment| is_number(segment) && segment.parse::<usize>().is_err())
}

/// A name with 0 for each index, as the first element has it.
pub(crate) fn as_first(name: &str) -> String {
    name.split('_')
        .map(|segment| if is_number(segment) { "0" } else { segment })
        .collect::<Vec<_>>()
        .join("_")
}

fn index(segment: &str) -> Option<usize> {
    is_number(segment).then(|| segment.parse().ok())?
}

fn is_number(segment: &str) -> bool {
    !segment.is_empty() && segment.bytes().all(|byte| byte.is_ascii_digit())
}
