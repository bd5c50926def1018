using CBLP.Cluster.Messages;
using CBLP.Model;

namespace CBLP.Cluster.Wire;

/// <summary>Between studies and their messages in job.proto.</summary>
internal static class StudyCodec
{
    public static Proto.Study Encode(Study study) =>
        new()
        {
            Keys = { study.Keys },
            Cases =
            {
                study.Cases.Select(
                    (one, index) =>
                        new Proto.Study.Types.Case
                        {
                            Values = { one.Values },
                            Problem = index == 0 ? null : ProblemCodec.Encode(one.Problem),
                        }
                ),
            },
        };

    public static Study Decode(Proto.Study study, Problem first) =>
        new(
            study.Keys,
            study.Cases.Select(one => new StudyCase(
                [.. one.Values],
                one.Problem is { } own ? ProblemCodec.Decode(own) : first
            ))
        );

    public static Proto.JobAdvanced.Types.Case Encode(CaseAdvanced advanced) =>
        new()
        {
            Index = advanced.Case,
            Layout = JobCodec.Encode(advanced.Layout),
            Proof = JobCodec.Encode(advanced.Proof),
        };

    public static CaseAdvanced Decode(Proto.JobAdvanced.Types.Case advanced) =>
        new(advanced.Index, JobCodec.Decode(advanced.Layout), JobCodec.Decode(advanced.Proof));
}
