//! Compiles every test spec to a Rust module, so that one run of rustc serves them all.

mod docs;
#[path = "../generate/mod.rs"]
mod generate;
mod markdown;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io, panic};

use rabbit_compiler::SimpleHost;
use rabbit_runtime::source::{Origin, SourceFile};
use rabbit_targets::text;

const FOLDERS: [&str; 2] = ["specs", "../analyses/examples"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=specs");
    println!("cargo::rerun-if-changed=../analyses");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut paths = docs::extract(&out.join("docs"))?;
    paths.extend(generated_specs(&out.join("generated"))?);
    for folder in FOLDERS {
        paths.extend(specs_below(Path::new(folder))?);
    }
    let bundled = bundled_specs()?;
    let (mut modules, mut entries) = (String::new(), String::new());
    for path in &paths {
        // The suite compiles each spec again, and reports there why one is refused or panics.
        let Ok(Some(rust)) = panic::catch_unwind(|| to_rust(path, &bundled)) else { continue };
        let module = module_name(path);
        fs::write(out.join(format!("{module}.rs")), rust)?;
        writeln!(modules, "mod {module} {{ include!(\"{module}.rs\"); }}").map_err(io::Error::other)?;
        writeln!(entries, "({path:?}, &{module}::Generated),").map_err(io::Error::other)?;
    }
    let table = format!("static NATIVE: &[(&str, &(dyn Analyzer + Sync))] = &[\n{entries}];\n");
    fs::write(out.join("native.rs"), modules + &table)
}

/// They are read from the checkout, since a build script cannot use the crate that holds them.
fn bundled_specs() -> io::Result<Vec<SourceFile>> {
    let read = |path: &PathBuf| {
        let shown = path.strip_prefix("..").unwrap_or(path).to_string_lossy();
        Ok(SourceFile::new(shown, fs::read_to_string(path)?, Origin::Library))
    };
    specs_below(Path::new("../analyses"))?.iter().map(read).collect()
}

/// `None` if the spec is refused.
fn to_rust(path: &Path, bundled: &[SourceFile]) -> Option<String> {
    let source = text::read(path).ok()?;
    let mut programs = source.text.lines().filter_map(|line| line.strip_prefix("// program "));
    let target = programs.find_map(|program| rabbit_targets::for_path(&path.with_file_name(program)));
    let targets = target.map_or_else(|| rabbit_targets::all().to_vec(), |target| vec![target]);
    let host = SimpleHost::new(rabbit_targets::schema_of, text::read)
        .with_default_targets(targets.iter().map(|target| target.name()))
        .with_bundled(bundled);
    Some(rabbit_compiler::compile(source, &host).ok()?.to_rust())
}

fn generated_specs(folder: &Path) -> io::Result<Vec<PathBuf>> {
    fs::create_dir_all(folder)?;
    let mut paths = Vec::new();
    for seed in generate::native_seeds() {
        for (kind, spec) in
            [("spec", generate::specs::spec(seed)), ("ctl", generate::ctl::model(seed).spec())]
        {
            let path = folder.join(format!("{kind}-{seed}.rbt"));
            fs::write(&path, spec)?;
            paths.push(path);
        }
    }
    Ok(paths)
}

fn specs_below(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut specs = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            specs.extend(specs_below(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "rbt") {
            specs.push(path);
        }
    }
    specs.sort();
    Ok(specs)
}

/// It depends on the path alone, so rustc can reuse its work on the specs that have not changed.
fn module_name(path: &Path) -> String {
    let path = path.strip_prefix(env::var_os("OUT_DIR").unwrap_or_default()).unwrap_or(path);
    let path = path.with_extension("").to_string_lossy().to_lowercase();
    let words = path.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}
