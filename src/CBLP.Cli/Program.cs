using System.CommandLine;
using CBLP.Cli.Commands;
using CBLP.Cli.Display;
using CBLP.Cli.Operator;

var root = new RootCommand(
    "Lays out upright cylinders and boxes on the shelves of a container, as small, full or well balanced as can be."
)
{
    new SolveCommand(),
    new FitCommand(),
    new StudyCommand(),
    new InspectCommand(),
    new ExplainCommand(),
    new VerifyCommand(),
    new DiffCommand(),
    new ExportCommand(),
    new InitCommand(),
    new ServeCommand(),
    new NodeCommand(),
    new ConsoleCommand(),
    new CompletionCommand(),
};
StandardStream.Install();
Messages.Conceal(args);
string[] words = args switch
{
    [] => ["--help"],
    ["help", .. var topic] => [.. topic, "--help"],
    _ => args,
};
return await Invoker.RunAsync(root.Parse(words, Invoker.Parsing), names =>
    string.Join(' ', ["cblp", .. names, "--help"])
);
