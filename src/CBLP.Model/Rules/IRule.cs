namespace CBLP.Model.Rules;

/// <summary>One rule of the model. The <see cref="Verifier"/> lists them all.</summary>
internal interface IRule
{
    IEnumerable<Violation> Check(MeasuredLayout measured);
}
