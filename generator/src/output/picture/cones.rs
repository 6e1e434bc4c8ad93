//! The degrees of the generators in rank 2, with the effective, movable and nef cones.

use super::svg::{BLUE, Canvas, GREEN, GREY, ORANGE, PURPLE, Point, at, signed, width_of};
use crate::output::chambers::{Cones, PlaneClass};
use crate::text::tuple;
use std::collections::BTreeMap;

/// The distance from the origin within which all degrees lie.
const REACH: f64 = 230.0;

/// From classes to the page. The axes have their own scales if the degrees are lopsided.
struct Scale(Point);

impl Scale {
    fn new(classes: &[PlaneClass]) -> Scale {
        let extent = |k: usize| classes.iter().map(|w| w[k].abs()).max().unwrap_or(1).max(1) as f64;
        let (x, y) = (extent(0), extent(1));
        let unit = if x.max(y) <= 4.0 * x.min(y) {
            (1.0, 1.0)
        } else {
            (1.0 / x, 1.0 / y)
        };
        let lengths = classes
            .iter()
            .map(|w| (w[0] as f64 * unit.0).hypot(w[1] as f64 * unit.1));
        let factor = (REACH / lengths.fold(0.0, f64::max)).min(110.0 / unit.0.min(unit.1));
        Scale((unit.0 * factor, unit.1 * factor))
    }

    fn point(&self, w: PlaneClass) -> Point {
        (w[0] as f64 * self.0.0, -w[1] as f64 * self.0.1)
    }

    /// The point at this distance on the ray through a class.
    fn along(&self, w: PlaneClass, distance: f64) -> Point {
        let (x, y) = self.point(w);
        (x * distance / x.hypot(y), y * distance / x.hypot(y))
    }
}

const AXES: [PlaneClass; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// A sector with a bold arc. Each cone has its own radius, so that equal cones all show.
fn draw_cone(
    canvas: &mut Canvas,
    scale: &Scale,
    [u, v]: [PlaneClass; 2],
    radius: f64,
    colour: &str,
) {
    let (from, to) = (scale.along(u, radius), scale.along(v, radius));
    let opacity = if colour == ORANGE { 0.26 } else { 0.12 };
    let arc = format!("{}A{radius} {radius} 0 0 0 {}", at(from), at(to));
    canvas.path(
        &format!("M0 0L{arc}Z"),
        &format!(r#"fill="{colour}" fill-opacity="{opacity}" stroke="{colour}""#),
    );
    canvas.path(
        &format!("M{arc}"),
        &format!(r#"fill="none" stroke="{colour}" stroke-width="5" stroke-linecap="round""#),
    );
    let inside =
        |w: &PlaneClass| u[0] * w[1] >= u[1] * w[0] && w[0] * v[1] >= w[1] * v[0] && u != v;
    for w in AXES.into_iter().filter(inside).chain([u, v]) {
        canvas.cover(scale.along(w, radius), (3.0, 3.0));
    }
}

/// The axes, and the lattice where its points are far enough apart.
fn draw_lattice(canvas: &mut Canvas, scale: &Scale) {
    canvas.cover((0.0, 0.0), (16.0, 16.0));
    let (low, high, (dx, dy)) = (canvas.low, canvas.high, scale.0);
    let axes = format!(
        "M{}L{}M{}L{}",
        at((low.0, 0.0)),
        at((high.0, 0.0)),
        at((0.0, low.1)),
        at((0.0, high.1))
    );
    canvas.path(&axes, &format!(r#"stroke="{GREY}" stroke-width=".7""#));
    if dx.min(dy) >= 14.0 {
        let range = |low: f64, high: f64, step: f64| {
            (low / step).ceil() as i64..=(high / step).floor() as i64
        };
        let row = |j: i64| {
            range(low.0, high.0, dx)
                .map(move |i| format!("M{}h.1", at((i as f64 * dx, j as f64 * dy))))
        };
        let dots: String = range(low.1, high.1, dy).flat_map(row).collect();
        canvas.path(
            &dots,
            &format!(r#"stroke="{GREY}" stroke-width="3" stroke-linecap="round""#),
        );
    }
}

/// The names at one degree, shortened if they are many.
fn label(names: &[&str], degree: PlaneClass) -> String {
    let names = match names {
        [first, _, _, _, .., last] => format!("{first}, …, {last} ({}×)", names.len()),
        _ => names.join(", "),
    };
    format!("{names}: {}", signed(tuple(degree)))
}

/// Puts each label on a plate near its point, where it hides little that is of interest.
fn draw_labels(
    canvas: &mut Canvas,
    labels: &[(Point, String, &str)],
    is_of_interest: impl Fn(Point) -> bool,
) {
    let mut taken: Vec<(Point, Point)> = labels.iter().map(|label| (label.0, (7.0, 7.0))).collect();
    let mut plates = Vec::new();
    for (point, text, colour) in labels {
        let half = (width_of(text) * 0.38 + 8.0, 10.0);
        let around = |gap: f64| {
            let (dx, dy) = (half.0 + gap, half.1 + gap);
            let offsets = [
                (0.0, dy),
                (0.0, -dy),
                (dx, 0.0),
                (-dx, 0.0),
                (dx, dy),
                (dx, -dy),
                (-dx, dy),
                (-dx, -dy),
            ];
            offsets.map(|(dx, dy)| ((point.0 + dx).round(), (point.1 + dy).round()))
        };
        let is_free = |p: &Point| {
            let clear = |(q, size): &(Point, Point)| {
                (p.0 - q.0).abs() > half.0 + size.0 || (p.1 - q.1).abs() > half.1 + size.1 + 1.0
            };
            taken.iter().all(clear)
        };
        let cost = |&(x, y): &Point| {
            let row = |dy: f64| (-3..=3).map(move |k| (x + half.0 * f64::from(k) / 3.0, y + dy));
            let hidden = row(-half.1)
                .chain(row(half.1))
                .filter(|&p| is_of_interest(p));
            let distance = ((x - point.0).abs() - half.0 / 2.0)
                .max(0.0)
                .hypot(y - point.1);
            8 * hidden.count() as i64 + distance as i64
        };
        let places = (0..).flat_map(|k| around(10.0 + 12.0 * f64::from(k)));
        let centre = places
            .filter(is_free)
            .take(40)
            .min_by_key(cost)
            .unwrap_or(*point);
        taken.push((centre, half));
        canvas.path(
            &format!("M{}L{}", at(*point), at(centre)),
            &format!(r#"stroke="{colour}""#),
        );
        plates.push((centre, half, text, colour));
    }
    for (point, _, colour) in labels {
        canvas.disc(*point, 5.0, colour);
    }
    for ((x, y), half, text, colour) in plates {
        let data = format!(
            "M{}H{}",
            at((x - half.0 + 9.0, y)),
            (x + half.0 - 9.0).round()
        );
        canvas.path(
            &data,
            &format!(r#"stroke="{colour}" stroke-width="19" stroke-linecap="round""#),
        );
        canvas.text((x, y), text, r##"fill="#fff" font-size="11""##);
    }
}

pub fn draw(
    title: &str,
    names: &[String],
    degrees: &[PlaneClass],
    cones: &Cones,
    anticanonical: Option<PlaneClass>,
) -> String {
    let mut groups: BTreeMap<PlaneClass, Vec<&str>> = BTreeMap::new();
    for (name, degree) in names.iter().zip(degrees) {
        groups.entry(*degree).or_default().push(name);
    }
    let classes: Vec<PlaneClass> = degrees.iter().copied().chain(anticanonical).collect();
    let (mut canvas, scale) = (Canvas::new(), Scale::new(&classes));
    let lengths = classes
        .iter()
        .map(|&w| scale.point(w))
        .map(|(x, y)| x.hypot(y));
    let radius = lengths.fold(0.0, f64::max).round() + 26.0;
    let drawn = [
        ("effective", cones.effective, BLUE, radius + 24.0),
        ("movable", cones.movable, GREEN, radius + 12.0),
        ("nef", cones.nef, ORANGE, radius),
    ];
    for (_, cone, colour, radius) in drawn {
        draw_cone(&mut canvas, &scale, cone, radius, colour);
    }
    draw_lattice(&mut canvas, &scale);
    let mut labels: Vec<_> = groups
        .iter()
        .map(|(&w, names)| (scale.point(w), label(names, w), "#656e79"))
        .collect();
    labels.extend(anticanonical.map(|w| (scale.point(w), label(&["\u{2212}K"], w), PURPLE)));
    let [u, v] = cones.movable.map(|w| scale.point(w));
    draw_labels(&mut canvas, &labels, |(x, y)| {
        let is_movable = u.0 * y <= u.1 * x && x * v.1 <= y * v.0;
        (is_movable && x.hypot(y) < radius) || (radius - 4.0..radius + 28.0).contains(&x.hypot(y))
    });
    canvas.skip();
    for (name, [u, v], colour, _) in drawn {
        let rays = if u == v {
            tuple(u)
        } else {
            format!("{} and {}", tuple(u), tuple(v))
        };
        canvas.legend(colour, &format!("{name} cone, spanned by {}", signed(rays)));
    }
    canvas.finish(&format!("{title}: the degrees and the cones of divisors"))
}
