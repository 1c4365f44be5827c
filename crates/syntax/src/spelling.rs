//! Greek letters, and names as LaTeX spells them.

/// The letters with their LaTeX commands.
#[rustfmt::skip]
const GREEK: [(char, &str); 42] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ϵ', "epsilon"), ('ζ', "zeta"), ('η', "eta"),
    ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"),
    ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"), ('ϕ', "phi"), ('χ', "chi"),
    ('ψ', "psi"), ('ω', "omega"), ('ε', "varepsilon"), ('ϑ', "vartheta"), ('φ', "varphi"), ('ϱ', "varrho"),
    ('ς', "varsigma"), ('ϖ', "varpi"), ('ℓ', "ell"), ('ℏ', "hbar"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"),
    ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// The Greek letters that have no command, and the Latin ones that LaTeX sets for them.
const LOOK_ALIKES: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];

pub(crate) fn greek_names() -> impl Iterator<Item = &'static str> {
    GREEK.iter().map(|&(_, name)| name)
}

pub(crate) fn is_greek(name: &str) -> bool {
    greek_names().any(|known| known == name)
}

fn command(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|pair| pair.0 == letter).map(|pair| pair.1)
}

fn look_alike(letter: char) -> char {
    LOOK_ALIKES[0]
        .chars()
        .zip(LOOK_ALIKES[1].chars())
        .find(|pair| pair.0 == letter)
        .map_or(letter, |pair| pair.1)
}

/// The name that [`latex_name`] of this one reads back as.
pub(crate) fn spelled_out(name: &str) -> String {
    name.chars().map(|c| command(c).map_or_else(|| look_alike(c).to_string(), String::from)).collect()
}

fn latex_character(c: char) -> String {
    match (command(c), look_alike(c)) {
        (Some(command), _) => format!("\\{command} "),
        (_, '\\') => r"\backslash{}".into(),
        (_, '^') => r"\hat{}".into(),
        (_, '~') => r"\sim{}".into(),
        (_, '_' | '{' | '}' | '$' | '&' | '#' | '%' | ' ') => format!("\\{c}"),
        (_, c) if c.is_control() => r"\ ".into(),
        (_, c) if c.is_ascii() => c.to_string(),
        // Accented letters exist in text mode only.
        (_, c) => format!(r"\textit{{{c}}}"),
    }
}

/// A variable's name for math mode. Whatever it holds stays text.
pub fn latex_name(name: &str) -> String {
    let is_word = |part: &str| !part.is_empty() && part.chars().all(char::is_alphanumeric);
    let letters = |part: &str| part.chars().map(latex_character).collect::<String>();
    match name.split_once('_') {
        Some((stem, index)) if is_word(stem) && is_word(index) => {
            format!("{}_{{{}}}", latex_name(stem), letters(index))
        }
        _ if is_greek(name) => format!("\\{name}"),
        _ if is_word(name) && name.chars().count() == 1 => letters(name).trim_end().into(),
        _ => format!(r"\mathit{{{}}}", letters(name)),
    }
}
