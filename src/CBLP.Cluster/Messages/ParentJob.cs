namespace CBLP.Cluster.Messages;

/// <summary>The job that another was made from by changing it. It is recorded then, and so outlasts that job.</summary>
/// <param name="Id">That job's.</param>
/// <param name="Name">Its name at the time.</param>
/// <param name="Changes">What differs from it, each in a few words.</param>
internal sealed record ParentJob(string Id, string Name, ImmutableArray<string> Changes);
