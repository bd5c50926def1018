using CBLP.Cluster.Messages;
using CBLP.Model;
using CBLP.Node.Operations;

namespace CBLP.Node.Uploads;

/// <summary>Reads uploads together with the jobs that they name, and makes jobs of them.</summary>
internal static class UploadedJobs
{
    public static async Task<ReadingView> ReadAsync(NodeOperations node, Upload upload, CancellationToken cancellation)
    {
        async Task<Result?> FindAsync(string? id, string field)
        {
            try
            {
                return await ResultOfAsync(node, id, cancellation);
            }
            catch (RefusedException refused) when (refused.Refusal.Kind != RefusalKind.Unavailable)
            {
                upload.Faults.Add(new Remark(refused.Message, field));
                return null;
            }
        }

        var from = await FindAsync(upload.From, Upload.FromField);
        var parent = await FindAsync(upload.Parent, Upload.ParentField);
        return new JobDraft(upload, from, parent).View();
    }

    /// <exception cref="RefusedException">The upload has faults, or the cluster does not take it.</exception>
    public static async Task<JobView> SubmitAsync(
        NodeOperations node,
        string id,
        Upload upload,
        CancellationToken cancellation
    )
    {
        var from = await ResultOfAsync(node, upload.From, cancellation);
        var parent = await ResultOfAsync(node, upload.Parent, cancellation);
        var limits = new Submission(default, upload.Time?.TotalSeconds, null, upload.StopAt, null, upload.Strategy);
        var submit = Submissions.Checked(id, limits, () => new JobDraft(upload, from, parent).ToSpec());
        return await node.Node.AskAsync<JobView>(submit, cancellation);
    }

    private static async Task<Result?> ResultOfAsync(NodeOperations node, string? id, CancellationToken cancellation) =>
        id is null ? null : (await node.StoredResultAsync(id, cancellation)).Result;
}
