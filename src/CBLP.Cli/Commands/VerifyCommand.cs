using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private const int MostListed = 20;

    public VerifyCommand()
        : base("verify", "Check a result against every rule of its problem.")
    {
        var input = new ResultInput();
        input.AddTo(this);
        SetAction(parsed =>
        {
            var given = input.Read(parsed);
            return (int)Run(given, ResultReader.Read(given.File));
        });
    }

    private static ExitCode Run(GivenResult given, ClaimedResult? claimed)
    {
        if (claimed is null)
        {
            Console.WriteLine("not valid: the result holds no layout");
            return ExitCode.NoLayout;
        }

        var problem = given.Problem;
        var figures = given.OwesFigures ? claimed.FalseFigures(problem) : [];
        var faults = claimed.Check(problem).Concat(figures);
        var broken = faults.Where(fault => !fault.IsStale).Take(MostListed + 1).ToList();
        if (broken.Count > 0)
            return Refuse("not valid:", broken);

        var value = new Amounts(problem).NamedValue(new MeasuredLayout(problem, claimed.ToLayout(problem)).Value);
        if (faults.Take(MostListed + 1).ToList() is [_, ..] stale)
        {
            Refuse(
                $"stale: the layout keeps every rule, with {value}, "
                    + "but these figures do not follow from its placements:",
                stale
            );
            Messages.Print("`cblp export RESULT --out FILE.json` computes them again");
            return ExitCode.NoLayout;
        }

        Console.WriteLine($"valid: {value}");
        return ExitCode.Success;
    }

    private static ExitCode Refuse(string heading, List<Violation> faults)
    {
        Console.WriteLine(heading);
        foreach (var fault in faults.Take(MostListed))
            Messages.Print($"  {fault.Rule}: {fault.Message}");
        if (faults.Count > MostListed)
            Console.WriteLine("  and more");
        return ExitCode.NoLayout;
    }
}
