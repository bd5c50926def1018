namespace CBLP.Model;

/// <summary>A key that is true or false.</summary>
internal sealed class SwitchKey(string path, string label, bool byDefault) : ProblemKey<bool>(path, label, byDefault)
{
    public override void Check(RuleSet rules, int shelfCount)
    {
        // Both of its values make sense.
    }
}
