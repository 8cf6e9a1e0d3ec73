//! The strings, places in the spec and kinds of node that the code mentions.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rabbit_runtime::Symbol;
use rabbit_runtime::fault::Site;

use super::{Emitter, names};

impl Emitter<'_> {
    pub fn constants(&self) -> TokenStream {
        let kinds = self.kinds.iter().map(|&(number, name)| {
            let (number, name) = (Literal::u16_unsuffixed(number), names::kind_constant(number, name));
            quote!(const #name: Kind = Kind(#number);)
        });
        let sites = self.sites.iter().enumerate().map(|(position, site)| {
            let (name, file) = (site_constant(position, site), site.file);
            let [line, column] = [site.line, site.column].map(Literal::u32_unsuffixed);
            quote!(const #name: Site = Site { file: #file, line: #line, column: #column };)
        });
        let texts = self.texts.iter().enumerate().map(|(position, text)| {
            let (name, position) = (text_constant(position, *text), Literal::usize_unsuffixed(position));
            quote!(const #name: usize = #position;)
        });
        quote!(#(#kinds)* #(#texts)* #(#sites)*)
    }

    pub fn site(&mut self, site: Site) -> Ident {
        site_constant(position_in(&mut self.sites, site), &site)
    }

    pub fn text(&mut self, text: Symbol) -> TokenStream {
        let name = text_constant(position_in(&mut self.texts, text), text);
        quote!(self.texts[#name])
    }
}

fn site_constant(position: usize, site: &Site) -> Ident {
    format_ident!("SITE_{position}_LINE_{}", site.line)
}

/// Its first words say which text it is.
fn text_constant(position: usize, text: Symbol) -> Ident {
    let words = text.as_str().split(|letter: char| !letter.is_ascii_alphanumeric());
    let words = words.filter(|word| !word.is_empty()).take(3);
    let suffix: String = words.map(|word| format!("_{word:.16}")).collect();
    format_ident!("TEXT_{position}{}", suffix.to_uppercase())
}

/// Adds the item if it is new.
fn position_in<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}
