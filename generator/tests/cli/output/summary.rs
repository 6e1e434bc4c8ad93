use super::varieties::*;
use crate::Desk;

fn summary(job: &str) -> String {
    Desk::proving(job).output("show x.cert")
}

#[test]
fn the_summary_says_what_each_generator_is() {
    let text = summary(&del_pezzo(5));
    assert!(text.contains("class group Z^5"), "{text}");
    assert!(text.contains("10 generators and 5 relations"), "{text}");
    let (_, derived) = text.split_once("not verified").unwrap();
    for line in ["strict(x - y)", "strict(x - z)", "strict(y - z)"] {
        assert!(derived.contains(line), "{text}");
    }
}

/// This line is a combination of earlier generators, so their scales matter.
#[test]
fn a_generator_is_followed_through_several_presentations() {
    let text = summary(&del_pezzo(4));
    for curve in ["x - 2*y + z", "2*x - y", "3*x*y - 4*x*z + y*z"] {
        assert!(text.contains(&format!("strict({curve})")), "{text}");
    }
}

#[test]
fn the_summary_has_the_conditions_and_the_torsion() {
    assert!(summary(&family()).contains("vanishes: pi, pi - 1, mu, mu - 1, pi - mu."));
    assert!(summary(&general_double_solid()).contains("for general values of c1, ..., c10"));
    let text = summary(&with_torsion());
    assert!(
        text.contains("Z^2 + Z/3") && text.contains("mod 3"),
        "{text}"
    );
}

#[test]
fn the_anticanonical_class_follows_each_step() {
    let hyperplane = step("section", "equations = ['p12 - p34']");
    let cases = [
        (del_pezzo(5), vec![3, -1, -1, -1, -1]),
        (twisted_cubic(), vec![4, -1]),
        (blown_up(SPACE, &["[1, 2, 3, 4]"]), vec![4, -2]),
        (general_double_solid(), vec![3]),
        (with_torsion(), vec![3, -1, 0]),
        (GRASSMANNIAN.into(), vec![5]),
        (GRASSMANNIAN.to_owned() + &hyperplane, vec![4]),
    ];
    for (job, class) in cases {
        let json = Desk::proving(&job).json();
        assert_eq!(
            json["derived"]["anticanonical_class"],
            serde_json::json!(class),
            "{job}"
        );
    }
}

/// A contraction has a basis of its own. The job that starts from its ring has the same basis,
/// and gets the class from the Hilbert series.
#[test]
fn the_steps_and_the_hilbert_series_give_one_anticanonical_class() {
    let contracted = del_pezzo(4) + &step("contract", "divisors = ['strict(x)']");
    for job in [del_pezzo(5), twisted_cubic(), contracted] {
        let desk = Desk::proving(&job);
        let again = Desk::proving(&desk.export("job-degrees"));
        assert!(desk.json()["derived"]["anticanonical_class"].is_array());
        assert_eq!(desk.json()["derived"], again.json()["derived"], "{job}");
    }
}

#[test]
fn a_claim_keeps_its_names_and_its_basis() {
    let claim = "[claim]\nvariables = ['e', 'u', 'v', 'h']\nrelations = []\n\
        degrees = [[0, 1, 1, 1], [1, 0, 0, 1]]\n";
    let desk = Desk::proving(&(del_pezzo(8) + claim));
    let text = desk.output("show x.cert");
    assert!(text.contains("anticanonical class (3, 2)"), "{text}");
    assert!(text.contains("h = strict(x)"), "{text}");
    let picture = desk.output("draw x.cert --picture cones");
    assert!(picture.contains("nef cone, spanned by (1, 0) and (1, 1)"));
}
