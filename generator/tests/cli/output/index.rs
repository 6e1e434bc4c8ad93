use super::varieties::*;
use crate::Desk;

const CHECK: &str = "index t --check";

fn table() -> Desk {
    let desk = Desk::with(&[]);
    desk.prove("t/plane/five", &del_pezzo(5));
    desk.prove("t/plane/a (b)", &family());
    desk.prove("t/fano/2-27", &twisted_cubic());
    desk.prove("t/space", SPACE);
    desk.write("t/errata.md", "# Errata\n");
    desk
}

#[test]
fn the_index_has_every_certificate_and_no_broken_link() {
    let desk = table();
    desk.fails(CHECK, 1, "MANIFEST is missing");
    assert!(!desk.path("t/README.md").exists());
    desk.output("index t");
    desk.output(CHECK);

    let theorem = coxcheck::check(
        &std::fs::read(desk.path("t/space.cert")).unwrap(),
        &Default::default(),
    )
    .unwrap();
    let line = format!(
        "{}  {}  space.cert\n",
        theorem.digest(),
        theorem.job_digest()
    );
    let manifest = desk.text("t/MANIFEST");
    assert!(
        manifest.ends_with(&line) && manifest.lines().count() == 5,
        "{manifest}"
    );

    let page = desk.text("t/README.md");
    assert!(page.contains("| 2 | Z^5 | 10 | 10 | 5 |"), "{page}");
    assert!(
        page.contains("[Errata](errata.md)") && page.contains("fano/2-27.svg"),
        "{page}"
    );
    assert!(!page.contains("<b>") && !page.contains("[l]"), "{page}");
    for link in page.replace("\\](", "").split("](").skip(1) {
        let path = link.split([')', '#']).next().unwrap();
        let path = path
            .replace("%20", " ")
            .replace("%28", "(")
            .replace("%29", ")");
        assert!(desk.path("t").join(&path).is_file(), "{path}");
    }
    assert!(desk.text("t/plane/README.md").contains("Relations:"));
}

#[test]
fn the_check_finds_what_is_stale_or_left_over() {
    let desk = table();
    desk.output("index t");
    desk.prove("t/plane/five", &del_pezzo(6));
    desk.fails(CHECK, 1, "five.svg is stale");
    std::fs::remove_file(desk.path("t/fano/2-27.cert")).unwrap();
    desk.fails(CHECK, 1, "2-27.svg is left over");
    assert!(desk.path("t/fano/2-27.svg").exists());
    desk.output("index t");
    desk.output(CHECK);
    assert!(!desk.path("t/fano/2-27.svg").exists() && !desk.path("t/fano/README.md").exists());
}

#[test]
fn the_index_leaves_other_files_alone() {
    let desk = table();
    desk.write("t/sketch.svg", "<svg/>");
    desk.write("t/README.md", "Mine.");
    desk.fails("index t", 2, "README.md was not written by");
    assert_eq!(desk.text("t/README.md"), "Mine.");
    assert!(!desk.path("t/MANIFEST").exists());
    std::fs::remove_file(desk.path("t/README.md")).unwrap();
    desk.output("index t");
    assert_eq!(desk.text("t/sketch.svg"), "<svg/>");
    desk.fails("index t/space.cert", 2, "not a folder");
}

#[test]
fn each_row_links_to_its_own_section() {
    let desk = Desk::with(&[]);
    desk.prove("a-1", PLANE);
    desk.prove("a.1", SPACE);
    desk.output("index .");
    for anchor in ["a-1", "a-1-"] {
        assert!(desk.text("README.md").contains(&format!("#{anchor})")));
        assert!(desk.text("rings.md").contains(&format!("id=\"{anchor}\"")));
    }
}
