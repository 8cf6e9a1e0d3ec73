//! Lists the bundled specs, and compiles to Rust each one that has reports and is not an example.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use rabbit_compiler::{Host, SimpleHost};
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{Origin, SourceFile};

const FOLDERS: [&str; 5] = ["compat", "examples", "lib", "ocaml", "python"];
const NATIVE: &str = "RABBIT_NATIVE";

fn main() {
    if let Err(error) = generate() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

fn generate() -> Result<(), Box<dyn Error>> {
    let mut paths = Vec::new();
    for folder in FOLDERS {
        println!("cargo::rerun-if-changed={folder}");
        find_specs(Path::new(folder), &mut paths)?;
    }
    println!("cargo::rerun-if-env-changed={NATIVE}");
    paths.sort();
    let files: Vec<_> = paths.iter().map(|path| read(path)).collect::<Result<_, _>>()?;
    let host = SimpleHost::new(rabbit_targets::schema_of, refuse_file).with_bundled(&files);
    let names = host.bundled_names();
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (mut modules, mut entries) = (String::new(), String::new());
    for (name, file) in names.iter().zip(&files) {
        if names.iter().filter(|&other| other == name).count() > 1 {
            return Err(format!("two bundled specs are named `{name}`").into());
        }
        let mut native = "None".to_owned();
        if !file.path.starts_with("analyses/examples/")
            && is_wanted(name)
            && ["report \"", "invariant \""].iter().any(|word| file.text.contains(word))
        {
            let spec = rabbit_compiler::compile(file.clone(), &host)?;
            if spec.has_reports() {
                let module = name.replace('-', "_");
                fs::write(out.join(format!("{module}.rs")), spec.to_rust())?;
                writeln!(modules, "mod {module} {{ include!(\"{module}.rs\"); }}")?;
                native = format!("Some(&{module}::Generated)");
            }
        }
        let (path, source) = (&file.path, &file.text);
        let summary = source.lines().next().unwrap_or_default().trim_start_matches(['/', ' ']);
        writeln!(
            entries,
            "Bundled {{ name: {name:?}, path: {path:?}, source: {source:?}, summary: {summary:?}, native: {native} }},"
        )?;
    }
    Ok(fs::write(out.join("bundled.rs"), format!("{modules}static BUNDLED: &[Bundled] = &[{entries}];"))?)
}

/// Compiling the analyses is most of a build, so a contributor may name the few that are to be native.
fn is_wanted(name: &str) -> bool {
    env::var(NATIVE).map_or(true, |names| names.split(',').any(|wanted| wanted == name))
}

fn find_specs(folder: &Path, specs: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_specs(&path, specs)?;
        } else if path.extension().is_some_and(|extension| extension == "rbt") {
            specs.push(path);
        }
    }
    Ok(())
}

fn read(path: &Path) -> std::io::Result<SourceFile> {
    let shown = format!("analyses/{}", path.to_string_lossy().replace('\\', "/"));
    Ok(SourceFile::new(shown, fs::read_to_string(path)?, Origin::Library))
}

fn refuse_file(_: &Path) -> Result<SourceFile, Diagnostic> {
    Err(Diagnostic::error("unknown-import", "a bundled spec imports others by name, not by file"))
}
