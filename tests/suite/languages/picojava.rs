//! On random programs, both methods of name analysis agree, with and without caching.

use fastrand::Rng;
use rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome};
use rabbit_runtime::attributes;
use rabbit_runtime::datum::Datum;

use super::{Language, value};

const PROGRAMS: u64 = 40;
const CLASSES: [&str; 3] = ["A", "B", "C"];
const VARIABLES: [&str; 3] = ["x", "y", "z"];

#[test]
fn both_methods_find_the_same_declarations() {
    let language = Language::named("picojava");
    let (mut declared, mut unknown, mut saved) = (0, 0, 0);
    for seed in 0..PROGRAMS {
        let program = block(&mut Rng::with_seed(seed), 2);
        let tree = language.parse(&program);
        let [cached, uncached] = [true, false].map(|cache| {
            let attributes = attributes::Options { cache, ..attributes::Options::default() };
            let options = Options { goal: Goal::Values, stats: true, attributes, ..Options::default() };
            language.spec.run(&tree, &options).unwrap()
        });
        let found = value(&cached.values, "with_lookup");
        assert_eq!(found, value(&cached.values, "with_environments"), "in {program}");
        assert_eq!(cached.values, uncached.values, "in {program}");
        for stat in &cached.stats {
            let without_cache = evaluations(&uncached, &stat.name);
            assert!(stat.evaluations <= without_cache, "caching adds to {} in {program}", stat.name);
            saved += without_cache - stat.evaluations;
        }
        let Datum::List(uses) = found else { panic!("{found} is no list") };
        declared += uses.iter().filter(|it| it.to_string().contains("Declared")).count();
        unknown += uses.iter().filter(|it| it.to_string().contains("Unknown")).count();
    }
    println!("{declared} uses are declared and {unknown} unknown; caching saved {saved} evaluations");
    assert!(declared > unknown / 2 && unknown > 0 && saved > 0, "the programs test too little");
}

fn evaluations(outcome: &Outcome, name: &str) -> u64 {
    outcome.stats.iter().find(|stat| stat.name == name).map_or(0, |stat| stat.evaluations)
}

fn block(random: &mut Rng, depth: u32) -> String {
    let items: Vec<String> = (0..random.usize(2..6)).map(|_| item(random, depth)).collect();
    format!("{{ {} }}", items.join("\n"))
}

fn item(random: &mut Rng, depth: u32) -> String {
    let (class, variable) = (CLASSES[random.usize(..3)], VARIABLES[random.usize(..3)]);
    match random.u32(..8) {
        0 if depth > 0 => format!("class {class} {}", block(random, depth - 1)),
        1 | 2 if depth > 0 => {
            format!("class {class} extends {} {}", CLASSES[random.usize(..3)], block(random, depth - 1))
        }
        3 => format!("boolean {variable};"),
        4 | 5 => format!("{} {variable};", access(random, CLASSES)),
        _ => format!("{} = {};", access(random, VARIABLES), access(random, VARIABLES)),
    }
}

fn access(random: &mut Rng, names: [&str; 3]) -> String {
    let length = [1, 1, 1, 2, 2, 3][random.usize(..6)];
    (0..length).map(|_| names[random.usize(..3)]).collect::<Vec<_>>().join(".")
}
