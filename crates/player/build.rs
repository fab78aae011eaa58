//! Lists the lessons and challenges that `lessons/order.txt` names.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../../lessons");
    let all = raftlab_course::lessons(Path::new("../.."))?;
    for (file, challenges) in [("lessons.rs", false), ("challenges.rs", true)] {
        let listed = all.iter().filter(|it| it.is_challenge() == challenges);
        let pairs: Vec<_> = listed.map(|it| (&it.id, &it.script)).collect();
        fs::write(Path::new(&env::var("OUT_DIR")?).join(file), format!("&{pairs:?}"))?;
    }
    Ok(())
}
