//! A Newton polygon, drawn in characters.

const MAX_COLUMNS: usize = 64;
const MAX_ROWS: usize = 16;

/// The vertices of the lower convex hull of points sorted by their first coordinate.
pub fn lower_hull(points: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let mut hull: Vec<(usize, usize)> = Vec::new();
    for &(x, y) in points {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 as i64 - y0 as i64) * (x - x0) as i64 >= (y as i64 - y0 as i64) * (x1 - x0) as i64
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    hull
}

/// `*` marks a vertex, `o` another point, and dots the sides. A large polygon is scaled down.
pub fn draw(points: &[(usize, usize)]) -> String {
    let hull = lower_hull(points);
    let (right, top) = points.iter().fold((1, 1), |(right, top), &(x, y)| (x.max(right), y.max(top)));
    let (columns, rows) = (
        if right <= MAX_COLUMNS { right * (MAX_COLUMNS / right).min(6) } else { MAX_COLUMNS },
        top.min(MAX_ROWS),
    );
    let column = |x: usize| (x * columns + right / 2) / right;
    let row = |y: f64| (y * rows as f64 / top as f64).round() as usize;
    let mut grid = vec![vec![' '; columns + 1]; rows + 1];
    for side in hull.windows(2) {
        let (start, end) = (column(side[0].0), column(side[1].0));
        for (step, c) in (start..end).enumerate() {
            let along = step as f64 / (end - start) as f64;
            grid[row(side[0].1 as f64 * (1.0 - along) + side[1].1 as f64 * along)][c] = '.';
        }
    }
    for (mark, points) in [('o', points), ('*', &hull)] {
        points.iter().for_each(|&(x, y)| grid[row(y as f64)][column(x)] = mark);
    }
    let margin = top.to_string().len();
    let mut lines = Vec::new();
    for (r, cells) in grid.iter().enumerate().rev() {
        let label = if r * top % rows == 0 { (r * top / rows).to_string() } else { String::new() };
        lines.push(format!("{label:>margin$} | {}", String::from_iter(cells)).trim_end().to_owned());
    }
    lines.push(format!("{:margin$} +-{}", "", "-".repeat(columns + 1)));
    lines.push(format!("{:margin$}   0{right:>columns$}", ""));
    lines.join("\n")
}
