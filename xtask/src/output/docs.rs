//! Refreshes the measured parts of the docs, which lie between `<!-- xtask:NAME -->` and `<!-- /xtask -->`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::{create_folder, print, write};

/// A named piece of a report.
pub struct Block {
    pub name: String,
    pub markdown: String,
    pub svg: Option<String>,
}

impl Block {
    /// The Markdown, followed by a link to the plot as a file in `folder`.
    pub fn with_image_in(&self, folder: &str) -> String {
        let image = self.svg.as_ref().map(|_| format!("\n\n![Plot: {0}]({folder}{0}.svg)", self.name));
        format!("{}{}\n", self.markdown.trim_end(), image.unwrap_or_default())
    }

    pub fn save_plot(&self, folder: &Path) -> Result<()> {
        let Some(svg) = &self.svg else { return Ok(()) };
        create_folder(folder)?;
        write(&folder.join(format!("{}.svg", self.name)), svg)
    }

    fn inserted_in(&self, page: &str) -> Option<String> {
        let (opening, closing) = (format!("<!-- xtask:{} -->", self.name), "<!-- /xtask -->");
        let (before, rest) = page.split_once(&opening)?;
        let (old, after) = rest.split_once(closing)?;
        // A missing end marker must not swallow the page up to the end of the next block.
        (!old.contains("<!-- xtask:"))
            .then(|| format!("{before}{opening}\n{}{closing}{after}", self.with_image_in("images/")))
    }
}

/// Puts each block into the pages of docs/ that have its markers, and its plot into docs/images/.
pub fn update(blocks: &[Block]) -> Result<()> {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("docs");
    let mut updated = Vec::new();
    for entry in fs::read_dir(&docs).with_context(|| format!("cannot list {}", docs.display()))? {
        let path = entry?.path();
        if path.extension().is_none_or(|extension| extension != "md") {
            continue;
        }
        for block in blocks {
            if let Some(page) = block.inserted_in(&fs::read_to_string(&path)?) {
                write(&path, &page)?;
                block.save_plot(&docs.join("images"))?;
                updated.push(format!("Updated {} in {}", block.name, path.display()));
            }
        }
    }
    print(&if updated.is_empty() {
        "No page in docs/ has markers for these results.".into()
    } else {
        updated.join("\n")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_marked_text_is_replaced() {
        let block = Block { name: "a".into(), markdown: "new".into(), svg: None };
        let page =
            |a| format!("1\n<!-- xtask:a -->\n{a}\n<!-- /xtask -->\n<!-- xtask:b -->\n2\n<!-- /xtask -->");
        assert_eq!(block.inserted_in(&page("old")), Some(page("new")));
        assert_eq!(block.inserted_in(&page("old").replacen("<!-- /xtask -->", "", 1)), None);
    }
}
