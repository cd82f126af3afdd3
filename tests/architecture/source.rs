//! The files of the crate, each with the files that define what it names.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use syn::visit::Visit;
use syn::{Item, UseTree};

/// A path such as `crate::kernel::Term`, in its segments.
type ItemPath = Vec<String>;

#[derive(Default)]
pub struct File {
    /// From the root of the repository.
    pub name: String,
    pub text: String,
    /// The types and other items that it defines.
    items: BTreeSet<String>,
    /// The path that each of its `use` items gives a name to.
    aliases: BTreeMap<String, ItemPath>,
    /// The paths that it imports for itself, or spells out in its code.
    mentions: Vec<ItemPath>,
    /// The methods that it adds to types, each after the name of the type.
    pub methods: Vec<(String, String)>,
}

/// Each file, by the path of its module. Tests are left out.
pub struct Crate(BTreeMap<ItemPath, File>);

pub fn read(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
}

impl Crate {
    /// The library, with its grammars, and the program.
    pub fn load() -> Self {
        let mut all = Self(BTreeMap::new());
        all.add_module(vec!["vdkc".to_owned()], Path::new("src/lib.rs"));
        all.add_module(vec!["main".to_owned()], Path::new("src/main.rs"));
        for grammar in ["tptp", "smtlib"] {
            let name = format!("grammar/{grammar}.lalrpop");
            let text = read(&name);
            let imports: String = text
                .lines()
                .filter(|line| line.starts_with("use "))
                .collect();
            let file = File::new(name, text, &syn::parse_file(&imports).unwrap());
            all.0
                .insert(vec!["vdkc".to_owned(), format!("{grammar}_grammar")], file);
        }
        all
    }

    fn add_module(&mut self, module: ItemPath, path: &Path) {
        let name = path.to_str().unwrap();
        let text = read(name);
        let syntax = syn::parse_file(&text).unwrap();
        for item in &syntax.items {
            if let Item::Mod(child) = item
                && child.content.is_none()
                && !is_test(&child.attrs)
            {
                let child_name = child.ident.to_string();
                let child_path = module_file(path, &child_name);
                self.add_module([module.clone(), vec![child_name]].concat(), &child_path);
            }
        }
        self.0
            .insert(module, File::new(name.to_owned(), text, &syntax));
    }

    pub fn files(&self) -> impl Iterator<Item = &File> {
        self.0.values()
    }

    /// For each file, the other files that define what it names. A re-export is followed to the
    /// definition.
    pub fn imports(&self) -> BTreeMap<&str, BTreeSet<&str>> {
        let imports_of = |module: &ItemPath, file: &File| {
            let definers = file
                .mentions
                .iter()
                .filter_map(|path| self.definer(module, path));
            definers
                .map(|other| other.name.as_str())
                .filter(|&other| other != file.name)
                .collect()
        };
        self.0
            .iter()
            .map(|(module, file)| (file.name.as_str(), imports_of(module, file)))
            .collect()
    }

    /// The file that defines the item at `path`, as seen from `module`. None for a module, or for
    /// another crate's item.
    fn definer(&self, module: &ItemPath, path: &[String]) -> Option<&File> {
        let (first, rest) = path.split_first()?;
        let file = &self.0[module];
        let child = [module.clone(), vec![first.clone()]].concat();
        match first.as_str() {
            "crate" => self.definer(&module[..1].to_vec(), rest),
            "vdkc" => self.definer(&vec![first.clone()], rest),
            "super" => self.definer(&module[..module.len() - 1].to_vec(), rest),
            "self" => self.definer(module, rest),
            // A function may have the name of a module.
            _ if self.0.contains_key(&child) && !rest.is_empty() => self.definer(&child, rest),
            _ if file.items.contains(first) => Some(file),
            _ => {
                let alias = file
                    .aliases
                    .get(first)
                    .filter(|alias| alias[0] != *first || self.0.contains_key(&child))?;
                self.definer(module, &[alias, rest].concat())
            }
        }
    }
}

fn is_test(attributes: &[syn::Attribute]) -> bool {
    let is_test_only =
        |list: &syn::MetaList| list.path.is_ident("cfg") && list.tokens.to_string() == "test";
    attributes
        .iter()
        .any(|attribute| attribute.meta.require_list().is_ok_and(is_test_only))
}

fn module_file(parent: &Path, name: &str) -> PathBuf {
    let folder = if name == "backends" {
        Path::new("")
    } else {
        parent.parent().unwrap()
    };
    let flat = folder.join(name).with_extension("rs");
    if Path::new(env!("CARGO_MANIFEST_DIR")).join(&flat).exists() {
        flat
    } else {
        folder.join(name).join("mod.rs")
    }
}

impl File {
    fn new(name: String, text: String, syntax: &syn::File) -> Self {
        let mut file = Self {
            name,
            text,
            ..Self::default()
        };
        file.items.extend(syntax.items.iter().filter_map(item_name));
        file.visit_file(syntax);
        file
    }

    pub fn defines(&self, item: &str) -> bool {
        self.items.contains(item)
    }

    fn add_use(&mut self, mut path: ItemPath, tree: &UseTree, is_re_export: bool) {
        let (item, alias) = match tree {
            UseTree::Path(inner) => {
                path.push(inner.ident.to_string());
                return self.add_use(path, &inner.tree, is_re_export);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.add_use(path.clone(), tree, is_re_export));
            }
            UseTree::Glob(_) => return self.mentions.push(path),
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.ident, &leaf.rename),
        };
        if item != "self" {
            path.push(item.to_string());
        }
        let alias = if alias == "self" {
            path[path.len() - 1].clone()
        } else {
            alias.to_string()
        };
        if !is_re_export {
            self.mentions.push(path.clone());
        }
        self.aliases.insert(alias, path);
    }
}

fn item_name(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

impl Visit<'_> for File {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(
            Vec::new(),
            &item.tree,
            !matches!(item.vis, syn::Visibility::Inherited),
        );
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if !is_test(&module.attrs) {
            syn::visit::visit_item_mod(self, module);
        }
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        if let (None, syn::Type::Path(owner)) = (&block.trait_, &*block.self_ty) {
            let owner = owner.path.segments.last().unwrap().ident.to_string();
            for item in &block.items {
                if let syn::ImplItem::Fn(method) = item {
                    self.methods
                        .push((owner.clone(), method.sig.ident.to_string()));
                }
            }
        }
        syn::visit::visit_item_impl(self, block);
    }

    /// The arguments of most macros are expressions, and the items that a macro makes are named in
    /// its definition.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(
            syn::punctuated::Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated,
        );
        arguments
            .iter()
            .flatten()
            .for_each(|argument| self.visit_expr(argument));
        let tokens = call.tokens.to_string();
        let words: Vec<&str> = tokens.split_whitespace().collect();
        let defined = words
            .windows(2)
            .filter(|pair| matches!(pair[0], "enum" | "struct"));
        self.items.extend(defined.map(|pair| pair[1].to_owned()));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mentions.push(
                path.segments
                    .iter()
                    .map(|segment| segment.ident.to_string())
                    .collect(),
            );
        }
        syn::visit::visit_path(self, path);
    }
}
