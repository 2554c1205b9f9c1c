//! Figures beside the most that they may be.

/// Prints each name, figure and ceiling.
pub fn print(rows: &[(&str, f64, f64)]) {
    println!("\n| Figure | Measured | Ceiling | Holds |\n|---|--:|--:|---|");
    for (name, figure, ceiling) in rows {
        let verdict = if figure <= ceiling { "yes" } else { "**no**" };
        println!("| {name} | {figure:.2} | {ceiling} | {verdict} |");
    }
}
