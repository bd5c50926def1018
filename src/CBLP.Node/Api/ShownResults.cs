using System.Threading.RateLimiting;
using CBLP.Cluster.Messages;
using CBLP.Model;
using CBLP.Node.Operations;
using CBLP.Solver;
using CBLP.Solver.Explaining;

namespace CBLP.Node.Api;

/// <summary>
/// A job's result as its report shows it: with why it has no layout, or with the layout that it is a least change of.
/// </summary>
internal static class ShownResults
{
    private static readonly TimeSpan ExplainingTime = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Explanations take one core of a node at most. A report that would wait long for its turn goes without.
    /// </summary>
    private static readonly ConcurrencyLimiter Explaining = new(new() { PermitLimit = 1, QueueLimit = 3 });

    public static async Task<Result> OfAsync(NodeOperations node, string id, CancellationToken cancellation)
    {
        var (state, obstacle) = await node.ReadAsync(id, cancellation);
        var result = state.ToResult(obstacle);
        if (result.Study is not null)
            return result;
        if (result.Best is null)
            return await ExplainedAsync(result, state.Spec.Partition, cancellation);
        return state.Spec is { Problem.Aim.KeepsPlaces: true, Parent: { } parent }
            ? result.With(earlier: await ParentAsync(node, id, parent.Id, cancellation))
            : result;
    }

    /// <summary>A layout that turns up on the way is not the job's, and is not shown.</summary>
    private static async Task<Result> ExplainedAsync(
        Result result,
        Partition? partition,
        CancellationToken cancellation
    )
    {
        using var turn = await Explaining.AcquireAsync(1, cancellation);
        if (!turn.IsAcquired)
            return result;

        var options = new SolveOptions
        {
            Time = ExplainingTime,
            Threads = 1,
            Partition = partition,
        };
        return result.With(explanation: (await Explainer.BrieflyAsync(result, options, cancellation)).Explanation);
    }

    /// <summary>Null if it has been deleted. A younger job with its id is another one.</summary>
    private static async Task<Result?> ParentAsync(
        NodeOperations node,
        string id,
        string parentId,
        CancellationToken cancellation
    )
    {
        async Task<T?> UnlessGoneAsync<T>(Task<T> asking)
            where T : class
        {
            try
            {
                return await asking;
            }
            catch (RefusedException refused) when (refused.Refusal.Kind != RefusalKind.Unavailable)
            {
                return null;
            }
        }

        var (job, parent) = (
            await node.JobAsync(id, cancellation),
            await UnlessGoneAsync(node.JobAsync(parentId, cancellation))
        );
        return parent?.Submitted > job.Submitted
            ? null
            : (await UnlessGoneAsync(node.ReadAsync(parentId, cancellation)))?.State.ToResult(obstacle: null);
    }
}
