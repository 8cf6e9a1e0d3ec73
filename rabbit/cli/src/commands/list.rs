use clap::Args;
use rabbit_analyses::Bundled;
use rabbit_driver::{Failure, Status};
use rabbit_targets::Target;

use crate::specs;

/// List the bundled specs and the targets, or print one spec
#[derive(Args)]
#[command(after_help = "Examples:\n  rabbit list\n  rabbit list exceptions > mine.rbt")]
pub struct List {
    /// A bundled spec whose source to print
    name: Option<String>,
}

impl List {
    pub fn run(self) -> Result<Status, Failure> {
        if let Some(name) = &self.name {
            return super::print(rabbit_analyses::find(name).ok_or_else(|| specs::unknown(name))?.source);
        }
        let bundled = |keep: fn(&Bundled) -> bool| {
            let kept = rabbit_analyses::all().iter().filter(|bundled| bundled.is_listed() && keep(bundled));
            kept.map(|bundled| (bundled.name, bundled.summary.to_owned())).collect()
        };
        let targets = rabbit_targets::all().iter().map(|&target| (target.name(), describe(target))).collect();
        let sections = [
            section("Analyses, for `-a`", bundled(|bundled| bundled.native.is_some())),
            section("Libraries and examples, for `import`", bundled(|bundled| bundled.native.is_none())),
            section("Targets", targets),
        ];
        super::print(&sections.into_iter().flatten().collect::<Vec<_>>().join("\n"))
    }
}

fn section(title: &str, rows: Vec<(&str, String)>) -> Option<String> {
    let width = rows.iter().map(|(name, _)| name.len()).max()?;
    let lines: String = rows.iter().map(|(name, text)| format!("  {name:width$}  {text}\n")).collect();
    Some(format!("{title}:\n{lines}"))
}

fn describe(target: &dyn Target) -> String {
    let files = format!(".{}", target.extensions().join(", ."));
    match target.default_analyses() {
        [] => files,
        defaults => format!("{files}; runs {} by default", defaults.join(", ")),
    }
}
