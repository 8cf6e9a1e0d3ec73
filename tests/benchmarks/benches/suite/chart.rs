//! The ratios as bars on a logarithmic scale, each with a mark at its target.

use std::fmt::Write;

use crate::row::{Row, ratio_text};

const ROW_HEIGHT: usize = 20;
/// Where a ratio of one is, and how far a factor of ten is from there.
const EVEN: f64 = 760.0;
const DECADE: f64 = 80.0;

pub fn svg(rows: &[Row]) -> String {
    let height = (rows.len() + 2) * ROW_HEIGHT;
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 940 {height}" font-family="sans-serif" font-size="12">
<rect width="940" height="{height}" fill="white"/>
<text x="{EVEN}" y="15" text-anchor="middle">Rabbit ÷ the other. Left is better, and ▼ is the target</text>
<path d="M{EVEN} 24V{height}" stroke="gray"/>
"#
    );
    let place = |ratio: f64| EVEN + DECADE * ratio.log10();
    for (position, row) in rows.iter().enumerate() {
        let (top, end) = ((position + 1) * ROW_HEIGHT + 10, place(row.ratio()));
        let (baseline, colour) = (top + 11, if row.ratio() <= row.target { "#2b7a78" } else { "#d1495b" });
        let label = format!("{}, beside {}", row.work, row.beside).replace('`', "");
        writeln!(svg, r#"<text x="8" y="{baseline}">{label}</text>"#).unwrap();
        writeln!(
            svg,
            r#"<rect x="{:.0}" y="{top}" width="{:.0}" height="13" fill="{colour}"/>"#,
            end.min(EVEN),
            (end - EVEN).abs()
        )
        .unwrap();
        writeln!(svg, r#"<path d="M{:.0} {}l-4-7h8z"/>"#, place(row.target), top + 4).unwrap();
        writeln!(svg, r#"<text x="932" y="{baseline}" text-anchor="end">{}</text>"#, ratio_text(row.ratio()))
            .unwrap();
    }
    svg + "</svg>\n"
}
