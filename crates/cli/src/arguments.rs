//! The command line, with a subcommand for each operation.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use clap_complete::Shell;
use collins::{Algorithm, Result};
use collins_dynamic::{MatrixName, Parameter, Parameters, Slot, monomial_order, split_names};
use collins_operations::{OPERATIONS, Operation};

use crate::io::{self, Destination};
use crate::request::{Request, Style};
use crate::resources::Resources;

const EXAMPLES: &str = r#"Examples:
  collins gcd "x^2 - y^2" "x^2 + 2*x*y + y^2"
  collins resultant "x^2 + y^2 - 1" "x - y" --var x
  collins gcd "x^4 - 1" "x^6 - 1" --mod 7 --algorithm reduced
  collins det "[a, b; c, d]"
  echo '{"op": "discriminant", "args": ["x^3 - x + 1"]}' | collins batch

An argument is a polynomial, @FILE to read one from a file, or - to read one from standard input.
Where several polynomials are taken, one argument may hold them all, between commas.
The exit status is 0 on success, 1 on an error and 2 on wrong usage."#;

const BATCH_EXAMPLE: &str =
    r#"Example: echo '{"id": 1, "op": "gcd", "args": ["x^2 - 1", "x^3 - 1"]}' | collins batch"#;

/// The operations whose results can be drawn.
const PLOTS: [(&str, &str); 3] = [
    ("agcd", "Draw the singular values behind the choice in an SVG file"),
    ("roots", "Draw the roots in the complex plane in an SVG file"),
    ("intersect", "Draw the curves and the points in an SVG file"),
];

pub enum Task {
    Single(Box<Request>, Destination),
    Batch,
    Completions(Shell),
    Notices,
}

#[derive(Args)]
struct Operands {
    /// Text, @FILE, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<String>,
    /// The only variables allowed, in their order; lets xy and x2y be split
    #[arg(long, value_name = "X,Y")]
    vars: Option<String>,
    /// Work over the field with this prime number of elements
    #[arg(long = "mod", value_name = "PRIME")]
    modulus: Option<String>,
    /// Adjoin a root of this irreducible polynomial, such as "a^2 - 2"; repeat it for a tower
    #[arg(long = "ext", value_name = "POLYNOMIAL")]
    extension: Vec<String>,
    /// Force a method, such as reduced or bezout; an unknown name lists them
    #[arg(long, value_name = "NAME")]
    algorithm: Option<Algorithm>,
    /// Print the answer as batch does
    #[arg(long)]
    json: bool,
    /// Print polynomials and matrices as LaTeX
    #[arg(long)]
    latex: bool,
    /// Write the answer to a file, which a failed run leaves as it was; - is standard output
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn argument(parameter: Parameter) -> Arg {
    let (name, (placeholder, help)) = (parameter.name(), parameter.help());
    let argument = Arg::new(name).help(help);
    let flag = argument.clone().long(name).value_name(placeholder);
    let flag = match Parameters::default().slot(parameter) {
        Slot::Switch(_) => argument.long(name).action(ArgAction::SetTrue),
        Slot::Choice(_) => flag
            .value_parser(value_parser!(bool))
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true"),
        Slot::Variable(_) | Slot::Variables(_) | Slot::Expression(_) | Slot::Range(_) => flag,
        Slot::Integer(_) => flag.value_parser(value_parser!(i64)),
        Slot::Count(_) => flag.value_parser(value_parser!(usize)),
        Slot::Float(_) => flag.value_parser(value_parser!(f64)),
        Slot::Order(_) => {
            flag.value_parser(|name: &str| monomial_order(name).ok_or("the orders are grevlex and lex"))
        }
        Slot::Matrix(_) => {
            let value = |&(_, names, summary): &(_, &'static [&'static str], &'static str)| {
                PossibleValue::new(names[0]).aliases(&names[1..]).help(summary)
            };
            let names = PossibleValuesParser::new(MatrixName::ALL.iter().map(value));
            let matrix = |name: String| MatrixName::named(&name).expect("a possible value");
            argument.required(true).value_name(placeholder).value_parser(names.map(matrix))
        }
    };
    match parameter {
        Parameter::Power => flag.required(true),
        Parameter::Degree => flag.conflicts_with(Parameter::Tolerance.name()),
        _ => flag,
    }
}

fn subcommand(operation: &Operation) -> Command {
    let Operation { name, summary, example, parameters, .. } = *operation;
    let plot = PLOTS.iter().filter(|(drawn, _)| *drawn == name).map(|&(_, help)| {
        Arg::new("plot").long("plot").value_name("FILE.svg").value_parser(value_parser!(PathBuf)).help(help)
    });
    Operands::augment_args(Command::new(name).args(parameters.iter().copied().map(argument)).args(plot))
        .about(summary)
        .after_help(format!("Example: collins {name} {example}"))
}

pub fn command() -> Command {
    let batch = Command::new("batch").about("Answer one JSON request a line, from standard input");
    let completions = Command::new("completions")
        .about("Print a completion script for a shell")
        .arg(Arg::new("shell").required(true).value_name("SHELL").value_parser(value_parser!(Shell)));
    Resources::augment_args(Command::new("collins"))
        .about("Exact polynomial GCDs, resultants, factors, linear algebra, roots and systems")
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(OPERATIONS.iter().map(subcommand))
        .subcommands([
            batch.after_help(BATCH_EXAMPLE),
            completions.after_help("Example: collins completions bash"),
            Command::new("notices")
                .about("Print the licences of the code in this program")
                .after_help("Example: collins notices"),
        ])
}

/// There are no short options but `-h` and `-V`, so any other word with one dash is a value. To keep clap from
/// taking it for an option, it is joined to a flag that waits for it, or else gets a space in front.
fn shielded(command: &Command, words: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let waits = |word: &OsString| {
        let long = word.to_str().and_then(|word| word.strip_prefix("--"));
        let mut flags = command.get_subcommands().chain([command]).flat_map(Command::get_arguments);
        long.is_some() && flags.any(|flag| flag.get_long() == long && flag.get_action().takes_values())
    };
    let mut shielded: Vec<OsString> = Vec::new();
    for word in words {
        let has_one_dash = matches!(word.as_encoded_bytes(), [b'-', second, ..] if *second != b'-');
        match shielded.last_mut() {
            Some(flag) if has_one_dash && waits(flag) => flag.extend(["=".into(), word]),
            _ if has_one_dash && word != "-h" && word != "-V" => {
                shielded.push([" ".into(), word].into_iter().collect())
            }
            _ => shielded.push(word),
        }
    }
    shielded
}

/// The flags and the subcommand in `words`. On wrong usage, or a call for help, the process ends.
pub fn parse(words: impl IntoIterator<Item = OsString>) -> (Resources, ArgMatches) {
    let command = command();
    let words = shielded(&command, words);
    let matches = command.get_matches_from(words);
    (Resources::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()), matches)
}

/// The value of a flag that not every subcommand has.
fn optional<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

/// Checks the files to write, and then reads those with the input.
pub fn task(matches: &ArgMatches, resources: &Resources) -> Result<Task> {
    let (name, matches) = matches.subcommand().expect("it is required");
    let Some(operation) = Operation::named(name) else {
        return Ok(match name {
            "notices" => Task::Notices,
            _ => optional(matches, "shell").map_or(Task::Batch, Task::Completions),
        });
    };
    let Operands { inputs, vars, modulus, extension, algorithm, json, latex, output } =
        Operands::from_arg_matches(matches).unwrap_or_else(|error| error.exit());
    let plot_path: Option<PathBuf> = optional(matches, "plot");
    let (plot, destination) = (plot_path.is_some(), Destination::new(output, plot_path)?);
    let mut parameters =
        Parameters { vars: vars.as_deref().map(split_names), extension, ..Parameters::default() };
    let mut range = None;
    for &parameter in operation.parameters {
        let name = parameter.name();
        match parameters.slot(parameter) {
            Slot::Switch(slot) => *slot = matches.get_flag(name),
            Slot::Choice(slot) => *slot = optional(matches, name),
            Slot::Variable(slot) | Slot::Expression(slot) => *slot = optional(matches, name),
            Slot::Variables(slot) => *slot = optional::<String>(matches, name).as_deref().map(split_names),
            Slot::Integer(slot) => *slot = optional(matches, name),
            Slot::Count(slot) => *slot = optional(matches, name),
            Slot::Float(slot) => *slot = optional(matches, name),
            Slot::Order(slot) => *slot = optional(matches, name),
            Slot::Matrix(slot) => *slot = optional(matches, name),
            Slot::Range(_) => range = optional(matches, name),
        }
    }
    let args = io::read_inputs(&inputs, resources.max_text())?;
    let style = Style { json, latex };
    let request =
        Request { operation, args, parameters, modulus, range, algorithm, timeout: None, style, plot };
    Ok(Task::Single(Box::new(request), destination))
}
