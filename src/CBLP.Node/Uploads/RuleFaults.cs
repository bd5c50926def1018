using CBLP.Formats;

namespace CBLP.Node.Uploads;

/// <summary>
/// Finds all faults of some rules with a reader that stops at the first. Each fault is covered with a stand-in, and the
/// rules are read again. A fault that only follows from a stand-in changes with it, so this is done with two, and only
/// what both find is kept.
/// </summary>
/// <param name="rules">As JSON.</param>
/// <param name="firstFault">Reads such rules; null if it finds no fault in them.</param>
/// <param name="ids">Those of the objects, once they have been read.</param>
internal sealed class RuleFaults(
    string rules,
    Func<string, BadInputException?> firstFault,
    Func<IEnumerable<string>> ids
)
{
    private const int MostReadings = 100;

    public IEnumerable<Remark> Find()
    {
        var withSmall = FindWith(new StandIn(1, () => ids().FirstOrDefault()));
        var withLarge = FindWith(new StandIn(1000, () => ids().LastOrDefault()));
        return withSmall.Intersect(withLarge);
    }

    private List<Remark> FindWith(StandIn standIn)
    {
        List<Remark> faults = [];
        var covered = new CoveredRules(rules, standIn);
        for (var reading = 0; reading < MostReadings; reading++)
        {
            if (firstFault(covered.Text) is not { } fault)
                break;
            if (!covered.IsCovered(fault))
                faults.Add(Remark.OfRules(fault, covered.PlaceAsGiven(fault.Place)));
            if (!covered.TryCover(fault))
                break;
        }

        return faults;
    }
}

/// <summary>What takes the place of a faulty number, and of a faulty id.</summary>
internal sealed record StandIn(double Number, Func<string?> Id);
