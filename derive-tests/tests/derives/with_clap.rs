use clap::{CommandFactory, Parser, Subcommand, ValueEnum};

olt::lattice! {
    mod cli {
        #[olt(values)]
        #[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
        enum Format {
            Text { #[default] Plain, #[value(alias = "md")] Markdown },
            Png,
        }

        #[olt(values)]
        #[derive(Debug, PartialEq, Subcommand)]
        enum Command {
            ReadOnly {
                /// Prints a page.
                Show {
                    /// Its title.
                    page: String,
                    #[arg(long, value_enum, default_value_t)]
                    format: cli::Text,
                },
                List { #[arg(short)] limit: Option<u8>, tags: Vec<String> },
            },
            Delete { page: String },
        }
    }
}

#[derive(Parser)]
struct Viewer {
    #[command(subcommand)]
    command: cli::ReadOnly,
}

fn parse(line: &str) -> Option<cli::Command> {
    let viewer = Viewer::try_parse_from(line.split(' ')).ok()?;
    Some(viewer.command.into())
}

#[test]
fn a_part_takes_only_its_own_commands_and_values() {
    let show = |format| {
        let page = "home".into();
        Some(cli::Command::Show { page, format })
    };
    assert_eq!(parse("view show home"), show(cli::Text::Plain));
    assert_eq!(
        parse("view show home --format md"),
        show(cli::Text::Markdown)
    );
    assert_eq!(parse("view show home --format png"), None);
    assert_eq!(parse("view delete home"), None);
    let (limit, tags) = (None, vec!["a".into(), "b".into()]);
    assert_eq!(
        parse("view list a b"),
        Some(cli::Command::List { limit, tags })
    );
    assert_eq!(cli::Format::value_variants().len(), 3);
}

#[test]
fn the_help_has_the_users_comments_and_no_others() {
    let viewer = Viewer::command();
    let [show, list] = ["show", "list"].map(|name| viewer.find_subcommand(name).unwrap());
    assert_eq!(show.get_about().unwrap().to_string(), "Prints a page");
    let helps = show
        .get_arguments()
        .map(|it| it.get_help().map(ToString::to_string));
    assert_eq!(Vec::from_iter(helps), [Some("Its title".into()), None]);
    assert!(viewer.get_about().is_none() && list.get_about().is_none());
    assert!(
        cli::Text::Plain
            .to_possible_value()
            .unwrap()
            .get_help()
            .is_none()
    );
}

#[test]
fn an_included_option_is_an_optional_argument() {
    #[olt::subsets]
    #[derive(clap::Subcommand)]
    enum Basic {
        Greet { name: Option<String> },
    }

    #[olt::subsets(include Basic;)]
    #[derive(clap::Parser)]
    enum All {}

    let parsed = <All as clap::Parser>::parse_from(["all", "greet"]);
    assert!(matches!(parsed, All::Greet { name: None }));
}
