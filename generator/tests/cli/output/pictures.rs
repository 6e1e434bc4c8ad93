use super::is_installed;
use super::varieties::*;
use crate::Desk;

fn picture(job: &str) -> String {
    Desk::proving(job)
        .output("draw x.cert")
        .replace('\u{2212}', "-")
}

/// The edges of intersection number 1, which are the first path.
fn edges(svg: &str) -> usize {
    let path = svg.lines().find(|line| line.starts_with("<path")).unwrap();
    path.matches('M').count()
}

fn assert_has(svg: &str, texts: &[&str]) {
    for text in texts {
        assert!(svg.contains(&format!(">{text}<")), "no {text} in\n{svg}");
    }
}

#[test]
fn del_pezzo_surfaces_have_their_lines() {
    for (degree, lines, meetings) in [(6, 6, 6), (5, 10, 15), (4, 16, 40), (3, 27, 135)] {
        let svg = picture(&del_pezzo(degree));
        assert_has(&svg, &[&format!("{lines} curves of self-intersection -1")]);
        assert_eq!(edges(&svg), meetings);
    }
}

#[test]
fn the_form_comes_from_any_start() {
    let quadric = "[start]\nvariables = ['a', 'b', 'c', 'd']\ndegrees = [[1,1,0,0], [0,0,1,1]]\nample = [1,1]\n";
    let points = ["[1,0,1,0]", "[0,1,0,1]", "[1,1,1,1]"];
    let restarted = Desk::proving(&del_pezzo(5)).export("job");
    for job in [blown_up(quadric, &points), restarted] {
        let svg = picture(&job);
        assert_has(&svg, &["10 curves of self-intersection -1"]);
        assert_eq!(edges(&svg), 15);
    }
    let hirzebruch = "[start]\nvariables = ['a', 'b', 'c', 'd']\nrays = [[1,0,-1,0], [0,1,5,-1]]\n\
        cones = [['a','b'], ['b','c'], ['c','d'], ['d','a']]\n";
    assert_has(&picture(hirzebruch), &["1 curve of self-intersection -5"]);
    assert_has(
        &picture(&resolved_cone()),
        &["1 curve of self-intersection -2"],
    );
}

#[test]
fn a_contraction_gives_rational_intersection_numbers() {
    let resolved = picture(&cayley_resolved());
    assert_has(
        &resolved,
        &[
            "9 curves of self-intersection -1",
            "4 curves of self-intersection -2",
        ],
    );
    // Each of the six lines through two nodes gains 1/2 twice.
    assert_has(&picture(&cayley()), &["3 curves of self-intersection -1"]);
    let nodal = blown_up(PLANE, &["[1,0,0]", "[0,1,0]", "[1,1,0]"])
        + &step("contract", "divisors = ['strict(z)']");
    assert_has(&picture(&nodal), &["3 curves of self-intersection -1/2"]);
}

#[test]
fn the_nef_cone_is_the_chamber_of_the_variety() {
    assert_has(
        &picture(&twisted_cubic()),
        &[
            "effective cone, spanned by (2, -1) and (0, 1)",
            "movable cone, spanned by (2, -1) and (1, 0)",
            "nef cone, spanned by (2, -1) and (1, 0)",
        ],
    );
    // The trisecants of a rational quartic bound the nef cone.
    let quartic = "centre = ['x*w - y*z', 'y^3 - x^2*z', 'z^3 - y*w^2', 'x*z^2 - y^2*w']";
    assert_has(
        &picture(&blown_up(SPACE, &[quartic])),
        &["nef cone, spanned by (3, -1) and (1, 0)"],
    );
    // The degree (1, 1) of S is a wall of the ambient space, but the cover misses its point.
    let product = "[start]\nvariables = ['a', 'b', 'c', 'x', 'y', 'z']\n\
        degrees = [[1,1,1,0,0,0], [0,0,0,1,1,1]]\nample = [2, 1]\n";
    let cover = step("cover", "name = 'S'\norder = 2\nbranch = 'general(2, 2)'");
    assert_has(
        &picture(&(product.to_owned() + &cover)),
        &["nef cone, spanned by (1, 0) and (0, 1)"],
    );
}

#[test]
fn a_variety_without_a_picture_says_why() {
    let desk = Desk::proving(SPACE);
    desk.fails("draw x.cert -o x.svg", 3, "dimension 3 and rank 1");
    assert!(!desk.path("x.svg").exists());
    let desk = Desk::proving(PLANE);
    desk.fails("draw x.cert", 3, "no negative curve");
    desk.fails("draw x.cert --picture cones", 3, "rank 1");
}

#[test]
fn a_picture_is_well_formed_and_always_the_same() {
    let desk = Desk::proving(&family());
    desk.output("draw x.cert -o x.svg");
    assert_eq!(desk.text("x.svg"), desk.output("draw x.cert"));
    assert!(!desk.text("x.svg").contains("<b>"));
    if is_installed("rsvg-convert") {
        desk.run_other("rsvg-convert", &["x.svg", "-o", "x.png"]);
    }
}
